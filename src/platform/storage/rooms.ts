/** The listener's own rooms. They lie in the drafts' store under a key of their own, which spares the database a new version. */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import { byField } from '../../core/profile/revert';
import { roomFileSchema } from '../../core/rooms/room-file';
import { logged } from '../errors/log';
import type { StoredRecord } from './change';
import { announceChange, onChangeElsewhere } from './changes';
import { type Transaction, transact } from './database';
import { keysOfProfile } from './schema';

const storedRoomSchema = v.object({ ...roomFileSchema.entries, id: v.string(), createdAt: v.number() });

export type StoredRoom = v.InferOutput<typeof storedRoomSchema>;

const SCOPE = 'rooms';

/** Oldest first. Undefined until `openRooms` has read them, since each is up to a few megabytes. */
export const ownRooms = signal<StoredRoom[]>();

function read(stored: unknown): StoredRoom | undefined {
  const result = v.safeParse(storedRoomSchema, stored);
  return result.success ? result.output : undefined;
}

const inOrder = (stored: unknown[]) =>
  stored.flatMap((one) => read(one) ?? []).sort((a, b) => a.createdAt - b.createdAt);

export const storedRooms = (transaction: Transaction<IDBTransactionMode>): Promise<unknown[]> =>
  transaction.objectStore('drafts').getAll(keysOfProfile(SCOPE));

async function load(): Promise<void> {
  ownRooms.value = inOrder(await transact(['drafts'], 'readonly', storedRooms));
}

let opening: Promise<void> | undefined;

export function openRooms(): Promise<void> {
  if (!opening) onChangeElsewhere(SCOPE, load);
  opening ??= load().catch(logged('reading the rooms'));
  return opening;
}

export const roomRecord = (id: string): StoredRecord<StoredRoom | undefined> => ({
  store: 'drafts',
  key: [SCOPE, id],
  read,
  revert: byField(),
  show(stored) {
    const shown = ownRooms.peek();
    if (shown) ownRooms.value = inOrder([...shown.filter((room) => room.id !== id), stored]);
    announceChange(SCOPE);
  },
});

/** Adds those that are not here. Announce the topic 'rooms' once the transaction is over. */
export async function restoreRooms(transaction: Transaction, rooms: unknown[]): Promise<void> {
  const store = transaction.objectStore('drafts');
  for (const room of inOrder(rooms)) {
    if (!read(await store.get([SCOPE, room.id]))) await store.put(room, [SCOPE, room.id]);
  }
}
