/** The boxes of MP4 and QuickTime files (ISO/IEC 14496-12), for what the demuxer does not tell. */
import { type FileBytes, textAt, viewOf } from '../formats/bytes';

const MOST_OUTER_BOXES = 10_000;
const LONGEST_MOVIE_BYTES = 64e6;

/** Zero stands for the rest of the file. */
function sizeAt(bytes: Uint8Array, at: number): number {
  const size = viewOf(bytes).getUint32(at);
  return size === 1 && at + 16 <= bytes.length ? Number(viewOf(bytes).getBigUint64(at + 8)) : size;
}

export async function* outerBoxesOf(file: FileBytes): AsyncIterable<{ name: string; start: number; size: number }> {
  for (let start = 0, count = 0; start + 8 <= file.byteCount && count < MOST_OUTER_BOXES; count++) {
    const header = await file.read(start, 16);
    const size = sizeAt(header, 0) || file.byteCount - start;
    yield { name: textAt(header, 4), start, size };
    start += size;
  }
}

/** The content of the box that describes the whole file. Empty if there is none. */
export async function movieOf(file: FileBytes): Promise<Uint8Array> {
  for await (const { name, start, size } of outerBoxesOf(file)) {
    if (name === 'moov') return file.read(start + 8, Math.min(size, LONGEST_MOVIE_BYTES) - 8);
  }
  return new Uint8Array();
}

export async function endsWithinBox(file: FileBytes): Promise<boolean> {
  for await (const { name, start, size } of outerBoxesOf(file)) {
    if (/^(mdat|moov|moof)$/.test(name) && start + size > file.byteCount) return true;
  }
  return false;
}

/** The contents of the boxes at a path, such as 'mdia/minf'. */
export function boxesAt(content: Uint8Array, path: string): Uint8Array[] {
  const [name, ...rest] = path.split('/');
  const found: Uint8Array[] = [];
  for (let at = 0; at + 8 <= content.length && sizeAt(content, at) >= 8; at += sizeAt(content, at)) {
    if (textAt(content, at + 4) === name) found.push(content.subarray(at + 8, at + sizeAt(content, at)));
  }
  return rest.length > 0 ? found.flatMap((inner) => boxesAt(inner, rest.join('/'))) : found;
}

export const boxAt = (content: Uint8Array, path: string): Uint8Array => boxesAt(content, path)[0] ?? new Uint8Array();

/** The word after a header's two dates, whose size follows its version: a track's id, or its time scale. */
export const wordAfterDates = (header: Uint8Array): number => viewOf(header).getUint32(header[0] === 1 ? 20 : 12);

export const trackIn = (movie: Uint8Array, id: number): Uint8Array =>
  boxesAt(movie, 'trak').find((track) => wordAfterDates(boxAt(track, 'tkhd')) === id) ?? new Uint8Array();
