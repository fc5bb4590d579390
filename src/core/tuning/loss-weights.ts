/** How much an error in the unknowns matters to where ordinary sounds are heard, by slopes and by levels alike. */
import { diagonalMatrix, type Matrix } from '../dsp/cholesky';
import { steps, sum } from '../dsp/numbers';
import { addScaled } from '../dsp/vectors';
import { SIDES } from '../geometry/direction';
import type { PersonalModel } from '../hrtf/population';
import { BUMPS_DB } from './colouring';
import { likelihoodOf } from './likelihood';
import { earWeight, SCORED_LATERALS_DEG } from './listener';
import { RESPONSE_PARAMETER_COUNT, STYLE, STYLES } from './response-parameters';
import { BAND_COUNT, REMEMBERED_POLARS_DEG, templateBasis } from './templates';
import { bumpsAt, responseParametersAt } from './unknowns';

/** Those who go by levels tell less with each answer, so their part of the loss weights is the larger. */
const LEVELS_SHARE = 0.6;
/** The ear serves with every pair of headphones, and only part of a pair's colouring is corrected. */
const COLOURING_WORTH = 0.3;

function meanSquaredSlope(levelsDb: Float64Array): number {
  return sum(levelsDb.map((db, at) => (at % BAND_COUNT === 0 ? 0 : (db - levelsDb[at - 1]) ** 2))) / levelsDb.length;
}

/** Any error in a slope makes a sound less like its own template, and the near ear counts for most. */
function slopeLossWeights(model: PersonalModel): Matrix {
  const coefficientCount = model.components.length;
  const lossWeights = diagonalMatrix(bumpsAt(coefficientCount, 1, 'left'), 0);
  const ofCoefficients = model.components.map((_, coefficient) =>
    sum(
      [-30, 30].map(
        (at) => earWeight('left', at) * meanSquaredSlope(templateBasis(model, at).perCoefficient[coefficient]),
      ),
    ),
  );
  for (const [ear, side] of SIDES.entries()) {
    for (const [coefficient, weight] of ofCoefficients.entries())
      lossWeights[ear * coefficientCount + coefficient][ear * coefficientCount + coefficient] = weight;
    const first = bumpsAt(coefficientCount, 0, side);
    for (const [bump, row] of BUMPS_DB.entries()) lossWeights[first + bump][first + bump] = meanSquaredSlope(row);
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
