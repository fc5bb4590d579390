/** The stimuli of the three papers, through a profile's own filters. */
import { steps } from '../dsp/numbers';
import type { Random } from '../dsp/random';
import type { Direction } from '../geometry/direction';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { impulsePair } from '../hrtf/impulse';
import { band, heardThrough, inTurn, noise, noiseLoop, type Stereo } from '../stimuli/signals';
import { directionsOf, type Pair } from './resolution';
import type { SwitchStimulus } from './switching';

/** Morimoto, 2.1.3: a second of white noise from 280 Hz to 11.2 kHz, 48 dB an octave beyond, with abrupt ends. */
export function localisationSound(table: HrtfSet, target: Direction, random: Random): Stereo {
  const butterworth = (hz: number) => ((1 + (280 / hz) ** 16) * (1 + (hz / 11_200) ** 16)) ** -0.5;
  return heardThrough(impulsePair(table, target), noise(1, butterworth, table.sampleRateHz, random));
}

/** Sodnik, 6 and 7: the same 100 ms of white noise from each source in turn, 200 ms apart, for the 5 s allowed. */
export function resolutionSound(table: HrtfSet, pair: Pair, random: Random): Stereo {
  const signal = noise(0.1, band(1, 22_000), table.sampleRateHz, random);
  const sources = directionsOf(pair).map((direction) => heardThrough(impulsePair(table, direction), signal));
  const bursts = steps(0, 16).map((beat) => sources[beat % 2]);
  return inTurn(bursts, 0.3, table.sampleRateHz);
}

const TONE_HZ = 1000;

function rotated(loop: Float32Array, start: number): Float32Array {
  return loop.map((_, index) => loop[(start + index) % loop.length]);
}

/** Hoffmann and Møller, 2.1: a loop of pink noise from 20 Hz to 9 kHz, or of a 1 kHz tone. */
export function switchingLoop(table: HrtfSet, stimulus: SwitchStimulus, random: Random): Stereo {
  const { sampleRateHz } = table;
  const tone = (_: unknown, index: number) => Math.SQRT2 * Math.sin((2 * Math.PI * TONE_HZ * index) / sampleRateHz);
  const signal =
    stimulus.signal === 'noise'
      ? noiseLoop(5, band(20, 9000, -3.01), sampleRateHz, random)
      : Float32Array.from({ length: sampleRateHz }, tone);
  const filtered = heardThrough(impulsePair(table, stimulus), signal);
  const [left, right] = [filtered.left, filtered.right].map((samples) =>
    samples.subarray(0, signal.length).map((sample, index) => sample + (samples[signal.length + index] ?? 0)),
  );
  if (stimulus.signal === 'noise') return { left, right };
  // Every switch meets the tone at one phase, and at a crest it would not click. So start where the near ear is steepest.
  const near = stimulus.lateralDeg < 0 ? left : right;
  const cycle = near.subarray(0, Math.ceil(sampleRateHz / TONE_HZ)).map(Math.abs);
  const start = cycle.indexOf(Math.min(...cycle));
  return { left: rotated(left, start), right: rotated(right, start) };
}

const LAGRANGE_ORDER = 11;
const LAGRANGE_LATENCY = (LAGRANGE_ORDER - 1) / 2;

/** Delays by LAGRANGE_LATENCY + `fraction` samples. */
function lagrangeTaps(fraction: number): number[] {
  const taps = steps(0, LAGRANGE_ORDER);
  const delay = LAGRANGE_LATENCY + fraction;
  return taps.map((tap) =>
    taps.reduce((product, other) => (other === tap ? product : (product * (delay - other)) / (tap - other)), 1),
  );
}

/** Hoffmann and Møller, 2.2: both ears switch back and forth between the loop itself and the loop delayed. */
export function switched(loop: Stereo, delayUs: number, switchRateHz: number, sampleRateHz: number): Stereo {
  const { length } = loop.left;
  const delaySamples = (delayUs * sampleRateHz) / 1e6;
  const whole = Math.floor(delaySamples);
  const taps = Float64Array.from(lagrangeTaps(delaySamples - whole));
  // An even number of states fills the loop, so its seam is a switch like any other.
  const stateCount = 2 * Math.round((length * switchRateHz) / sampleRateHz / 2);
  const startOf = (state: number) => Math.round((state * length) / stateCount);
  const apply = (samples: Float32Array) => {
    const output = samples.slice();
    for (let state = 1; state < stateCount; state += 2) {
      for (let index = startOf(state), end = startOf(state + 1); index < end; index++) {
        const newest = index - whole + LAGRANGE_LATENCY + length;
        let sample = 0;
        for (let tap = 0; tap <= LAGRANGE_ORDER; tap++) sample += taps[tap] * samples[(newest - tap) % length];
        output[index] = sample;
      }
    }
    return output;
  };
  return { left: apply(loop.left), right: apply(loop.right) };
}
