import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { steps } from '../../../src/core/dsp/numbers';
import { directionFromSpherical, SIDES } from '../../../src/core/geometry/direction';
import { BIN_COUNT } from '../../../src/core/hrtf/ears';
import { withoutTuning, withTrials } from '../../../src/core/profile/operations';
import { newSession } from '../../../src/core/recording/session';
import { planTakes } from '../../../src/core/recording/take-plan';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { newDraft } from '../../../src/core/vision/draft';
import { asOtherEar } from '../../../src/core/vision/draft-found';
import { savedCountOf, stepOf, withAnswer } from '../../../src/core/walkthrough/steps';
import { startWalkthrough } from '../../../src/core/walkthrough/walkthrough';
import { MEAN_EARS } from '../../core/measured/support';
import { launch } from '../storage/launch';

async function openTab(disk = undefined) {
  const tab = await launch(disk);
  for (const name of ['tuning', 'measuring', 'ear-work', 'save-ear', 'hearing-tests']) {
    Object.assign(tab, await import(`../../../src/platform/drafts/${name}.ts`));
  }
  const { id } = tab.activeProfile.value;
  const stored = () => tab.loadProfiles().then(() => tab.profiles.value.find((entry) => entry.id === id).profile);
  return { ...tab, id, stored };
}

