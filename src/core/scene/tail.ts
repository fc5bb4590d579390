/** The design of the late reverberation that worklets/wasm/reverb.ts runs. */
import type { Biquad } from '../dsp/biquad';
import { bilinear, type Quadratic } from '../dsp/filter-design';
import { gainFromDb, mean } from '../dsp/numbers';

/** How long the tail takes to fall by 60 dB. */
export interface Decay {
  bassSeconds: number;
  /** At TREBLE_HZ. */
  trebleSeconds: number;
}

const TREBLE_HZ = 4000;
const LOOP_COUNT = 16;
const LOOP_RANGE_SECONDS = [0.01, 0.056];
/** The left send's and the right send's by turns. */
const ALL_PASS_SECONDS = [0.0047, 0.0053, 0.0031, 0.0023, 0.0011, 0.0016];
/** A loop is read a block at a time. */
const SHORTEST_LOOP_SAMPLES = 128;

function primeFrom(least: number): number {
  for (let divisor = 2; divisor * divisor <= least; divisor++) {
    if (least % divisor === 0) return primeFrom(least + 1);
  }
  return least;
}

/** Distinct primes, so that echoes do not pile up on the same samples. */
function loopDelays(sampleRateHz: number): number[] {
  const [shortest, longest] = LOOP_RANGE_SECONDS;
  let last = SHORTEST_LOOP_SAMPLES;
  return Array.from({ length: LOOP_COUNT }, (_, loop) => {
    const seconds = shortest * (longest / shortest) ** (loop / (LOOP_COUNT - 1));
    last = primeFrom(Math.max(last + 1, Math.round(seconds * sampleRateHz)));
    return last;
  });
}

/** The loops', then the all-passes'. All rooms share them, so a change of room leaves the tail unbroken. */
export function tailDelays(sampleRateHz: number): number[] {
  const allPasses = ALL_PASS_SECONDS.map((seconds) => primeFrom(Math.round(seconds * sampleRateHz)));
  return [...loopDelays(sampleRateHz), ...allPasses];
}

const versine = (frequencyHz: number, sampleRateHz: number) => 1 - Math.cos((2 * Math.PI * frequencyHz) / sampleRateHz);

/** The one-pole filter that loses in one trip round a loop what the decay asks for, in the bass and in the treble. */
function loopFilter({ bassSeconds, trebleSeconds }: Decay, delaySamples: number, sampleRateHz: number) {
  const tripGain = (decaySeconds: number) => gainFromDb((-60 * delaySamples) / sampleRateHz / decaySeconds);
  const excess = (tripGain(bassSeconds) / tripGain(trebleSeconds)) ** 2 - 1;
  const root = 1 + versine(TREBLE_HZ, sampleRateHz) / excess;
  const pole = root - Math.sqrt(root * root - 1);
  return { gain: tripGain(bassSeconds) * (1 - pole), pole };
}

/** The decay at one frequency, as a loop of the middle length gives it at 48 kHz. */
export function tailSeconds(decay: Decay, frequencyHz: number): number {
  const [sampleRateHz, delaySamples] = [48_000, 1300];
  const { gain, pole } = loopFilter(decay, delaySamples, sampleRateHz);
  const kept = gain ** 2 / ((1 - pole) ** 2 + 2 * pole * versine(frequencyHz, sampleRateHz));
  return (-6 * delaySamples) / sampleRateHz / Math.log10(kept);
}

/** Every loop's gain, then every loop's pole. */
export function tailDamping(decay: Decay, sampleRateHz: number): number[] {
  const filters = loopDelays(sampleRateHz).map((delaySamples) => loopFilter(decay, delaySamples, sampleRateHz));
  return [...filters.map(({ gain }) => gain), ...filters.map(({ pole }) => pole)];
}

/** The power that reaches each ear for a unit of power sent: the sum over all trips of what each one leaves. */
export function tailPower(decay: Decay, sampleRateHz: number): (frequencyHz: number) => number {
  const filters = loopDelays(sampleRateHz).map((delaySamples) => loopFilter(decay, delaySamples, sampleRateHz));
  return (frequencyHz) => {
    const bend = 2 * versine(frequencyHz, sampleRateHz);
    const kept = mean(filters.map(({ gain, pole }) => gain ** 2 / ((1 - pole) ** 2 + pole * bend)));
    return kept / (1 - kept);
  };
}

/**
 * In a diffuse field a head's two ears hear the same bass and unrelated treble. With ears made of mid ± side, their
 * coherence is γ when the side's power is 1 − γ and the mid's 1 + γ. The side's filter is a rough
 * fit to measured heads, and the mid's is the spectral factor of the rest.
 */
export function coherenceSections(sampleRateHz: number): [mid: Biquad, side: Biquad] {
  const [cornerHz, sideSlope, damping] = [400, 0.62, 1.37];
  const midSlope = Math.sqrt(2 * damping ** 2 - 4 - sideSlope ** 2 + 2 * Math.SQRT2);
  // Mid and side each take a sixteenth of the loops' power, and each ear half of both.
  const scale = Math.sqrt(LOOP_COUNT / 2);
  const section = (above: Quadratic) =>
    bilinear(above.map((term) => scale * term) as Quadratic, [1, damping, 1], cornerHz, sampleRateHz);
  return [section([1, midSlope, Math.SQRT2]), section([1, sideSlope, 0])];
}
