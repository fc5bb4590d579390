/** A track's bytes, wherever they are. Whatever plays or exports a track reads it through this. */
import { concatenated } from '../../core/formats/bytes';
import { fileIdOf, type Origin, type Track } from '../../core/music/track';
import { storageState } from '../storage/database';
import { chunkedFile, type MusicFile } from '../workers/decoding';
import { readChunk } from './chunks';
import { streamPathOf } from './stream';

export interface TrackBytes {
  /** Reads are cheapest in aligned pieces of this size. */
  chunkBytes: number;
  /** From `start` up to but not including `end`, or the file's end. */
  read(start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer>;
  /** From which a media element can read it by ranges, if there is one. */
  streamUrl?: string;
}

function storedCopy(track: Track): TrackBytes {
  const { byteCount, chunkBytes } = track;
  async function read(start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const parts: Uint8Array[] = [];
    for (let at = start - (start % chunkBytes); at < Math.min(end, byteCount); at += chunkBytes) {
      signal?.throwIfAborted();
      const chunk = await readChunk(fileIdOf(track), at / chunkBytes);
      if (at === start && end === at + chunkBytes) return chunk;
      parts.push(new Uint8Array(chunk).subarray(Math.max(0, start - at), end - at));
    }
    return concatenated(parts).buffer;
  }
  const canStream = navigator.serviceWorker?.controller && storageState.peek() === 'saving';
  return { chunkBytes, read, streamUrl: canStream ? streamPathOf(track.id) : undefined };
}

const ORIGINS: Record<Origin['kind'], (track: Track) => TrackBytes> = { copy: storedCopy, server: storedCopy };

export const trackBytes = (track: Track): TrackBytes => ORIGINS[track.origin?.kind ?? 'copy'](track);

/** For the worker that reads and decodes it. */
export function musicFileOf(track: Track): MusicFile {
  const { chunkBytes, read } = trackBytes(track);
  const readPiece = (_: string, index: number) => read(index * chunkBytes, (index + 1) * chunkBytes);
  return chunkedFile(fileIdOf(track), track.byteCount, chunkBytes, readPiece, track.fileName);
}

/** Each piece becomes a Blob at once, which the browser may keep on disk, so the page holds one piece at a time. */
export async function trackBlob(track: Track, signal: AbortSignal): Promise<Blob> {
  const { chunkBytes, read } = trackBytes(track);
  const parts: Blob[] = [];
  for (let at = 0; at < track.byteCount; at += chunkBytes)
    parts.push(new Blob([await read(at, at + chunkBytes, signal)]));
  return new File(parts, track.fileName, { type: track.mimeType });
}
