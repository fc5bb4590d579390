import { newProfile } from '../../core/profile/profile';
import { isSame, type Revert, unlessChanged, whole } from '../../core/profile/revert';
import { change, type Undo } from './change';
import { announceChange } from './changes';
import { stopStorage, type Transaction, transact } from './database';
import {
  activateProfile,
  activeProfile,
  FIRST_PROFILE_NAME,
  firstProfileName,
  loadProfiles,
  profileRecord,
} from './profiles';
import { keysOfProfile, type StoreName } from './schema';

/** The profile that a new installation starts with makes way, if nothing was ever done with it. */
export async function dropUnusedFirstProfile(transaction: Transaction, besideId?: string): Promise<void> {
  const store = transaction.objectStore('profiles');
  const [id, ...others] = (await store.getAllKeys()).filter((key) => key !== besideId);
  if (id === undefined || others.length > 0) return;
  const profile = (await store.get(id))?.profile;
  const belongings = await Promise.all([
    transaction.objectStore('results').index('profileId').count(id),
    transaction.objectStore('drafts').count(keysOfProfile(id)),
    transaction.objectStore('photos').count(keysOfProfile(id)),
  ]);
  const isBlank = [FIRST_PROFILE_NAME, firstProfileName()].some((name) => isSame(profile, newProfile(name)));
  if (isBlank && belongings.every((count) => count === 0)) {
    await store.delete(id);
  }
}

/** Deletes a profile, readable or not, with its photos, drafts and results. The undo holds the only copy of them. */
export async function deleteProfile(id: string): Promise<Undo> {
  const wasActive = activeProfile.peek().id === id;
  let wasLast = false;
  const undo = await change(async ({ transaction, update }) => {
    const remove = (store: StoreName, key: IDBValidKey, revert: Revert<unknown>, show?: (stored: unknown) => void) =>
      update({ store, key, read: (stored) => stored, revert, show }, () => undefined);
    await remove('profiles', id, whole, profileRecord(id).show);
    for (const key of await transaction.objectStore('results').index('profileId').getAllKeys(id)) {
      await remove('results', key, unlessChanged);
    }
    for (const store of ['photos', 'drafts'] as const) {
      const keys = await transaction.objectStore(store).getAllKeys(keysOfProfile(id));
      for (const key of keys) await remove(store, key, unlessChanged);
    }
    wasLast = (await transaction.objectStore('profiles').count()) === 0;
  });
  await showProfiles();

  async function run(): Promise<void> {
    await undo.run();
    if (wasLast) await change(({ transaction }) => dropUnusedFirstProfile(transaction, id)).then(showProfiles);
    if (wasActive) await activateProfile(id);
  }
  return { ...undo, run };
}

async function showProfiles(): Promise<void> {
  await loadProfiles();
  announceChange('profiles');
}

/** The page must reload afterwards. Other tabs do so by themselves. */
export async function deleteEverything(): Promise<void> {
  const names = await transact(['settings'], 'readonly', async ({ db }) => [...db.objectStoreNames]);
  await transact(names, 'readwrite', (transaction) =>
    Promise.all(names.map((name) => transaction.objectStore(name).clear())),
  );
  stopStorage();
  announceChange('erased');
}
