import { minimumPhaseDesigner } from '../dsp/minimum-phase';
import { type Sampler, sampler } from '../dsp/sampler';
import { nextPowerOfTwo } from '../dsp/spectrum';
import type { Side } from '../geometry/direction';
import { BIN_COUNT, BIN_HZ, type Ears } from './ears';
import { buildHrtfSet, type HrtfSet, type VoiceGrid } from './hrtf-set';

/** Longer than half of any head's ITD, so that the nearer ear can lead. */
const CENTRE_DELAY_SECONDS = 0.0005;

/** Half of the ITD goes to each ear, around a whole number of samples: the median plane needs no interpolation. */
export function earDelaySamples(side: Side, itdSeconds: number, sampleRateHz: number): number {
  const halfSamples = (itdSeconds * sampleRateHz) / 2;
  return Math.ceil(CENTRE_DELAY_SECONDS * sampleRateHz) + (side === 'left' ? halfSamples : -halfSamples);
}

export interface FirDesign {
  /** The frequencies at which `design` takes its levels. */
  frequenciesHz: Float64Array;
  /** Moves BIN_COUNT levels onto those frequencies. */
  resample: Sampler;
  tapCount: number;
  design(levelsDb: ArrayLike<number>, into?: Float32Array): Float32Array;
}

/** Minimum-phase filters that last as long as `tapsAt48kHz` taps do at 48 kHz. */
export function firDesign(sampleRateHz: number, tapsAt48kHz: number): FirDesign {
  const tapCount = 4 * Math.ceil((tapsAt48kHz * sampleRateHz) / 48_000 / 4);
  const size = nextPowerOfTwo(Math.max(sampleRateHz / BIN_HZ, 2 * tapCount));
  const frequenciesHz = Float64Array.from({ length: size / 2 + 1 }, (_, bin) => (bin * sampleRateHz) / size);
  return {
    frequenciesHz,
    resample: sampler(
      frequenciesHz.map((frequencyHz) => frequencyHz / BIN_HZ),
      BIN_COUNT,
    ),
    tapCount,
    design: minimumPhaseDesigner(size, tapCount),
  };
}

/** Any pair of ears as delays and minimum-phase filters, with no sections. */
export function firTable(ears: Ears, sampleRateHz: number, grid: VoiceGrid, tapsAt48kHz: number): HrtfSet {
  const { frequenciesHz, resample, tapCount, design } = firDesign(sampleRateHz, tapsAt48kHz);
  const taps = new Float32Array(tapCount);
  const wantedDb = new Float64Array(frequenciesHz.length);
  return buildHrtfSet(grid, sampleRateHz, (side, direction) => ({
    delaySamples: earDelaySamples(side, ears.itdSeconds(direction), sampleRateHz),
    sections: [],
    taps: design(resample(ears.levelsDb(side, direction), wantedDb), taps),
  }));
}
