import * as v from 'valibot';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { newProfile } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { dump, launch } from './launch';

const PHOTO = { bytes: new Uint8Array([1, 2, 3]).buffer, type: 'image/jpeg', box: [0, 0, 9, 9] };
const namesIn = (tab) => tab.profiles.value.map(({ profile }) => profile.name).sort();
const scores = (tab) => tab.defineResults('score', v.number());

/** A tab whose active profile has something in every store. */
async function inUse() {
  const tab = await launch();
  const id = await tab.addProfile({ ...newProfile('Ada'), ears: { left: SAMPLE_TRACE } });
  await tab.activateProfile(id);
  await tab.saveEar(id, SAMPLE_TRACE, PHOTO);
  await tab.defineDraft('note', v.string()).save('half done', id);
  await scores(tab).add(id, 7);
  return { tab, id };
}

/** Fails the write with this number, and with `times` the ones after it. */
function failWrite(number, errorName, times = Number.POSITIVE_INFINITY) {
  const seen = { count: 0 };
  for (const [kind, method] of [
    [IDBObjectStore, 'put'],
    [IDBObjectStore, 'delete'],
    [IDBObjectStore, 'clear'],
    [IDBCursor, 'delete'],
  ]) {
    const real = kind.prototype[method];
    vi.spyOn(kind.prototype, method).mockImplementation(function (...words) {
      if (++seen.count >= number && seen.count < number + times) throw new DOMException('', errorName);
      return real.apply(this, words);
    });
  }
  return seen;
}

afterEach(() => vi.restoreAllMocks());

const WRITES = {
  'adding a profile': (tab) => tab.addProfile(newProfile('Bo')),
  'changing a profile': (tab, id) => tab.updateProfile(id, (profile) => ({ ...profile, name: 'Bo' })),
  'saving an ear': (tab, id) =>
    tab.saveEar(id, { ...SAMPLE_TRACE, mmPerPixel: 1.01 * SAMPLE_TRACE.mmPerPixel }, { ...PHOTO, type: 'image/png' }),
  'saving a draft': (tab, id) => tab.defineDraft('note', v.string()).save('further on', id),
  'adding a result': (tab, id) => scores(tab).add(id, 8),
  'deleting a profile': (tab, id) => tab.deleteProfile(id),
  'restoring a backup': (tab, _, backup) => tab.restoreBackup(backup, { withSettings: true }),
};

describe.each(Object.entries(WRITES))('%s', (_, write) => {
  test('is undone whole when the disk fills at any point, and works once there is room', async () => {
    const backup = await (await inUse()).tab.makeBackup();
    const { tab, id } = await inUse();
    const before = await dump(tab);
    for (let number = 1; ; number++) {
      const seen = failWrite(number, 'QuotaExceededError');
      const refusal = await write(tab, id, backup).then(
        () => undefined,
        (error) => error,
      );
      vi.restoreAllMocks();
      if (seen.count < number) break;
      expect(refusal.message).toMatch(/no room left/);
      expect(await dump(tab)).toEqual(before);
      expect(namesIn(tab)).toEqual(['Ada', 'My ears']);
    }
    expect(await dump(tab)).not.toEqual(before);
  });

  test('survives a connection that drops once', async () => {
    const backup = await (await inUse()).tab.makeBackup();
    const { tab, id } = await inUse();
    const before = await dump(tab);
    failWrite(1, 'UnknownError', 1);
    await write(tab, id, backup);
    expect(await dump(tab)).not.toEqual(before);
  });
});

test('a setting that could not be stored holds, and is stored with the next one', async () => {
  const tab = await launch();
  const [first, second] = ['first', 'second'].map((name) => tab.defineSetting(name, v.number(), 0));
  failWrite(1, 'QuotaExceededError', 1);
  await first.set(1);
  expect([first.value, tab.settingsFailure.value.message]).toEqual([1, expect.stringMatching(/no room/)]);
  await second.set(2);
  expect((await launch(tab.disk)).defineSetting('first', v.number(), 0).value).toBe(1);
});

