/** Which tracks could play now, as far as is known: the others are dimmed, and the queue passes over them. */
import { type Signal, signal } from '@preact/signals';
import type { Track } from '../../core/music/track';
import { failedWith, isUnreachable } from '../../core/servers/failure';
import { failures } from '../servers/accounts';

type Ids = Signal<ReadonlySet<string>>;
type FolderTrouble = 'missing' | 'locked';

/** By id, the linked folders that cannot be read. A locked one waits for permission. */
export const folderTroubles = signal<ReadonlyMap<string, FolderTrouble>>(new Map());
/** The tracks whose connection has dropped, while they are tried again. */
export const reconnectingIds: Ids = signal(new Set());
const silentServerIds: Ids = signal(new Set());
const isOffline = signal(false);

function include(ids: Ids, id: string, isIn: boolean): void {
  if (ids.peek().has(id) === isIn) return;
  ids.value = new Set(isIn ? [...ids.peek(), id] : [...ids.peek()].filter((other) => other !== id));
}

export const noteReconnecting = (trackId: string, isIn: boolean): void => include(reconnectingIds, trackId, isIn);

/** With no error, the server has answered. */
export const noteReach = (serverId: string, error?: unknown): void =>
  include(silentServerIds, serverId, isUnreachable(error) || failedWith(error, 'wrong-password', 'cors', 'redirected'));

export function noteFolder(folderId: string, trouble?: FolderTrouble): void {
  const troubles = new Map(folderTroubles.peek());
  if (troubles.get(folderId) === trouble) return;
  if (trouble) troubles.set(folderId, trouble);
  else troubles.delete(folderId);
  folderTroubles.value = troubles;
}

/** Call once, at start-up. */
export function watchConnection(): void {
  function look(): void {
    isOffline.value = !navigator.onLine;
    // A failure on another network, or before a time away, says nothing of now.
    if (navigator.onLine && silentServerIds.peek().size > 0) silentServerIds.value = new Set();
  }
  for (const type of ['online', 'offline', 'visibilitychange']) addEventListener(type, look);
  look();
  failures.subscribe((all) => {
    for (const id of [...silentServerIds.peek(), ...all.keys()]) noteReach(id, all.get(id));
  });
}

/** Reading it in a component or an effect subscribes to it. */
export function isInReach({ origin }: Track): boolean {
  if (origin?.kind === 'folder') return !folderTroubles.value.has(origin.folderId);
  if (origin?.kind !== 'server' || origin.isKept) return true;
  return !isOffline.value && !silentServerIds.value.has(origin.serverId);
}
