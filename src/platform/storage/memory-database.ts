/** Puts an IndexedDB that lives in memory in the browser's place, so that every screen still works until a reload. */
import * as inMemory from 'fake-indexeddb';

for (const [name, value] of Object.entries(inMemory)) {
  if (/^(IDB|indexedDB)/.test(name)) Object.defineProperty(globalThis, name, { value, configurable: true });
}
