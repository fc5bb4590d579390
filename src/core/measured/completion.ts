/** A whole set of responses from a few, at the rate, level and colouration of those few. */
import * as v from 'valibot';
import { filterBiquad } from '../dsp/biquad';
import { directionFromSpherical, SIDES, type Spherical, type Vector } from '../geometry/direction';
import type { Ears } from '../hrtf/ears';
import { earDelaySamples, firDesign } from '../hrtf/ears-hrtf-set';
import { impulseLength } from '../hrtf/impulse';
import { nearestIndex } from './coverage';
import type { HrirSet } from './hrir-set';
import { interpolatedEars, measureEars } from './interpolation';
import { meanEarSchema, meanEars } from './mean-ear';
import { type Measurement, measurementOf } from './measurement';
import { networkInput, networkLevelsDb, networkSchema, overallGainDb } from './network';
import { itdRegression, kernelSchema, regression } from './regression';
import { withoutStrayItds } from './stray-itds';
import { type Estimator, wholeSphere } from './whole-sphere';

export const COMPLETION_METHODS = ['regression', 'network', 'nearest'] as const;
export type CompletionMethod = (typeof COMPLETION_METHODS)[number];

export const completionModelSchema = v.object({ meanEar: meanEarSchema, kernel: kernelSchema, network: networkSchema });
export type CompletionModel = v.InferOutput<typeof completionModelSchema>;

const TAPS_AT_48_KHZ = 200;

export const nearestEstimator: Estimator = (measured) => {
  const vectors = measured.map(({ vector }) => vector);
  return (vector) => ({ ...measured[nearestIndex(vectors, vector)], vector });
};

/** The paper leaves delays aside, so they come from the regression. */
function networkEstimator({ network }: CompletionModel, prior: Ears, measured: Measurement[]) {
  const vectors = measured.map(({ vector }) => vector);
  const gainDb = overallGainDb(measured);
  const itdFor = itdRegression(
    measured,
    vectors.map((vector) => measureEars(prior, vector)),
  );
  return (vector: Vector): Measurement => {
    const nearest = measured[nearestIndex(vectors, vector)];
    const [left, right] = SIDES.map((side) =>
      networkLevelsDb(network, networkInput(network, side, nearest, vector, gainDb), gainDb),
    );
    return { vector, levelsDb: { left, right }, itdSeconds: itdFor(measureEars(prior, vector)) };
  };
}

export function estimatorFor(method: CompletionMethod, model: CompletionModel, highestHz: number): Estimator {
  if (method === 'nearest') return nearestEstimator;
  const prior = meanEars(model.meanEar);
  return (measured) =>
    method === 'network'
      ? networkEstimator(model, prior, measured)
      : regression(measured, prior, model.kernel, highestHz);
}

/** Thiran's first-order all-pass: exact in the bass, where the ITD is heard, and with no loss of treble. */
function delayed(taps: Float32Array, delaySamples: number, length: number): Float32Array {
  const whole = Math.max(0, Math.round(delaySamples) - 1);
  const fraction = Math.max(0.5, delaySamples - whole);
  const coefficient = (1 - fraction) / (1 + fraction);
  const shifted = new Float32Array(length);
  shifted.set(taps.subarray(0, length - whole), whole);
  return Float32Array.from(filterBiquad([coefficient, 1, 0, coefficient, 0], shifted));
}

/** Minimum-phase responses with the ITD inside them. */
export function hrirsOfEars(ears: Ears, sampleRateHz: number, directions: Spherical[], distanceM: number): HrirSet {
  const { resample, design } = firDesign(sampleRateHz, TAPS_AT_48_KHZ);
  const hrirs = directions.map((spherical) => {
    const direction = directionFromSpherical(spherical);
    const itdSeconds = ears.itdSeconds(direction);
    const [left, right] = SIDES.map((side) =>
      delayed(
        design(resample(ears.levelsDb(side, direction))),
        earDelaySamples(side, itdSeconds, sampleRateHz),
        impulseLength(sampleRateHz),
      ),
    );
    return { ...spherical, distanceM, left, right, extraItdSeconds: 0 };
  });
  return { sampleRateHz, hrirs };
}

export function completeHrirs(
  { sampleRateHz, hrirs }: HrirSet,
  directions: Spherical[],
  estimator: Estimator,
): HrirSet {
  const sphere = wholeSphere(withoutStrayItds(hrirs.map((hrir) => measurementOf(hrir, sampleRateHz))), estimator);
  return hrirsOfEars(interpolatedEars(sphere), sampleRateHz, directions, hrirs[0].distanceM);
}
