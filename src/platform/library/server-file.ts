/** A song's file on its server, chunk by chunk: by ranges, or from its start where the server has none. */
import { concatenated } from '../../core/formats/bytes';
import type { ServerOrigin, Track } from '../../core/music/track';
import { failedWith } from '../../core/servers/failure';
import type { StreamOptions } from '../../core/servers/server';
import { noteOutcome, serverOf } from '../servers/accounts';
import { kept } from '../workers/kept';
import { Download } from './download';
import { noteReach, noteReconnecting } from './reach';
import { retried } from './retry';

export interface ServerFile {
  /** Short at the end, and empty after it, whatever size the server has stated. */
  chunkAt(index: number, signal?: AbortSignal): Promise<ArrayBuffer>;
  /** Whether it has been downloaded from the start, and is at hand. */
  has(index: number): boolean;
  /** Leaves ranges aside, for a file whose size must be found by reading all of it. */
  downloadWhole(): void;
}

/** The track that plays, from two places, the two after it, and one that is being kept. */
const FILES_KEPT = 6;
/** One request at a time would leave a distant server's line idle. */
const AHEAD_CHUNKS = 2;

const files = new Map<string, ServerFile>();

function openFile(track: Track, { serverId, songId }: ServerOrigin, options: StreamOptions): ServerFile {
  const { chunkBytes, byteCount } = track;
  const download = new Download(
    async (signal) => (await serverOf(serverId)).openStream(songId, options, signal),
    chunkBytes,
  );
  const ahead = new Map<number, Promise<PromiseSettledResult<ArrayBuffer>[]>>();
  let hasRanges = !options.kilobitsPerSecond;
  let previousIndex: number | undefined;
  let lastIndex = Number.POSITIVE_INFINITY;

  async function readRange(start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const server = await serverOf(serverId);
    const bytes = await server.readRange(songId, start, end, signal).catch((error) => {
      if (!failedWith(error, 'past-end')) throw error;
      return new ArrayBuffer(0);
    });
    const reached = start + bytes.byteLength;
    if (reached === start || reached >= Math.min(end, byteCount)) return bytes;
    // A server may send less than it is asked for, or the file may have become shorter.
    const rest = await readRange(reached, end, signal);
    return concatenated([new Uint8Array(bytes), new Uint8Array(rest)]).buffer;
  }

  const rangeAt = (index: number, signal?: AbortSignal) =>
    readRange(index * chunkBytes, (index + 1) * chunkBytes, signal);

  function readAheadOf(index: number): void {
    for (const other of ahead.keys()) if (other <= index || other > index + AHEAD_CHUNKS) ahead.delete(other);
    for (let next = index + 1; next <= index + AHEAD_CHUNKS && next * chunkBytes < byteCount; next++) {
      if (!ahead.has(next)) ahead.set(next, Promise.allSettled([rangeAt(next)]));
    }
  }

  async function attempt(index: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    if (!hasRanges) return download.chunkAt(index, signal);
    const fetching = ahead.get(index);
    ahead.delete(index);
    const [early] = (await fetching) ?? [];
    try {
      const bytes = early?.status === 'fulfilled' ? early.value : await rangeAt(index, signal);
      if (previousIndex === index - 1 && bytes.byteLength === chunkBytes) readAheadOf(index);
      return bytes;
    } catch (error) {
      if (!failedWith(error, 'no-ranges')) throw error;
      hasRanges = false;
      return download.chunkAt(index, signal);
    }
  }

  async function chunkAt(index: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    if (index > lastIndex) return new ArrayBuffer(0);
    if (download.has(index)) return download.chunkAt(index);
    const onTrouble = () => noteReconnecting(track.id, true);
    try {
      const bytes = await retried(() => attempt(index, signal), {
        hasBegun: previousIndex !== undefined,
        signal,
        onTrouble,
      });
      previousIndex = index;
      if (bytes.byteLength < chunkBytes) lastIndex = Math.min(lastIndex, index);
      noteOutcome(serverId);
      noteReach(serverId);
      return bytes;
    } catch (error) {
      previousIndex = undefined;
      // One song that is gone says nothing of its server.
      if (!failedWith(error, 'not-found')) noteOutcome(serverId, error);
      if (!signal?.aborted) noteReach(serverId, error);
      throw error;
    } finally {
      noteReconnecting(track.id, false);
    }
  }

  return {
    chunkAt,
    has: (index) => download.has(index),
    downloadWhole() {
      hasRanges = false;
    },
  };
}

/** With a bit rate in `options`, it is the server's MP3 of the song. */
export function serverFile(track: Track, origin: ServerOrigin, options: StreamOptions = {}): ServerFile {
  const key = [track.id, origin.albumRevision, options.kilobitsPerSecond, options.startSeconds].join();
  return kept(files, FILES_KEPT, key, () => openFile(track, origin, options));
}
