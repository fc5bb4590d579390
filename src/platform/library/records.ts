/**
 * Reading 20,000 records one by one takes most of a second, and reading one text of them all takes a fraction of that. So
 * a large library keeps such a copy. Whatever changes a record drops the copy in the same transaction: it is never stale.
 */

import type { Track } from '../../core/music/track';
import { logError, logged } from '../errors/log';
import { type Transaction, transact } from '../storage/database';
import type { StoreName } from '../storage/schema';

export type TrackRecord = Track | { id: string; isUnfinished: true };

const COPY_KEY: [string, string] = ['', 'track-list'];
const FEWEST_WORTH_A_COPY = 2000;
/** An import changes records all the time, and a copy is made only once that has stopped. */
const COPY_AFTER_MS = 5000;

let timer: ReturnType<typeof setTimeout> | undefined;
let isLarge = false;

async function makeCopy(): Promise<void> {
  await transact(['tracks', 'drafts'], 'readwrite', async (transaction) => {
    if ((await transaction.objectStore('drafts').count(COPY_KEY)) > 0) return;
    const records = await transaction.objectStore('tracks').getAll();
    if (records.length >= FEWEST_WORTH_A_COPY)
      await transaction.objectStore('drafts').put(JSON.stringify(records), COPY_KEY);
  });
}

/** Without a copy, as on a full disk, the library only opens more slowly. */
function copyLater(): void {
  clearTimeout(timer);
  if (isLarge) timer = setTimeout(() => makeCopy().catch(logged('copying the track list')), COPY_AFTER_MS);
}

export function noteTrackCount(count: number): void {
  isLarge = count >= FEWEST_WORTH_A_COPY;
  copyLater();
}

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

export async function readRecords(): Promise<TrackRecord[]> {
  const records = await transact(
    ['tracks', 'drafts'],
    'readonly',
    async (transaction) =>
      parsedCopy(await transaction.objectStore('drafts').get(COPY_KEY)) ?? transaction.objectStore('tracks').getAll(),
  );
  return records as TrackRecord[];
}

/** The one way to change a track's record. `others` are the stores that `work` needs besides. */
export function changeRecords<Value>(
  others: StoreName[],
  work: (transaction: Transaction) => Promise<Value>,
): Promise<Value> {
  copyLater();
  return transact(['tracks', 'drafts', ...others], 'readwrite', async (transaction) => {
    await transaction.objectStore('drafts').delete(COPY_KEY);
    return work(transaction);
  });
}
