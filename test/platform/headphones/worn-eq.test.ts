import { effect, signal } from '@preact/signals';
import { expect, test, vi } from 'vitest';
import { eqCurveDb } from '../../../src/core/scene/equaliser';
import { wearHeadphones } from '../../../src/platform/audio/headphone-pairs';
import { auditionedProfile, pauseLearntCorrection, wornEq } from '../../../src/platform/audio/headphones';
import { headphoneCorrectionFor } from '../../../src/platform/workers/model';

function shelf(gainDb, isMeasured) {
  return {
    frequenciesHz: [2000, 6000],
    leftDb: [0, gainDb],
    rightDb: [0, gainDb],
    isMeasured,
  };
}

vi.mock('../../../src/platform/storage/database', () => ({ transact: async () => [] }));
vi.mock('../../../src/platform/storage/changes', () => ({ announceChange() {} }));
vi.mock('../../../src/platform/storage/profiles', () => ({
  activeProfile: signal({ profile: { listening: { trials: [] }, learnt: shelf(3, false), measured: shelf(-2, true) } }),
}));
vi.mock('../../../src/platform/workers/model', () => ({
  headphoneCorrectionFor: vi.fn(async (profile, pairId) => profile[pairId]),
}));

test("the heard profile's correction follows the worn pair, and trials can leave out the learnt one", async () => {
  const wear = (id) => wearHeadphones({ id, name: id, eqText: 'Filter: ON PK Fc 10000 Hz Gain 5 dB Q 2' });
  wear('learnt');
  expect(headphoneCorrectionFor).not.toHaveBeenCalled();
  let trebleDb = 0;
  const stop = effect(() => {
    trebleDb = Math.round(eqCurveDb(wornEq.value, 'left', [10_000])[0]);
  });
  await expect.poll(() => trebleDb).toBe(8);
  const resume = pauseLearntCorrection();
  expect(trebleDb).toBe(5);
  wear('measured');
  await expect.poll(() => trebleDb).toBe(-2);
  resume();
  wear('other');
  expect(trebleDb).toBe(5);
  auditionedProfile.value = { other: shelf(1, false) };
  await expect.poll(() => trebleDb).toBe(6);

  stop();
  headphoneCorrectionFor.mockClear();
  wear('learnt');
  expect(headphoneCorrectionFor).not.toHaveBeenCalled();
});
