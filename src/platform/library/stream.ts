/** Runs in the service worker, and lets a media element read a track like a file on a server. */
import { byteRangeOf } from '../../core/music/byte-range';
import { fileIdOf, type Track } from '../../core/music/track';
import { transact } from '../storage/database';
import { readChunk } from './chunks';

/** Below the app's own address. */
export const streamPathOf = (trackId: string): string => `track/${trackId}`;

const RELAY = streamPathOf('relayed/');
/** Longer than the page goes on trying. */
const RELAY_PATIENCE_MS = 120_000;

type FileFacts = Pick<Track, 'byteCount' | 'chunkBytes' | 'mimeType'>;
type Source = FileFacts & { chunkAt(index: number): Promise<ArrayBuffer> };

/** For a file whose chunks a page supplies. */
export const relayPathOf = (token: string, { byteCount, chunkBytes, mimeType }: FileFacts): string =>
  `${RELAY}${token}/${byteCount}/${chunkBytes}/${encodeURIComponent(mimeType)}`;

/** The page that made `path` answers on the port: with the bytes, or with nothing if it cannot get them. */
export interface ChunkRequest {
  type: 'read-chunk';
  path: string;
  index: number;
}

export type Pages = () => Promise<{ postMessage(request: ChunkRequest, ports: MessagePort[]): void }[]>;

/** Every page is asked, since not every browser says which one an element's request came from. */
async function askPages(pages: Pages, request: ChunkRequest): Promise<ArrayBuffer> {
  const all = await pages();
  const ports: MessagePort[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const bytes = await new Promise<ArrayBuffer | undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), RELAY_PATIENCE_MS);
    for (const page of all) {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => resolve(data);
      ports.push(port1);
      page.postMessage(request, [port2]);
    }
  });
  clearTimeout(timer);
  for (const port of ports) port.close();
  if (!bytes) throw new TypeError('No page supplied the chunk.');
  return bytes;
}

async function sourceAt(pathname: string, pages: Pages): Promise<Source | undefined> {
  if (pathname.includes(RELAY)) {
    const path = pathname.slice(pathname.lastIndexOf(RELAY));
    const [byteCount, chunkBytes, type] = path.split('/').slice(-3);
    return {
      byteCount: Number(byteCount),
      chunkBytes: Number(chunkBytes),
      // An address must not be able to make a page of it.
      mimeType: /^(audio|video)%2F/.test(type) ? decodeURIComponent(type) : 'application/octet-stream',
      chunkAt: (index) => askPages(pages, { type: 'read-chunk', path, index }),
    };
  }
  const id = pathname.split('/').at(-1) ?? '';
  const track = (await transact(['tracks'], 'readonly', (tx) => tx.objectStore('tracks').get(id))) as Track | undefined;
  return track && { ...track, chunkAt: (index) => readChunk(fileIdOf(track), index) };
}

/** A stream, because a Response would copy a buffer, and the copies pile up until they are collected. */
function streamOf({ chunkBytes, chunkAt }: Source, start: number, end: number): ReadableStream<Uint8Array> {
  let index = Math.floor(start / chunkBytes);
  return new ReadableStream({
    async pull(controller) {
      const first = index * chunkBytes;
      controller.enqueue(new Uint8Array(await chunkAt(index++)).subarray(Math.max(0, start - first), end - first));
      if (first + chunkBytes >= end) controller.close();
    },
  });
}

export async function serveTrack(request: Request, pages: Pages): Promise<Response> {
  const source = await sourceAt(new URL(request.url).pathname, pages);
  if (!source?.byteCount) return new Response(null, { status: 404 });
  const { byteCount, chunkBytes, mimeType } = source;
  const headers = {
    'Content-Type': mimeType,
    'Accept-Ranges': 'bytes',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  };
  const header = request.headers.get('Range');
  if (header === null)
    return new Response(streamOf(source, 0, byteCount), { headers: { ...headers, 'Content-Length': `${byteCount}` } });
  const asked = byteRangeOf(header, byteCount);
  if (!asked) return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${byteCount}` } });
  // Safari names both ends and is given exactly that. Others leave the end open, and ask again after a short answer, so
  // theirs stops with its chunk and does not depend on the worker staying alive.
  const { start } = asked;
  const isOpen = /-\s*$/.test(header);
  const end = isOpen ? Math.min(asked.end, (Math.floor(start / chunkBytes) + 1) * chunkBytes) : asked.end;
  return new Response(streamOf(source, start, end), {
    status: 206,
    headers: {
      ...headers,
      'Content-Length': `${end - start}`,
      'Content-Range': `bytes ${start}-${end - 1}/${byteCount}`,
    },
  });
}
