/** Stores a server's tracks beside the listener's own. */
import { isFrom, type ServerTrack, type Track } from '../../core/music/track';
import { isSame } from '../../core/profile/revert';
import { refreshed, type Sync, syncTracks } from '../../core/servers/sync';
import { serverOf } from '../servers/accounts';
import { deleteTracks, showTracks, tracks } from './library';
import { changeRecords } from './records';

const STORE_EVERY_MS = 500;
/** Sorting a library takes longer as it grows, so a larger one is shown less often. */
const SHOW_EVERY_MS_PER_TRACK = 0.3;

/** Gives those that have changed. */
function storeChanged(fresh: Track[]): Promise<Track[]> {
  return changeRecords(['lyrics'], async (transaction) => {
    const store = transaction.objectStore('tracks');
    const before = (await Promise.all(fresh.map(({ id }) => store.get(id)))) as (Track | undefined)[];
    const writes: Promise<unknown>[] = [];
    const changed = fresh.flatMap((each, at) => {
      const track = refreshed(before[at], each) as ServerTrack;
      // They are fetched again when next shown.
      if (before[at] && !track.origin.isKept) writes.push(transaction.objectStore('lyrics').delete(track.id));
      return before[at] && isSame(before[at], track) ? [] : [track];
    });
    await Promise.all([...writes, ...changed.map((track) => store.put(track))]);
    return changed;
  });
}

/** What has arrived stays, however it ends. Tracks are removed only by a sync that ends well, and kept ones never. */
export async function pullTracks(sync: Omit<Sync, 'known' | 'store'>): Promise<void> {
  const known = tracks.peek().filter(isFrom(sync.serverId));
  let unstored: Track[] = [];
  let unshown: Track[] = [];
  let storeAtMs = 0;
  let showAtMs = 0;

  async function flush(isLast: boolean): Promise<void> {
    const batch = unstored;
    unstored = [];
    storeAtMs = performance.now() + STORE_EVERY_MS;
    const changed = batch.length > 0 ? await storeChanged(batch) : [];
    unshown = unshown.concat(changed);
    if (!isLast && performance.now() < showAtMs) return;
    showTracks(unshown);
    unshown = [];
    showAtMs = performance.now() + SHOW_EVERY_MS_PER_TRACK * tracks.peek().length;
  }
  async function store(fresh: Track[]): Promise<void> {
    unstored = unstored.concat(fresh);
    if (performance.now() >= storeAtMs) await flush(false);
  }

  const gone = await syncTracks(await serverOf(sync.serverId), { ...sync, known, store }).finally(() => flush(true));
  const kept = tracks.peek().filter((track) => isFrom(sync.serverId)(track) && track.origin.isKept);
  const keptIds = new Set(kept.map(({ id }) => id));
  const goneIds = gone.map(({ id }) => id).filter((id) => !keptIds.has(id));
  if (goneIds.length > 0) await deleteTracks(goneIds);
}
