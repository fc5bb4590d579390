/**
 * Stores a server's songs, so that they play offline. The list of those that wait is stored too, and each chunk as it
 * comes, so a reload carries on from the same place. A song counts as kept only once its last chunk is in.
 */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import type { Track } from '../../core/music/track';
import { failedWith, ServerError } from '../../core/servers/failure';
import { logError, logged } from '../errors/log';
import { announceChange } from '../storage/changes';
import { askToKeepStorage, transact } from '../storage/database';
import { defineDraft } from '../storage/drafts';
import { chunkKeysOf, writeChunk } from './chunks';
import { coverUrl, largeCoverUrl } from './covers';
import { opener, openLibrary, readLyrics, showTracks, tracksById } from './library';
import { chunksFrom, isOnServer } from './origin';
import { changeRecords } from './records';
import { serverFile } from './server-file';

const TOPIC = 'keeping';

/** `byteCount` is the size that was stated when it was asked for. If that changes, its first chunks are of no use. */
const waitingSchema = v.array(v.object({ id: v.string(), byteCount: v.number() }));
type Waiting = v.InferOutput<typeof waitingSchema>;
const stored = defineDraft('keeping', waitingSchema);

/** The first is the one that is being fetched. */
export const waiting = signal<Waiting>([]);
export const keepingProgress = signal<{ id: string; byteCount: number }>();
/** With `isPaused`, the songs still wait. Without it, the named one was passed over. */
export const keepingFailure = signal<{ error: unknown; title: string; isPaused: boolean }>();

let current: { id: string; stop: AbortController } | undefined;
let running: Promise<void> | undefined;

function show(list: Waiting = []): void {
  waiting.value = list;
  if (!list.some(({ id }) => id === current?.id)) current?.stop.abort();
  if (list.length === 0 && keepingFailure.peek()?.isPaused) keepingFailure.value = undefined;
}

const openWaiting = opener(TOPIC, async () => show(await stored.load()));

async function changeWaiting(change: (list: Waiting) => Waiting): Promise<void> {
  await openWaiting();
  await stored.update((list = []) => change(list));
  show(await stored.load());
  announceChange(TOPIC);
}

/** Deletes the chunks of those that are not whole. */
async function clearParts(ids: readonly string[]): Promise<void> {
  await transact(['tracks', 'chunks'], 'readwrite', async (transaction) => {
    async function clear(id: string): Promise<void> {
      const track = (await transaction.objectStore('tracks').get(id)) as Track | undefined;
      if (!track || isOnServer(track)) await transaction.objectStore('chunks').delete(chunkKeysOf(id));
    }
    await Promise.all(ids.map(clear));
  });
}

/** Marks songs as kept with their true size, or else as not kept, which deletes their chunks in the same step. */
async function mark(ids: readonly string[], byteCount?: number): Promise<void> {
  const changed = await changeRecords(['chunks'], async (transaction) => {
    async function markOne(id: string): Promise<Track[]> {
      const track = (await transaction.objectStore('tracks').get(id)) as Track | undefined;
      if (track?.origin?.kind !== 'server') return [];
      const { isKept: _, ...origin } = track.origin;
      const marked: Track = byteCount
        ? { ...track, byteCount, origin: { ...origin, isKept: true } }
        : { ...track, origin };
      await transaction.objectStore('tracks').put(marked);
      if (!byteCount) await transaction.objectStore('chunks').delete(chunkKeysOf(id));
      return [marked];
    }
    return (await Promise.all(ids.map(markOne))).flat();
  });
  showTracks(changed);
}

