/**
 * The one way to change what a listener has stored. An operation is given each record as it is now, inside a
 * transaction. Its inverse is worked out from what it did, so nobody writes an undo, or keeps a snapshot for one.
 */

import { type ReadonlySignal, signal } from '@preact/signals';
import { InputError, isInputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { CONFLICT, isSame, type Revert } from '../../core/profile/revert';
import { once } from '../workers/kept';
import { announceChange, onChangeAnywhere } from './changes';
import { type Transaction, transact } from './database';
import type { StoreName } from './schema';

/** One record of one store. A record that is not there is read from undefined, and written as undefined. */
export interface StoredRecord<Value> {
  store: StoreName;
  key: IDBValidKey;
  read(stored: unknown): Value;
  /** Throws an `InputError` if the value may not be stored. Without it, the value is stored as it is. */
  write?(value: Value, stored: unknown): unknown;
  revert: Revert<Value>;
  /** Told what was written, once it is safely stored. */
  show?(stored: unknown): void;
}

export interface Edit {
  /** For finding keys. What is written through it is not undone. */
  transaction: Transaction;
  read<Value>(record: StoredRecord<Value>): Promise<Value>;
  update<Value>(record: StoredRecord<Value>, operation: (current: Value) => Value): Promise<void>;
  /** The change can be undone only while this part of the record stays as it is now. */
  dependOn<Value>(record: StoredRecord<Value>, partOf: (value: Value) => unknown): Promise<void>;
}

export interface Undo {
  /** Nothing was changed, as by the second half of a double tap. */
  readonly isEmpty: boolean;
  /** False once it is used, or a later change in any tab has overtaken it. It is kept up to date while watched. */
  readonly isPossible: ReadonlySignal<boolean>;
  run(): Promise<void>;
}

interface Step {
  record: StoredRecord<unknown>;
  inverse(current: unknown): unknown;
}

interface Write {
  record: StoredRecord<unknown>;
  stored: unknown;
}

const STORES: StoreName[] = ['profiles', 'photos', 'results', 'drafts', 'settings', 'playlists'];

export const tooLateToUndo = (): InputError =>
  new InputError(message('storage.tooLateToUndo', 'This has changed since then, so it cannot be undone.'));

const load = (transaction: Transaction<IDBTransactionMode>, { store, key }: Write['record']): Promise<unknown> =>
  transaction.objectStore(store).get(key as never);

const writeOf = (record: Write['record'], value: unknown, stored: unknown): Write => ({
  record,
  stored: record.write ? record.write(value, stored) : value,
});

async function save(transaction: Transaction, { record, stored }: Write): Promise<void> {
  const store = transaction.objectStore(record.store);
  if (stored === undefined) await store.delete(record.key as never);
  else await store.put(stored as never, store.keyPath ? undefined : (record.key as never));
}

function publish(writes: Write[]): void {
  for (const { record, stored } of writes) record.show?.(stored);
  for (const store of new Set(writes.map(({ record }) => record.store))) announceChange(store);
}

/** What the undo would write now: nothing, if any of its steps no longer applies. */
async function planUndo(transaction: Transaction<IDBTransactionMode>, steps: Step[]): Promise<Write[]> {
  const writes = new Map<string, Write>();
  for (const { record, inverse } of steps.toReversed()) {
    const place = JSON.stringify([record.store, record.key]);
    const { stored } = writes.get(place) ?? { stored: await load(transaction, record) };
    try {
      const current = record.read(stored);
      const reverted = inverse(current);
      if (reverted === CONFLICT) return [];
      if (!isSame(reverted, current)) writes.set(place, writeOf(record, reverted, stored));
    } catch (error) {
      // The result would be refused, as a list that has grown too long is.
      if (isInputError(error)) return [];
      throw error;
    }
  }
  return [...writes.values()];
}

function undoOf(steps: Step[], isEmpty: boolean): Undo {
  const stores = [...new Set(steps.map(({ record }) => record.store))];
  let stopWatching: (() => void) | undefined;

  async function check(): Promise<void> {
    if (!isPossible.peek()) return;
    const writes = await transact(stores, 'readonly', (transaction) => planUndo(transaction, steps));
    if (writes.length === 0) isPossible.value = false;
  }
  const isPossible = signal(!isEmpty, {
    watched() {
      stopWatching = onChangeAnywhere(stores, check);
      check();
    },
    unwatched: () => stopWatching?.(),
  });

  async function run(): Promise<void> {
    if (!isPossible.peek()) throw tooLateToUndo();
    const writes = await transact(stores, 'readwrite', async (transaction) => {
      const planned = await planUndo(transaction, steps);
      for (const write of planned) await save(transaction, write);
      return planned;
    });
    isPossible.value = false;
    if (writes.length === 0) throw tooLateToUndo();
    publish(writes);
  }
  return {
    isEmpty,
    isPossible,
    // A double tap runs it once. One that failed, as on a full disk, can be tried again.
    run: once(run),
  };
}

/** All of `work` is stored or none of it. It may await only `edit`, one call at a time, and may be run twice. */
export async function change(work: (edit: Edit) => Promise<unknown>, stores = STORES): Promise<Undo> {
  const done = await transact(stores, 'readwrite', async (transaction) => {
    const steps: Step[] = [];
    const writes: Write[] = [];
    const read: Edit['read'] = async (record) => record.read(await load(transaction, record as Write['record']));
    await work({
      transaction,
      read,
      async update(typed, operation) {
        const record = typed as Write['record'];
        const stored = await load(transaction, record);
        const before = typed.read(stored);
        const wanted = operation(before);
        if (isSame(before, wanted)) return;
        const write = writeOf(record, wanted, stored);
        await save(transaction, write);
        writes.push(write);
        // As it will be read, which may be tidier than what was asked for.
        const after = record.read(write.stored);
        steps.push({ record, inverse: (current) => record.revert(before, after, current) });
      },
      async dependOn(record, partOf) {
        const part = partOf(await read(record));
        const inverse = (current: never) => (isSame(partOf(current), part) ? current : CONFLICT);
        steps.push({ record, inverse } as Step);
      },
    });
    return { steps, writes };
  });
  publish(done.writes);
  return undoOf(done.steps, done.writes.length === 0);
}

export function update<Value>(record: StoredRecord<Value>, operation: (current: Value) => Value): Promise<Undo> {
  return change((edit) => edit.update(record, operation), [record.store]);
}
