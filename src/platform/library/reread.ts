/** Gives tracks that an earlier release imported all that is read from tags today, from their files. */

import { isInputError } from '../../core/formats/input-error';
import { groupedBy } from '../../core/music/keys';
import { withCodePage } from '../../core/music/names';
import { tagsIn } from '../../core/music/tags';
import { fileIdOf, TAGS_VERSION, type Track } from '../../core/music/track';
import { wait } from '../device/wait';
import { logError, logged } from '../errors/log';
import { kept } from '../workers/kept';
import { settleAlbumsOf } from './corrections';
import { cutByOwnSheet } from './cutting';
import { rereadSound } from './inspect-file';
import { changeTracks, type Extras, isOutdated, tracks, tracksById, tracksInFile } from './library';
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
  const failures: unknown[] = [];
  const bytes = tagBytes(track, failures);
  const metadata = await parseTags(bytes);
  const reading = metadata && (await readTags(metadata, bytes, track).catch(logged('reading tags again')));
  if (failures.length > 0) throw failures[0];
  return reading;
}

/** A cue sheet's names are not in the file, but what tells its album from others may be. */
function updatedPart(track: Track, { facts }: Reading): Track {
  const { releaseId, isCompilation, discCount, date, edition, composer } = facts;
  return {
    ...track,
    releaseId,
    isCompilation,
    date,
    edition,
    discCount: track.discCount ?? discCount,
    composer: track.composer ?? composer,
    tagsVersion: TAGS_VERSION,
  };
}

function updated(track: Track, reading: Reading | undefined): Track {
  if (!reading) return { ...track, tagsVersion: TAGS_VERSION };
  if (track.span) return updatedPart(track, reading);
  const { facts, covers } = reading;
  const hasLyrics = track.hasLyrics ?? facts.hasLyrics;
  const fresh = { ...track, ...facts, ...track.edits, hasLyrics, coverId: covers?.id ?? track.coverId };
  return track.encoded?.isChosen ? withCodePage(fresh, track.encoded.codePage, true) : fresh;
}

/** What was found in a file's tags, and in its sound. */
interface Found {
  tags?: Reading;
  sound: Partial<Track>;
}
type Readings = Map<string, Found>;

async function store(readings: Readings): Promise<void> {
  if (readings.size === 0) return;
  const uncutIds: string[] = [];
  const extras = new Map<string, Extras>();
  // A track may have been cut or given lyrics since its file was read, so what is stored now decides.
  function change(track: Track): Track {
    const { tags, sound } = readings.get(track.id) as Found;
    if (track.span)
      return updated({ ...track, ...sound, chapters: undefined, durationSeconds: track.durationSeconds }, tags);
    extras.set(track.id, { covers: tags?.covers, lyrics: track.hasLyrics ? undefined : tags?.lyrics });
    const fresh = updated({ ...track, ...sound }, tags);
    if (!tags?.cueSheet) return fresh;
    // It stays outdated until it is cut, in case the tab is closed before then.
    uncutIds.push(track.id);
    return { ...fresh, tagsVersion: track.tagsVersion };
  }
  await changeTracks([...readings.keys()], change, (id) => extras.get(id) ?? {});
  for (const id of uncutIds) {
    await cutByOwnSheet(tracksById.peek().get(id), readings.get(id)?.tags?.cueSheet);
    await changeTracks(
      (await tracksInFile(id)).map((track) => track.id),
      (track) => updated(track, undefined),
    );
  }
  await settleAlbumsOf([...readings.keys()]);
}

/** Its tags are of use even if the decoder trips over it. */
async function foundIn(track: Track): Promise<Found> {
  const tags = await reread(track);
  const sound = await rereadSound(track).catch((error) => {
    if (isInputError(error)) throw error;
    logError('reading a file’s sound again', error);
    return {};
  });
  return { tags, sound };
}

async function rereadAll(): Promise<void> {
  // Offline, it may not load, and then no file can be read.
  await import('music-metadata');
  // Album by album, so that each cover is shrunk once.
  const outdated = tracks
    .peek()
    .filter((track) => isOutdated(track) && isInReach(track))
    .sort((a, b) => (a.album < b.album ? -1 : Number(a.album > b.album)));
  let readings: Readings = new Map();
  let storedMs = performance.now();
  for (const inFile of groupedBy(outdated, fileIdOf).values()) {
    const startMs = performance.now();
    try {
      const found = await foundIn(inFile[0]);
      for (const { id } of inFile) readings.set(id, found);
    } catch (error) {
      // It stays as it is, and is tried again on the next page load.
      if (!isInputError(error)) logError('reading tags again', error);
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