async function fetchSong(track: Track, statedBytes: number, signal: AbortSignal): Promise<void> {
  const { id, origin, chunkBytes } = track;
  if (origin?.kind !== 'server' || origin.isKept) return;
  if (statedBytes !== track.byteCount) await clearParts([id]);
  const heldCount = await transact(['chunks'], 'readonly', (tx) => tx.objectStore('chunks').count(chunkKeysOf(id)));
  // The last one again, since it may be the short one that ends the file.
  let index = Math.max(0, heldCount - 1);
  let byteCount = index * chunkBytes;
  const file = serverFile(track, origin);
  for await (const chunk of chunksFrom(index, track, (next) => file.chunkAt(next, signal))) {
    signal.throwIfAborted();
    byteCount += chunk.byteLength;
    await writeChunk(id, index++, chunk);
    keepingProgress.value = { id, byteCount };
  }
  if (byteCount === 0) throw new ServerError('bad-reply');
  await mark([id], byteCount);
  // These store what they fetch, and the song plays without them.
  const covers = track.coverId ? [coverUrl(track.coverId), largeCoverUrl(track.coverId)] : [];
  await Promise.all([...covers, readLyrics(id)]).catch(logged('keeping a cover and lyrics'));
}

/** Anything else, such as a full disk or a server that is off, would be the same for the next song. */
const isOfOneSong = (error: unknown): boolean =>
  failedWith(error, 'not-found', 'forbidden', 'failed', 'too-large', 'bad-reply', 'removed');

async function fetchAll(): Promise<void> {
  show(await stored.load());
  while (waiting.peek().length > 0) {
    const [{ id, byteCount }] = waiting.peek();
    const track = tracksById.peek().get(id);
    const stop = new AbortController();
    current = { id, stop };
    try {
      if (track) await fetchSong(track, byteCount, stop.signal);
    } catch (error) {
      if (!stop.signal.aborted) {
        logError('keeping a song', error);
        keepingFailure.value = { error, title: track?.title ?? '', isPaused: !isOfOneSong(error) };
        if (!isOfOneSong(error)) return;
      }
    } finally {
      current = undefined;
      keepingProgress.value = undefined;
    }
    await clearParts([id]);
    // One that was stopped is off the list already, or has been asked for again.
    if (!stop.signal.aborted) await changeWaiting((list) => list.filter((other) => other.id !== id));
  }
}

const carryOn = () => resumeKeeping().catch(logged('keeping a song'));

/** In one tab at a time. Settles when nothing waits any more, or a failure has paused it. */
export async function resumeKeeping(): Promise<void> {
  await Promise.all([openLibrary(), openWaiting()]);
  globalThis.addEventListener?.('online', carryOn);
  if (keepingFailure.peek()?.isPaused) keepingFailure.value = undefined;
  if (waiting.peek().length === 0) return;
  running ??= (async () =>
    navigator.locks ? navigator.locks.request('auricle-keeping', fetchAll) : fetchAll())().finally(() => {
    running = undefined;
  });
  await running;
  // More may have been asked for just as it ended.
  if (!keepingFailure.peek()?.isPaused) await resumeKeeping();
}

export async function keep(tracks: readonly Track[]): Promise<void> {
  askToKeepStorage();
  keepingFailure.value = undefined;
  const wanted = tracks.filter(isOnServer).map(({ id, byteCount }) => ({ id, byteCount }));
  await changeWaiting((list) => {
    const ids = new Set(list.map(({ id }) => id));
    return [...list, ...wanted.filter(({ id }) => !ids.has(id) && ids.add(id))];
  });
  await resumeKeeping();
}

/** Songs that are whole stay kept. */
export async function stopKeeping(ids: readonly string[]): Promise<void> {
  const stopped = new Set(ids);
  const [first] = waiting.peek();
  show(waiting.peek().filter(({ id }) => !stopped.has(id)));
  // First, because a full disk may refuse even a shorter list.
  if (stopped.has(first?.id)) await clearParts([first.id]);
  await changeWaiting((list) => list.filter(({ id }) => !stopped.has(id)));
}

/** The songs stay in the library, and play from their server again. */
export const removeKept = (ids: readonly string[]): Promise<void> => mark(ids);
