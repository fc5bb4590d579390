/** The power spectra of long responses, and the filter that makes them even. */
import { logFrequenciesHz } from '../dsp/filter-design';
import { minimumPhaseDesigner } from '../dsp/minimum-phase';
import { interpolate, mean, median } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { fftOfSize, nextPowerOfTwo } from '../dsp/spectrum';
import { powerDb } from './decay';

export const SPECTRUM_HZ = logFrequenciesHz(40, 20_000, 12);

/** Long enough to take down one resonance of a room's bass. */
const FILTER_SECONDS = 0.08;
/** Over the middle frequencies' gain. What is fainter than this is mostly noise. */
const LARGEST_BOOST_DB = 12;

const sixthOctave = smoother(SPECTRUM_HZ.length, () => 1.2);

function binsOf(samples: ArrayLike<number>, size: number): Float64Array {
  const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(samples);
  fftOfSize(size).realTransform(bins, padded);
  fftOfSize(size).completeSpectrum(bins);
  return bins;
}

/** The channels' mean power at each of SPECTRUM_HZ. Above half the rate, the last one is held. */
export function powersOf(channels: ArrayLike<number>[], sampleRateHz: number): number[] {
  const size = nextPowerOfTwo(Math.max(sampleRateHz / 4, ...channels.map(({ length }) => length)));
  const powers = new Float64Array(size / 2);
  for (const samples of channels) {
    const bins = binsOf(samples, size);
    for (let bin = 0; bin < size / 2; bin++)
      powers[bin] += (bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2) / channels.length;
  }
  const bands = SPECTRUM_HZ.map((hz) => {
    const centre = (Math.min(hz, 0.46 * sampleRateHz) * size) / sampleRateHz;
    return mean(powers.subarray(Math.floor(centre * 2 ** (-1 / 24)), Math.ceil(centre * 2 ** (1 / 24))));
  });
  return Array.from(sixthOctave(bands));
}

/** The channels through one minimum-phase filter that takes `powers` to 1. */
export function whitened(channels: Float32Array[], powers: number[], sampleRateHz: number): Float32Array[] {
  const middleDb = powerDb(median(powers.filter((_, point) => SPECTRUM_HZ[point] > 300 && SPECTRUM_HZ[point] < 6000)));
  const gainsDb = powers.map((power) => -Math.max(powerDb(power), middleDb - LARGEST_BOOST_DB));
  const tapCount = nextPowerOfTwo(FILTER_SECONDS * sampleRateHz);
  const levelsDb = Float64Array.from({ length: 2 * tapCount + 1 }, (_, bin) =>
    interpolate(SPECTRUM_HZ, gainsDb, (bin * sampleRateHz) / (4 * tapCount)),
  );
  const size = nextPowerOfTwo(channels[0].length + tapCount);
  const filter = binsOf(minimumPhaseDesigner(4 * tapCount, tapCount)(levelsDb), size);
  const result = new Float64Array(2 * size);
  return channels.map((samples) => {
    const bins = binsOf(samples, size);
    for (let at = 0; at < 2 * size; at += 2) {
      const real = bins[at] * filter[at] - bins[at + 1] * filter[at + 1];
      bins[at + 1] = bins[at] * filter[at + 1] + bins[at + 1] * filter[at];
      bins[at] = real;
    }
    fftOfSize(size).inverseTransform(result, bins);
    return samples.map((_, frame) => result[2 * frame]);
  });
}
