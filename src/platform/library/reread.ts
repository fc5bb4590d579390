/** Gives tracks that an earlier release imported all that is read from tags today, from their stored files. */

import { isInputError } from '../../core/formats/input-error';
import { withCodePage } from '../../core/music/names';
import { fileIdOf, TAGS_VERSION, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import { readChunk } from './chunks';
import { settleAlbumsOf } from './corrections';
import { cutByOwnSheet } from './cutting';
import { rereadSound } from './inspect-file';
import { changeTracks, isOutdated, tracks, tracksById } from './library';
import { type Bytes, parseTags, type Reading, readTags } from './read-tags';

const LOCK = 'auricle-reread';
/** Screens that are opening come first. */
const START_AFTER_MS = 1000;
const STORE_EVERY_MS = 4000;
const MOST_AT_ONCE = 200;

const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Reads only the chunks that the tags are in. `failures` tells a file without tags from one that could not be read. */
function storedBytes(track: Track, failures: unknown[]): Bytes {
  const { byteCount, chunkBytes, mimeType } = track;
  const recent = new Map<number, ArrayBuffer>();
  async function read(start: number, end: number): Promise<ArrayBuffer> {
    const bytes = new Uint8Array(Math.max(0, end - start));
    for (let index = Math.floor(start / chunkBytes); index * chunkBytes < end; index++) {
      const chunk = recent.get(index) ?? (await readChunk(fileIdOf(track), index));
      if (!recent.has(index) && recent.size > 2) recent.clear();
      recent.set(index, chunk);
      const first = index * chunkBytes;
      bytes.set(new Uint8Array(chunk).subarray(Math.max(0, start - first), end - first), Math.max(0, first - start));
    }
    return bytes.buffer;
  }
  const noting = (error: unknown) => {
    failures.push(error);
    throw error;
  };
  return {
    size: byteCount,
    type: mimeType,
    slice: (start, end) => ({ arrayBuffer: () => read(start, Math.min(end, byteCount)).catch(noting) }),
  };
}

/** Undefined for a file with no tags that can be read. Throws if it is the storage that fails. */
async function reread(track: Track): Promise<Reading | undefined> {
  // A cue sheet's names are not in the file.
  if (track.span) return undefined;
  const failures: unknown[] = [];
  const bytes = storedBytes(track, failures);
  const metadata = await parseTags(bytes);
  const reading = metadata && (await readTags(metadata, bytes, track).catch(logged('reading tags again')));
  if (failures.length > 0) throw failures[0];
  return reading;
}

function updated(track: Track, reading: Reading | undefined): Track {
  if (!reading) return { ...track, tagsVersion: TAGS_VERSION };
  const { facts, covers } = reading;
  const hasLyrics = track.hasLyrics ?? facts.hasLyrics;
  const fresh = { ...track, ...facts, ...track.edits, hasLyrics, coverId: covers?.id ?? track.coverId };
  return track.encoded?.isChosen ? withCodePage(fresh, track.encoded.codePage, true) : fresh;
}

/** What was found in a track's tags, and in its sound. */
type Readings = Map<string, { tags?: Reading; sound: Partial<Track> }>;

async function store(readings: Readings): Promise<void> {
  await changeTracks(
    [...readings.keys()],
    (track) => updated({ ...track, ...readings.get(track.id)?.sound }, readings.get(track.id)?.tags),
    // Lyrics from an .lrc file stay.
    (id) => ({ ...readings.get(id)?.tags, ...(tracksById.peek().get(id)?.hasLyrics && { lyrics: undefined }) }),
  );
  for (const [id, { tags }] of readings) await cutByOwnSheet(tracksById.peek().get(id), tags?.cueSheet);
  await settleAlbumsOf([...readings.keys()]);
}

async function rereadAll(): Promise<void> {
  // Album by album, so that each cover is shrunk once.
  const outdated = tracks
    .peek()
    .filter(isOutdated)
    .sort((a, b) => (a.album < b.album ? -1 : Number(a.album > b.album)));
  let readings: Readings = new Map();
  let storedMs = performance.now();
  for (const track of outdated) {
    const startMs = performance.now();
    try {
      readings.set(track.id, { tags: await reread(track), sound: await rereadSound(track) });
    } catch (error) {
      // It stays as it is, and is tried again on the next page load.
      if (!isInputError(error)) throw error;
    }
    // Half of the time is left to the listener.
    await wait(Math.min(1000, performance.now() - startMs));
    if (readings.size < MOST_AT_ONCE && performance.now() - storedMs < STORE_EVERY_MS) continue;
    await store(readings);
    readings = new Map();
    storedMs = performance.now();
  }
  await store(readings);
}

/** In one tab at a time. */
export async function rereadOutdated(): Promise<void> {
  await wait(START_AFTER_MS);
  await (navigator.locks ? navigator.locks.request(LOCK, rereadAll) : rereadAll());
}