describe('tuning', () => {
  const flat = Array(BIN_COUNT).fill(0);
  /** A trial is known by its answer. */
  const trial = (number) => ({
    probe: { lateralDeg: 0, polarDeg: 0, leftDb: flat, rightDb: flat },
    answerPolarDeg: number,
  });
  const numbersIn = async (tab) => (await tab.stored()).listening.trials.map(({ answerPolarDeg }) => answerPolarDeg);

  async function openTune(disk = undefined, earlier = []) {
    const tab = await openTab(disk);
    await tab.updateProfile(tab.id, (profile) => withTrials(profile, earlier.map(trial)));
    const draft = await tab.openWalkthrough(tab.id);
    async function answer(...numbers) {
      for (const number of numbers) {
        const from = draft.current.value;
        const to = withAnswer(from, { to: 'height', trial: trial(number) });
        await (savedCountOf(from) === savedCountOf(to) ? draft.keep(to) : tab.saveStep(draft, from, to));
      }
    }
    const sharpen = async (seed = 1) => draft.keep(startWalkthrough(await tab.stored(), seed, { kind: 'sharpen' }));
    return { ...tab, draft, answer, sharpen, discard: () => tab.discardWalkthrough(draft, draft.current.value) };
  }

  test('answers that are removed during a pause stay gone', async () => {
    const tab = await openTune(undefined, steps(1, 20));
    await tab.sharpen();
    await tab.answer(21, 22, 23);
    await tab.updateProfile(tab.id, withoutTuning);
    const reloaded = await openTune(tab.disk);
    await reloaded.answer(...steps(24, 30));
    expect(await numbersIn(reloaded)).toEqual(steps(21, 30));
    await reloaded.discard();
    expect(await numbersIn(reloaded)).toEqual([]);
  });

  test('starting from nothing replaces earlier answers only once a sound has been placed', async () => {
    const tab = await openTune(undefined, [1, 2]);
    const placed = async () => (await numbersIn(tab)).filter((number) => number !== null);
    await tab.draft.keep(startWalkthrough(await tab.stored(), 1, { kind: 'sharpen', buildsOnEarlier: false }));
    await tab.answer(...Array(10).fill(null));
    expect(await placed()).toEqual([1, 2]);
    await tab.discard();
    await tab.draft.keep(startWalkthrough(await tab.stored(), 2, { kind: 'sharpen', buildsOnEarlier: false }));
    await tab.answer(...Array(9).fill(null), 3);
    expect(await placed()).toEqual([3]);
    await tab.discard();
    expect(await numbersIn(tab)).toEqual([1, 2]);
  });

  test('a tab that finishes late adds its answers to those of the other, and none twice', async () => {
    const first = await openTune(undefined, steps(1, 20));
    await first.sharpen();
    await first.answer(21, 22, 23);
    const second = await openTune(first.disk);
    await first.answer(...steps(24, 30));
    await first.sharpen(2);
    await first.answer(...steps(31, 40));
    await second.answer(...steps(41, 47));
    expect(await numbersIn(second)).toEqual(steps(1, 47));
  });

  test('a tab that is behind takes over the other’s unfinished round', async () => {
    const first = await openTune();
    await first.sharpen();
    const second = await openTune(first.disk);
    await first.answer(...steps(1, 8));
    await expect(second.draft.keep(second.draft.current.value)).rejects.toThrow(/another tab/);
    await second.answer(9, 10);
    expect(await numbersIn(second)).toEqual(steps(1, 10));
  });

  test('undoing a tuning can be undone, until another has begun', async () => {
    const tab = await openTune(undefined, [1]);
    await tab.sharpen();
    await tab.answer(...steps(2, 11));
    await (await tab.discard()).run();
    expect([await numbersIn(tab), stepOf(tab.draft.current.value).name]).toEqual([steps(1, 11), 'done']);

    const undo = await tab.discard();
    for (const first of [21, 31]) {
      await tab.sharpen(first);
      await tab.answer(...steps(first, first + 9));
    }
    await expect(undo.run()).rejects.toThrow(/cannot be undone/);
    expect(await numbersIn(tab)).toEqual([1, ...steps(21, 40)]);
  });

  test.each([true, false])(
    'a draft with a copy of the tuning, as released, adds only its own (builds on it: %s)',
    async (buildsOnEarlier) => {
      const tab = await openTune(undefined, [1, 2]);
      const answers = steps(11, 14).map((number) => ({ to: 'height', trial: trial(number) }));
      const released = { seed: 1, kind: 'sharpen', before: await tab.stored(), buildsOnEarlier, answers };
      await tab.transact(['drafts'], 'readwrite', (tx) =>
        tx.objectStore('drafts').put(released, [tab.id, 'walkthrough']),
      );
      await tab.updateProfile(tab.id, (profile) =>
        withTrials(buildsOnEarlier ? withoutTuning(profile) : profile, [trial(3)]),
      );
      const updated = await openTune(tab.disk);
      await updated.answer(...steps(15, 20));
      expect(await numbersIn(updated)).toEqual([3, ...steps(11, 20)]);
      await updated.discard();
      expect(await numbersIn(updated)).toEqual(buildsOnEarlier ? [3] : [1, 2, 3]);
    },
  );

  test('in any order of answers, reloads and removals in two tabs, no answer is lost, repeated or brought back', async () => {
    const act = fc.tuple(fc.constantFrom(0, 1), fc.constantFrom('answer', 'answer', 'answer', 'reload', 'remove'));
    const property = fc.asyncProperty(fc.array(act, { minLength: 8, maxLength: 16 }), async (acts) => {
      const first = await openTune();
      const tabs = [first, await openTune(first.disk)];
      const [given, removed] = [[], []];
      let count = 0;
      for (const [which, name] of acts) {
        const tab = tabs[which];
        if (name === 'reload') Object.assign(tab.draft, await tab.openWalkthrough(tab.id));
        if (name === 'remove') {
          removed.push(...(await numbersIn(tab)));
          await tab.updateProfile(tab.id, withoutTuning);
        }
        for (const _ of name === 'answer' ? steps(1, 4) : []) {
          const now = tab.draft.current.value;
          const number = ++count;
          const step =
            !now || stepOf(now).name === 'done'
              ? tab.sharpen(number)
              : tab.answer(number).then(() => given.push(number));
          await step.catch((error) => expect(error.message).toMatch(/another tab/));
        }
      }
      const held = await numbersIn(first);
      const waiting = (await first.openWalkthrough(first.id)).current.value?.answers.map(
        (one) => one.trial.answerPolarDeg,
      );
      expect(new Set(held).size).toBe(held.length);
      expect(given.filter((number) => ![...held, ...removed, ...(waiting ?? [])].includes(number))).toEqual([]);
      expect(held.filter((number) => removed.includes(number))).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  }, 60_000);
});

describe('measuring', () => {
  const takesOf = (levelsAt) =>
    planTakes(7).map((place) => ({
      ...place,
      aimDeg: 6,
      levelsDb: SIDES.map((side) => [...levelsAt(side, directionFromSpherical(place))]),
      itdSeconds: 0,
      uncertaintyDb: 1,
      lowestHz: 200,
      highestHz: 20_000,
    }));
  const takes = takesOf(MEAN_EARS.levelsDb);
  const session = { ...newSession(), done: 7, takes };
  const afterReload = async ({ disk, id }) => (await (await openTab(disk)).openSession(id)).current.value;

  test('starting over outlasts a reload, and can be undone', async () => {
    const tab = await openTab();
    const draft = await tab.openSession(tab.id);
    await draft.keep(session);
    const undo = await draft.keep(undefined);
    expect(await afterReload(tab)).toBeUndefined();
    await undo.run();
    expect(draft.current.value).toEqual(session);
  });

  test('finishing ends the draft, and discarding the result brings it back and keeps later changes', async () => {
    const tab = await openTab();
    const draft = await tab.openSession(tab.id);
    await draft.keep(session);
    const undo = await tab.saveTakes(tab.id, takes, draft);
    expect([(await tab.stored()).measured.directions.length, await afterReload(tab)]).toEqual([7, undefined]);
    await tab.updateProfile(tab.id, (profile) => ({ ...profile, head: { widthMm: 150 } }));
    await undo.run();
    const { measured, head } = await tab.stored();
    expect([measured, head, await afterReload(tab)]).toEqual([undefined, { widthMm: 150 }, session]);
  });

  test('takes with no head are not saved', async () => {
    const tab = await openTab();
    await expect(
      tab.saveTakes(
        tab.id,
        takesOf(() => Array(BIN_COUNT).fill(0)),
      ),
    ).rejects.toThrow(/No head was heard/);
  });

  test('the recorder’s plan outlasts a reload', async () => {
    const tab = await openTab();
    const plan = { count: 7, lowestDeg: 0, ear: 'right' };
    await tab.recorderPlan.set(plan);
    expect((await openTab(tab.disk)).recorderPlan.value).toEqual(plan);
  });
});

test('a hearing test keeps the name of its ears, which stays out of its result', async () => {
  const tab = await openTab();
  const run = { test: 'resolution', seed: 1, trials: [{ series: 0, separationDeg: 0, heardTwo: false }] };
  await (await tab.openTest('resolution', tab.id)).keep({ ...run, startedFrom: 5 });
  const stored = (await tab.openTest('resolution', tab.id)).current.value;
  expect(stored).toEqual({ ...run, startedFrom: 5 });
  expect((await tab.addResult(tab.id, await tab.stored(), stored)).data.run).toEqual(run);
});

describe('tracing', () => {
  const photo = (size) => ({ bytes: new ArrayBuffer(size), type: 'image/jpeg', box: [0, 0, 1, 1] });
  const draftOf = (side, size, rest = {}) => ({ ...newDraft(side, new ArrayBuffer(size)), ...rest });
  const larger = { ...SAMPLE_TRACE, mmPerPixel: 1.05 * SAMPLE_TRACE.mmPerPixel };

  async function openEars(disk = undefined) {
    const tab = await openTab(disk);
    await tab.openWork(tab.id);
    async function save(draft, trace) {
      const results = [];
      await tab.saveEar(draft, trace, photo(draft.jpeg.byteLength), (saved) => results.push(saved));
      return results[0];
    }
    return { ...tab, save, sizes: () => tab.queue.value.map(({ jpeg }) => jpeg.byteLength) };
  }

  test('the drawn ear leaves one’s own profile in use, and one’s own photo waiting', async () => {
    const tab = await openEars();
    const drawn = draftOf('left', 2, { isDrawing: true });
    await tab.addDrafts([draftOf('left', 1)]);
    await tab.addDrafts([drawn]);
    await tab.save(drawn, SAMPLE_TRACE);
    const reloaded = await openEars(tab.disk);
    expect(reloaded.activeProfile.value).toMatchObject({ id: tab.id, profile: { name: 'My ears' } });
    expect([(await tab.stored()).ears, reloaded.sizes()]).toEqual([{}, [1]]);
    expect(reloaded.drawingProfile().ears.left).toEqual(SAMPLE_TRACE);
  });

  test('a draft may replace only the ear that it was begun over, and that can be undone', async () => {
    const tab = await openEars();
    await tab.save(draftOf('left', 1), SAMPLE_TRACE);
    const right = tab.replacingSavedEar(draftOf('right', 2));
    const left = tab.replacingSavedEar(draftOf('left', 3));
    expect([right, asOtherEar(right), left].map(tab.needsConsent)).toEqual([false, true, false]);

    const { undo } = await tab.save(left, larger);
    expect(tab.needsConsent(left)).toBe(true);
    await undo.run();
    expect((await tab.stored()).ears.left).toEqual(SAMPLE_TRACE);
    expect((await tab.loadPhoto(tab.id, 'left')).bytes.byteLength).toBe(1);
  });

  test('neither a new photo nor another tab drops lines that were moved by hand', async () => {
    const first = await openEars();
    const second = await openEars(first.disk);
    await first.addDrafts([draftOf('left', 1, { lines: { helix: SAMPLE_TRACE.helix } })]);
    await first.addDrafts([draftOf('left', 2)]);
    await first.addDrafts([draftOf('left', 3)]);
    await second.addDrafts([draftOf('right', 4)]);
    expect((await openEars(first.disk)).sizes()).toEqual([4, 3, 1]);
  });

  test('a discarded photo returns with Undo', async () => {
    const tab = await openEars();
    await tab.addDrafts([draftOf('left', 1)]);
    await (await tab.setQueue([])).run();
    expect(tab.sizes()).toEqual([1]);
  });
});
