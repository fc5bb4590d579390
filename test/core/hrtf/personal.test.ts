import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planesOfHrtfSet } from '../../../scripts/science/localisation/simulate';
import { loadPopulation } from '../../../src/cli/population';
import { mean, steps } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { innerProduct } from '../../../src/core/dsp/vectors';
import { directionFromVector, evenVectors } from '../../../src/core/geometry/direction';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { personalHrtfSet } from '../../../src/core/hrtf/personal-voice';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { earsOf, hrtfSetOf } from '../../../src/core/profile/derive';
import { personalHead } from '../../../src/core/profile/heads';
import { pictureOf } from '../../../src/core/profile/picture';
import { newProfile } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { localise } from '../../../src/core/tuning/listener';
import { enlarged, quietestHz, renderedLevels } from '../../support/levels';

const population = loadPopulation();
const tableOf = (changes, rateHz = 48_000) => hrtfSetOf(population, { ...newProfile(), ...changes }, rateHz);
const average = tableOf({});
const ahead = { lateralDeg: 0, polarDeg: 0 };
const firstNotchHz = (table, polarDeg) =>
  quietestHz(renderedLevels(table, 'left', { lateralDeg: 0, polarDeg }), 4500, 9300);
const itdMicroseconds = (table, direction) => 1e6 * pairItdSeconds(impulsePair(table, direction), table.sampleRateHz);

function strangersHrtfSet(seed, trims, rateHz) {
  const random = seededRandom(seed);
  const coefficients = Float64Array.from({ length: 2 * population.personal.components.length }, () => gaussian(random));
  return personalHrtfSet(personalHead(population, { ...newProfile(), trims }, { mean: coefficients }), rateHz);
}

describe('timbre', () => {
  const sphere = evenVectors(250).map(directionFromVector);

  test.each([
    ['the average ear', () => average],
    ['a small ear at 44.1 kHz', () => tableOf({ ears: { left: enlarged(SAMPLE_TRACE, 0.8) } }, 44_100)],
    [
      'a stranger with the strongest trims at 96 kHz',
      () => strangersHrtfSet(1, { frontHeightDeg: 30, cueStrength: 1.5 }, 96_000),
    ],
    ['a stranger with the weakest trims', () => strangersHrtfSet(2, { frontHeightDeg: -30, cueStrength: 0.5 }, 48_000)],
  ])('the diffuse field of %s is flat within 2 dB from 100 Hz to 14 kHz', (_, make) => {
    const table = make();
    for (const side of ['left', 'right']) {
      const levels = sphere.map((direction) => renderedLevels(table, side, direction));
      for (const hz of steps(100, 14_000, 100)) {
        expect(Math.abs(10 * Math.log10(mean(levels.map((at) => 10 ** (at(hz) / 10)))))).toBeLessThan(2);
      }
    }
  });

  test("the contrast is a real ear's, not more", () => {
    for (const planes of [average, strangersHrtfSet(3, newProfile().trims, 48_000)].map(planesOfHrtfSet)) {
      const { contrastDb, slopeContrastDb } = localise(planes, planes);
      expect(contrastDb).toBeGreaterThan(4.1);
      expect(contrastDb).toBeLessThan(4.7);
      expect(slopeContrastDb).toBeLessThan(1.03 * population.personal.realContrast.slopeDb);
    }
  });

  test('left and right mirror each other when one ear stands in for both', () => {
    const table = tableOf({ ears: { left: SAMPLE_TRACE } });
    fc.assert(
      fc.property(fc.integer({ min: -90, max: 90 }), fc.integer({ min: -90, max: 269 }), (lateralDeg, polarDeg) => {
        const { left } = impulsePair(table, { lateralDeg, polarDeg });
        const { right } = impulsePair(table, { lateralDeg: -lateralDeg, polarDeg });
        expect(Math.max(...left.map((sample, at) => Math.abs(sample - right[at])))).toBeLessThan(1e-4);
      }),
      { seed: 1, numRuns: 50 },
    );
  });

  test.each([44_100, 96_000])('at %d Hz the response is that of 48 kHz', (rateHz) => {
    const table = tableOf({}, rateHz);
    for (const direction of [ahead, { lateralDeg: -40, polarDeg: 160 }, { lateralDeg: 20, polarDeg: 70 }]) {
      const [here, there] = [average, table].map((at) => renderedLevels(at, 'left', direction));
      for (const hz of steps(200, 14_000, 200)) expect(Math.abs(here(hz) - there(hz))).toBeLessThan(1.5);
      expect(Math.abs(itdMicroseconds(table, direction) - itdMicroseconds(average, direction))).toBeLessThan(8);
    }
  });

  test.each(['personal', 'classic'])('a %s profile is stable at 16 kHz', (model) => {
    const table = tableOf({ model, ears: { left: SAMPLE_TRACE } }, 16_000);
    for (const direction of sphere) {
      const { left } = impulsePair(table, direction, 1024);
      expect(innerProduct(left, left)).toBeLessThan(30);
      expect(Math.max(...left.subarray(768).map(Math.abs))).toBeLessThan(1e-4);
    }
  });
});

