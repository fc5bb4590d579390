import { expect, test } from 'vitest';
import { loadPopulation } from '../../../src/cli/population';
import { steps } from '../../../src/core/dsp/numbers';
import { exponentiate, powersToDb, quickExp } from '../../../src/core/dsp/quick-math';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { weigher } from '../../../src/core/dsp/weigher';
import { personalHrtfSet } from '../../../src/core/hrtf/personal-voice';
import { personalHead } from '../../../src/core/profile/heads';
import { newProfile } from '../../../src/core/profile/profile';

const random = seededRandom(1);
const LOGS = [...steps(-100, 100), ...steps(1, 5000).map(() => 30 * gaussian(random))];
const worst = (errors) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);

test("the quick logarithm and exponentials are Math's", () => {
  const levelsDb = powersToDb(Float64Array.from(LOGS, Math.exp));
  expect(worst(LOGS.map((log, at) => levelsDb[at] - (10 * log) / Math.LN10))).toBeLessThan(1e-9);
  expect([...powersToDb(Float64Array.of(0, Infinity, -1))]).toEqual([-Infinity, Infinity, NaN]);
  expect(worst(LOGS.map((log) => quickExp(log) / Math.exp(log) - 1))).toBeLessThan(1e-9);

  const parts = Float64Array.from(LOGS.flatMap((radians) => [1, radians]));
  exponentiate(parts, LOGS.length);
  const missed = (radians, at) =>
    Math.hypot(parts[2 * at] - Math.E * Math.cos(radians), parts[2 * at + 1] - Math.E * Math.sin(radians));
  expect(worst(LOGS.map(missed))).toBeLessThan(1e-9);
});

test('a run of weights goes round either end', () => {
  const runs = [
    { first: -2, weights: [1, 10, 100] },
    { first: 1, weights: [1] },
    { first: 3, weights: [1, 10, 100, 1000, 10_000] },
  ];
  expect([...weigher(runs, 5)([1, 2, 3, 4, 5], new Float64Array(3))]).toEqual([154, 2, 32_154]);
});

test('a mirrored table is the one that designing both ears gives', () => {
  const head = personalHead(loadPopulation(), newProfile(), { mean: new Float64Array(32).fill(0.3) });
  const twice = { ...head, ears: { left: head.ears.left, right: { ...head.ears.left } } };
  const [mirrored, designed] = [head, twice].map((each) => personalHrtfSet(each, 48_000).values);
  expect(worst(mirrored.map((value, at) => value - designed[at]))).toBeLessThan(1e-5);
});
