import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { vi } from 'vitest';

/** The storage modules as a newly opened tab has them. Pass another tab's `disk` to share its data. */
export async function launch(disk = new IDBFactory()) {
  vi.resetModules();
  vi.stubGlobal('indexedDB', disk);
  vi.stubGlobal('navigator', {});
  // Tabs hear nothing of each other, as when one is frozen in the background.
  vi.stubGlobal(
    'BroadcastChannel',
    class extends EventTarget {
      postMessage() {}
    },
  );
  const names = [
    'start',
    'database',
    'profiles',
    'settings',
    'drafts',
    'results',
    'photos',
    'ears',
    'change',
    'backup',
    'deletion',
  ];
  const tab = { disk };
  for (const name of names) Object.assign(tab, await import(`../../../src/platform/storage/${name}.ts`));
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
