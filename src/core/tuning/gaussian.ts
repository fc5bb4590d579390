import { diagonalMatrix, type Matrix } from '../dsp/cholesky';
import { addScaled, innerProduct } from '../dsp/vectors';
import type { Side } from '../geometry/direction';
import type { Coefficients, PersonalModel } from '../hrtf/population';

/** A Gaussian over a listener's coefficients: the left ear's, then the right ear's. */
export interface Gaussian {
  mean: Float64Array;
  covariance: Matrix;
}

export function populationPrior({ symmetry }: Pick<PersonalModel, 'symmetry'>): Gaussian {
  const count = symmetry.length;
  const covariance = diagonalMatrix(2 * count);
  symmetry.forEach((correlation, coefficient) => {
    covariance[coefficient][count + coefficient] = correlation;
    covariance[count + coefficient][coefficient] = correlation;
  });
  return { mean: new Float64Array(2 * count), covariance };
}

/** A view of one ear's part of a list that covers both. */
export function coefficientsOf(both: Float64Array, side: Side): Coefficients {
  return side === 'left' ? both.subarray(0, both.length / 2) : both.subarray(both.length / 2);
}

/** Weights on one ear's coefficients, as weights on both ears'. */
export function onSide(weights: ArrayLike<number>, side: Side): Float64Array {
  const both = new Float64Array(2 * weights.length);
  coefficientsOf(both, side).set(weights);
  return both;
}

/** The covariance of every coefficient with a weighted sum of them. */
function covarianceWith({ covariance }: Gaussian, weights: Float64Array): Float64Array {
  return Float64Array.from(covariance, (row) => innerProduct(row, weights));
}

export function varianceOf(gaussian: Gaussian, weights: Float64Array): number {
  return innerProduct(weights, covarianceWith(gaussian, weights));
}

/** Bayes's rule for a measurement of `weights`·coefficients with Gaussian noise. */
export function observed(gaussian: Gaussian, weights: Float64Array, value: number, noiseVariance: number): Gaussian {
  const pull = covarianceWith(gaussian, weights);
  const variance = innerProduct(weights, pull) + noiseVariance;
  return {
    mean: addScaled(gaussian.mean.slice(), pull, (value - innerProduct(weights, gaussian.mean)) / variance),
    covariance: gaussian.covariance.map((row, index) => addScaled(row.slice(), pull, -pull[index] / variance)),
  };
}
