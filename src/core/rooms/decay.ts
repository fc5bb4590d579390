/** Reverberation times through noise: Schroeder's integral, cut where the decay meets the noise (Lundeby et al. 1995). */
import { mean, sum } from '../dsp/numbers';
import { innerProduct } from '../dsp/vectors';
import { between, type Ears } from '../scene/room-measures';

export const OCTAVES_HZ = [125, 250, 500, 1000, 2000, 4000, 8000];
export const STEP_SECONDS = 0.005;

/** With less than this between the room's first sound and the noise, there is no decay to measure. */
const LEAST_RANGE_DB = { octave: 22, wider: 19 };
const FITTED_RANGE_DB = 45;
/** The decay is trusted while it is this many times the noise's power. */
const OVER_NOISE = 3;
const ROUNDS = 4;
/** Of the average over steps. The first few averages are one-sided, and would flatten the fit. */
const REACH = 2;

export const powerDb = (power: number): number => 10 * Math.log10(power + 1e-30);

/** The channels' power in each step. */
export function envelopeOf(channels: Ears, sampleRateHz: number): number[] {
  const step = STEP_SECONDS * sampleRateHz;
  return Array.from({ length: Math.floor(channels[0].length / step) }, (_, index) => {
    const parts = channels.map((samples) => samples.subarray(Math.round(index * step), Math.round((index + 1) * step)));
    return sum(parts.map((part) => innerProduct(part, part) / part.length));
  });
}

export const averaged = (powers: number[], reach: number): number[] =>
  powers.map((_, index) => mean(powers.slice(Math.max(0, index - reach), index + reach + 1)));

/** The least-squares line through evenly spaced values. */
export function lineThrough(values: number[]): { first: number; slope: number } {
  const offsets = values.map((_, index) => index - (values.length - 1) / 2);
  const slope = innerProduct(offsets, values) / innerProduct(offsets, offsets);
  return { first: mean(values) + slope * offsets[0], slope };
}

export interface Fall {
  /** The power in each step without the noise. Past `clearCount` it is the fitted decay. */
  powers: number[];
  clearCount: number;
  rangeDb: number;
}

export function fallOf(envelope: number[]): Fall | undefined {
  const smooth = averaged(envelope, REACH);
  const endCount = Math.ceil(envelope.length / 6);
  const top = Math.max(...smooth);
  const floor = mean(envelope.slice(-endCount));
  let [noise, clearCount] = [floor, 0];
  let fitted = (_step: number) => 0;
  for (let round = 0; round < ROUNDS; round++) {
    const countAbove = (power: number) => {
      const count = smooth.findIndex((one, step) => step > smooth.indexOf(top) && one < power);
      return count < 0 ? smooth.length : count;
    };
    clearCount = countAbove(Math.max(OVER_NOISE * noise, 1e-7 * top));
    const fittedCount = Math.min(clearCount, countAbove(top / 10 ** (FITTED_RANGE_DB / 10)));
    const { first, slope } = lineThrough(
      smooth.slice(REACH, fittedCount).map((power) => powerDb(Math.max(power - noise, noise))),
    );
    if (fittedCount < REACH + 4 || !(slope < 0)) return undefined;
    fitted = (step) => 10 ** ((first + slope * (step - REACH)) / 10);
    // A short recording ends while the room still rings.
    noise = Math.max(floor / 10, floor - fitted(envelope.length - endCount / 2));
  }
  const powers = envelope.slice(0, clearCount).map((power) => power - noise);
  while (fitted(powers.length) > 1e-6 * top && powers.length < 2000) powers.push(fitted(powers.length));
  return { powers, clearCount, rangeDb: powerDb(top / noise) };
}

/** T20 of all the responses together, each from `fromSeconds` on. Undefined if none stands clear of its noise. */
export function decayBetween(
  responses: Ears[],
  sampleRateHz: number,
  fromSeconds: number,
  lowHz: number,
  highHz: number,
): number | undefined {
  const topHz = Math.min(highHz, 0.45 * sampleRateHz);
  if (topHz < 1.3 * lowHz) return undefined;
  const falls = responses.flatMap((channels) => {
    const band = between(channels, lowHz, topHz, sampleRateHz).map((samples) =>
      samples.subarray(fromSeconds * sampleRateHz),
    );
    const fall = fallOf(envelopeOf(band, sampleRateHz));
    return fall && fall.rangeDb >= LEAST_RANGE_DB[highHz > 3 * lowHz ? 'wider' : 'octave'] ? [fall.powers] : [];
  });
  const left = new Array<number>(Math.max(0, ...falls.map(({ length }) => length)) + 1).fill(0);
  const totals = falls.map(sum);
  for (let step = left.length - 2; step >= 0; step--) {
    left[step] = left[step + 1] + mean(falls.map((powers, index) => (powers[step] ?? 0) / totals[index]));
  }
  const levelsDb = left.map(powerDb).filter((levelDb) => levelDb <= -5 && levelDb >= -25);
  return levelsDb.length < 3 ? undefined : (-60 * STEP_SECONDS) / lineThrough(levelsDb).slope;
}
