/** The response of a still voice: what exports, test sounds and scores use, and what the moving renderer must match. */
import { filterBiquad } from '../dsp/biquad';
import { convolve } from '../dsp/convolve';
import { delayKernel } from '../dsp/fractional-delay';
import type { Direction } from '../geometry/direction';
import type { ImpulsePair } from './ears';
import { type HrtfSet, type Voice, voiceAt } from './hrtf-set';

/** 256 samples up to 48 kHz, and as many more as a higher rate needs. */
export function impulseLength(sampleRateHz: number): number {
  return 256 * Math.ceil(sampleRateHz / 48_000);
}

export function voiceImpulse({ delaySamples, sections, taps }: Voice, length: number): Float32Array {
  const whole = Math.floor(delaySamples);
  let signal = convolve(taps.length > 0 ? taps : [1], delayKernel(delaySamples - whole), length - whole);
  if (sections.length > 0) {
    const [shadow, firstResonance, secondResonance, ...notches] = sections;
    const shadowed = filterBiquad(shadow, signal);
    const second = filterBiquad(secondResonance, shadowed);
    signal = filterBiquad(firstResonance, shadowed).map((sample, index) => sample + second[index]);
    for (const notch of notches) signal = filterBiquad(notch, signal);
  }
  const impulse = new Float32Array(length);
  impulse.set(signal, whole);
  return impulse;
}

export function impulsePair(
  table: HrtfSet,
  direction: Direction,
  length = impulseLength(table.sampleRateHz),
): ImpulsePair {
  return {
    left: voiceImpulse(voiceAt(table, 'left', direction), length),
    right: voiceImpulse(voiceAt(table, 'right', direction), length),
  };
}
