import { filterBiquad } from '../../../src/core/dsp/biquad';
import { designSection } from '../../../src/core/dsp/filter-design';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { fftOfSize, nextPowerOfTwo } from '../../../src/core/dsp/spectrum';

export const RATE = 48_000;

export const through = (samples, filters, rate = RATE) =>
  Float32Array.from(
    filters.reduce(
      (signal, [kind, frequencyHz, q = Math.SQRT1_2, gainDb = 0]) =>
        filterBiquad(designSection({ kind, frequencyHz, q, gainDb }, rate), signal),
      samples,
    ),
  );

export function convolved(a, b) {
  const size = nextPowerOfTwo(a.length + b.length);
  const fft = fftOfSize(size);
  const [x, y] = [a, b].map((samples) => {
    const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
    padded.set(samples);
    fft.realTransform(bins, padded);
    fft.completeSpectrum(bins);
    return bins;
  });
  for (let at = 0; at < 2 * size; at += 2) {
    const real = x[at] * y[at] - x[at + 1] * y[at + 1];
    x[at + 1] = x[at] * y[at + 1] + x[at + 1] * y[at];
    x[at] = real;
  }
  fft.inverseTransform(y, x);
  return new Float32Array(a.length + b.length - 1).map((_, at) => y[2 * at]);
}

/** Noise of unit energy that starts after 5 ms and falls by 60 dB in `seconds`. */
export function tail(seconds, seed, rate = RATE) {
  const random = seededRandom(seed);
  const height = Math.sqrt(13.8 / seconds / rate);
  return new Float32Array(Math.round(1.4 * seconds * rate)).map((_, at) => {
    const since = at / rate - 0.005;
    return since < 0 ? 0 : height * gaussian(random) * 10 ** ((-3 * since) / seconds);
  });
}

export function response(seconds, seed = 1, drrDb = 6, rate = RATE) {
  const samples = tail(seconds, seed, rate);
  samples[20] = 10 ** (drrDb / 20);
  return samples;
}

export function scaledTo(peak, samples) {
  const highest = samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  return samples.map((sample) => (sample * peak) / highest);
}

const PHONE = [
  ['highPass', 300],
  ['highPass', 300],
  ['lowPass', 3400],
  ['lowPass', 3400],
];

/** Through a phone's narrow band, with noise `noiseDb` under the peak of 0.5. */
export function phone(sound, { noiseDb = 60, seed = 1, rate = RATE, band = PHONE } = {}) {
  const random = seededRandom(seed + 99);
  const noise = through(
    sound.map(() => gaussian(random)),
    [['lowPass', 2500]],
    rate,
  );
  const size =
    (0.5 * 10 ** (-noiseDb / 20)) / Math.sqrt(noise.reduce((total, sample) => total + sample ** 2, 0) / noise.length);
  return scaledTo(0.5, through(sound, band, rate)).map((sample, at) => sample + size * noise[at]);
}

/** Three claps of different strengths and colours, in one room. */
export function claps(room, { seed = 1, gapSeconds = 1.6, rate = RATE } = {}) {
  const random = seededRandom(seed + 7);
  const sound = new Float32Array(Math.round((0.5 + 3 * gapSeconds) * rate));
  for (const [index, strength] of [1, 0.6, 0.8].entries()) {
    const burst = new Float32Array(0.02 * rate).map(
      (_, at) => strength * gaussian(random) * Math.exp(-at / rate / 0.0015),
    );
    const heard = convolved(through(burst, [['peak', 900 + 900 * random(), 1.5, 10]], rate), room);
    const first = Math.round((0.4 + index * gapSeconds) * rate);
    for (let at = 0; at < Math.min(heard.length, sound.length - first); at++) sound[first + at] += heard[at];
  }
  return sound;
}

/** `gainAt` gets the level that a follower with this release sees. */
export function ridden(sound, releaseSeconds, gainAt) {
  let [level, gain] = [0, 1];
  return sound.map((sample) => {
    level = Math.max(Math.abs(sample), level * Math.exp(-1 / releaseSeconds / RATE));
    gain += (gainAt(level) - gain) / (0.002 * RATE);
    return gain * sample;
  });
}

/** Harmonics of a pitch, in syllables or notes. */
export function tones(envelopeAt, pitchAt, seconds = 5) {
  let phase = 0;
  return new Float32Array(seconds * RATE).map((_, at) => {
    phase += (2 * Math.PI * pitchAt(at / RATE)) / RATE;
    let total = 0;
    for (let harmonic = 1; harmonic <= 14; harmonic++) total += Math.sin(harmonic * phase) / harmonic;
    return total * envelopeAt(at / RATE);
  });
}

/** A loudspeaker's two ears, with a room `drrDb` under their direct sound and a resonance in its bass. */
export function binaural({ left, right }, seconds, drrDb, seed) {
  const gain =
    Math.sqrt([...left, ...right].reduce((total, sample) => total + sample ** 2, 0) / 2) * 10 ** (-drrDb / 20);
  return [left, right].map((direct, ear) => {
    const room = through(tail(seconds, 2 * seed + ear), [['peak', 3000, 0.7, 4]]);
    return room.map((sample, at) => {
      const since = Math.max(0, at / RATE - 0.005);
      return (
        (direct[at] ?? 0) +
        gain * (sample + 0.004 * Math.sin(2 * Math.PI * 110 * since) * 10 ** ((-2 * since) / seconds))
      );
    });
  });
}
