import { readGroupings } from '../../core/music/albums/by-hand';
import { merged, readPlaylists } from '../../core/music/playlist';
import type { Backup } from '../../core/profile/backup';
import { LONGEST_NAME } from '../../core/profile/profile';
import { isSame } from '../../core/profile/revert';
import { TEST_LEVEL_DB } from '../../core/walkthrough/sounds';
import { announceChange, announceChangeHereToo } from './changes';
import { newId, transact } from './database';
import { dropUnusedFirstProfile } from './deletion';
import { ACTIVE_PROFILE_SETTING, loadProfiles, unreadableProfiles } from './profiles';
import { restoreRooms, storedRooms } from './rooms';
import type { ProfileRecord } from './schema';
import { loadSettings, settingsSaved } from './settings';

const RESTORED_MARK = ' (restored)';

/** The settings that say how loud things are. Out of range, each reads as `unset`. */
const LEVELS = new Map([
  ['volume', { least: 0, unset: 1 }],
  ['test-level', { least: TEST_LEVEL_DB.quietest, unset: TEST_LEVEL_DB.first }],
]);

/** A backup's value takes the place of the one here, but it makes nothing louder, and drops no headphones. */
function restoredSetting(name: string, here: unknown, restored: unknown): unknown {
  const range = LEVELS.get(name);
  if (range) {
    const isLevel = (value: unknown): value is number => typeof value === 'number' && value >= range.least;
    return isLevel(restored) && restored <= (isLevel(here) ? here : range.unset) ? restored : (here ?? range.unset);
  }
  if (name !== 'headphones' || !Array.isArray(here)) return restored;
  const pairs: unknown[] = Array.isArray(restored) ? restored : [];
  return [...pairs, ...here.filter((pair) => !pairs.some((other) => Object(other).id === Object(pair).id))];
}

export function makeBackup(): Promise<Backup> {
  return transact(['profiles', 'results', 'settings', 'playlists', 'drafts'], 'readonly', async (transaction) => {
    const [profiles, results, names, values, playlists, rooms] = await Promise.all([
      transaction.objectStore('profiles').getAll(),
      transaction.objectStore('results').getAll(),
      transaction.objectStore('settings').getAllKeys(),
      transaction.objectStore('settings').getAll(),
      transaction.objectStore('playlists').getAll(),
      storedRooms(transaction),
    ]);
    const settings = names.map((name, index) => ({ name, value: values[index] }));
    return { createdAt: Date.now(), profiles, results, settings, playlists, rooms };
  });
}

/** The copy's id follows from the record, so restoring the same backup twice adds it once. */
function asCopy(record: ProfileRecord): ProfileRecord {
  const profile = Object(record.profile);
  const name = typeof profile.name === 'string' ? profile.name : '';
  return {
    ...record,
    id: `${record.id}-${record.updatedAt}`,
    profile: { ...profile, name: name.slice(0, LONGEST_NAME - RESTORED_MARK.length) + RESTORED_MARK },
  };
}

/** Adds to what is here, all at once or not at all. A profile that differs from its backup is kept beside it. */
export async function restoreBackup(backup: Backup, { withSettings }: { withSettings: boolean }): Promise<void> {
  await settingsSaved();
  const unreadableIds = unreadableProfiles.peek().map(({ id }) => id);
  await transact(
    ['profiles', 'results', 'settings', 'drafts', 'photos', 'playlists'],
    'readwrite',
    async (transaction) => {
      const profiles = transaction.objectStore('profiles');
      const results = transaction.objectStore('results');
      if (backup.profiles.length > 0) await dropUnusedFirstProfile(transaction);

      const newIds = new Map<unknown, string>();
      for (const record of backup.profiles) {
        let here = await profiles.get(record.id);
        // A profile that was damaged here gives its place, and so its photos and results, back to its backup.
        if (here && unreadableIds.includes(here.id) && !isSame(here.profile, record.profile)) {
          await profiles.put({ ...here, id: newId() });
          await profiles.delete(here.id);
          here = undefined;
        }
        const restored = here && !isSame(here.profile, record.profile) ? asCopy(record) : record;
        if (!(await profiles.getKey(restored.id))) await profiles.put(restored);
        newIds.set(record.id, restored.id);
      }
      for (const result of backup.results) {
        const profileId = newIds.get(result.profileId);
        if (profileId && !(await results.getKey(result.id))) await results.put({ ...result, profileId });
      }
      for (const playlist of readPlaylists(backup.playlists ?? [])) {
        const [here] = readPlaylists([await transaction.objectStore('playlists').get(playlist.id)]);
        await transaction.objectStore('playlists').put(here ? merged(here, playlist) : playlist);
      }
      for (const grouping of readGroupings(backup.playlists ?? [])) {
        const store = transaction.objectStore('playlists');
        if (!(await store.getKey(grouping.id))) await store.put(grouping);
      }
      await restoreRooms(transaction, backup.rooms ?? []);
      for (const { name, value } of withSettings ? backup.settings : []) {
        const settings = transaction.objectStore('settings');
        const restored = name === ACTIVE_PROFILE_SETTING ? (newIds.get(value) ?? '') : value;
        await settings.put(restoredSetting(name, await settings.get(name), restored), name);
      }
    },
  );
  await Promise.all([loadProfiles(), loadSettings()]);
  announceChange('profiles');
  announceChange('settings');
  announceChangeHereToo('playlists');
  announceChangeHereToo('rooms');
}
