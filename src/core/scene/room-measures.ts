/** The usual figures of a binaural room response: colour, direct-to-reverberant ratio, decay, IACC and echo density. */
import { filterBiquad } from '../dsp/biquad';
import { designSection, logFrequenciesHz } from '../dsp/filter-design';
import { mean, standardDeviation, sum } from '../dsp/numbers';
import { nextPowerOfTwo, spectrumDb } from '../dsp/spectrum';
import { innerProduct } from '../dsp/vectors';

/** One response for each ear. */
export type Ears = (Float32Array | Float64Array)[];

export const THIRDS_HZ = logFrequenciesHz(100, 12_800, 6);

const LEAD_SECONDS = 0.0005;
const DIRECT_SECONDS = 0.004;
/** The share of a normal distribution that lies beyond one standard deviation. */
const GAUSSIAN_SHARE = 0.3173;
const BUTTERWORTH_QS = [0.541, 1.307];

const powerDb = (power: number) => 10 * Math.log10(power);
const energyOf = (ears: Ears) => sum(ears.map((ear) => innerProduct(ear, ear)));
const during = (ears: Ears, sampleRateHz: number, fromSeconds: number, toSeconds = Infinity): Ears =>
  ears.map((ear) => ear.subarray(Math.round(fromSeconds * sampleRateHz), Math.round(toSeconds * sampleRateHz)));

/** From half a millisecond before either ear first comes within 20 dB of the peak. */
export function fromOnset(ears: Ears, sampleRateHz: number): Ears {
  const sizes = Array.from(ears[0], (_, frame) => Math.max(...ears.map((ear) => Math.abs(ear[frame]))));
  const peak = sizes.reduce((largest, size) => Math.max(largest, size));
  const start = sizes.findIndex((size) => size > peak / 10) - Math.round(LEAD_SECONDS * sampleRateHz);
  return ears.map((ear) => {
    const moved = new Float64Array(ear.length - start);
    moved.set(ear.subarray(Math.max(0, start)), Math.max(0, -start));
    return moved;
  });
}

/** The first 3.5 ms, the last of them faded out. */
export function directSound(ears: Ears, sampleRateHz: number): Ears {
  return during(fromOnset(ears, sampleRateHz), sampleRateHz, 0, 0.0035).map((ear) =>
    ear.map((sample, frame) => {
      const leftMs = (1000 * (ear.length - frame)) / sampleRateHz;
      return sample * Math.sin((Math.PI / 2) * Math.min(1, leftMs)) ** 2;
    }),
  );
}

export function roomSound(ears: Ears, sampleRateHz: number): Ears {
  return during(fromOnset(ears, sampleRateHz), sampleRateHz, DIRECT_SECONDS);
}

export function between(ears: Ears, lowHz: number, highHz: number, sampleRateHz: number): Ears {
  const sections = BUTTERWORTH_QS.flatMap((q) => [
    designSection({ kind: 'highPass', frequencyHz: lowHz, q, gainDb: 0 }, sampleRateHz),
    designSection({ kind: 'lowPass', frequencyHz: Math.min(highHz, 0.45 * sampleRateHz), q, gainDb: 0 }, sampleRateHz),
  ]);
  return ears.map((ear) => sections.reduce((signal, section) => filterBiquad(section, signal), ear));
}

/** The ears' mean level in the third of an octave around each of THIRDS_HZ. */
export function thirdOctavesDb(ears: Ears, sampleRateHz: number): number[] {
  const size = nextPowerOfTwo(Math.max(ears[0].length, sampleRateHz / 4));
  const spectra = ears.map((ear) => spectrumDb(ear, size).map((levelDb) => 10 ** (levelDb / 10)));
  return THIRDS_HZ.map((centreHz) => {
    const [first, last] = [-1, 1].map((side) => Math.ceil((centreHz * 2 ** (side / 6) * size) / sampleRateHz));
    return powerDb(mean(spectra.map((powers) => mean(powers.subarray(first, last)))));
  });
}

/** The standard deviation of those levels. Plain stereo has 0. */
export function colourDb(ears: Ears, sampleRateHz: number): number {
  return standardDeviation(thirdOctavesDb(ears, sampleRateHz));
}

/** The first 4 ms against the rest, from 500 Hz to 4 kHz. */
export function directToReverberantDb(ears: Ears, sampleRateHz: number): number {
  const band = between(fromOnset(ears, sampleRateHz), 500, 4000, sampleRateHz);
  const roomEnergy = energyOf(during(band, sampleRateHz, DIRECT_SECONDS));
  return powerDb((energyOf(band) - roomEnergy) / roomEnergy);
}

/** T20 of the room without the direct sound, by Schroeder's backward integration. */
export function reverberationSeconds(ears: Ears, sampleRateHz: number, lowHz = 500, highHz = 4000): number {
  const room = during(
    between(fromOnset(ears, sampleRateHz), lowHz, highHz, sampleRateHz),
    sampleRateHz,
    DIRECT_SECONDS,
  );
  const total = energyOf(room);
  const [early, late] = [-5, -25].map((levelDb) => {
    let [frame, left] = [0, total];
    for (; left > total * 10 ** (levelDb / 10); frame++) for (const ear of room) left -= ear[frame] ** 2;
    return frame;
  });
  return (3 * (late - early)) / sampleRateHz;
}

/** IACC of the first 80 ms, as the mean of the octaves at 500 Hz, 1 kHz and 2 kHz (ISO 3382-1). */
export function interauralCorrelation(ears: Ears, sampleRateHz: number): number {
  const early = during(fromOnset(ears, sampleRateHz), sampleRateHz, 0, 0.08);
  const ofOctave = (centreHz: number) => {
    const [left, right] = between(early, centreHz * Math.SQRT1_2, centreHz * Math.SQRT2, sampleRateHz);
    const products = Array.from({ length: Math.round(0.001 * sampleRateHz) + 1 }, (_, lag) => [
      innerProduct(left.subarray(lag), right),
      innerProduct(right.subarray(lag), left),
    ]);
    return Math.max(...products.flat().map(Math.abs)) / Math.sqrt(energyOf([left]) * energyOf([right]));
  };
  return mean([500, 1000, 2000].map(ofOctave));
}

/** When the later ear's normalised echo density (Abel and Huang 2006), under a Hann window of 20 ms, reaches 0.9. */
export function mixingSeconds(ears: Ears, sampleRateHz: number): number {
  const half = Math.round(0.01 * sampleRateHz);
  const weights = Array.from({ length: 2 * half }, (_, at) => Math.sin((Math.PI * at) / (2 * half)) ** 2 / half);
  const densityAt = (ear: Ears[number], centre: number) => {
    const squares = weights.map((_, at) => (ear[centre - half + at] ?? 0) ** 2);
    const variance = innerProduct(weights, squares);
    return sum(weights.filter((_, at) => squares[at] > variance)) / GAUSSIAN_SHARE;
  };
  const step = Math.round(0.001 * sampleRateHz);
  const frames = fromOnset(ears, sampleRateHz).map((ear) => {
    for (let centre = 0; centre < ear.length; centre += step) if (densityAt(ear, centre) >= 0.9) return centre;
    return Infinity;
  });
  return Math.max(...frames) / sampleRateHz;
}
