import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { parseEq } from '../../../src/core/headphones/eq';
import { tableOf } from '../../core/scene/support';
import { levelsDb, openEngine, RATE, steepestRiseDb } from '../../support/gains';

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  vi.useFakeTimers({ toFake: ['setInterval'] });
});
afterEach(() => vi.useRealTimers());

/** The sine's own level, less the player's headroom. */
const FULL_DB = 20 * Math.log10(0.01 * Math.SQRT1_2) - 3;

async function started(place = 1) {
  const app = await openEngine();
  app.setVolume(place);
  await app.engine.start();
  return app;
}

/** As another tab would. */
async function storeVolume(place) {
  const [{ defineSetting }, v] = await Promise.all([
    import('../../../src/platform/storage/settings'),
    import('valibot'),
  ]);
  await defineSetting('volume', v.number(), 1).set(place);
}

const preamp = (gainDb) => parseEq(`Preamp: ${gainDb} dB\nFilter: ON PK Fc 50 Hz Gain -1 dB Q 2`);
const lastOf = (samples) => levelsDb(samples).at(-1);

test('the first sample is already at the stored volume, and the volume control acts at once', async () => {
  const { play, setVolume } = await started(0.1);
  expect(Math.max(...levelsDb(play(0.5)))).toBeCloseTo(FULL_DB - 40, 1);
  setVolume(1);
  expect(lastOf(play(0.15))).toBeCloseTo(FULL_DB, 1);
});

test('music keeps its dynamics sample for sample, from silence to a sudden fortissimo', async () => {
  const { play } = await started(0.5);
  const heights = [1e-4, 0.9, 0, 0.9, 1e-3, 0.5];
  const heard = heights.flatMap((height) => [...play(1.2, { height })]);
  const played = heard.map(
    (_, frame) => heights[Math.floor(frame / (1.2 * RATE))] * Math.sin((2 * Math.PI * 1000 * frame) / RATE),
  );
  const lag = heard.findIndex((sample) => sample !== 0) - 1;
  const gain = 0.25 * 10 ** (-3 / 20);
  const worst = heard
    .slice(lag)
    .reduce((most, sample, frame) => Math.max(most, Math.abs(sample - gain * played[frame])), 0);
  expect(worst).toBeLessThan(1e-6);
});

test('a backup made at full volume leaves music at 10% where it is', async () => {
  const { play, setVolume, volume } = await started();
  const { makeBackup, restoreBackup } = await import('../../../src/platform/storage/backup');
  await storeVolume(1);
  const backup = await makeBackup();
  expect(backup.settings).toContainEqual({ name: 'volume', value: 1 });
  setVolume(0.1);
  await storeVolume(0.1);
  play(0.5);
  await restoreBackup(backup, { withSettings: true });
  expect(Math.max(...levelsDb(play(3)))).toBeCloseTo(FULL_DB - 40, 1);
  expect(volume.value).toBe(0.1);
});

const RISES = {
  'a volume from another tab': [0.1, () => storeVolume(1), 0],
  'an EQ with a preamp of 18 dB': [1, ({ engine }) => engine.update({ eq: preamp(18) }), 18],
  'a narrow boost of 20 dB on the note': [
    1,
    ({ engine }) => engine.update({ eq: parseEq('Filter: ON PK Fc 1000 Hz Gain 20 dB Q 6') }),
    20,
  ],
  'the ReplayGain of a quiet track': [1, ({ engine }) => engine.setTrackGain(15), 15],
};

test.each(Object.entries(RISES))('%s arrives as a ramp, and arrives whole', async (_, [place, change, endDb]) => {
  const app = await started(place);
  const before = app.play(1.2);
  await change(app);
  const levels = levelsDb(before, app.play(10)).slice(1);
  expect(steepestRiseDb(levels)).toBeLessThan(6);
  expect(levels.at(-1)).toBeCloseTo(FULL_DB + endDb, 0);
});

test.each(['music', 'test'])('an EQ pasted during a pause is still a ramp when %s sounds again', async (input) => {
  const { engine, play } = await started();
  const before = play(1.2, { input });
  play(2, { height: 0 });
  engine.update({ eq: preamp(18) });
  play(5, { height: 0 });
  const levels = levelsDb(before, play(5, { input })).slice(1);
  expect(steepestRiseDb(levels)).toBeLessThan(6);
  expect(levels.at(-1) - levels[0]).toBeCloseTo(18, 1);
});

test('the playground’s source, dragged from far to near, grows louder as a ramp', async () => {
  const { engine, play } = await started();
  const table = async () => tableOf('personal', RATE);
  engine.update({ room: 'off' });
  await engine.setEars({ personal: table, average: table });
  engine.setSource([4, 0, 0]);
  const before = play(1.2);
  engine.setSource([0.4, 0, 0]);
  const levels = levelsDb(before, play(6)).slice(2);
  expect(steepestRiseDb(levels)).toBeLessThan(6);
  expect(levels.at(-1) - levels[0]).toBeCloseTo(20, 0);
});

test('a small change is heard at once, so that two settings can be compared', async () => {
  const { engine, play } = await started();
  play(1.2);
  engine.update({ eq: preamp(5) });
  expect(lastOf(play(0.1))).toBeCloseTo(FULL_DB + 5, 1);
});

