/** How much an error in the unknowns matters to where ordinary sounds are heard, by slopes and by levels alike. */
import { diagonalMatrix, type Matrix } from '../dsp/cholesky';
import { steps, sum } from '../dsp/numbers';
import { addScaled, innerProduct } from '../dsp/vectors';
import { SIDES } from '../geometry/direction';
import { slopesDb } from '../hrtf/bands';
import type { PersonalModel } from '../hrtf/population';
import { BUMPS_DB } from './colouring';
import { likelihoodOf } from './likelihood';
import { SCORED_LATERALS_DEG } from './listener';
import { RESPONSE_PARAMETER_COUNT, STYLE, STYLES } from './response-parameters';
import { BAND_COUNT, REMEMBERED_POLARS_DEG, templateBasis } from './templates';
import { bumpsAt, responseParametersAt } from './unknowns';

/** Those who go by levels are seldom wrong about the front, so their part is the smaller, and serves the whole sphere. */
const LEVELS_SHARE = 0.15;
/** The ear serves with every pair of headphones, and only part of a pair's colouring is corrected. */
const COLOURING_WORTH = 0.3;

/** Music's loudspeakers stand on the near ear's cone at 30°, and the centre on the median plane. */
const CONES = [
  { lateralDeg: -30, share: 0.75 },
  { lateralDeg: 0, share: 0.25 },
];
/** The front horizon, where music is, has most of the weight. */
const POLAR_WEIGHTS = REMEMBERED_POLARS_DEG.map((polarDeg) => 0.03 + Math.exp(-0.5 * (polarDeg / 20) ** 2));

/** Any error in a slope makes a sound less like its own template. */
function slopeLossWeights(model: PersonalModel): Matrix {
  const count = model.components.length;
  const weighedSlopes = model.components.map((_, coefficient) =>
    CONES.flatMap(({ lateralDeg, share }) => {
      const levelsDb = templateBasis(model, lateralDeg).perCoefficient[coefficient];
      return POLAR_WEIGHTS.flatMap((weight, polar) => {
        const scale = Math.sqrt((share * weight) / sum(POLAR_WEIGHTS));
        return Array.from(
          slopesDb(levelsDb.subarray(polar * BAND_COUNT, (polar + 1) * BAND_COUNT)),
          (db) => scale * db,
        );
      });
    }),
  );
  const ofOneEar = weighedSlopes.map((row) => weighedSlopes.map((other) => innerProduct(row, other)));
  const lossWeights = diagonalMatrix(bumpsAt(count, 1, 'left'), 0);
  for (const [ear, side] of SIDES.entries()) {
    for (const [coefficient, row] of ofOneEar.entries()) lossWeights[ear * count + coefficient].set(row, ear * count);
    const first = bumpsAt(count, 0, side);
    for (const [bump, row] of BUMPS_DB.map(slopesDb).entries())
      lossWeights[first + bump][first + bump] = innerProduct(row, row);
  }
  return lossWeights;
}

/** An error in levels matters only as far as it resembles another direction: the Fisher information of ordinary sounds. */
function levelLossWeights(model: PersonalModel): Matrix {
  const coefficientCount = model.components.length;
  const trials = SCORED_LATERALS_DEG.flatMap((lateralDeg) =>
    REMEMBERED_POLARS_DEG.map((answerDeg, polar) => {
      const [left, right] = [lateralDeg, -lateralDeg].map((ownDeg) =>
        templateBasis(model, ownDeg).mean.subarray(polar * BAND_COUNT, (polar + 1) * BAND_COUNT),
      );
      return { lateralDeg, pair: 0, soundDb: { left, right }, answerDeg };
    }),
  );
  const unknowns = new Float64Array(bumpsAt(coefficientCount, 1, 'left')).with(
    responseParametersAt(coefficientCount) + STYLE,
    STYLES.levels,
  );
  const { information } = likelihoodOf(model, { bandCount: BAND_COUNT, pairIds: [], trials }, unknowns);
  return information.map((row, at) => row.map((value, other) => (other > at ? information[other][at] : value)));
}

const known = new WeakMap<PersonalModel, Matrix>();

/**
 * An error e in the coefficients, the response parameters and the first pair of headphones costs eᵀ·weights·e. Response
 * parameters cost nothing.
 */
export function lossWeightsOf(model: PersonalModel): Matrix {
  const responseStart = responseParametersAt(model.components.length);
  const weightAt = (at: number) =>
    at < responseStart ? 1 : at < responseStart + RESPONSE_PARAMETER_COUNT ? 0 : Math.sqrt(COLOURING_WORTH);
  const weighed = (lossWeights: Matrix, share: number): Matrix => {
    const scale = share / sum(steps(0, responseStart - 1).map((coefficient) => lossWeights[coefficient][coefficient]));
    return lossWeights.map((row, at) => row.map((weight, other) => scale * weightAt(at) * weightAt(other) * weight));
  };
  if (!known.has(model)) {
    const [slopes, levels] = [
      weighed(slopeLossWeights(model), 1 - LEVELS_SHARE),
      weighed(levelLossWeights(model), LEVELS_SHARE),
    ];
    known.set(
      model,
      slopes.map((row, at) => addScaled(row, levels[at])),
    );
  }
  return known.get(model) as Matrix;
}
