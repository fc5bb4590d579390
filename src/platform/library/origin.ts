/** A track's bytes, wherever they are. Whatever plays or exports a track reads it through this. */
import { concatenated } from '../../core/formats/bytes';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { fileIdOf, isStored, LARGEST_TRACK_BYTES, type Track } from '../../core/music/track';
import { storageState } from '../storage/database';
import { chunkedFile, type MusicFile } from '../workers/decoding';
import { readChunk } from './chunks';
import { readSlice, tracksById } from './library';
import { linkedFile } from './linked-folders';
import { relayedUrl } from './relay';
import { serverFile } from './server-file';
import { streamPathOf } from './stream';

export interface TrackBytes {
  /** Reads are cheapest in aligned pieces of this size. */
  chunkBytes: number;
  /** From `start` up to but not including `end`, or the file's end. */
  read(start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer>;
}

export const isOnServer = (track: Track): boolean => track.origin?.kind === 'server' && !isStored(track);

/** A track may be kept, or its file moved, while it plays. */
const latest = (track: Track): Track => tracksById.peek().get(track.id) ?? track;

async function chunkOf(track: Track, index: number, signal?: AbortSignal): Promise<ArrayBuffer> {
  const { origin } = latest(track);
  const { byteCount, chunkBytes } = track;
  signal?.throwIfAborted();
  if (origin?.kind === 'folder') return readSlice(await linkedFile(origin, byteCount), index * chunkBytes, chunkBytes);
  if (origin?.kind === 'server' && !origin.isKept) return serverFile(track, origin).chunkAt(index, signal);
  return readChunk(fileIdOf(track), index);
}

export function trackBytes(track: Track): TrackBytes {
  const { byteCount, chunkBytes } = track;
  async function read(start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const parts: Uint8Array[] = [];
    for (let at = start - (start % chunkBytes); at < Math.min(end, byteCount); at += chunkBytes) {
      const chunk = await chunkOf(track, at / chunkBytes, signal);
      if (at === start && end === at + chunkBytes) return chunk;
      parts.push(new Uint8Array(chunk).subarray(Math.max(0, start - at), end - at));
    }
    return concatenated(parts).buffer;
  }
  return { chunkBytes, read };
}

/** From which a media element can read it by ranges, if there is one. A linked file needs none. */
export function streamUrlOf(track: Track): string | undefined {
  if (!navigator.serviceWorker?.controller || track.origin?.kind === 'folder') return undefined;
  if (isOnServer(track)) return relayedUrl(track, (index) => chunkOf(track, index));
  return storageState.peek() === 'saving' ? streamPathOf(track.id) : undefined;
}

/** For the worker that reads and decodes it. */
export function musicFileOf(track: Track): MusicFile {
  const { byteCount, chunkBytes, fileName } = track;
  // A server's song keeps its id when its file changes.
  const id = `${fileIdOf(track)} ${byteCount}`;
  const facts = { id, byteCount, chunkBytes, name: fileName, isRemote: isOnServer(track) };
  return chunkedFile(facts, (_, index) => chunkOf(track, index));
}

/** Reads on to the true end, which is not always where a server has said. */
export async function* chunksFrom(
  firstIndex: number,
  { byteCount, chunkBytes }: Pick<Track, 'byteCount' | 'chunkBytes'>,
  chunkAt: (index: number) => Promise<ArrayBuffer>,
): AsyncIterable<ArrayBuffer> {
  for (let index = firstIndex; index === 0 || index * chunkBytes !== byteCount; index++) {
    if (index * chunkBytes > LARGEST_TRACK_BYTES) {
      throw new InputError(
        message('server.fileTooLarge', 'It is larger than the limit of {most} GB.', {
          most: LARGEST_TRACK_BYTES / 1e9,
        }),
      );
    }
    const chunk = await chunkAt(index);
    const isLast = chunk.byteLength !== chunkBytes;
    yield chunk;
    if (isLast) return;
  }
}

/** Each chunk becomes a Blob at once, which the browser may keep on disk, so the page holds one at a time. */
export async function fileOf(chunks: AsyncIterable<ArrayBuffer>, name: string, type: string): Promise<File> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk]));
  return new File(parts, name, { type });
}

export async function trackBlob(track: Track, signal: AbortSignal): Promise<Blob> {
  const { origin, byteCount, fileName, mimeType } = latest(track);
  if (origin?.kind === 'folder') return new File([await linkedFile(origin, byteCount)], fileName, { type: mimeType });
  return fileOf(
    chunksFrom(0, track, (index) => chunkOf(track, index, signal)),
    fileName,
    mimeType,
  );
}

/** A server need not state a song's size, and a decoder must know it. Such a song is downloaded first. */
export async function withSize(track: Track, signal?: AbortSignal): Promise<Track> {
  if (track.byteCount > 0 || track.origin?.kind !== 'server') return track;
  const file = serverFile(track, track.origin);
  file.downloadWhole();
  let byteCount = 0;
  for await (const chunk of chunksFrom(0, track, (index) => file.chunkAt(index, signal))) byteCount += chunk.byteLength;
  return { ...track, byteCount };
}
