/**
 * Reading 20,000 records one by one takes most of a second, and reading one text of them all takes a fraction of that. So
 * a large library keeps such a copy. Whatever changes a record either notes its id or drops the copy, in the same
 * transaction, so what is read is never stale.
 */

import type { Track } from '../../core/music/track';
import { logError, logged } from '../errors/log';
import { type Transaction, transact } from '../storage/database';
import type { StoreName } from '../storage/schema';

export type TrackRecord = Track | { id: string; isUnfinished: true };

const COPY_KEY: [string, string] = ['', 'track-list'];
const CHANGED_KEY: [string, string] = ['', 'track-list-changes'];
/** Each is read by itself, so with more of them the copy is made again. */
const MOST_CHANGED = 400;
const FEWEST_WORTH_A_COPY = 2000;
/** An import changes records all the time, and a copy is made only once that has stopped. */
const COPY_AFTER_MS = 5000;

let timer: ReturnType<typeof setTimeout> | undefined;
let trackCount = 0;

function parsedCopy(copy: unknown): unknown[] | undefined {
  if (copy === undefined) return undefined;
  try {
    const records = JSON.parse(copy as string);
    return Array.isArray(records) ? records : undefined;
  } catch (error) {
    logError('reading the track list’s copy', error);
    return undefined;
  }
}

async function changedIdsIn<Mode extends IDBTransactionMode>(transaction: Transaction<Mode>): Promise<Set<string>> {
  const ids = await transaction.objectStore('drafts').get(CHANGED_KEY);
  return new Set(Array.isArray(ids) ? ids : []);
}

async function recordsIn<Mode extends IDBTransactionMode>(transaction: Transaction<Mode>): Promise<TrackRecord[]> {
  const store = transaction.objectStore('tracks');
  const copy = parsedCopy(await transaction.objectStore('drafts').get(COPY_KEY)) as TrackRecord[] | undefined;
  if (!copy) return (await store.getAll()) as TrackRecord[];
  const ids = await changedIdsIn(transaction);
  const changed = (await Promise.all([...ids].map((id) => store.get(id)))) as (TrackRecord | undefined)[];
  return [...copy.filter(({ id }) => !ids.has(id)), ...changed.filter((record) => record !== undefined)];
}

export const readRecords = (): Promise<TrackRecord[]> => transact(['tracks', 'drafts'], 'readonly', recordsIn);

async function makeCopy(): Promise<void> {
  timer = undefined;
  await transact(['tracks', 'drafts'], 'readwrite', async (transaction) => {
    const drafts = transaction.objectStore('drafts');
    if ((await drafts.count(COPY_KEY)) > 0 && (await changedIdsIn(transaction)).size <= MOST_CHANGED) return;
    const records = await recordsIn(transaction);
    if (records.length < FEWEST_WORTH_A_COPY) return;
    await Promise.all([drafts.put(JSON.stringify(records), COPY_KEY), drafts.delete(CHANGED_KEY)]);
  });
}

/** Without a copy, as on a full disk, the library only opens more slowly. */
function copyLater(isPutOff: boolean): void {
  if (timer !== undefined && !isPutOff) return;
  clearTimeout(timer);
  timer =
    trackCount < FEWEST_WORTH_A_COPY
      ? undefined
      : setTimeout(() => makeCopy().catch(logged('copying the track list')), COPY_AFTER_MS);
}

export function noteTrackCount(count: number): void {
  const hasChanged = count !== trackCount;
  trackCount = count;
  copyLater(hasChanged);
}

/**
 * The one way to change a track's record. `others` are the stores that `work` needs besides. If it changes only the
 * records with `ids`, the copy is kept, so that the library opens quickly all through a long job such as reading tags again.
 */
export function changeRecords<Value>(
  others: StoreName[],
  work: (transaction: Transaction) => Promise<Value>,
  ids?: readonly string[],
): Promise<Value> {
  copyLater(ids === undefined);
  return transact(['tracks', 'drafts', ...others], 'readwrite', async (transaction) => {
    const drafts = transaction.objectStore('drafts');
    const changed =
      ids && (await drafts.count(COPY_KEY)) > 0 && new Set([...(await changedIdsIn(transaction)), ...ids]);
    const isKept = changed && changed.size < FEWEST_WORTH_A_COPY;
    await (isKept ? drafts.put([...changed], CHANGED_KEY) : drafts.delete(COPY_KEY));
    return work(transaction);
  });
}
