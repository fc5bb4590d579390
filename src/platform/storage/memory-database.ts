/** Puts an IndexedDB that lives in memory in the browser's place, so that every screen still works until a reload. */
import * as inMemory from 'fake-indexeddb';

for (const [name, value] of Object.entries(inMemory)) {
  if (!/^(IDB|indexedDB)/.test(name)) continue;
  // idb remembers the classes that it first meets, which are the browser's if the error log has been written.
  const native = name.startsWith('IDB') && Reflect.get(globalThis, name);
  if (typeof native === 'function' && typeof value === 'function') {
    const isEither = (object: unknown) =>
      [native, value].some(({ prototype }) => Object.prototype.isPrototypeOf.call(prototype, object as object));
    Object.defineProperty(native, Symbol.hasInstance, { value: isEither });
  }
  Object.defineProperty(globalThis, name, { value, configurable: true });
}
