/** Where the music ends in Ogg and Matroska files, which a demuxer's packets do not tell. */
import { type FileBytes, findText, textAt, viewOf } from '../formats/bytes';

/** More than an Ogg page, and than what a Matroska file has before its sound or after it. */
export const EDGE_BYTES = 2 ** 17;
const BLANK_BYTES = 4096;
/** Every Opus packet lasts a multiple of 2.5 ms, and 120 ms at most. */
export const OPUS_STEP_FRAMES = 120;
const LONGEST_OPUS_FRAMES = 5760;

/** The file's last bytes, and where a mark stands in them, from the last to the first. */
async function marksNearEnd(file: FileBytes, mark: string) {
  const tail = await file.read(Math.max(0, file.byteCount - EDGE_BYTES), EDGE_BYTES);
  const places: number[] = [];
  for (let at = findText(tail, mark); at >= 0; at = findText(tail, mark, at + 1)) places.unshift(at);
  return { tail, places };
}

/** The last page's granule position. Undefined in a chain of streams, of which only the first would be read. */
export async function oggEndOf(file: FileBytes): Promise<number | undefined> {
  const { tail, places } = await marksNearEnd(file, 'OggS\0');
  const last = places.find((at) => at + 18 <= tail.length);
  if (last === undefined || textAt(tail, last + 14) !== textAt(await file.read(14, 4), 0)) return undefined;
  return Number(viewOf(tail).getBigInt64(last + 6, true));
}

/** A download that stopped may have left the rest of its file as zeros, which no coded sound ends in. */
export async function endsBlank(file: FileBytes): Promise<boolean> {
  return !(await file.read(Math.max(0, file.byteCount - BLANK_BYTES), BLANK_BYTES)).some(Boolean);
}

/** The file ends within a page. A recording of a radio stream may lack the closing flag, so that says nothing. */
export async function endsWithinPage(file: FileBytes): Promise<boolean> {
  const { tail, places } = await marksNearEnd(file, 'OggS\0');
  const [last] = places;
  if (last === undefined) return true;
  const lacing = tail.subarray(last + 27, last + 27 + tail[last + 26]);
  return lacing.reduce((end, size) => end + size, last + 27 + (tail[last + 26] ?? 0)) > tail.length;
}

/** Matroska's segment states its size, unless it was written as a stream. */
export function endsWithinSegment(opening: Uint8Array, byteCount: number): boolean {
  const at = findText(opening, '\x18\x53\x80\x67') + 4;
  const length = Math.clz32(opening[at]) - 23;
  const size = opening
    .subarray(at + 1, at + length)
    .reduce((sum, byte) => 256 * sum + byte, opening[at] & (255 >> length));
  return size < 2 ** (7 * length) - 1 && at + length + size > byteCount;
}

/** Opus's DiscardPadding, in frames. Sound can look like that element, but hardly ever as a whole number of frames. */
export async function matroskaPaddingOf(file: FileBytes): Promise<number> {
  const { tail, places } = await marksNearEnd(file, '\x75\xa2');
  const paddings = places
    .filter((at) => tail[at + 2] > 0x80 && tail[at + 2] <= 0x84)
    .map((at) => tail.subarray(at + 3, at + 3 + (tail[at + 2] & 7)).reduce((ns, byte) => 256 * ns + byte, 0) * 48e-6);
  return Math.round(
    paddings.find((frames) => frames <= LONGEST_OPUS_FRAMES && Math.abs(frames - Math.round(frames)) < 1e-3) ?? 0,
  );
}

/** In frames at 48 kHz, from the packet's first bytes (RFC 6716, 3.1). */
export function opusFramesIn(data: Uint8Array): number {
  const mode = data[0] >> 3;
  const size = mode < 12 ? [480, 960, 1920, 2880][mode & 3] : mode < 16 ? 480 << (mode & 1) : 120 << (mode & 3);
  return size * [1, 2, 2, data[1] & 63][data[0] & 3];
}
