/** Reaches the app's database from outside. The app must have been opened once, so that it exists. */

async function inDatabase(page, store, puts, name = 'auricle') {
  await page.locator('main').waitFor();
  return page.evaluate(
    ([store, puts, name]) =>
      new Promise((resolve, reject) => {
        const opening = indexedDB.open(name);
        opening.onerror = () => reject(opening.error);
        opening.onsuccess = () => {
          const transaction = opening.result.transaction(store, puts ? 'readwrite' : 'readonly');
          for (const [value, key] of puts ?? []) transaction.objectStore(store).put(value, key);
          const reading = transaction.objectStore(store).getAll();
          transaction.oncomplete = () => resolve(reading.result);
          transaction.onabort = () => reject(transaction.error);
          opening.result.close();
        };
      }),
    [store, puts, name],
  );
}

export const storedRecords = (page, store, database = undefined) => inDatabase(page, store, undefined, database);

/** `key` is for the stores whose records do not hold their own. The app sees the record after a reload. */
export const storeRecord = (page, store, value, key = undefined) => inDatabase(page, store, [[value, key]]);

/** Stores a profile, makes it the active one and reloads. */
export async function seedProfile(page, profile, id = 'seeded') {
  // Not the home screen, which would spend a second making the built-in piece.
  if (page.url() === 'about:blank') await page.goto('#/profiles');
  await storeRecord(page, 'profiles', { id, createdAt: Date.now(), updatedAt: Date.now(), profile });
  await storeRecord(page, 'settings', id, 'active-profile');
  await page.reload();
  return id;
}
