/** The interaural time difference as it is heard: the lag that best lines up the ears' phases below about 1.5 kHz. */
import { fftOfSize, nextPowerOfTwo } from '../dsp/spectrum';
import { BIN_COUNT, BIN_HZ, type ImpulsePair } from '../hrtf/ears';
import { LONGEST_ITD_MICROSECONDS } from './measured-set';

const LONGEST_ITD_SECONDS = LONGEST_ITD_MICROSECONDS / 1e6;

const SEARCH_STEP_SECONDS = 0.0001;
const HIGHEST_HZ = 2000;

/** Few loudspeakers in laboratories reach below 200 Hz, and hearing follows phase only up to 1.5 kHz. */
function bandWeight(frequencyHz: number): number {
  return frequencyHz < HIGHEST_HZ ? Math.sin((Math.PI * frequencyHz) / HIGHEST_HZ) ** 2 : 0;
}

/** Real and imaginary parts in turn. */
export function spectrumOf(samples: ArrayLike<number>, size: number): Float64Array {
  const padded = new Float64Array(size);
  padded.set(samples);
  const bins = new Float64Array(2 * size);
  fftOfSize(size).realTransform(bins, padded);
  return bins;
}

/** Positive when the left ear is later. Only phases count, so neither gain nor colouration moves it. */
export function pairItdSeconds(pair: ImpulsePair, sampleRateHz: number): number {
  const size = nextPowerOfTwo(Math.max(pair.left.length, sampleRateHz / BIN_HZ));
  const binHz = sampleRateHz / size;
  const left = spectrumOf(pair.left, size);
  const right = spectrumOf(pair.right, size);
  const terms: { radiansPerSecond: number; lagRadians: number; weight: number }[] = [];
  for (let bin = 1; bin * binHz < HIGHEST_HZ; bin++) {
    const real = right[2 * bin] * left[2 * bin] + right[2 * bin + 1] * left[2 * bin + 1];
    const imaginary = right[2 * bin + 1] * left[2 * bin] - right[2 * bin] * left[2 * bin + 1];
    const lagRadians = Math.atan2(imaginary, real);
    terms.push({ radiansPerSecond: 2 * Math.PI * bin * binHz, lagRadians, weight: bandWeight(bin * binHz) });
  }
  let best = { itdSeconds: 0, fit: Number.NEGATIVE_INFINITY };
  for (let itdSeconds = -LONGEST_ITD_SECONDS; itdSeconds < LONGEST_ITD_SECONDS; itdSeconds += SEARCH_STEP_SECONDS) {
    let fit = 0;
    for (const term of terms) fit += term.weight * Math.cos(term.lagRadians - term.radiansPerSecond * itdSeconds);
    if (fit > best.fit) best = { itdSeconds, fit };
  }
  let { itdSeconds } = best;
  for (let round = 0; round < 4; round++) {
    let slope = 0;
    let curvature = 0;
    for (const { radiansPerSecond, lagRadians, weight } of terms) {
      slope += weight * radiansPerSecond * Math.sin(lagRadians - radiansPerSecond * itdSeconds);
      curvature += weight * radiansPerSecond ** 2;
    }
    itdSeconds += slope / curvature;
  }
  return itdSeconds;
}

/** A minimum phase is linear in the levels (a Hilbert transform), and so is the lag fitted to it. */
function lagSecondsPerDb(): Float64Array {
  const half = BIN_COUNT - 1;
  const lagOfCepstrum = new Float64Array(half);
  let curvature = 0;
  for (let bin = 1; bin * BIN_HZ < HIGHEST_HZ; bin++) {
    const radiansPerSecond = 2 * Math.PI * bin * BIN_HZ;
    const weight = bandWeight(bin * BIN_HZ) * radiansPerSecond;
    curvature += weight * radiansPerSecond;
    for (let lag = 1; lag < half; lag++) lagOfCepstrum[lag] += 2 * weight * Math.sin((Math.PI * bin * lag) / half);
  }
  return Float64Array.from({ length: BIN_COUNT }, (_, bin) => {
    const total = lagOfCepstrum.reduce((sum, value, lag) => sum + value * Math.cos((Math.PI * bin * lag) / half), 0);
    return ((bin % half === 0 ? 0.5 : 1) * total * Math.LN10) / (20 * half * curvature);
  });
}

const LAG_SECONDS_PER_DB = lagSecondsPerDb();

/** The ITD that two minimum-phase filters with these levels bring by themselves: the shaded ear's lags. */
export function minimumPhaseItdSeconds(leftDb: ArrayLike<number>, rightDb: ArrayLike<number>): number {
  let itdSeconds = 0;
  for (let bin = 0; bin < BIN_COUNT; bin++) itdSeconds += LAG_SECONDS_PER_DB[bin] * (leftDb[bin] - rightDb[bin]);
  return itdSeconds;
}
