/** An undo takes back its own change, and nothing that came after it. */
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { withoutTrials, withoutTuning, withTrials } from '../../../src/core/profile/operations';
import { DEFAULT_SOUND, soundSettingsSchema } from '../../../src/core/scene/settings';
import { MOST_TRIALS } from '../../../src/core/tuning/trials';
import { numbersOf, photoNumbered, traceNumbered, trialsFrom } from '../../support/evidence';
import { dump, launch } from './launch';

const TOO_LATE = /cannot be undone/;
const { side } = traceNumbered(0);

async function opened(disk = undefined) {
  const tab = await launch(disk, { listens: true });
  const { id } = tab.activeProfile.value;
  return {
    ...tab,
    id,
    edit: (operation) => tab.updateProfile(id, operation),
    answer: (first, count) => tab.updateProfile(id, (profile) => withTrials(profile, trialsFrom(first, count))),
    setHead: (head) => tab.updateProfile(id, (profile) => ({ ...profile, head })),
    held: () => tab.activeProfile.value.profile,
    answers: () => numbersOf(tab.activeProfile.value.profile.listening.trials),
    sound: tab.defineSetting('sound', soundSettingsSchema, DEFAULT_SOUND),
  };
}

/** As a toast watches it. */
function watched(undo) {
  undo.isPossible.subscribe(() => {});
  return undo;
}
const expectWithdrawn = (undo) => expect.poll(() => undo.isPossible.value).toBe(false);

test('undoing the removal of a tuning keeps the answers given since', async () => {
  const tab = await opened();
  await tab.answer(0, 40);
  const undo = await tab.edit(withoutTuning);
  await tab.answer(40, 10);
  await undo.run();
  expect(tab.answers()).toEqual(numbersOf(trialsFrom(0, 50)));
});

test('it is withdrawn if the old answers would push out the new', async () => {
  const tab = await opened();
  await tab.answer(0, MOST_TRIALS);
  const undo = watched(await tab.edit(withoutTuning));
  await tab.answer(MOST_TRIALS, 10);
  await expectWithdrawn(undo);
});

test('a discarded round comes back without costing the later ones', async () => {
  const tab = await opened();
  await tab.answer(0, 20);
  const undo = await tab.edit((profile) => withoutTrials(profile, trialsFrom(10, 10)));
  await tab.answer(20, 10);
  await tab.answer(30, 10);
  await undo.run();
  expect(tab.answers()).toEqual(numbersOf(trialsFrom(0, 40)));
});

describe.each(['this tab', 'another tab'])('after a change in %s', (where) => {
  const editorFor = (tab) => (where === 'this tab' ? tab : opened(tab.disk));

  test('a new head size stays, and the offer is withdrawn', async () => {
    const tab = await opened();
    await tab.setHead({ circumferenceMm: 560 });
    const undo = watched(await tab.setHead({}));
    await (await editorFor(tab)).setHead({ circumferenceMm: 610 });
    await expectWithdrawn(undo);
    await expect(undo.run()).rejects.toThrow(TOO_LATE);
    await expect.poll(() => tab.held().head).toEqual({ circumferenceMm: 610 });
  });

  test('a new ear stays with its photo, even if the offer was not withdrawn in time', async () => {
    const tab = await opened();
    await tab.saveEar(tab.id, traceNumbered(1), photoNumbered(1));
    const undo = await tab.removeEar(tab.id, side);
    await (await editorFor(tab)).saveEar(tab.id, traceNumbered(2), photoNumbered(2));
    const before = await dump(tab);
    await expect(undo.run()).rejects.toThrow(TOO_LATE);
    expect(await dump(tab)).toEqual(before);
  });

  test('a deleted photo does not come back under other lines, or without its profile', async () => {
    for (const overtake of [(tab, id) => tab.saveEar(id, traceNumbered(2)), (tab, id) => tab.deleteProfile(id)]) {
      const tab = await opened();
      await tab.saveEar(tab.id, traceNumbered(1), photoNumbered(1));
      const undo = watched(await tab.removePhoto(tab.id, side));
      await overtake(await editorFor(tab), tab.id);
      await expectWithdrawn(undo);
    }
  });

  test('a removed ear comes back with its photo, beside what else was changed', async () => {
    const tab = await opened();
    await tab.saveEar(tab.id, traceNumbered(1), photoNumbered(1));
    const undo = watched(await tab.removeEar(tab.id, side));
    await (await editorFor(tab)).setHead({ widthMm: 150 });
    await undo.run();
    expect(tab.held()).toMatchObject({ ears: { [side]: traceNumbered(1) }, head: { widthMm: 150 } });
    expect(new Uint32Array((await tab.loadPhoto(tab.id, side)).bytes)[0]).toBe(1);
    expect(undo.isPossible.value).toBe(false);
  });

  test('undoing a reset brings the room back, and keeps the bass that was raised since', async () => {
    const tab = await opened();
    await tab.sound.set({ ...DEFAULT_SOUND, room: 'hall', bassDb: -2 });
    const undo = tab.sound.update(() => DEFAULT_SOUND);
    expect(tab.sound.update(() => DEFAULT_SOUND).isEmpty).toBe(true);
    await tab.settingsSaved();
    const editor = await editorFor(tab);
    editor.sound.update((sound) => ({ ...sound, bassDb: 5 }));
    await editor.settingsSaved();
    await undo.run();
    expect((await opened(tab.disk)).sound.value).toEqual({ ...DEFAULT_SOUND, room: 'hall', bassDb: 5 });
  });
});

test('a double tap removes once and undoes once', async () => {
  const tab = await opened();
  await tab.answer(0, 10);
  const [first, second] = await Promise.all([tab.edit(withoutTuning), tab.edit(withoutTuning)]);
  expect([first.isEmpty, second.isEmpty]).toEqual([false, true]);
  await Promise.all([first.run(), first.run()]);
  expect(tab.answers()).toHaveLength(10);
});

test('an undo that meets a full disk can be tried again', async () => {
  const tab = await opened();
  await tab.answer(0, 10);
  const undo = await tab.edit(withoutTuning);
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await expect(undo.run()).rejects.toThrow(/no room/);
  await undo.run();
  expect(tab.answers()).toHaveLength(10);
});

test.each([
  ['volume', 0.1, 1, 0.1],
  ['volume', 0.1, -1, 0.1],
  ['volume', 0.8, 0.3, 0.3],
  ['test-level', -60, 'damaged', -60],
  ['test-level', undefined, -26, -48],
])('restoring makes nothing louder: %s at %s, with %s in the backup', async (name, here, value, expected) => {
  const tab = await launch();
  const level = tab.defineSetting(name, v.any(), undefined);
  if (here !== undefined) level.set(here);
  await tab.restoreBackup({ profiles: [], results: [], settings: [{ name, value }] }, { withSettings: true });
  expect(level.value).toBe(expected);
});
