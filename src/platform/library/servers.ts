/** Adding, syncing and removing servers. It is loaded only once the listener has one, or opens their screen. */
import * as v from 'valibot';
import { isFrom } from '../../core/music/track';
import { failedWith, isOfOneRequest, isPassing } from '../../core/servers/failure';
import type { Account } from '../../core/servers/server';
import { logError, logged } from '../errors/log';
import { accounts, failures, forgetAccount, noteOutcome, saveAccount, serverOf } from '../servers/accounts';
import { inTurn } from '../servers/locks';
import { sendPlays, waitingPlays } from '../servers/plays';
import { type SyncState, syncStates } from '../servers/sync-states';
import { announceChangeHereToo, onChangeAnywhere, onChangeElsewhere } from '../storage/changes';
import { askToKeepStorage } from '../storage/database';
import { defineDraft } from '../storage/drafts';
import { stopKeeping } from './keeping';
import { changeTracks, deleteTracks, openLibrary, tracks } from './library';
import { openPlaylists } from './playlists';
import { dropLists, syncLists } from './server-lists';
import { pullTracks } from './server-tracks';

const SYNC_EVERY_MS = 30 * 60_000;
/** Edits come in runs. */
const SEND_AFTER_MS = 1000;
const RETRY_AFTER_MS = 60_000;

const lastSyncOf = (serverId: string) =>
  defineDraft(`server-sync ${serverId}`, v.object({ endedAtMs: v.optional(v.number()), isStopped: v.boolean() }));

const stopTopicOf = (serverId: string) => `stop syncing ${serverId}`;

function setState(serverId: string, state: SyncState): void {
  syncStates.value = new Map(syncStates.peek()).set(serverId, state);
}

const isSyncing = (serverId: string): boolean => syncStates.peek().get(serverId)?.kind === 'syncing';

function noteFailure(serverId: string, error: unknown): void {
  logError('syncing with a server', error);
  noteOutcome(serverId, error);
  setState(serverId, { kind: 'failed', error, atMs: Date.now() });
}

/** Never rejects: `syncStates` says how it goes. */
export async function syncServer(serverId: string, readsAll = false): Promise<void> {
  if (isSyncing(serverId)) return;
  setState(serverId, { kind: 'syncing', doneCount: 0, trackCount: 0 });
  const stopper = new AbortController();
  const { signal } = stopper;
  const stopListening = onChangeElsewhere(stopTopicOf(serverId), () => stopper.abort());
  const onProgress = (doneCount: number, trackCount: number) =>
    setState(serverId, { kind: 'syncing', doneCount, trackCount });
  const last = lastSyncOf(serverId);
  async function sync(): Promise<void> {
    await Promise.all([openLibrary(), openPlaylists(), serverOf(serverId)]);
    await last.save({ isStopped: false });
    try {
      const [pulling] = await Promise.allSettled([pullTracks({ serverId, readsAll, signal, onProgress })]);
      const error = pulling.status === 'rejected' ? pulling.reason : undefined;
      if (error && !isOfOneRequest(error)) throw error;
      noteOutcome(serverId);
      await sendPlays(serverId);
      await syncLists(serverId, { signal });
      if (error) throw error;
    } catch (error) {
      if (!signal.aborted) throw error;
      await last.save({ isStopped: true });
      return setState(serverId, { kind: 'stopped' });
    }
    const endedAtMs = Date.now();
    await last.save({ endedAtMs, isStopped: false });
    setState(serverId, { kind: 'synced', endedAtMs });
  }
  await inTurn(`sync ${serverId}`, sync).catch((error) => noteFailure(serverId, error));
  stopListening();
}

/** In whichever tab it runs. It stays stopped until the listener resumes it. */
export const stopSync = (serverId: string): void => announceChangeHereToo(stopTopicOf(serverId));

/** Plays, favourites and playlist edits. If there are none, the server is asked nothing. */
export async function sendWaiting(serverId: string, { onlyPlays = false } = {}): Promise<void> {
  try {
    await sendPlays(serverId);
    if (!onlyPlays) await syncLists(serverId, { onlyEdits: true });
  } catch (error) {
    if (isSyncing(serverId)) logError('sending edits to a server', error);
    else noteFailure(serverId, error);
  }
}

async function catchUp(serverId: string): Promise<void> {
  const { endedAtMs = 0, isStopped } = (await lastSyncOf(serverId).load()) ?? {};
  const state = syncStates.peek().get(serverId);
  if (state?.kind === 'syncing') return;
  const isOld = (atMs: number) => Date.now() - atMs > SYNC_EVERY_MS;
  if (state?.kind === 'failed') {
    // A wrong password that is sent again and again can lock the account.
    if (failedWith(state.error, 'wrong-password') || !(isPassing(state.error) || isOld(state.atMs))) return;
  }
  const isDue = state?.kind === 'failed' || isPassing(failures.peek().get(serverId)) || isOld(endedAtMs);
  if (isDue && !isStopped) return syncServer(serverId);
  setState(serverId, isStopped ? { kind: 'stopped' } : { kind: 'synced', endedAtMs });
  await sendWaiting(serverId, { onlyPlays: state !== undefined && state.kind !== 'failed' });
}

let isWatching = false;

/** From now on, syncs when that is due, and sends edits as they are made or once the server can be reached again. */
export function watchServers(): void {
  if (isWatching) return;
  isWatching = true;
  const forEach = (work: (serverId: string) => Promise<void>) => () => {
    for (const { id } of accounts.peek()) work(id).catch(logged('syncing with a server'));
  };
  const catchUpAll = forEach(catchUp);
  let timer: ReturnType<typeof setTimeout>;
  onChangeAnywhere(['playlists'], () => {
    clearTimeout(timer);
    timer = setTimeout(forEach(sendWaiting), SEND_AFTER_MS);
  });
  addEventListener('online', catchUpAll);
  setInterval(() => document.visibilityState === 'visible' && catchUpAll(), RETRY_AFTER_MS);
  catchUpAll();
}

/** Also for signing in again. The first sync goes on after it has resolved. */
export async function addServer(account: Account): Promise<void> {
  await saveAccount(account);
  askToKeepStorage();
  syncServer(account.id);
}

/** Nothing on the server changes. Music that is kept becomes the listener's own copy, or is deleted. */
export function removeServer(serverId: string, keepsMusic: boolean): Promise<void> {
  stopSync(serverId);
  async function remove(): Promise<void> {
    const ownTracks = () => tracks.peek().filter(isFrom(serverId));
    await stopKeeping(ownTracks().map(({ id }) => id));
    const own = ownTracks();
    const leavingIds = new Set(own.filter(({ origin }) => !(keepsMusic && origin.isKept)).map(({ id }) => id));
    const server = await serverOf(serverId);
    await dropLists(serverId, leavingIds);
    const stayingIds = own.map(({ id }) => id).filter((id) => !leavingIds.has(id));
    await changeTracks(stayingIds, ({ origin: _, ...copy }) => copy);
    await deleteTracks([...leavingIds]);
    await forgetAccount(serverId);
    await Promise.all([waitingPlays(serverId).clear(), lastSyncOf(serverId).clear()]);
    syncStates.value = new Map([...syncStates.peek()].filter(([id]) => id !== serverId));
    server.signOut().catch(logged('signing out of a server'));
  }
  return inTurn(`sync ${serverId}`, () => inTurn(`lists ${serverId}`, remove));
}
