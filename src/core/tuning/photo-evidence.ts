/**
 * What traced photos say about a pair of ears:
 *
 *   traces → measures → the likeliest true measures, given each scale's doubt and what is missing → coefficients
 */
import { diagonalMatrix } from '../dsp/cholesky';
import { steps } from '../dsp/numbers';
import { addScaled, innerProduct, meanRow } from '../dsp/vectors';
import { SIDES, type Side } from '../geometry/direction';
import { type PersonalModel, type PhotoModel, type TrackModel, trackLoadings } from '../hrtf/population';
import { measuresOf, scaleUncertaintyOf } from '../trace/measures';
import type { EarTraces } from '../trace/trace';
import { type Gaussian, observed, populationPrior } from './gaussian';

/** The source angles for which the paper's mapping holds. */
export const PHOTO_POLARS_DEG = steps(-45, 45, 15);

/** No measure counts for more than this many standard deviations: beyond them the trace is likelier wrong. */
const FARTHEST_DEVIATIONS = 4;
/** Two ears are sized in one way, so half of their scales' error variance is taken to be shared. */
const SCALE_CORRELATION = 0.5;
/** What a difference between two ears' measures earns of the weights. Most of it is the error of measuring. */
export const OWN_SHARE = 0.25;
const ROUNDING_VARIANCE = 1e-8;

type PhotoFit = Pick<PersonalModel, 'symmetry' | 'photo'>;
export type MeasuresFit = Pick<PhotoModel, 'usual' | 'between' | 'within'>;

/** How far each coefficient moves a track over PHOTO_POLARS_DEG. */
export function frontLoadings(track: TrackModel): Float64Array {
  return meanRow(PHOTO_POLARS_DEG.map((polarDeg) => trackLoadings(track, polarDeg)));
}

/** A Gaussian over the two ears' mean measures, the left ear's departure from them, and the two scales' errors. */
function usualMeasures({ between, within }: MeasuresFit, ears: EarTraces): Gaussian {
  const [left, right] = SIDES.map((side) => (ears[side] ? scaleUncertaintyOf(ears[side]) : 0));
  const shared = SCALE_CORRELATION * left * right;
  const scales = [
    [left ** 2, shared],
    [shared, right ** 2],
  ];
  const count = between.length;
  const covariance = diagonalMatrix(2 * count + 2, 0);
  [between, within, scales].forEach((rows, block) => {
    for (const [place, row] of rows.entries()) covariance[block * count + place].set(row, block * count);
  });
  return { mean: new Float64Array(covariance.length), covariance };
}

/** The same Gaussian once the traces are seen. */
export function tracedMeasures(photo: MeasuresFit, ears: EarTraces): Gaussian {
  const count = photo.usual.length;
  let gaussian = usualMeasures(photo, ears);
  for (const [ear, side] of SIDES.entries()) {
    for (const [measure, value] of (ears[side] ? measuresOf(ears[side]) : []).entries()) {
      if (Number.isNaN(value)) continue;
      const seen = new Float64Array(gaussian.mean.length);
      seen[measure] = seen[2 * count + ear] = 1;
      seen[count + measure] = side === 'left' ? 1 : -1;
      gaussian = observed(gaussian, seen, value - photo.usual[measure], ROUNDING_VARIANCE);
    }
  }
  return gaussian;
}

/** With one trace, that ear stands in for the other. */
export function photoPrior(model: PhotoFit, ears: EarTraces): Gaussian {
  const start = populationPrior(model);
  if (!ears.left && !ears.right) return start;
  const weights = model.symmetry.map(
    (_, coefficient) => model.photo.weights[coefficient] ?? model.photo.usual.map(() => 0),
  );
  const [before, after] = [usualMeasures(model.photo, ears), tracedMeasures(model.photo, ears)];
  const held = after.mean.map((value, place) => {
    const farthest = FARTHEST_DEVIATIONS * Math.sqrt(before.covariance[place][place]);
    return farthest && farthest * Math.tanh(value / farthest);
  });
  const isLeftEars = (side: Side) => (side === 'left' ? Boolean(ears.left) : !ears.right);
  const toCoefficients = SIDES.flatMap((side) =>
    weights.map((row) => [...row, ...row.map((weight) => (isLeftEars(side) ? OWN_SHARE : -OWN_SHARE) * weight)]),
  );
  const learnt = before.covariance.map((row, place) => addScaled(row.slice(), after.covariance[place], -1));
  return {
    mean: Float64Array.from(toCoefficients, (row) => innerProduct(row, held)),
    // The coefficients' variance falls by as much as their estimate varies between people.
    covariance: start.covariance.map((variances, coefficient) => {
      const pull = learnt.map((row) => innerProduct(toCoefficients[coefficient], row));
      return variances.map((variance, other) => variance - innerProduct(toCoefficients[other], pull));
    }),
  };
}