test('a damaged setting or draft reads as none', async () => {
  const tab = await launch();
  await tab.defineSetting('volume', v.any(), 0).set('loud');
  await tab.defineDraft('note', v.any()).save(5);
  expect(tab.defineSetting('volume', v.number(), 3).value).toBe(3);
  expect(await tab.defineDraft('note', v.string()).load()).toBeUndefined();
});

test('two tabs that change one profile keep each other’s evidence', async () => {
  const { tab, id } = await inUse();
  const other = await launch(tab.disk);
  await Promise.all([
    tab.updateProfile(id, (profile) => ({ ...profile, head: { widthMm: 150 } })),
    other.updateProfile(id, (profile) => ({ ...profile, name: 'Ada L' })),
  ]);
  expect((await launch(tab.disk)).activeProfile.value.profile).toMatchObject({ name: 'Ada L', head: { widthMm: 150 } });
});

test('a change that would damage a profile is refused', async () => {
  const { tab, id } = await inUse();
  const before = await dump(tab);
  await expect(tab.updateProfile(id, (profile) => ({ ...profile, head: { widthMm: Number.NaN } }))).rejects.toThrow(
    /widthMm/,
  );
  expect(await dump(tab)).toEqual(before);
});

test('deleting a profile takes its photo, drafts and results, and undo brings back all of it', async () => {
  const { tab, id } = await inUse();
  const before = await dump(tab);
  const undo = await tab.deleteProfile(id);
  expect((await dump(tab)).map(([keys]) => keys.length)).toEqual([1, 0, 0, 0, 1]);
  await undo.run();
  expect(await dump(tab)).toEqual(before);
});

test('undoing the deletion of the only profile leaves no blank one behind', async () => {
  const tab = await launch();
  const { id } = tab.activeProfile.value;
  await tab.updateProfile(id, (profile) => ({ ...profile, name: 'Ada' }));
  const undo = await tab.deleteProfile(id);
  expect(namesIn(tab)).toEqual(['My ears']);
  await undo.run();
  expect(namesIn(tab)).toEqual(['Ada']);
});

describe('restoring', () => {
  test('on a new device gives the same profiles, results and settings, and no photo', async () => {
    const { tab, id } = await inUse();
    const backup = await tab.makeBackup();
    const fresh = await launch();
    await fresh.restoreBackup(backup, { withSettings: true });
    expect({ ...(await fresh.makeBackup()), createdAt: 0 }).toEqual({ ...backup, createdAt: 0 });
    expect(fresh.activeProfile.value.id).toBe(id);
    expect(await fresh.loadPhoto(id, 'left')).toBeUndefined();
  });

  test('keeps later work beside the older profile, however often it is done', async () => {
    const { tab, id } = await inUse();
    const backup = await tab.makeBackup();
    await tab.updateProfile(id, (profile) => ({ ...profile, head: { widthMm: 150 } }));
    for (const _ of [1, 2]) await tab.restoreBackup(backup, { withSettings: false });
    expect(namesIn(tab)).toEqual(['Ada', 'Ada (restored)', 'My ears']);
    expect(tab.activeProfile.value.profile.head).toEqual({ widthMm: 150 });
    expect(await scores(tab).list(id)).toHaveLength(1);
  });

  test('mends a damaged profile under its own id, and keeps the damaged record', async () => {
    const { tab, id } = await inUse();
    const backup = await tab.makeBackup();
    const damaged = { id, createdAt: 1, updatedAt: 1, profile: { ...newProfile('Ada'), head: 'torn' } };
    await tab.transact(['profiles'], 'readwrite', (tx) => tx.objectStore('profiles').put(damaged));
    const later = await launch(tab.disk);
    await later.restoreBackup(backup, { withSettings: false });
    expect(later.activeProfile.value).toMatchObject({ id, profile: { name: 'Ada', ears: { left: SAMPLE_TRACE } } });
    expect(later.unreadableProfiles.value.map(({ profile }) => profile)).toEqual([damaged.profile]);
  });
});
