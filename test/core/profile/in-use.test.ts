/** The summary against the filters: each part is taken away in turn, and the rendered responses are compared. */
import { describe, expect, test } from 'vitest';
import { afterListening, planesOfHrtfSet } from '../../../scripts/science/localisation/simulate';
import { loadPopulation } from '../../../src/cli/population';
import { mean } from '../../../src/core/dsp/numbers';
import { BINS_HZ } from '../../../src/core/hrtf/ears';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import { gridDirections, voiceAt } from '../../../src/core/hrtf/hrtf-set';
import { personalHrtfSet } from '../../../src/core/hrtf/personal-voice';
import { measuredSetOf } from '../../../src/core/measured/import';
import { earsOf, hrtfSetOf } from '../../../src/core/profile/derive';
import { personalHead } from '../../../src/core/profile/heads';
import { differsFromAverage, inUse } from '../../../src/core/profile/in-use';
import { newProfile } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { tuningReportOf } from '../../../src/core/tuning/tuning';
import { gainTexts, limitOf, summaryOf } from '../../../src/ui/profiles/summary';
import { enlarged, renderedLevels } from '../../support/levels';
import { evenDirections, smallEarsAt } from '../measured/support';

const RATE = 48_000;
const population = loadPopulation();
const blank = newProfile();

const count = population.personal.components.length;
const smallEars = new Float64Array(2 * count).map((_, at) => (at % count === 0 ? 1.6 : 0));
const own = planesOfHrtfSet(personalHrtfSet(personalHead(population, blank, { mean: smallEars }), RATE));
const { trials } = afterListening(population.personal, blank, own, { trialCount: 20, seed: 1 }).listening;

const rich = {
  ...blank,
  ears: { [SAMPLE_TRACE.side]: enlarged(SAMPLE_TRACE, 0.88) },
  head: { circumferenceMm: 630 },
  listening: { trials },
};
const adjusted = { listening: { trials, headRadiusMm: 105 }, trims: { frontHeightDeg: 15, cueStrength: 1 } };
const answering = (answerPolarDeg) => ({
  listening: { trials: trials.map((trial) => ({ ...trial, answerPolarDeg })) },
});

const sparse = measuredSetOf(smallEarsAt(evenDirections(12)));
const complete = measuredSetOf(smallEarsAt(evenDirections(300, -0.65)));
const takes = {
  ...sparse,
  recorded: true,
  directions: sparse.directions.map((take) => ({ ...take, uncertaintyDb: 1, aimDeg: 4 })),
};

const WITHOUT = {
  photo: () => ({ ears: {} }),
  answers: ({ listening }) => ({ listening: { ...listening, trials: [] } }),
  headSize: () => ({ head: {} }),
  width: ({ listening }) => ({ listening: { ...listening, headRadiusMm: undefined } }),
  trims: () => ({ trims: blank.trims }),
  measured: () => ({ measured: undefined }),
};

/** Measured ears get their filters at these few directions only, which is many times as quick. */
const GRID = { lateralCount: 5, polarCount: 8 };
const DIRECTIONS = gridDirections(GRID).filter(
  ({ lateralDeg, polarDeg }) => Math.abs(lateralDeg) < 90 && Math.sin((polarDeg * Math.PI) / 180) > -0.5,
);
const FREQUENCIES_HZ = BINS_HZ.filter((hz) => hz > 400 && hz < 16_000);

function rendered(profile) {
  const isFir = profile.measured && profile.model !== 'classic';
  const set = isFir ? firTable(earsOf(population, profile), RATE, GRID, 128) : hrtfSetOf(population, profile, RATE);
  const delayOf = (side, direction) => (1e6 * voiceAt(set, side, direction).delaySamples) / RATE;
  return {
    levelsDb: DIRECTIONS.flatMap((direction) => Array.from(FREQUENCIES_HZ, renderedLevels(set, 'left', direction))),
    itdsUs: DIRECTIONS.map((direction) => delayOf('left', direction) - delayOf('right', direction)),
  };
}

