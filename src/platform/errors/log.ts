/** Recent errors, kept on the device. They have a database of their own, which workers can reach and backups leave out. */
import { type IDBPDatabase, openDB } from 'idb';
import { describeError } from './describe';

export interface LoggedError {
  /** What the app was doing. */
  during: string;
  /** The error, then its causes. */
  lines: string[];
  count: number;
  lastTimeMs: number;
}

/** Text that is spelled out in the source, so that it cannot hold anything of the listener's. */
type Literal<Text extends string> = Record<never, never> extends Record<Text, true> ? never : Text;

export const ERRORS_KEPT = 40;
const STORE = 'errors';

/** Where storage fails, these are the whole log. */
let unsaved: LoggedError[] = [];
let saving: Promise<unknown> | undefined;

/** Oldest first. A repeat adds to a count, so that one fault cannot push out the others. */
function merged(entries: LoggedError[]): LoggedError[] {
  const byText = new Map<string, LoggedError>();
  for (const entry of entries) {
    const text = [entry.during, ...entry.lines].join('\n');
    const count = entry.count + (byText.get(text)?.count ?? 0);
    byText.delete(text);
    byText.set(text, { ...entry, count });
  }
  return [...byText.values()].slice(-ERRORS_KEPT);
}

/** Gives undefined if storage fails: the log has nowhere to report its own errors. */
async function inDatabase<Value>(work: (database: IDBPDatabase) => Promise<Value>): Promise<Value | undefined> {
  const open = async () => openDB('auricle-errors', 1, { upgrade: (created) => created.createObjectStore(STORE) });
  const [outcome] = await Promise.allSettled([
    open().then((database) => work(database).finally(() => database.close())),
  ]);
  return outcome.status === 'fulfilled' ? outcome.value : undefined;
}

async function save(): Promise<void> {
  while (unsaved.length > 0) {
    const batch = unsaved;
    unsaved = [];
    const isSaved = await inDatabase(async (database) => {
      const { store, done } = database.transaction(STORE, 'readwrite');
      await Promise.all([store.get(STORE).then((kept = []) => store.put(merged([...kept, ...batch]), STORE)), done]);
      return true;
    });
    if (isSaved) continue;
    unsaved = merged([...batch, ...unsaved]);
    break;
  }
  saving = undefined;
}

/** Never throws. `during` says what the app was doing, as in 'reading tags'. */
export function logError<Text extends string>(during: Literal<Text>, error: unknown): void {
  unsaved = merged([...unsaved, { during, lines: describeError(error), count: 1, lastTimeMs: Date.now() }]);
  saving ??= save();
}

/** For a promise's `catch`: logs the error, and gives the fallback in its place. */
export function logged<Text extends string, Fallback = undefined>(during: Literal<Text>, fallback?: Fallback) {
  return (error: unknown): Fallback => {
    logError<Text>(during, error);
    return fallback as Fallback;
  };
}

/** Once in each page, and in the service worker. */
export function logUnhandledErrors(scope: Pick<Window, 'addEventListener'> = globalThis): void {
  scope.addEventListener('error', (event) => logError('uncaught', event.error ?? event.message));
  scope.addEventListener('unhandledrejection', (event) => logError('unhandled rejection', event.reason));
}

/** Oldest first. */
export async function recentErrors(): Promise<LoggedError[]> {
  await saving;
  return merged([...((await inDatabase((database) => database.get(STORE, STORE))) ?? []), ...unsaved]);
}

export async function clearErrorLog(): Promise<void> {
  await saving;
  unsaved = [];
  await inDatabase((database) => database.clear(STORE));
}
