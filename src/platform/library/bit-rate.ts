/** A server's song as a smaller MP3, which the server makes as it is sent: its size is unknown, and it has no ranges. */
import * as v from 'valibot';
import type { Cut, Segment } from '../../core/decoding/segments';
import { LARGEST_TRACK_BYTES, type Track } from '../../core/music/track';
import { serverOf } from '../servers/accounts';
import { defineSetting } from '../storage/settings';
import { chunkedFile, type MusicFile, segmentsOfFile } from '../workers/decoding';
import { chunksFrom, fileOf } from './origin';
import { serverFile } from './server-file';

export const LOWER_KILOBITS = 128;
const BYTES_A_SECOND = 125 * LOWER_KILOBITS;
const CHUNK_BYTES = 2 ** 16;
/** A file that is hardly larger is not worth a second lossy coding. */
const LEAST_SAVING = 1.5;
/** Without Media Source the whole MP3 comes before any sound. */
const LONGEST_WHOLE_SECONDS = 20 * 60;
/** To a place this far past what has come, it is quicker to ask the server to start there. */
const FAR_SECONDS = 30;
/** So that a stream that starts late has sound in it, even at the song's end. */
const EARLY_SECONDS = 3;

export const lowerBitRate = defineSetting('lower-bit-rate', v.picklist(['never', 'on mobile data', 'always']), 'never');

/** Only Android's browsers tell it. */
export const connectionType = (): string | undefined =>
  (navigator as { connection?: { type?: string } }).connection?.type;

export interface Transcoded {
  file: MusicFile;
  segments(cut: Cut, signal?: AbortSignal): AsyncIterable<Segment>;
  blob(type: string, signal: AbortSignal): Promise<Blob>;
}

function isWanted({ byteCount, durationSeconds }: Track): boolean {
  const when = lowerBitRate.value;
  if (when === 'never' || (when === 'on mobile data' && connectionType() !== 'cellular')) return false;
  if (!globalThis.MediaSource && durationSeconds > LONGEST_WHOLE_SECONDS) return false;
  return durationSeconds > 0 && (byteCount === 0 || byteCount > LEAST_SAVING * BYTES_A_SECOND * durationSeconds);
}

/** Undefined where the original is to be played. */
export function transcodedOf(track: Track): Transcoded | undefined {
  const { origin } = track;
  if (origin?.kind !== 'server' || origin.isKept || !isWanted(track)) return undefined;
  // More than will come, and exact if the server cannot transcode and sends the original.
  const byteCount =
    track.byteCount || Math.min(LARGEST_TRACK_BYTES, 3 * BYTES_A_SECOND * Math.ceil(track.durationSeconds));
  const sizes = { byteCount, chunkBytes: CHUNK_BYTES };
  const streamFrom = (startSeconds: number) =>
    serverFile({ ...track, ...sizes }, origin, { kilobitsPerSecond: LOWER_KILOBITS, startSeconds });
  const fileFrom = (startSeconds: number) =>
    chunkedFile({ id: `${track.id} from ${startSeconds}`, ...sizes }, (_, index) =>
      streamFrom(startSeconds).chunkAt(index),
    );

  async function* segments(cut: Cut, signal?: AbortSignal): AsyncIterable<Segment> {
    const nearIndex = Math.floor(((cut.fromSeconds - FAR_SECONDS) * BYTES_A_SECOND) / CHUNK_BYTES);
    const isFar = nearIndex >= 0 && !streamFrom(0).has(nearIndex);
    const isLate = isFar && origin?.kind === 'server' && (await serverOf(origin.serverId)).canStartLate;
    const late = isLate ? Math.floor(cut.fromSeconds) - EARLY_SECONDS : 0;
    for await (const segment of segmentsOfFile(
      fileFrom(late),
      { ...cut, fromSeconds: cut.fromSeconds - late },
      signal,
    )) {
      yield { ...segment, startSeconds: late + segment.startSeconds, endSeconds: late + segment.endSeconds };
    }
  }

  function blob(type: string, signal: AbortSignal): Promise<Blob> {
    const stream = streamFrom(0);
    return fileOf(
      chunksFrom(0, sizes, (index) => stream.chunkAt(index, signal)),
      track.fileName,
      type,
    );
  }

  return { file: fileFrom(0), segments, blob };
}
