import { describe, expect, test } from 'vitest';
import { physical } from '../../../scripts/science/population/photo-model';
import { ridge } from '../../../scripts/science/population/ridge';
import { loadPopulation } from '../../../src/cli/population';
import { cholesky } from '../../../src/core/dsp/cholesky';
import { steps } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { difference, innerProduct } from '../../../src/core/dsp/vectors';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { pictureOf } from '../../../src/core/profile/picture';
import { trackPreview } from '../../../src/core/profile/played-tracks';
import { newProfile } from '../../../src/core/profile/profile';
import { conchaEnds } from '../../../src/core/trace/concha-height';
import { MEASURES, measuresOf } from '../../../src/core/trace/measures';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { CONTOURS, NO_SCALE } from '../../../src/core/trace/trace';
import { photoPrior } from '../../../src/core/tuning/photo-evidence';
import { arc, FRAME, mirrorImage, withLines } from '../trace/shapes';

const population = loadPopulation();
const MARKED = { ...SAMPLE_TRACE, ...conchaEnds(SAMPLE_TRACE) };
const [CANAL_X, CANAL_Y] = SAMPLE_TRACE.canal;

const coefficientsFrom = (ears) => photoPrior(population.personal, ears).mean;
const sized = (by, scaleUncertainty = 0) => ({
  ...SAMPLE_TRACE,
  mmPerPixel: by * SAMPLE_TRACE.mmPerPixel,
  scaleUncertainty,
});
const outwards =
  (by) =>
  ([x, y]) => [CANAL_X + by * (x - CANAL_X), CANAL_Y + by * (y - CANAL_Y)];
const rms = (values) => Math.sqrt(innerProduct(values, values) / values.length);

/** From 4 to 16 kHz, round the median plane. */
function renderedTrebleDb(trace) {
  const table = hrtfSetOf(population, { ...newProfile(), ears: { left: trace } }, 48_000);
  return steps(-45, 225, 30).flatMap((polarDeg) => [
    ...spectrumDb(impulsePair(table, { lateralDeg: 0, polarDeg }).left, 512).slice(43, 171),
  ]);
}

describe('the sound follows the lines', () => {
  const before = renderedTrebleDb(MARKED);

  test.each(CONTOURS)('a larger %s is heard, and lowers the notches', (contour) => {
    const moved = { ...MARKED, [contour]: MARKED[contour].map(outwards(1.2)) };
    expect(rms(difference(renderedTrebleDb(moved), before))).toBeGreaterThan(0.25);
    expect(coefficientsFrom({ left: moved })[0]).toBeLessThan(coefficientsFrom({ left: MARKED })[0]);
  });

  test.each(['bowlFloor', 'hollowTop'])('so does a %s that lies further out', (end) => {
    const moved = { ...MARKED, [end]: outwards(1.15)(MARKED[end]) };
    expect(rms(difference(renderedTrebleDb(moved), before))).toBeGreaterThan(0.25);
    expect(coefficientsFrom({ left: moved })[0]).toBeLessThan(coefficientsFrom({ left: MARKED })[0]);
  });

  test.each(['personal', 'classic'])('the curve under the finger is the one that a %s profile plays', (model) => {
    const profile = {
      ...newProfile(),
      model,
      ears: { right: mirrorImage(sized(1.1)) },
      trims: { frontHeightDeg: 10, cueStrength: 1 },
    };
    const trace = sized(0.85, 0.03);
    const played = pictureOf(population, { ...profile, ears: { ...profile.ears, left: trace } }, 'left').inUse.flat();
    const shown = trackPreview(population, profile)(trace).flat();
    expect(
      Math.max(...shown.map(({ frequencyHz }, at) => Math.abs(frequencyHz / played[at].frequencyHz - 1))),
    ).toBeLessThan(0.005);
  });
});

