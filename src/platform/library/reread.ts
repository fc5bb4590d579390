/** Gives tracks that an earlier release imported all that is read from tags today, from their files. */

import { isInputError } from '../../core/formats/input-error';
import { withCodePage } from '../../core/music/names';
import { tagsIn } from '../../core/music/tags';
import { TAGS_VERSION, type Track } from '../../core/music/track';
import { wait } from '../device/wait';
import { logged } from '../errors/log';
import { kept } from '../workers/kept';
import { settleAlbumsOf } from './corrections';
import { cutByOwnSheet } from './cutting';
import { rereadSound } from './inspect-file';
import { changeTracks, isOutdated, tracks, tracksById } from './library';
import { trackBytes } from './origin';
import { isInReach } from './reach';
import { type Bytes, parseTags, type Reading, readTags } from './read-tags';

const LOCK = 'auricle-reread';
/** Screens that are opening come first. */
const START_AFTER_MS = 1000;
const STORE_EVERY_MS = 4000;
const MOST_AT_ONCE = 200;
const CHUNKS_KEPT = 3;

/** Reads only the chunks that the tags are in. `failures` tells a file without tags from one that could not be read. */
function tagBytes(track: Track, failures: unknown[]): Bytes {
  const { chunkBytes, read } = trackBytes(track);
  // The parser reads a few bytes at a time.
  const recent = new Map<string, Promise<Blob>>();
  const blobAt = (at: number) =>
    kept(recent, CHUNKS_KEPT, `${at}`, async () => new Blob([await read(at, at + chunkBytes)]));
  async function readRange(start: number, end: number): Promise<ArrayBuffer> {
    const parts: Blob[] = [];
    try {
      for (let at = start - (start % chunkBytes); at < Math.min(end, track.byteCount); at += chunkBytes)
        parts.push((await blobAt(at)).slice(Math.max(0, start - at), end - at));
    } catch (error) {
      failures.push(error);
      throw error;
    }
    return new Blob(parts).arrayBuffer();
  }
  return {
    size: track.byteCount,
    type: track.mimeType,
    slice: (start, end) => ({ arrayBuffer: () => readRange(start, end) }),
  };
}

/** Undefined for a file with no tags that can be read. Throws if it is the storage that fails. */
async function reread(track: Track): Promise<Reading | undefined> {
  // A cue sheet's names are not in the file.
  if (track.span) return undefined;
  const failures: unknown[] = [];
  const bytes = tagBytes(track, failures);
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
    .filter((track) => isOutdated(track) && isInReach(track))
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

const learntIds = new Set<string>();

/** Not every server tells a song's ReplayGain or its channels. They are read from its file when it is about to play. */
export async function learnFromFile(track: Track, channelCount = track.channelCount): Promise<void> {
  if (learntIds.has(track.id)) return;
  learntIds.add(track.id);
  const failures: unknown[] = [];
  const metadata = track.loudness ? undefined : await parseTags(tagBytes(track, failures));
  if (failures.length > 0) learntIds.delete(track.id);
  const loudness = metadata && tagsIn(metadata, () => false).loudness;
  const isWider = channelCount > track.channelCount;
  if (!loudness && !isWider) return;
  await changeTracks([track.id], (stored) => ({
    ...stored,
    ...(loudness && { loudness }),
    ...(isWider && { channelCount }),
  }));
}
