/** Runs in the service worker, and lets a media element read a stored track like a file on a server. */
import { type ByteRange, byteRangeOf } from '../music/byte-range';
import type { Track } from '../music/track';
import { transact } from './database';
import { readChunk } from './library-chunks';

/** An answer ends within this many chunks, so none depends on the worker staying alive. The element asks for more. */
const CHUNKS_AN_ANSWER = 2;

/** Below the app's own address. */
export const streamPathOf = (trackId: string): string => `track/${trackId}`;

function streamOf({ id, chunkBytes }: Track, { start, end }: ByteRange): ReadableStream<Uint8Array> {
  let offset = start;
  return new ReadableStream({
    async pull(controller) {
      const index = Math.floor(offset / chunkBytes);
      const first = index * chunkBytes;
      controller.enqueue(new Uint8Array(await readChunk(id, index)).subarray(offset - first, end - first));
      offset = first + chunkBytes;
      if (offset >= end) controller.close();
    },
  });
}

export async function serveTrack(request: Request): Promise<Response> {
  const id = new URL(request.url).pathname.split('/').at(-1) ?? '';
  const track = (await transact(['tracks'], 'readonly', (tx) => tx.objectStore('tracks').get(id))) as Track | undefined;
  if (!track?.byteCount) return new Response(null, { status: 404 });
  const { byteCount, chunkBytes, mimeType } = track;
  const headers = { 'Content-Type': mimeType, 'Accept-Ranges': 'bytes', 'X-Content-Type-Options': 'nosniff' };
  const header = request.headers.get('Range');
  if (header === null) {
    const body = streamOf(track, { start: 0, end: byteCount });
    return new Response(body, { headers: { ...headers, 'Content-Length': `${byteCount}` } });
  }
  const asked = byteRangeOf(header, byteCount);
  if (!asked) return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${byteCount}` } });
  const { start } = asked;
  const end = Math.min(asked.end, (Math.floor(start / chunkBytes) + CHUNKS_AN_ANSWER) * chunkBytes);
  return new Response(await new Response(streamOf(track, { start, end })).arrayBuffer(), {
    status: 206,
    headers: {
      ...headers,
      'Content-Length': `${end - start}`,
      'Content-Range': `bytes ${start}-${end - 1}/${byteCount}`,
    },
  });
}
