/** Chapters: QuickTime's text track and Nero's list in MP4, ID3's CHAP frames, and Vorbis comments. */
import { type FileBytes, findText, textAt, viewOf } from '../formats/bytes';
import { decodeText } from '../formats/text';
import { boxAt, boxesAt, trackIn, wordAfterDates } from './boxes';
import type { Chapter } from './stream';

export const MOST_CHAPTERS = 2000;
const LONGEST_TITLE_BYTES = 1024;
const NERO_TICKS_PER_SECOND = 1e7;

/** A table of rows of 32-bit words, which begins with its count at `start`. */
function rowsOf(table: Uint8Array, width: number, start = 4): number[][] {
  const view = viewOf(table);
  const heldCount = Math.floor((table.length - start - 4) / (4 * width));
  const length = heldCount > 0 ? Math.min(view.getUint32(start), heldCount, MOST_CHAPTERS) : 0;
  return Array.from({ length }, (_, row) =>
    Array.from({ length: width }, (_, column) => view.getUint32(start + 4 + 4 * (row * width + column))),
  );
}

/** Each sample of the track is a title after its length, and lasts as long as its chapter. */
async function textTrackChapters(file: FileBytes, track: Uint8Array): Promise<Chapter[]> {
  const table = (name: string) => boxAt(track, `mdia/minf/stbl/${name}`);
  const ticksPerSecond = wordAfterDates(boxAt(track, 'mdia/mdhd'));
  const durations = rowsOf(table('stts'), 2).flatMap(([count, ticks]) =>
    Array<number>(Math.min(count, MOST_CHAPTERS)).fill(ticks),
  );
  const [commonSize, sizes] = [viewOf(table('stsz')).getUint32(4), rowsOf(table('stsz'), 1, 8).flat()];
  const chunkStarts = [
    ...rowsOf(table('stco'), 1).flat(),
    ...rowsOf(table('co64'), 2).map(([a, b]) => a * 2 ** 32 + b),
  ];
  const runs = rowsOf(table('stsc'), 3);
  const chapters: Chapter[] = [];
  let ticks = 0;
  for (let [chunk, at] of chunkStarts.entries()) {
    const [, sampleCount = 0] = runs.findLast(([firstChunk]) => firstChunk <= chunk + 1) ?? [];
    const endIndex = Math.min(chapters.length + sampleCount, durations.length, MOST_CHAPTERS);
    for (let index = chapters.length; index < endIndex; index++) {
      const size = commonSize || sizes[index] || 0;
      const sample = await file.read(at, Math.min(size, LONGEST_TITLE_BYTES));
      const title = decodeText(sample.subarray(2, 2 + 256 * sample[0] + sample[1]));
      chapters.push({ title, startSeconds: ticks / ticksPerSecond });
      at += size;
      ticks += durations[index];
    }
  }
  return chapters;
}

function neroChapters(list: Uint8Array): Chapter[] {
  const chapters: Chapter[] = [];
  // The count has one byte, which a long book overruns, so the list is read to its end.
  for (let at = list[0] === 0 ? 5 : 9; at + 9 <= list.length; at += 9 + list[at + 8]) {
    const startSeconds = Number(viewOf(list).getBigUint64(at)) / NERO_TICKS_PER_SECOND;
    chapters.push({ title: decodeText(list.subarray(at + 9, at + 9 + list[at + 8])), startSeconds });
  }
  return chapters;
}

export async function mp4Chapters(file: FileBytes, movie: Uint8Array): Promise<Chapter[]> {
  const ids = boxesAt(movie, 'trak/tref/chap').flatMap((list) =>
    Array.from({ length: list.length >> 2 }, (_, index) => viewOf(list).getUint32(4 * index)),
  );
  // A second track may hold the chapters' pictures.
  const track = ids.map((id) => trackIn(movie, id)).find((one) => /text|sbtl/.test(textAt(boxAt(one, 'mdia/hdlr'), 8)));
  const [fromTrack, fromList] = [
    track ? await textTrackChapters(file, track) : [],
    neroChapters(boxAt(movie, 'udta/chpl')),
  ];
  return fromTrack.length >= fromList.length ? fromTrack : fromList;
}

