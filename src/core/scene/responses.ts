/**
 * Filters at a few frequencies, straight from their coefficients. A tap on Play waits for these, so no transform is
 * made.
 */
import type { Biquad } from '../dsp/biquad';
import { delayKernel } from '../dsp/fractional-delay';
import type { Voice } from '../hrtf/hrtf-set';

/** A number for each frequency. The phases are in radians. */
export interface Response {
  gains: Float64Array;
  phases: Float64Array;
}

export function responsesAt(frequenciesHz: number[], sampleRateHz: number) {
  const count = frequenciesHz.length;
  const angles = Float64Array.from(frequenciesHz, (frequencyHz) => (2 * Math.PI * frequencyHz) / sampleRateHz);
  const [cosines, sines] = [angles.map(Math.cos), angles.map(Math.sin)];
  const through = (): Response => ({ gains: new Float64Array(count).fill(1), phases: new Float64Array(count) });

  /** Multiplies by a polynomial in z⁻¹, found by Horner's rule, or with a power of −1 divides by it. */
  function apply({ gains, phases }: Response, coefficients: Float64Array, power: 1 | -1): void {
    for (let point = 0; point < count; point++) {
      let real = 0;
      let imaginary = 0;
      for (let index = coefficients.length - 1; index >= 0; index--) {
        const turned = real * cosines[point] + imaginary * sines[point];
        imaginary = imaginary * cosines[point] - real * sines[point];
        real = turned + coefficients[index];
      }
      const gain = Math.sqrt(real * real + imaginary * imaginary);
      gains[point] *= power === 1 ? gain : 1 / gain;
      phases[point] += power * Math.atan2(imaginary, real);
    }
  }

  function ofSections(sections: Biquad[], response = through()): Response {
    for (const [b0, b1, b2, a1, a2] of sections) {
      apply(response, Float64Array.of(b0, b1, b2), 1);
      apply(response, Float64Array.of(1, a1, a2), -1);
    }
    return response;
  }

  function sideBySide(first: Response, second: Response): Response {
    const sum = through();
    for (let point = 0; point < count; point++) {
      const lead = second.phases[point] - first.phases[point];
      const real = first.gains[point] + second.gains[point] * Math.cos(lead);
      const imaginary = second.gains[point] * Math.sin(lead);
      sum.gains[point] = Math.sqrt(real * real + imaginary * imaginary);
      sum.phases[point] = first.phases[point] + Math.atan2(imaginary, real);
    }
    return sum;
  }

  /** The spectrum of its voiceImpulse. */
  function ofVoice({ delaySamples, sections, taps }: Voice): Response {
    const [shadow, firstResonance, secondResonance, ...notches] = sections;
    const response = shadow
      ? ofSections([shadow, ...notches], sideBySide(ofSections([firstResonance]), ofSections([secondResonance])))
      : through();
    const whole = Math.floor(delaySamples);
    apply(response, delayKernel(delaySamples - whole), 1);
    if (taps.length > 0) apply(response, Float64Array.from(taps), 1);
    for (let point = 0; point < count; point++) response.phases[point] -= whole * angles[point];
    return response;
  }

  return { ofSections, ofVoice };
}
