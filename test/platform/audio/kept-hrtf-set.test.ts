import { expect, test, vi } from 'vitest';
import { newProfile } from '../../../src/core/profile/profile';
import { dump, launch } from '../storage/launch';

const model = vi.hoisted(() => ({ url: 'model-1.js', derivedCount: 0 }));

vi.mock('../../../src/platform/workers/model.worker?worker&url', () => ({
  get default() {
    return model.url;
  },
}));
vi.mock('../../../src/platform/workers/bridge', () => {
  const hrtfSet = async (_profile, sampleRateHz) => {
    const values = new Float32Array(4).fill(++model.derivedCount);
    return { sampleRateHz, lateralCount: 2, polarCount: 1, sectionCount: 0, tapCount: 0, values };
  };
  return { workerBridge: () => (question) => question({ hrtfSet }) };
});

/** Opens the app and plays. Says whether the filters had to be derived. */
async function listen(disk, sampleRateHz = 48_000) {
  const tab = await launch(disk);
  const { keepHrtfSet, keptHrtfSetFor } = await import('../../../src/platform/audio/kept-hrtf-set');
  const countBefore = model.derivedCount;
  const table = await keptHrtfSetFor(tab.activeProfile.value, sampleRateHz);
  expect(table.values[0]).toBe(model.derivedCount);
  await keepHrtfSet(tab.activeProfile.value, sampleRateHz);
  return model.derivedCount > countBefore;
}

const raised = (frontHeightDeg) => ({ ...newProfile('Raised'), trims: { frontHeightDeg, cueStrength: 1 } });

test('the last filters serve the next page load only for the same evidence, rate and model, and go with their profile', async () => {
  const tab = await launch();
  const id = await tab.addProfile(raised(5));
  await tab.activateProfile(id);
  const changes = [
    () => {},
    () => tab.updateProfile(id, () => raised(10)),
    () => Object.assign(model, { url: 'model-2.js' }),
    async () => {
      const [key] = (await dump(tab))[3][0];
      await tab.transact(['drafts'], 'readwrite', async (transaction) => {
        const store = transaction.objectStore('drafts');
        const copy = await store.get(key);
        await store.put({ ...copy, table: { ...copy.table, polarCount: 72 } }, key);
      });
    },
  ];
  for (const change of changes) {
    await change();
    expect([await listen(tab.disk), await listen(tab.disk)]).toEqual([true, false]);
  }
  expect(await listen(tab.disk, 44_100)).toBe(true);
  await tab.deleteProfile(id);
  expect((await dump(tab))[3][0]).toEqual([]);
});

test('a first profile that has only played music still makes way', async () => {
  const tab = await launch();
  expect([await listen(tab.disk), await listen(tab.disk)]).toEqual([true, false]);
  await tab.transact(['profiles', 'results', 'photos', 'drafts'], 'readwrite', tab.dropUnusedFirstProfile);
  expect((await dump(tab))[0][0]).toEqual([]);
});