test('a new context takes over a ramp where the old one left it', async () => {
  const { engine, play } = await started();
  play(1.2);
  engine.update({ eq: preamp(18) });
  const before = play(0.48);
  await Promise.resolve();
  engine.rebuild();
  await engine.start();
  const levels = levelsDb(play(5));
  expect(levels[2]).toBeLessThan(lastOf(before) + 0.1);
  expect(levels.at(-1)).toBeCloseTo(FULL_DB + 18, 1);
});

test('a fade that is lifted under music climbs back, and after a pause the music is simply there', async () => {
  const { play, fadeOut } = await started();
  play(0.5);
  let restore = fadeOut(1);
  expect(lastOf(play(1.5))).toBeLessThan(-200);
  restore();
  const levels = levelsDb(play(15));
  expect(levels[1]).toBeLessThan(FULL_DB - 50);
  expect(steepestRiseDb(levels.slice(1))).toBeLessThan(6);
  expect(levels.at(-1)).toBeCloseTo(FULL_DB, 1);

  restore = fadeOut(1);
  play(1.5);
  play(0.5, { height: 0 });
  restore();
  play(1, { height: 0 });
  expect(levelsDb(play(0.2))[1]).toBeCloseTo(FULL_DB, 1);
});

test.each([-0.06, 0, 0.06])('no sample at a join that is %f s off is louder than either track', async (lateSeconds) => {
  const { engine, play } = await started();
  // Both tracks are equally loud with their gains.
  const [quiet, loud] = [0.01, 0.01 * 10 ** (10 / 20)];
  const parts = [play(1, { height: quiet })];
  for (const [gainDb, from, to] of [
    [-10, quiet, loud],
    [0, loud, quiet],
  ]) {
    engine.setTrackGain(gainDb, 0.5);
    parts.push(play(0.5 + lateSeconds, { height: from }), play(3, { height: to }));
    expect(lastOf(parts.at(-1))).toBeCloseTo(FULL_DB, 1);
  }
  const peak = Math.max(...parts.map((part) => part.reduce((most, sample) => Math.max(most, sample))));
  expect(20 * Math.log10(peak * Math.SQRT1_2)).toBeLessThan(FULL_DB + 0.01);
});

test('test sounds follow the volume and the mute, but not a track’s gain or a fade', async () => {
  const { engine, play, fadeOut, isMuted } = await started(0.1);
  engine.setTrackGain(12);
  fadeOut(0);
  expect(Math.max(...levelsDb(play(1, { input: 'test' })))).toBeCloseTo(FULL_DB + 3 - 40, 1);
  isMuted.value = true;
  expect(lastOf(play(0.5, { input: 'test' }))).toBeLessThan(-200);
});

test('the ceiling of test sounds is just under the loudest of the last half minute of music, until their level is set by ear', async () => {
  const { musicLevelDb, noteMusic, forgetMusic } = await import('../../../src/platform/audio/music-level');
  const hear = (levelDb, seconds, gainDb = 0) => {
    for (let look = 0; look < seconds; look++) noteMusic(new Float32Array(8).fill(10 ** (levelDb / 20)), gainDb);
  };
  hear(-8, 5);
  expect(musicLevelDb()).toBe(-21);
  hear(-25, 1, -6);
  hear(-40, 29);
  hear(-100, 60);
  expect(musicLevelDb()).toBeCloseTo(-33, 3);
  forgetMusic();
  expect(musicLevelDb()).toBe(-21);
});

test('in any order of changes but the volume control’s, the level never rises by 6 dB within a second', async () => {
  const number = (min, max) => fc.integer({ min, max });
  const action = fc.oneof(
    fc.record({ storedPercent: number(5, 100) }),
    fc.record({ trackDb: number(-20, 15), inTenths: number(0, 10) }),
    fc.record({ preampDb: number(-30, 8), boostDb: number(-12, 12) }),
    fc.record({ bassDb: number(-9, 9), trebleDb: number(-9, 9), balanceDb: number(-12, 12) }),
    fc.record({ fadeTenths: number(1, 10) }),
    fc.record({ liftsFade: fc.constant(true) }),
  );
  const steps = fc.array(fc.tuple(action, number(1, 20)), { minLength: 4, maxLength: 12 });
  const property = fc.asyncProperty(steps, fc.constantFrom(125, 1000, 6000), async (steps, frequencyHz) => {
    const { engine, play, fadeOut } = await started(0.5);
    const options = { frequencyHz, height: 0.002 };
    const parts = [play(0.48, options)];
    let restore = () => {};
    for (const [step, windowCount] of steps) {
      if ('storedPercent' in step) await storeVolume(step.storedPercent / 100);
      if ('trackDb' in step) engine.setTrackGain(step.trackDb, step.inTenths / 10);
      if ('bassDb' in step) engine.update(step);
      if ('fadeTenths' in step) restore = fadeOut(step.fadeTenths / 10);
      if ('liftsFade' in step) restore();
      if ('preampDb' in step) {
        const text = `Preamp: ${step.preampDb} dB\nFilter: ON PK Fc ${frequencyHz} Hz Gain ${step.boostDb} dB Q 1`;
        engine.update({ eq: parseEq(text) });
      }
      parts.push(play(0.048 * windowCount, options));
    }
    // A fade's ramp starts from silence, far under anything that can be heard.
    expect(steepestRiseDb(levelsDb(...parts).slice(1), -110)).toBeLessThan(6);
  });
  await fc.assert(property, { seed: 24, numRuns: 25 });
}, 60_000);
