/** How a listener's differences from the expected ear go together, between directions and between the two ears. */
import { invertPositive, type Matrix } from '../dsp/cholesky';
import type { Side, Vector } from '../geometry/direction';
import { covariance, type Kernel, type Place, placeOf } from '../measured/regression';

/** As in `auricle complete`, but for what is left once the coefficients are known. Chosen on the development people. */
export const TAKE_KERNEL: Kernel = {
  nearLength: 0.167,
  farLength: 0.333,
  farVariance: 0.9,
  noiseVariance: 0.02,
  otherEarOdds: 1.2,
  lateralStretch: 0.534,
  shadowExcess: 0.54,
  smoothingHz: 300,
  outlierDb: 10,
};

/** The deviation that a variance of one stands for. */
export const UNIT_DB = 2.5;

export const takePlace = (side: Side, vector: Vector): Place => placeOf(TAKE_KERNEL, side, vector);

export const takeCovariance = (a: Place, b: Place): number => covariance(TAKE_KERNEL, a, b, 0);

export function noiseVariance({ spread }: Place, uncertaintyDb: number): number {
  return (TAKE_KERNEL.noiseVariance + (uncertaintyDb / UNIT_DB) ** 2) * spread ** 4;
}

/** Nothing is assumed of the loudspeaker's and a microphone's colouring. */
const COLOURING_VARIANCE = 1e4;

/** Of the levels of one frequency. Each ear's colouring is an unknown constant, so it drops out of every product. */
export function precisionOf(heard: { place: Place; uncertaintyDb: number }[]): Matrix {
  return invertPositive(heard.length, (row, column) => {
    const [{ place, uncertaintyDb }, { place: other }] = [heard[row], heard[column]];
    const colouring = place.side === other.side ? COLOURING_VARIANCE : 0;
    return takeCovariance(place, other) + colouring + (row === column ? noiseVariance(place, uncertaintyDb) : 0);
  });
}
