import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

const STORAGE = 'start database profiles settings drafts results photos ears change backup deletion'.split(' ');
const listenersOf = new WeakMap();

/**
 * The storage modules as a newly opened tab has them, with any `more` from src/platform. Pass another tab's `disk` to
 * share its data. Unless it `listens`, a tab hears nothing of the others, as when it is frozen in the background.
 */
export async function launch(disk = new IDBFactory(), { listens = false, more = [] } = {}) {
  vi.resetModules();
  vi.stubGlobal('indexedDB', disk);
  vi.stubGlobal('navigator', {});
  if (!listenersOf.has(disk)) listenersOf.set(disk, new Set());
  const listeners = listenersOf.get(disk);
  vi.stubGlobal(
    'BroadcastChannel',
    class extends EventTarget {
      constructor() {
        super();
        if (listens) listeners.add(this);
      }
      postMessage(data) {
        for (const other of listeners) if (other !== this) other.dispatchEvent(new MessageEvent('message', { data }));
      }
    },
  );
  const tab = { disk };
  for (const path of [...STORAGE.map((name) => `storage/${name}`), ...more]) {
    Object.assign(tab, await import(/* @vite-ignore */ `../../../src/platform/${path}.ts`));
  }
  await tab.startStorage();
  return tab;
}

/** Every record of every store, with its key. */
export function dump(tab) {
  const names = ['profiles', 'photos', 'results', 'drafts', 'settings'];
  return tab.transact(names, 'readonly', (tx) =>
    Promise.all(names.map((name) => Promise.all([tx.objectStore(name).getAllKeys(), tx.objectStore(name).getAll()]))),
  );
}
