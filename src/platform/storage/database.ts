import { signal } from '@preact/signals';
import { type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { logError, logged } from '../errors/log';
import { DATABASE_NAME, type Schema, type StoreName, UPGRADES } from './schema';

/** Unless it is 'saving', the app runs on a database in memory, and what is on the disk is left alone. */
export const storageState = signal<'saving' | 'unavailable' | 'newer'>('saving');

export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<Schema, StoreName[], Mode>;

/** What browsers call a connection that died, as iOS's does in the background. */
const DROPPED = ['InvalidStateError', 'UnknownError', 'AbortError'];

const NOT_ANSWERING = message(
  'storage.notAnswering',
  'The browser’s storage is not answering. Try again, and restart the browser if it goes on.',
);
const MESSAGES = new Map([
  [
    'QuotaExceededError',
    message('storage.full', 'There is no room left to save this. Delete some music or free up space, then try again.'),
  ],
  [
    'VersionError',
    message('storage.newer', 'A newer version of Auricle has taken over in another tab. Reload this one to carry on.'),
  ],
]);

let connection: Promise<IDBPDatabase<Schema>> | undefined;

const nameOf = (error: unknown): string => (error as Error | null)?.name ?? '';

async function open(): Promise<IDBPDatabase<Schema>> {
  const database = await openDB<Schema>(DATABASE_NAME, UPGRADES.length, {
    upgrade(upgrading, oldVersion) {
      for (const step of UPGRADES.slice(oldVersion)) step(upgrading);
    },
    // A later release in another tab waits for this connection to close.
    blocking: () => database.close(),
  });
  return database;
}

/** Opens the database. Any transaction does so too; this is for telling a failure to open from any other. */
export function connect(): Promise<IDBPDatabase<Schema>> {
  connection ??= open().catch((error) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

async function attempt<Mode extends IDBTransactionMode, Value>(
  stores: StoreName[],
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<Value>,
): Promise<Value> {
  const used = connect();
  let transaction: Transaction<Mode> | undefined;
  try {
    transaction = (await used).transaction(stores, mode);
    // Through an async function, so that `done` is watched even if `work` throws at once.
    const start = async (started: Transaction<Mode>) => work(started);
    const [value] = await Promise.all([start(transaction), transaction.done]);
    return value;
  } catch (error) {
    if (DROPPED.includes(nameOf(error))) forget(used);
    try {
      transaction?.abort();
    } catch (late) {
      // That name means that it has ended already.
      if (nameOf(late) !== 'InvalidStateError') logError('aborting a transaction', late);
    }
    // A request only hears that its transaction was aborted; the transaction knows why.
    throw transaction?.error ?? error;
  }
}

function forget(dead: Promise<IDBPDatabase<Schema>>): void {
  if (connection === dead) connection = undefined;
  dead.then((database) => database.close(), logged('closing storage'));
}

function inPlainWords(cause: unknown): unknown {
  const reason = DROPPED.includes(nameOf(cause)) ? NOT_ANSWERING : MESSAGES.get(nameOf(cause));
  return reason ? new InputError(reason, { cause }) : cause;
}

/** All of `work` is stored or none of it. It may await only the transaction, and runs again if the connection died. */
export async function transact<Mode extends IDBTransactionMode, Value>(
  stores: StoreName[],
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<Value>,
): Promise<Value> {
  try {
    return await attempt(stores, mode, work).catch((error) => {
      if (!DROPPED.includes(nameOf(error))) throw error;
      return attempt(stores, mode, work);
    });
  } catch (error) {
    throw inPlainWords(error);
  }
}

let hasAsked = false;

/** Asks the browser not to clear the site when space runs low. Firefox asks the listener, so it waits for real data. */
export function askToKeepStorage(): void {
  if (!hasAsked) navigator.storage?.persist?.().catch(logged('asking to keep storage'));
  hasAsked = true;
}

/** For a page that is about to reload: later work waits for ever, so nothing is written back on the way out. */
export function stopStorage(): void {
  connection = new Promise(() => {});
}

/** Not `randomUUID`, which a page served without HTTPS lacks. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
