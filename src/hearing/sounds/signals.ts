/** The raw material of test sounds. Each has an RMS of about 1 while it sounds; the listener's level comes last. */
import { convolve } from '../../dsp/convolve';
import { gainFromDb } from '../../dsp/numbers';
import type { Random } from '../../dsp/random';
import { fftOfSize, nextPowerOfTwo } from '../../dsp/spectrum';
import type { ImpulsePair } from '../../hrtf/ears';

export interface Stereo {
  left: Float32Array;
  right: Float32Array;
}

/** A gain at each frequency. */
export type Colour = (frequencyHz: number) => number;

export function band(lowHz: number, highHz: number, slopeDbPerOctave = 0): Colour {
  return (hz) => (hz >= lowHz && hz <= highHz ? gainFromDb(slopeDbPerOctave * Math.log2(hz / lowHz)) : 0);
}

/** Exactly this spectrum with random phases, so it loops without a seam. Silent if the rate cannot carry the band. */
export function noiseLoop(leastSeconds: number, colour: Colour, sampleRateHz: number, random: Random): Float32Array {
  const size = nextPowerOfTwo(leastSeconds * sampleRateHz);
  const spectrum = new Float64Array(2 * size);
  let power = 0;
  for (let bin = 1; bin < size / 2; bin++) {
    const gain = colour((bin * sampleRateHz) / size);
    const phase = 2 * Math.PI * random();
    spectrum[2 * bin] = gain * Math.cos(phase);
    spectrum[2 * bin + 1] = gain * Math.sin(phase);
    power += (gain * gain) / 2;
  }
  const complex = new Float64Array(2 * size);
  fftOfSize(size).transform(complex, spectrum);
  const samples = new Float32Array(size);
  if (power > 0) for (let index = 0; index < size; index++) samples[index] = complex[2 * index] / Math.sqrt(power);
  return samples;
}

export function noise(seconds: number, colour: Colour, sampleRateHz: number, random: Random): Float32Array {
  return noiseLoop(seconds, colour, sampleRateHz, random).slice(0, Math.round(seconds * sampleRateHz));
}

/** With raised-cosine ends. */
export function faded(signal: Float32Array, riseSeconds: number, fallSeconds: number, sampleRateHz: number) {
  const ramp = (samples: number, seconds: number) =>
    Math.sin((Math.PI / 2) * Math.min(1, samples / (seconds * sampleRateHz))) ** 2;
  return signal.map(
    (sample, index) => sample * ramp(index, riseSeconds) * ramp(signal.length - 1 - index, fallSeconds),
  );
}

/** A soft mallet note, whose partials lie where the ear reads a time difference best. */
export function chime(pitchHz: number, seconds: number, sampleRateHz: number): Float32Array {
  const samples = Float32Array.from({ length: Math.round(seconds * sampleRateHz) }, (_, index) => {
    const time = index / sampleRateHz;
    let sample = 0;
    for (const partial of [1, 2, 3, 4, 6]) {
      sample += (Math.sin(2 * Math.PI * partial * pitchHz * time) * Math.exp(-time * (4 + 3 * partial))) / partial;
    }
    return 2.4 * sample;
  });
  return faded(samples, 0.002, seconds / 3, sampleRateHz);
}

export function scaled(signal: Float32Array, gain: number): Float32Array {
  return signal.map((sample) => sample * gain);
}

export function centred(signal: Float32Array): Stereo {
  return { left: signal, right: signal };
}

export function heardThrough({ left, right }: ImpulsePair, signal: Float32Array): Stereo {
  return { left: Float32Array.from(convolve(signal, left)), right: Float32Array.from(convolve(signal, right)) };
}

/** One part on each beat. It lasts at least `beatCount` beats, which gives a loop its rest. */
export function inTurn(parts: Stereo[], beatSeconds: number, sampleRateHz: number, beatCount = 0): Stereo {
  const startOf = (beat: number) => Math.round(beat * beatSeconds * sampleRateHz);
  const length = Math.max(startOf(beatCount), ...parts.map((part, beat) => startOf(beat) + part.left.length));
  const mix = (side: keyof Stereo) => {
    const mixed = new Float32Array(length);
    parts.forEach(({ [side]: samples }, beat) => {
      const start = startOf(beat);
      for (let index = 0; index < samples.length; index++) mixed[start + index] += samples[index];
    });
    return mixed;
  };
  return { left: mix('left'), right: mix('right') };
}
