/** Finds the coefficients in which aligned ears differ, weighted as hearing weighs them. */
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sampleAt, standardDeviation, steps } from '../../../src/core/dsp/numbers';
import { smoother } from '../../../src/core/dsp/smooth';
import { addScaled, innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import type { Direction } from '../../../src/core/geometry/direction';
import { BAND_CENTRES_HZ, slopesDb } from '../../../src/core/hrtf/bands';
import { buildField, type Field, fieldAt, POINT_COUNT, pointOf } from '../../../src/core/hrtf/field';
import { earWeight } from '../../../src/core/tuning/listener';

/** The scale, and the components of the slopes between bands. */
export const SLOPE_COEFFICIENT_COUNT = 16;
/** Slopes hide broad changes of level, which some listeners go by. */
const LEVEL_COEFFICIENT_COUNT = 12;
const COARSE_GRID = { lateralCount: 7, polarCount: 24 };
const COARSE_POINT_COUNT = 32;

const withinBand = smoother(POINT_COUNT, () => 1);
const BAND_POINTS = Float64Array.from(BAND_CENTRES_HZ, pointOf);
const COMPARED = [-60, -30, 0, 30].flatMap((lateralDeg) =>
  steps(-40, 220, 10).map((polarDeg) => ({ lateralDeg, polarDeg })),
);

function bandsAt(departure: Field, direction: Direction): Float64Array {
  const smoothDb = withinBand(fieldAt(departure, direction));
  return BAND_POINTS.map((point) => sampleAt(smoothDb, point));
}

/** The slopes between bands, counted by the ear's weight there and by the cone's size. */
function slopeFeatures(departure: Field): Float64Array {
  return Float64Array.from(
    COMPARED.flatMap((direction) => {
      const weight = earWeight('left', direction.lateralDeg) * Math.cos((direction.lateralDeg * Math.PI) / 180) ** 2;
      return [...slopesDb(bandsAt(departure, direction))].map((db) => db * Math.sqrt(weight));
    }),
  );
}

/** In levels the far ear counts as much as the near one. */
function levelFeatures(departure: Field): Float64Array {
  return Float64Array.from(
    COMPARED.flatMap((direction) => (direction.lateralDeg < -30 ? [] : [...bandsAt(departure, direction)])),
  );
}

/** The least-squares change in `rows` for one unit of a coefficient whose values have mean 0 and variance 1. */
export function perUnit(coefficient: number[], rows: ArrayLike<number>[]): Float64Array {
  const loading = new Float64Array(rows[0].length);
  for (const [ear, row] of rows.entries()) addScaled(loading, row, coefficient[ear] / rows.length);
  return loading;
}

/** `known`, followed by the principal components of what it leaves of `features`, up to `count` coefficients in all. */
function withComponents(known: number[][], features: Float64Array[], count: number): number[][] {
  for (const coefficient of known) {
    const loading = perUnit(coefficient, features);
    for (const [ear, row] of features.entries()) addScaled(row, loading, -coefficient[ear]);
  }
  const gram = new Matrix(features.map((row) => features.map((other) => innerProduct(row, other))));
  const { eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true });
  // The decomposition sorts its eigenvalues upwards. A few people cannot show many coefficients.
  const addedCount = Math.min(count, Math.floor(features.length / 2) + 1) - known.length;
  const principal = Array.from({ length: addedCount }, (_, rank) =>
    eigenvectorMatrix.getColumn(features.length - 1 - rank).map((value) => value * Math.sqrt(features.length)),
  );
  return [...known, ...principal];
}

/** By coefficient, then ear. The coefficients are uncorrelated, with mean 0 and variance 1. */
export function findCoefficients(shifts: number[], departures: Field[]): number[][] {
  const spread = standardDeviation(shifts);
  const scale = shifts.map((shift) => shift / spread);
  const ofSlopes = withComponents([scale], departures.map(slopeFeatures), SLOPE_COEFFICIENT_COUNT);
  return withComponents(ofSlopes, departures.map(levelFeatures), SLOPE_COEFFICIENT_COUNT + LEVEL_COEFFICIENT_COUNT);
}

export function componentOf(coefficient: number[], departures: Field[]): Field {
  const loading = perUnit(
    coefficient,
    departures.map(({ values }) => values),
  );
  const fine = { ...departures[0], values: new Float32Array(loading) };
  const finePerCoarse = (POINT_COUNT - 1) / (COARSE_POINT_COUNT - 1);
  return buildField(COARSE_GRID, ({ lateralDeg, polarDeg }) => {
    const pointsDb = meanRow([-3, 3].map((offsetDeg) => fieldAt(fine, { lateralDeg, polarDeg: polarDeg + offsetDeg })));
    return steps(0, COARSE_POINT_COUNT - 1).map((point) => sampleAt(pointsDb, point * finePerCoarse));
  });
}
