/**
 * What an ear with given coefficients remembers of each polar angle: its band levels, as a simple function of the
 * coefficients.
 */
import { steps } from '../dsp/numbers';
import { addScaled, difference } from '../dsp/vectors';
import { BAND_CENTRES_HZ, bandsOfBins } from '../hrtf/bands';
import { binsOfPoints } from '../hrtf/field';
import { type Coefficients, expectedEar, type PersonalModel } from '../hrtf/population';

/** Pointing scatters by as much as their step. */
export const REMEMBERED_POLARS_DEG = steps(-45, 225, 15);
export const BAND_COUNT = BAND_CENTRES_HZ.length;

/** Each list runs by remembered angle, then band. */
export interface TemplateBasis {
  mean: Float64Array;
  perCoefficient: Float64Array[];
  /** The scale slides the pattern along the bands, which a line follows poorly. */
  perSquaredScale: Float64Array;
}

const LATERAL_STEP_DEG = 15;
/** The parabola for the scale passes through this many standard deviations either way. */
const SCALE_REACH = 1.5;
const bases = new WeakMap<PersonalModel, Map<number, TemplateBasis>>();

function basisOn(model: PersonalModel, lateralDeg: number): TemplateBasis {
  const levelsWith = (coefficient: number, value: number): Float64Array => {
    const ear = expectedEar(model, new Float64Array(model.components.length).fill(value, coefficient, coefficient + 1));
    const levelsDb = new Float64Array(REMEMBERED_POLARS_DEG.length * BAND_COUNT);
    REMEMBERED_POLARS_DEG.forEach((polarDeg, polar) => {
      levelsDb.set(bandsOfBins(binsOfPoints(ear({ lateralDeg, polarDeg }))), polar * BAND_COUNT);
    });
    return levelsDb;
  };
  const [smaller, mean, larger] = [SCALE_REACH, 0, -SCALE_REACH].map((scale) => levelsWith(0, scale));
  const others = model.components.slice(1).map((_, index) => difference(levelsWith(index + 1, 1), mean));
  return {
    mean,
    perCoefficient: [difference(smaller, larger).map((db) => db / (2 * SCALE_REACH)), ...others],
    perSquaredScale: mean.map((db, at) => (smaller[at] + larger[at] - 2 * db) / (2 * SCALE_REACH ** 2)),
  };
}

/** For a left ear, on the nearest cone that the model holds. */
export function templateBasis(model: PersonalModel, lateralDeg: number): TemplateBasis {
  const coneDeg = LATERAL_STEP_DEG * Math.round(lateralDeg / LATERAL_STEP_DEG);
  const known = bases.get(model) ?? new Map<number, TemplateBasis>();
  const basis = known.get(coneDeg) ?? basisOn(model, coneDeg);
  bases.set(model, known.set(coneDeg, basis));
  return basis;
}

export function templatesOf(
  { mean, perCoefficient, perSquaredScale }: TemplateBasis,
  coefficients: Coefficients,
): Float64Array {
  const levelsDb = addScaled(mean.slice(), perSquaredScale, coefficients[0] ** 2);
  // Four coefficients a pass: choosing a sound builds a hundred of these.
  const whole = perCoefficient.length - (perCoefficient.length % 4);
  for (let coefficient = 0; coefficient < whole; coefficient += 4) {
    const [a, b, c, d] = perCoefficient.slice(coefficient);
    const [byA, byB, byC, byD] = [
      coefficients[coefficient],
      coefficients[coefficient + 1],
      coefficients[coefficient + 2],
      coefficients[coefficient + 3],
    ];
    for (let at = 0; at < levelsDb.length; at++) levelsDb[at] += byA * a[at] + byB * b[at] + byC * c[at] + byD * d[at];
  }
  for (let coefficient = whole; coefficient < perCoefficient.length; coefficient++)
    addScaled(levelsDb, perCoefficient[coefficient], coefficients[coefficient]);
  return levelsDb;
}

/** The derivatives of `templatesOf`. */
export function templatesByCoefficient(
  { perCoefficient, perSquaredScale }: TemplateBasis,
  coefficients: Coefficients,
): Float64Array[] {
  return perCoefficient.with(0, addScaled(perCoefficient[0].slice(), perSquaredScale, 2 * coefficients[0]));
}

/** How many bands lie within a listener's hearing. The rest tell nothing and are never looked at. */
export function audibleBandCount(highestHz = Number.POSITIVE_INFINITY): number {
  return Math.max(2, BAND_CENTRES_HZ.filter((centreHz) => centreHz <= highestHz).length);
}
