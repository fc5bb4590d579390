/** What takes say of a listener's coefficients, by Gauss and Newton's method from what the photo and the trials said. */
import { cholesky, inverse, type Matrix, solve } from '../dsp/cholesky';
import { sampleAt, steps } from '../dsp/numbers';
import { addScaled, difference, innerProduct } from '../dsp/vectors';
import { asHeardByLeftEar, directionFromVector, SIDES, type Side } from '../geometry/direction';
import { BIN_HZ } from '../hrtf/ears';
import { POINTS_HZ } from '../hrtf/field';
import { expectedEar, type PersonalModel } from '../hrtf/population';
import { type HeardEar, levelled } from './heard-ears';
import { precisionOf, UNIT_DB } from './take-kernel';

/** Neighbouring points of a spectrum say the same thing: about this many count as one. */
const POINTS_AS_ONE = 3;
const ROUNDS = 3;
const BAND_HZ = [900, 16_500];
const SCALES = steps(-2.5, 2.5, 0.5);
const NUDGE = 0.3;

/** `prior` is a Gaussian over the left ear's coefficients and then the right's. Returns the likeliest of them. */
export function recordedCoefficients(
  model: PersonalModel,
  prior: { mean: Float64Array; covariance: Matrix },
  given: HeardEar[],
  highestHz: number,
): Float64Array {
  const count = prior.mean.length / 2;
  const points = [...POINTS_HZ.keys()].filter(
    (point) => POINTS_HZ[point] > BAND_HZ[0] && POINTS_HZ[point] < Math.min(BAND_HZ[1], 0.9 * highestHz),
  );
  const directions = given.map(({ side, vector }) => asHeardByLeftEar(side, directionFromVector(vector)));
  const coefficientsOn = (both: Float64Array, side: Side) => both.slice(side === 'left' ? 0 : count).subarray(0, count);
  /** By take and ear, then point. With `only`, the other ear's rows are zero. */
  const predicted = (both: Float64Array, only?: Side): Float64Array[] => {
    const ears = SIDES.map((side) =>
      only && only !== side ? undefined : expectedEar(model, coefficientsOn(both, side)),
    );
    return given.map(
      ({ side }, row) => ears[SIDES.indexOf(side)]?.(directions[row]) ?? new Float64Array(POINTS_HZ.length),
    );
  };
  const flat = (rows: Float64Array[]) => Float64Array.from(points.flatMap((point) => rows.map((row) => row[point])));

  const heardPoints = given.map((ear) => ({
    ...ear,
    levelsDb: Float32Array.from(POINTS_HZ, (frequencyHz) => sampleAt(ear.levelsDb, frequencyHz / BIN_HZ)),
  }));
  const expectedRows = predicted(prior.mean);
  const observed = addScaled(flat(expectedRows), flat(levelled(heardPoints, expectedRows, POINTS_HZ)));
  const precision = precisionOf(given);
  const weighted = (values: Float64Array) =>
    values.map((_, at) => {
      const row = at % given.length;
      return innerProduct(precision[row], values.subarray(at - row)) / (POINTS_AS_ONE * UNIT_DB ** 2);
    });
  const priorPrecision = inverse(cholesky(prior.covariance));

  const assess = (coefficients: Float64Array) => {
    const levels = flat(predicted(coefficients));
    const misses = difference(observed, levels);
    const pulls = weighted(misses);
    const moved = difference(coefficients, prior.mean);
    const priorPulls = Float64Array.from(priorPrecision, (row) => innerProduct(row, moved));
    return {
      coefficients,
      levels,
      pulls,
      priorPulls,
      cost: innerProduct(misses, pulls) + innerProduct(moved, priorPulls),
    };
  };
  const cheapest = (starts: Float64Array[]) => starts.map(assess).reduce((a, b) => (b.cost < a.cost ? b : a));

  // A notch can be matched with its neighbour, so the frequency scale is searched before any step is taken.
  const alongScale = prior.covariance[0].map((value, at) => (value + prior.covariance[count][at]) / 2);
  let best = cheapest(SCALES.map((scale) => addScaled(prior.mean.slice(), alongScale, scale)));
  for (let round = 0; round < ROUNDS; round++) {
    const { coefficients, pulls, priorPulls } = best;
    const before = SIDES.map((side) => flat(predicted(coefficients, side)));
    const slopes = Array.from(coefficients, (value, coefficient) => {
      const ear = Number(coefficient >= count);
      const after = flat(predicted(coefficients.with(coefficient, value + NUDGE), SIDES[ear]));
      return difference(after, before[ear]).map((change) => change / NUDGE);
    });
    const curvature = slopes
      .map(weighted)
      .map((column, row) =>
        priorPrecision[row].map((entry, other) => entry + (other > row ? 0 : innerProduct(column, slopes[other]))),
      );
    const gradient = slopes.map((slope, coefficient) => innerProduct(slope, pulls) - priorPulls[coefficient]);
    const step = solve(cholesky(curvature), gradient);
    best = cheapest([0, 0.5, 1].map((share) => addScaled(coefficients.slice(), step, share)));
  }
  return best.coefficients;
}
