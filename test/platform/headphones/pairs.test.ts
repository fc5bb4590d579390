/** What is played for each pair, as it is named, changed, deleted and restored. */
import { afterEach, expect, test, vi } from 'vitest';
import { loadPopulation } from '../../../src/cli/population';
import { headphoneCorrectionOf } from '../../../src/core/profile/headphone-correction';
import { newProfile } from '../../../src/core/profile/profile';
import { eqCurveDb } from '../../../src/core/scene/equaliser';
import { measuredPair } from '../../support/evidence';
import { launch } from '../storage/launch';

vi.mock('../../../src/platform/workers/model', () => ({
  headphoneCorrectionFor: async (profile, pairId) => headphoneCorrectionOf(loadPopulation(), profile, pairId),
}));

/** The measurement cuts the treble, and each preset lifts it. */
const modelNamed = (name) => ({ name, presets: [{ author: 'A', details: '', bands: 'HSC 3000 6 0.7' }] });
const stops = [];
afterEach(() => stops.splice(0).map((stop) => stop()));

async function opened(disk = undefined) {
  const tab = await launch(disk, { more: ['audio/headphones', 'audio/headphone-pairs', 'audio/headphone-presets'] });
  stops.push(tab.wornEq.subscribe(() => {}));
  function heard() {
    const [midDb, trebleDb] = eqCurveDb(tab.wornEq.value, 'left', [500, 7000]);
    const sound = trebleDb < midDb - 3 ? 'measured' : trebleDb > midDb + 3 ? 'preset' : 'none';
    const { eq, fit } = tab.correctionInUse.value;
    return [sound, fit ?? (eq ? 'preset' : 'none')];
  }
  return {
    ...tab,
    /** Both in the sound and in the summary. */
    expectHeard: (kind) => expect.poll(heard).toEqual([kind, kind]),
    names: () => tab.headphones.value.map(({ name }) => name),
    measuredCount: () => tab.activeProfile.value.profile.measuredHeadphones?.length ?? 0,
    measure: ({ id, name }) => tab.saveHeadphoneMeasurement(tab.activeProfile.value.id, measuredPair(id, name)),
  };
}

async function withMeasuredModel() {
  const tab = await opened();
  const pair = tab.pairOfModel(modelNamed('First'));
  tab.wearHeadphones(pair);
  await tab.expectHeard('preset');
  await tab.measure(pair);
  await tab.expectHeard('measured');
  return { tab, pair };
}

test('the measurement of an unnamed pair follows when it is named', async () => {
  const tab = await opened();
  await tab.measure({ id: '' });
  const undo = await tab.nameHeadphones(tab.pairOfModel(modelNamed('First')));
  await tab.expectHeard('measured');
  expect([tab.names(), tab.measuredCount()]).toEqual([['First'], 1]);
  await undo.run();
  await tab.expectHeard('measured');
  expect(tab.names()).toEqual(['Unnamed headphones']);
});

test('"No correction" is none, and an unnamed measurement can be chosen again', async () => {
  const tab = await opened();
  await tab.measure({ id: '' });
  tab.wearHeadphones(tab.pairOfModel(modelNamed('Other')));
  await tab.expectHeard('preset');
  tab.wornHeadphonesId.set(tab.NO_CORRECTION);
  await tab.expectHeard('none');
  tab.wearHeadphones(tab.headphones.value[1]);
  await tab.expectHeard('measured');
});

test('an unnamed measurement that an earlier release stored is still heard, and now listed', async () => {
  const earlier = await launch();
  await earlier.updateProfile(earlier.activeProfile.value.id, (held) => ({
    ...held,
    measuredHeadphones: [measuredPair('')],
  }));
  const tab = await opened(earlier.disk);
  await tab.expectHeard('measured');
  expect(tab.wornHeadphones.value.name).toBe('Unnamed headphones');
});

test('another model gets its own preset, and the measured pair stays to go back to', async () => {
  const { tab, pair } = await withMeasuredModel();
  const second = tab.pairOfModel(modelNamed('Second'));
  await tab.replaceHeadphones(pair.id, second);
  await tab.expectHeard('preset');
  await tab.replaceHeadphones(second.id, tab.pairOfModel(modelNamed('First')));
  await tab.expectHeard('measured');
  expect(tab.names()).toEqual(['First']);
});

test('a deleted pair takes its measurements from every profile, and undo brings them back', async () => {
  const { tab, pair } = await withMeasuredModel();
  await tab.addProfile({ ...newProfile('Bo'), measuredHeadphones: [measuredPair(pair.id)] });
  const counts = () => tab.profiles.value.map(({ profile }) => profile.measuredHeadphones.length);
  const undo = await tab.deleteHeadphones(pair.id);
  await tab.expectHeard('none');
  expect([tab.names(), counts()]).toEqual([[], [0, 0]]);
  await undo.run();
  await tab.expectHeard('measured');
  expect([tab.names(), counts()]).toEqual([['First'], [1, 1]]);
});

test('an older backup drops no pair, even if one of its own is damaged', async () => {
  const { tab, pair } = await withMeasuredModel();
  const older = [{ id: 'old', name: 'Old', eqText: '' }];
  await tab.restoreBackup(
    { profiles: [], results: [], settings: [{ name: 'headphones', value: [{ id: 7 }, ...older] }] },
    { withSettings: true },
  );
  expect(tab.headphones.value).toEqual([...older, pair]);
  await tab.expectHeard('measured');
});

test('a measurement that came in a profile without its pair can be chosen, also by its model', async () => {
  const tab = await opened();
  await tab.activateProfile(
    await tab.addProfile({ ...newProfile(), measuredHeadphones: [measuredPair('far', 'First')] }),
  );
  await tab.expectHeard('none');
  expect(tab.names()).toEqual(['First']);
  tab.wearHeadphones(tab.pairOfModel(modelNamed('First')));
  await tab.expectHeard('measured');
  expect(tab.names()).toEqual(['First']);
});