function changeOn(profile, heard, name) {
  const other = rendered({ ...profile, ...WITHOUT[name](profile) });
  const distance = (part) => mean(heard[part].map((value, index) => Math.abs(value - other[part][index])));
  return { levelDb: distance('levelsDb'), itdUs: distance('itdsUs') };
}

/** A step in the ITD of 3.6 µs can just be heard (Hoffmann and Møller). */
const AUDIBLE_ITD_US = 3.6;

describe.each([
  ['photo and answers', rich, 'tuned'],
  ['a width and trims as well', { ...rich, ...adjusted }, 'tuned'],
  ['only "Can\'t tell"', { ...rich, ...answering(null) }, 'photo'],
  ['the Classic model', { ...rich, ...adjusted, measured: sparse, model: 'classic' }, 'classic'],
  ['the Measured model', { ...rich, ...adjusted, measured: sparse, model: 'measured' }, 'measured'],
  ['a few measured directions', { ...rich, measured: sparse }, 'measured'],
  ['a few directions, a width and trims', { ...rich, ...adjusted, measured: sparse }, 'measured'],
  ['recorded takes', { ...rich, measured: takes }, 'measured'],
  ['a complete set', { ...rich, measured: complete }, 'measured'],
])('%s', (_, profile, basis) => {
  test('each part changes the filters as much as the summary says', { timeout: 60_000 }, () => {
    const used = inUse(profile);
    const heard = rendered(profile);
    expect(used.basis).toBe(basis);
    for (const name of Object.keys(WITHOUT).filter((part) => used[part].effect !== 'none')) {
      const { levelDb, itdUs } = changeOn(profile, heard, name);
      const told = `${name} is ${used[name].effect}: ${levelDb} dB, ${itdUs} µs`;
      const holds = {
        unused: levelDb < 0.03 && itdUs < AUDIBLE_ITD_US,
        slight: levelDb > 0.005 && levelDb < 0.6,
        full: levelDb > 0.1 || itdUs > AUDIBLE_ITD_US,
      };
      expect(holds[used[name].effect], told).toBe(true);
    }
  });
});

test('answers that ignore the sounds do not make a profile tuned', () => {
  const profile = { ...blank, ...answering(90) };
  const used = inUse(profile, tuningReportOf(population.personal, profile).answers);
  expect([used.basis, used.answers.effect]).toEqual(['average', 'slight']);
  expect(changeOn(profile, rendered(profile), 'answers').levelDb).toBeLessThan(0.6);
});

test('a set with a gap, or without treble, leaves room for tuning', () => {
  const upperHalf = { ...complete, directions: complete.directions.filter(({ elevationDeg }) => elevationDeg > 0) };
  const sets = [complete, upperHalf, { ...complete, highestHz: 11_025 }];
  expect(sets.map((measured) => inUse({ ...blank, measured }).canTune)).toEqual([false, true, true]);
});

test('the words name only what is heard', () => {
  expect(summaryOf(rich)).toBe('1 traced ear · 20 answers · Head size');
  expect(summaryOf({ ...rich, model: 'classic', measured: sparse })).toBe('Classic · 1 traced ear · Head size');
  expect(summaryOf({ ...rich, model: 'measured', measured: sparse })).toBe('12 measured directions');
  expect(summaryOf({ ...rich, measured: complete })).toBe('300 measured directions');

  const unsure = { ...blank, ...answering(null) };
  const used = inUse(unsure);
  expect([summaryOf(unsure), gainTexts()[used.basis][0]]).toEqual([
    'The average ear, so far',
    'An average ear, so far',
  ]);
  expect(limitOf(used, used.answers, unsure)).toMatch(/Can’t tell/);
  expect(differsFromAverage(unsure)).toBe(false);
});
