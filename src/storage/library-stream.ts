/** Runs in the service worker, and lets a media element read a stored track like a file on a server. */
import { byteRangeOf } from '../music/byte-range';
import type { Track } from '../music/track';
import { transact } from './database';
import { readChunk } from './library-chunks';

/** Below the app's own address. */
export const streamPathOf = (trackId: string): string => `track/${trackId}`;

function wholeStream({ id, byteCount, chunkBytes }: Track): ReadableStream<Uint8Array> {
  let index = 0;
  return new ReadableStream({
    async pull(controller) {
      controller.enqueue(new Uint8Array(await readChunk(id, index++)));
      if (index * chunkBytes >= byteCount) controller.close();
    },
  });
}

export async function serveTrack(request: Request): Promise<Response> {
  const id = new URL(request.url).pathname.split('/').at(-1) ?? '';
  const track = (await transact(['tracks'], 'readonly', (tx) => tx.objectStore('tracks').get(id))) as Track | undefined;
  if (!track?.byteCount) return new Response(null, { status: 404 });
  const { byteCount, chunkBytes, mimeType } = track;
  const headers = {
    'Content-Type': mimeType,
    'Accept-Ranges': 'bytes',
    'X-Content-Type-Options': 'nosniff',
    'Cache-Control': 'no-store',
  };
  const header = request.headers.get('Range');
  if (header === null)
    return new Response(wholeStream(track), { headers: { ...headers, 'Content-Length': `${byteCount}` } });
  const asked = byteRangeOf(header, byteCount);
  if (!asked) return new Response(null, { status: 416, headers: { 'Content-Range': `bytes */${byteCount}` } });
  // An answer stops at the end of its chunk, so none depends on the worker staying alive. The element asks for more.
  const index = Math.floor(asked.start / chunkBytes);
  const first = index * chunkBytes;
  const bytes = new Uint8Array(await readChunk(id, index)).subarray(asked.start - first, asked.end - first);
  const range = `bytes ${asked.start}-${asked.start + bytes.length - 1}/${byteCount}`;
  return new Response(bytes, {
    status: 206,
    headers: { ...headers, 'Content-Length': `${bytes.length}`, 'Content-Range': range },
  });
}