/** A size in bytes of seven bits. */
export const syncSafe = (bytes: Uint8Array): number => bytes.reduce((size, byte) => 128 * size + (byte & 127), 0);

/** Takes out the zeros that ID3 may put after each 0xff. */
const resynchronised = (bytes: Uint8Array) => bytes.filter((byte, at) => byte !== 0 || bytes[at - 1] !== 0xff);

function id3Frames(bytes: Uint8Array, version: number, name: string): Uint8Array[] {
  const frames: Uint8Array[] = [];
  for (let at = 0; at + 10 <= bytes.length && bytes[at] !== 0; ) {
    const size = version === 4 ? syncSafe(bytes.subarray(at + 4, at + 8)) : viewOf(bytes).getUint32(at + 4);
    const flags = version === 4 ? bytes[at + 9] : 0;
    const body = bytes.subarray(at + (flags & 1 ? 14 : 10), at + 10 + size);
    if (textAt(bytes, at) === name) frames.push(flags & 2 ? resynchronised(body) : body);
    at += 10 + size;
  }
  return frames;
}

function id3Text(frame: Uint8Array = new Uint8Array()): string {
  const text = frame.subarray(1);
  const encoding = frame[0] === 2 || text[0] === 0xfe ? 'utf-16be' : 'utf-16le';
  const isWide = frame[0] === 1 || frame[0] === 2;
  return isWide ? new TextDecoder(encoding).decode(text) : decodeText(text.filter(Boolean));
}

/** From a whole ID3 tag. */
export function id3Chapters(tag: Uint8Array): Chapter[] {
  const [version, , flags] = tag.subarray(3);
  if (textAt(tag, 0, 3) !== 'ID3' || findText(tag, 'CHAP') < 0) return [];
  let body = version === 3 && flags & 128 ? resynchronised(tag.subarray(10)) : tag.subarray(10);
  if (flags & 64) body = body.subarray(syncSafe(body.subarray(0, 4)) + (version === 3 ? 4 : 0));
  return id3Frames(body, version, 'CHAP').flatMap((frame) => {
    const times = frame.indexOf(0) + 1;
    if (times + 16 > frame.length) return [];
    const title = id3Text(id3Frames(frame.subarray(times + 16), version, 'TIT2')[0]);
    return { title, startSeconds: viewOf(frame).getUint32(times) / 1000 };
  });
}

/** From comments such as CHAPTER001=00:01:30.000 and CHAPTER001NAME=Dawn, by their names in capitals. */
export function commentChapters(comments: Record<string, unknown>): Chapter[] {
  return Object.entries(comments).flatMap(([name, value]) => {
    const clock = /^CHAPTER\d+$/.test(name) && /^(\d+):(\d+):(\d+(?:\.\d+)?)$/.exec(`${value}`);
    if (!clock) return [];
    const [hours, minutes, seconds] = clock.slice(1).map(Number);
    return { title: `${comments[`${name}NAME`] ?? ''}`, startSeconds: 3600 * hours + 60 * minutes + seconds };
  });
}

/** From FLAC's block of comments: a maker's name, a count, and then each comment after its length. */
export function flacChapters(block: Uint8Array): Chapter[] {
  if (block.length < 4) return [];
  const view = viewOf(block);
  const comments: Record<string, string> = {};
  for (let at = 8 + view.getUint32(0, true); at + 4 <= block.length; at += 4 + view.getUint32(at, true)) {
    const comment = block.subarray(at + 4, at + 4 + Math.min(view.getUint32(at, true), LONGEST_TITLE_BYTES));
    const [, name, value] = /^(CHAPTER\w+)=(.*)/is.exec(new TextDecoder().decode(comment)) ?? [];
    if (name) comments[name.toUpperCase()] = value;
  }
  return commentChapters(comments);
}
