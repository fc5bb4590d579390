/**
 * The list of tracks. While a file is being copied in, its record is only a mark that it is unfinished; the real record
 * replaces the mark last of all. So a closed tab leaves no half track, and its chunks can be found and cleared away.
 */

import { computed, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { LONGEST_LYRICS } from '../../core/music/lyrics';
import { fileIdOf, isStored, TAGS_VERSION, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import { serverOf } from '../servers/accounts';
import { announceChange, onChangeElsewhere } from '../storage/changes';
import { type Transaction, transact } from '../storage/database';
import { chunkKeysOf, writeChunk } from './chunks';
import { type Covers, largeCoverKeyOf } from './covers';
import { hasMusic } from './has-music';
import { changeRecords, noteTrackCount, readRecords, type TrackRecord } from './records';

/** What is stored beside a track's record. */
export interface Extras {
  covers?: Covers;
  lyrics?: string;
}

const IMPORT_LOCK = 'auricle-import';
const TOPIC = 'library';

export const tracks = signal<readonly Track[]>([]);
export const tracksById = computed(() => new Map(tracks.value.map((track) => [track.id, track])));

const isTrack = (record: TrackRecord): record is Track => !('isUnfinished' in record);

/** A server's songs have their names from the server. */
export const isOutdated = ({ tagsVersion = 1, origin }: Track): boolean =>
  tagsVersion < TAGS_VERSION && origin?.kind !== 'server';

function setTracks(all: readonly Track[]): void {
  tracks.value = all;
  hasMusic.value = all.length > 0;
  noteTrackCount(all.length);
}

/** A file goes with the last of its tracks, and a cover with the last track that shows it. */
async function removeRecords(chosen: (record: TrackRecord) => boolean): Promise<Track[]> {
  return changeRecords(['chunks', 'covers', 'lyrics'], async (transaction) => {
    const records = (await transaction.objectStore('tracks').getAll()) as TrackRecord[];
    const kept = records.filter((record) => !chosen(record)).filter(isTrack);
    const keptFiles = new Set(kept.map(fileIdOf));
    const keptCovers = new Set<unknown>(
      kept.flatMap(({ coverId }) => (coverId ? [coverId, largeCoverKeyOf(coverId)] : [])),
    );
    const unusedCovers = (await transaction.objectStore('covers').getAllKeys()).filter((id) => !keptCovers.has(id));
    const gone = records.filter(chosen);
    const unusedFiles = [...new Set(gone.map(fileIdOf))].filter((id) => !keptFiles.has(id));
    await Promise.all([
      ...gone.map(({ id }) => transaction.objectStore('tracks').delete(id)),
      ...gone.map(({ id }) => transaction.objectStore('lyrics').delete(id)),
      ...unusedFiles.map((id) => transaction.objectStore('chunks').delete(chunkKeysOf(id))),
      ...unusedCovers.map((id) => transaction.objectStore('covers').delete(id)),
    ]);
    return kept;
  });
}

const clearUnfinished = () => removeRecords((record) => !isTrack(record));

/** One import at a time across tabs. Whoever holds the lock knows that every unfinished track is its own or abandoned. */
export async function withImportLock(signal: AbortSignal, work: () => Promise<void>): Promise<void> {
  await (navigator.locks ? navigator.locks.request(IMPORT_LOCK, { signal }, work) : work());
}

async function readLibrary(): Promise<void> {
  const records = await readRecords();
  setTracks(records.filter(isTrack));
  if (records.every(isTrack)) return;
  // If this fails, the next page load tries again.
  navigator.locks
    ?.request(IMPORT_LOCK, { ifAvailable: true }, (lock) => lock && clearUnfinished())
    .catch(logged('clearing unfinished tracks'));
}

/** Reads once, and again whenever another tab has written. A first reading that failed can be tried again. */
export function opener(topic: string, read: () => Promise<void>): () => Promise<void> {
  let opening: Promise<void> | undefined;
  return () => {
    if (opening) return opening;
    const stopListening = onChangeElsewhere(topic, read);
    opening = read().catch((error) => {
      stopListening();
      opening = undefined;
      throw error;
    });
    return opening;
  };
}

/** Fills `tracks`. */
export const openLibrary = opener(TOPIC, readLibrary);

/** A file's one track has its id, and the others of a cue sheet have that and a dash. */
const idsInFile = (fileId: string): IDBKeyRange => IDBKeyRange.bound(fileId, `${fileId}.`);

/** In the order of play. None if the file is not stored. */
export async function tracksInFile(fileId: string): Promise<Track[]> {
  const records = await transact(['tracks'], 'readonly', (tx) => tx.objectStore('tracks').getAll(idsInFile(fileId)));
  return (records as TrackRecord[]).filter(isTrack).sort((a, b) => a.trackNumber - b.trackNumber);
}

export async function readSlice(file: Blob, start: number, byteCount: number): Promise<ArrayBuffer> {
  try {
    return await file.slice(start, start + byteCount).arrayBuffer();
  } catch (cause) {
    throw new InputError(
      message('import.unreadable', 'It could not be read. If it is in the cloud, download it first.'),
      { cause },
    );
  }
}

export interface Copying {
  signal: AbortSignal;
  onProgress(share: number): void;
}

async function putTrack(transaction: Transaction, track: Track, { covers, lyrics }: Extras): Promise<void> {
  const { id, coverId } = track;
  if (
    covers &&
    coverId &&
    (await transaction.objectStore('covers').count(covers.large ? largeCoverKeyOf(coverId) : coverId)) === 0
  ) {
    await transaction.objectStore('covers').put(covers.small, coverId);
    if (covers.large) await transaction.objectStore('covers').put(covers.large, largeCoverKeyOf(coverId));
  }
  if (lyrics) await transaction.objectStore('lyrics').put(lyrics, id);
  await transaction.objectStore('tracks').put(track);
}

export async function writeChunks(track: Track, file: Blob, copying: Copying): Promise<void> {
  const { byteCount, chunkBytes } = track;
  for (let start = 0; start < byteCount; start += chunkBytes) {
    copying.signal.throwIfAborted();
    await writeChunk(fileIdOf(track), start / chunkBytes, await readSlice(file, start, chunkBytes));
    copying.onProgress(Math.min(1, (start + chunkBytes) / byteCount));
  }
}

/** Stores all of a track or none of it. Call it with the import lock held, and `showTracks` afterwards. */
export async function storeTrack(track: Track, file: Blob, extras: Extras, copying: Copying): Promise<void> {
  copying.signal.throwIfAborted();
  try {
    if (isStored(track)) {
      await changeRecords([], (tx) => tx.objectStore('tracks').put({ id: track.id, isUnfinished: true }));
      await writeChunks(track, file, copying);
    }
    await changeRecords(['covers', 'lyrics'], (transaction) => putTrack(transaction, track, extras));
  } catch (error) {
    await clearUnfinished().catch(logged('clearing unfinished tracks'));
    throw error;
  }
}

/** Shows tracks that were stored or changed. Apart from that, so that a long job sorts the library only now and then. */
export function showTracks(fresh: readonly Track[], goneIds: readonly string[] = []): void {
  if (fresh.length === 0) return;
  const byId = new Map(tracksById.peek());
  for (const id of goneIds) byId.delete(id);
  for (const track of fresh) byId.set(track.id, track);
  setTracks([...byId.values()]);
  announceChange(TOPIC);
}

/** Changes tracks as they are stored, passing over any that was deleted meanwhile. `change` must not wait. */
export async function changeTracks(
  ids: readonly string[],
  change: (track: Track) => Track,
  extrasOf: (id: string) => Extras = () => ({}),
): Promise<void> {
  const changed = await changeRecords(
    ['covers', 'lyrics'],
    async (transaction) => {
      const records = await Promise.all(ids.map((id) => transaction.objectStore('tracks').get(id)));
      const fresh = (records as (TrackRecord | undefined)[]).flatMap((record) =>
        record && isTrack(record) ? [change(record)] : [],
      );
      await Promise.all(fresh.map((track) => putTrack(transaction, track, extrasOf(track.id))));
      return fresh;
    },
    ids,
  );
  showTracks(changed);
}

/** Puts a cue sheet's tracks in the place of those that their file had. */
export async function replaceTracksInFile(fileId: string, cut: readonly Track[]): Promise<void> {
  const goneIds = await changeRecords([], async (transaction) => {
    const store = transaction.objectStore('tracks');
    const ids = await store.getAllKeys(idsInFile(fileId));
    if (ids.length === 0) return undefined;
    await Promise.all([store.delete(idsInFile(fileId)), ...cut.map((track) => store.put(track))]);
    return ids;
  });
  if (goneIds) showTracks(cut, goneIds);
}

/** A server's are fetched when they are first wanted. */
export async function readLyrics(trackId: string): Promise<string | undefined> {
  const stored = await transact(['lyrics'], 'readonly', (tx) => tx.objectStore('lyrics').get(trackId));
  const { origin, artist, title, hasLyrics } = tracksById.peek().get(trackId) ?? {};
  if (stored !== undefined || origin?.kind !== 'server' || !hasLyrics) return stored;
  const server = await serverOf(origin.serverId);
  const lyrics = (await server.lyrics({ id: origin.songId, artist, title })).slice(0, LONGEST_LYRICS);
  if (lyrics) await transact(['lyrics'], 'readwrite', (tx) => tx.objectStore('lyrics').put(lyrics, trackId));
  return lyrics;
}

export async function deleteTracks(ids: readonly string[]): Promise<void> {
  const chosen = new Set(ids);
  setTracks(await removeRecords(({ id }) => chosen.has(id)));
  announceChange(TOPIC);
}