describe('scale', () => {
  test.each([NO_SCALE, 4.8 / 62])('with an uncertainty of %f, shape counts and size does not', (uncertainty) => {
    const [small, large] = [0.85, 1.15].map((by) => coefficientsFrom({ left: sized(by, uncertainty) }));
    expect(Math.abs(small[0] - large[0])).toBeLessThan(0.02);
    const { concha, ...rest } = sized(0.85, uncertainty);
    const reshaped = coefficientsFrom({ left: { ...rest, concha: concha.map(outwards(1.2)) } });
    expect(Math.hypot(...difference(reshaped, small))).toBeGreaterThan(0.1);
  });

  test('one well-sized ear gives its size to the other', () => {
    const right = mirrorImage(sized(1, NO_SCALE));
    const [small, large] = [0.8, 1].map((by) => coefficientsFrom({ left: sized(by), right }));
    const rightScale = small.length / 2;
    expect(small[rightScale] - large[rightScale]).toBeGreaterThan(0.8 * (small[0] - large[0]));
  });

  test('of two unlike ears, the smaller has the higher notches', () => {
    const coefficients = coefficientsFrom({ left: sized(0.85), right: mirrorImage(sized(1.05)) });
    expect(coefficients[0]).toBeGreaterThan(coefficients[coefficients.length / 2] + 0.1);
  });
});

describe('measures', () => {
  test.each([-20, 20])('are the same in a mirror, or turned by %i°', (turnDeg) => {
    const [cosine, sine] = [Math.cos((turnDeg * Math.PI) / 180), Math.sin((turnDeg * Math.PI) / 180)];
    const turned = withLines(SAMPLE_TRACE, (line) =>
      line.map(([x, y]) => [
        CANAL_X + cosine * (x - CANAL_X) - sine * (y - CANAL_Y),
        CANAL_Y + sine * (x - CANAL_X) + cosine * (y - CANAL_Y),
      ]),
    );
    expect(rms(difference(measuresOf(mirrorImage(turned)), measuresOf(SAMPLE_TRACE)))).toBeLessThan(0.005);
  });

  test('leave out what short lines do not reach, and the rest still count', () => {
    const short = (by) => ({
      ...FRAME,
      helix: arc(26 * by, -20, 50),
      antihelix: arc(17 * by, -20, 50),
      concha: arc(13 * by, -20, 40),
    });
    expect(MEASURES.filter((_, at) => Number.isFinite(measuresOf(short(1))[at]))).toEqual([
      'helixBack',
      'antihelixBack',
    ]);
    expect(coefficientsFrom({ left: short(0.85) })[0]).toBeGreaterThan(
      coefficientsFrom({ left: short(1.15) })[0] + 0.2,
    );
  });

  test('of any lines and scales leave a prior that tuning can start from', () => {
    const random = seededRandom(1);
    const anyEar = () =>
      withLines(sized(Math.exp(0.3 * gaussian(random)), random() ** 4), (line) =>
        line.slice(Math.floor(20 * random()), 48 - Math.floor(20 * random())).map(outwards(0.8 + 0.4 * random())),
      );
    for (const round of steps(1, 60)) {
      const { mean, covariance } = photoPrior(population.personal, {
        left: round % 3 ? anyEar() : undefined,
        right: mirrorImage(anyEar()),
      });
      expect(Math.max(...mean.map(Math.abs))).toBeLessThan(3.5);
      expect(cholesky(covariance).every((row) => row.every(Number.isFinite))).toBe(true);
    }
  });
});

describe('the fit', () => {
  test('finds an effect that is there, and next to none that is not', () => {
    const random = seededRandom(2);
    const people = steps(1, 140).map(() => {
      const inputs = steps(1, 6).map(() => gaussian(random));
      return {
        inputs,
        coefficients: steps(0, 7).map((coefficient) => 0.8 * gaussian(random) - (coefficient ? 0 : 0.6 * inputs[0])),
      };
    });
    const [scale, ...others] = ridge(people);
    expect(scale[0]).toBeLessThan(-0.4);
    expect(Math.max(...others.flatMap((row) => [...row].map(Math.abs)))).toBeLessThan(0.06);
  });

  test('gives a weight of the wrong sign to the measure that moves with it', () => {
    const held = physical(
      [-5, 1],
      [
        [1, 0.99],
        [0.99, 1],
      ],
    );
    expect(Math.max(...held)).toBeLessThan(0);
    expect(held[0] + held[1]).toBeCloseTo(-4, 1);
  });
});
