/**
 * All that the answers bear on, in one list: both ears' coefficients, the response parameters, then each pair of
 * headphones on both ears.
 */
import { diagonalMatrix } from '../dsp/cholesky';
import { SIDES, type Side } from '../geometry/direction';
import { BUMP_COUNT, COLOURING_SYMMETRY, colouringDb } from './colouring';
import { coefficientsOf, type Gaussian } from './gaussian';
import { type Cone, Hearer } from './hearing';
import { RESPONSE_PARAMETER_COUNT, responseParametersOf } from './response-parameters';
import { templatesOf } from './templates';

export function responseParametersAt(coefficientCount: number): number {
  return 2 * coefficientCount;
}

export function bumpsAt(coefficientCount: number, pair: number, side: Side): number {
  return (
    responseParametersAt(coefficientCount) + RESPONSE_PARAMETER_COUNT + (2 * pair + SIDES.indexOf(side)) * BUMP_COUNT
  );
}

export function colouringIn(unknowns: Float64Array, coefficientCount: number, pair: number, side: Side): Float64Array {
  return colouringDb(unknowns.subarray(bumpsAt(coefficientCount, pair, side)));
}

export function priorOver(ears: Gaussian, pairCount: number): Gaussian {
  const coefficientCount = ears.mean.length / 2;
  const mean = new Float64Array(bumpsAt(coefficientCount, pairCount, 'left'));
  mean.set(ears.mean);
  const covariance = diagonalMatrix(mean.length);
  for (const [coefficient, row] of ears.covariance.entries()) covariance[coefficient].set(row);
  for (let pair = 0; pair < pairCount; pair++) {
    const [left, right] = SIDES.map((side) => bumpsAt(coefficientCount, pair, side));
    for (let bump = 0; bump < BUMP_COUNT; bump++) {
      covariance[left + bump][right + bump] = COLOURING_SYMMETRY;
      covariance[right + bump][left + bump] = COLOURING_SYMMETRY;
    }
  }
  return { mean, covariance };
}

/** The listener that these unknowns describe, wearing one of the pairs. */
export function hearerOf(cone: Cone, unknowns: Float64Array, pair: number): Hearer {
  const coefficientCount = cone.ears[0].basis.perCoefficient.length;
  const coefficients = unknowns.subarray(0, responseParametersAt(coefficientCount));
  return new Hearer(
    cone,
    responseParametersOf(unknowns.subarray(responseParametersAt(coefficientCount))),
    cone.ears.map(({ basis, side }) => templatesOf(basis, coefficientsOf(coefficients, side))),
    cone.ears.map(({ side }) => colouringIn(unknowns, coefficientCount, pair, side)),
  );
}
