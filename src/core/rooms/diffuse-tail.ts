/** Noise that dies away at its own rate at each frequency, as two ears hear it in a diffuse field. */
import { filterBiquad } from '../dsp/biquad';
import { interpolate } from '../dsp/numbers';
import { seededRandom } from '../dsp/random';
import { fftOfSize, nextPowerOfTwo } from '../dsp/spectrum';
import { coherenceSections } from '../scene/tail';
import { OCTAVES_HZ } from './decay';

const FRAME_SECONDS = 0.04;
const PITCHES = OCTAVES_HZ.map(Math.log);
/** Above the last octave, the air takes more and more. */
const AIR_HZ = 11_000;

/** Overlapping frames of random phases. A frame's real part is the ears' sum, and its imaginary part their difference. */
export function diffuseTail(
  decaysSeconds: number[],
  length: number,
  sampleRateHz: number,
  seed: number,
  lowestHz = 0,
): Float32Array[] {
  const random = seededRandom(seed);
  const size = nextPowerOfTwo(FRAME_SECONDS * sampleRateHz);
  const hop = size / 4;
  const hzOf = (bin: number) => (Math.max(0.5, Math.min(bin, size - bin)) * sampleRateHz) / size;
  const keptShares = Float64Array.from({ length: size }, (_, bin) => {
    const seconds = interpolate(PITCHES, decaysSeconds, Math.log(hzOf(bin))) * Math.min(1, AIR_HZ / hzOf(bin));
    return 10 ** ((-3 * hop) / sampleRateHz / seconds);
  });
  const heights = keptShares.map((share, bin) => (hzOf(bin) < lowestHz ? 0 : Math.sqrt(1 - share ** 2)));
  const window = Float64Array.from({ length: size }, (_, at) => Math.sin((Math.PI * at) / size) ** 2);
  const [bins, frame] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const parts = [new Float64Array(length), new Float64Array(length)];
  for (let first = hop - size; first < length; first += hop) {
    for (let bin = 0; bin < size; bin++) {
      const phase = 2 * Math.PI * random();
      bins[2 * bin] = heights[bin] * Math.cos(phase);
      bins[2 * bin + 1] = heights[bin] * Math.sin(phase);
      heights[bin] *= keptShares[bin];
    }
    fftOfSize(size).inverseTransform(frame, bins);
    for (let at = Math.max(0, -first); at < Math.min(size, length - first); at++) {
      parts[0][first + at] += window[at] * frame[2 * at];
      parts[1][first + at] += window[at] * frame[2 * at + 1];
    }
  }
  const [mid, side] = coherenceSections(sampleRateHz).map((section, part) => filterBiquad(section, parts[part]));
  return [1, -1].map((sign) => Float32Array.from(mid, (sample, at) => sample + sign * side[at]));
}