describe('direction', () => {
  test('the first notch rises with the source, and is where the picture shows it', () => {
    const [track] = pictureOf(population, newProfile(), 'left').inUse;
    const heardHz = [-40, -10, 20].map((polarDeg) => firstNotchHz(average, polarDeg));
    expect(heardHz).toEqual(heardHz.toSorted((a, b) => a - b));
    for (const [at, polarDeg] of [-40, -10, 20].entries()) {
      expect(Math.abs(heardHz[at] / track.find((point) => point.polarDeg === polarDeg).frequencyHz - 1)).toBeLessThan(
        0.04,
      );
    }
  });

  test('behind is duller than ahead, and below duller still', () => {
    const trebleDb = (polarDeg) =>
      mean(steps(3000, 16_000, 250).map(renderedLevels(average, 'left', { lateralDeg: 0, polarDeg })));
    expect(trebleDb(180)).toBeLessThan(trebleDb(0) - 3);
    expect(trebleDb(-90)).toBeLessThan(trebleDb(180) - 3);
  });

  test('a source on the right is earlier and louder there, and its ITD is longer above than ahead', () => {
    const right = { lateralDeg: 60, polarDeg: 0 };
    expect(itdMicroseconds(average, right)).toBeGreaterThan(480);
    expect(itdMicroseconds(average, { lateralDeg: 60, polarDeg: 110 })).toBeGreaterThan(
      itdMicroseconds(average, right) + 15,
    );
    expect(
      renderedLevels(average, 'right', right)(6000) - renderedLevels(average, 'left', right)(6000),
    ).toBeGreaterThan(12);
  });

  test('raising the front image gives the front the notch of a higher source', () => {
    const raised = tableOf({ trims: { frontHeightDeg: 15, cueStrength: 1 } });
    expect(Math.abs(firstNotchHz(raised, 0) / firstNotchHz(average, 15) - 1)).toBeLessThan(0.02);
  });
});

describe('evidence', () => {
  const trackOf = (trace) => pictureOf(population, { ...newProfile(), ears: { left: trace } }, 'left').inUse[0][9];

  test('a larger ear lowers the rendered notch, by less than the paper would', () => {
    const [small, large] = [0.9, 1.1].map((by) =>
      firstNotchHz(tableOf({ ears: { left: enlarged(SAMPLE_TRACE, by) } }), -20),
    );
    expect(small / large).toBeGreaterThan(1.04);
    expect(small / large).toBeLessThan(1.1 / 0.9);
  });

  test('a larger ear lowers all three tracks at the front', () => {
    const [small, large] = [0.85, 1.15].map(
      (by) => pictureOf(population, { ...newProfile(), ears: { left: enlarged(SAMPLE_TRACE, by) } }, 'left').inUse,
    );
    for (const track of [0, 1, 2])
      expect(small[track][9].frequencyHz / large[track][9].frequencyHz).toBeGreaterThan(1.04);
  });

  test('a doubtful scale moves the track less, and leaves a wider band', () => {
    const [sure, doubtful] = [0, 0.2].map((scaleUncertainty) =>
      [0.85, 1.15].map((by) => trackOf({ ...enlarged(SAMPLE_TRACE, by), scaleUncertainty })),
    );
    const swing = ([small, large]) => Math.log(small.frequencyHz / large.frequencyHz);
    const width = ([{ bandHz }]) => bandHz[1] / bandHz[0];
    expect(swing(doubtful)).toBeLessThan(swing(sure) / 2);
    expect(width(doubtful)).toBeGreaterThan(width(sure));
  });

  test('head sizes lengthen the ITD: a tape most, a face little, and the ear has the last word', () => {
    const itdOf = (changes) =>
      earsOf(population, { ...newProfile(), ...changes }).itdSeconds({ lateralDeg: 90, polarDeg: 0 });
    const [usual, face, tape] = [{}, { faceWidthMm: 170 }, { widthMm: 170 }].map((head) => itdOf({ head }));
    expect(face).toBeGreaterThan(usual);
    expect(tape - usual).toBeGreaterThan(3 * (face - usual));
    expect(itdOf({ head: { circumferenceMm: 620 } })).toBeGreaterThan(usual);
    expect(itdOf({ head: { widthMm: 170 }, listening: { trials: [], headRadiusMm: 75 } })).toBeLessThan(usual);
  });
});
