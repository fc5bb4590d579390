import { describe, expect, test } from 'vitest';
import { convolve } from '../../../src/core/dsp/convolve';
import { dbFromGain, mean, steps } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { localisationSound, resolutionSound, switched, switchingLoop } from '../../../src/core/hearing-tests/sounds';
import { BIN_COUNT } from '../../../src/core/hrtf/ears';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import { centred, heardThrough } from '../../../src/core/stimuli/signals';
import { burst, chirpSound, sideSound, WIDTH_HOPS, widthSound } from '../../../src/core/walkthrough/sounds';

const RATE = 48_000;

/** Colours nothing, and delays by one sample for every three degrees. */
const plainEars = {
  levelsDb: () => new Float32Array(BIN_COUNT),
  itdSeconds: ({ lateralDeg }) => lateralDeg / 3 / RATE,
};
const table = firTable(plainEars, RATE, { lateralCount: 5, polarCount: 4 }, 16);

const rms = (samples) => Math.sqrt(mean(samples.map((sample) => sample * sample)));
const part = (samples, fromSeconds, toSeconds) => samples.subarray(fromSeconds * RATE, toSeconds * RATE);

function densityDb(samples, lowHz, highHz) {
  const windowed = samples.map((sample, index) => sample * Math.sin((Math.PI * index) / samples.length) ** 2);
  const size = 2 ** Math.ceil(Math.log2(samples.length));
  const levels = spectrumDb(windowed, size).subarray((lowHz * size) / RATE, (highHz * size) / RATE);
  return 10 * Math.log10(mean(levels.map((level) => 10 ** (level / 10))));
}

/** How many samples later the left is than the right. */
function lagOf(left, right) {
  const lags = steps(-50, 50);
  const products = lags.map((lag) => mean(right.map((sample, index) => sample * (left[index + lag] ?? 0))));
  return lags[products.indexOf(Math.max(...products))];
}

test('each ear gets the signal convolved with its own response', () => {
  const random = seededRandom(1);
  const [signal, left, right] = [2000, 100, 100].map((length) => Float32Array.from({ length }, () => random() - 0.5));
  const heard = heardThrough({ left, right }, signal);
  for (const [side, taps] of Object.entries({ left, right })) {
    expect(rms(convolve(signal, taps).map((sample, index) => sample - heard[side][index]))).toBeLessThan(1e-6);
  }
});

describe('the walkthrough', () => {
  test('a side sound is silent on the other side, and the opposed one cancels in mono', () => {
    expect(rms(sideSound('left', RATE).right)).toBe(0);
    expect(rms(sideSound('right', RATE).left)).toBe(0);
    const { left, right } = sideSound('opposed', RATE);
    expect(rms(left)).toBeGreaterThan(0.3);
    expect(rms(left.map((sample, index) => sample + right[index]))).toBe(0);
  });

  test('chirps leave nothing to hear below their band, and do not alias at a low rate', () => {
    const chirp = part(chirpSound({ topHz: 14_000, count: 2 }, RATE).left, 0, 0.7);
    expect(densityDb(chirp, 20, 11_500) - densityDb(chirp, 12_500, 14_000)).toBeLessThan(-80);
    expect(rms(chirpSound({ topHz: 14_000, count: 2 }, 16_000).left)).toBe(0);
  });

  test('the level of a burst roves over about 5 dB', () => {
    const click = Float32Array.of(1);
    const levelsDb = steps(1, 20).map((seed) =>
      dbFromGain(rms(burst({ left: click, right: click }, RATE, seededRandom(seed)).left)),
    );
    expect(Math.max(...levelsDb) - Math.min(...levelsDb)).toSatisfy((rangeDb) => rangeDb > 3.5 && rangeDb < 5.5);
  });

  test.each([0.8, 1.2])('a width of %f scales the ITD', (ratio) => {
    const { left, right } = widthSound(table, ratio);
    const start = 4 * WIDTH_HOPS.beatSeconds;
    expect(lagOf(part(left, start, start + 0.1), part(right, start, start + 0.1))).toBe(30 * ratio);
  });
});

describe('the papers', () => {
  test('localisation plays a second of noise that is flat from 280 Hz to 11.2 kHz', () => {
    const { left } = localisationSound(table, { lateralDeg: 0, polarDeg: 0 }, seededRandom(1));
    const middleDb = densityDb(left, 2000, 4000);
    expect(left.length / RATE).toBeCloseTo(1, 1);
    expect(Math.abs(densityDb(left, 400, 900) - middleDb)).toBeLessThan(1);
    expect(Math.abs(densityDb(left, 8000, 9500) - middleDb)).toBeLessThan(1);
    expect(densityDb(left, 20, 140) - middleDb).toBeLessThan(-45);
    expect(densityDb(left, 22_400, 24_000) - middleDb).toBeLessThan(-45);
  });

  test('resolution alternates 100 ms bursts with 200 ms of silence', () => {
    const { left, right } = resolutionSound(table, { series: 0, separationDeg: 12 }, seededRandom(1));
    const lags = [0, 0.3, 0.6].map((start) => lagOf(part(left, start, start + 0.1), part(right, start, start + 0.1)));
    expect(lags).toEqual([-2, 2, -2]);
    expect(rms(part(left, 0.11, 0.3))).toBe(0);
  });

  test.each([2.083, 30, 4157])('switching delays every other 10 ms by exactly %f µs', (delayUs) => {
    const toneAt = (seconds) => Math.sin(2 * Math.PI * 9000 * seconds);
    const loop = centred(Float32Array.from({ length: 4800 }, (_, index) => toneAt(index / RATE)));
    const errors = switched(loop, delayUs, 100, RATE).left.map(
      (sample, index) => sample - toneAt(index / RATE - ((Math.floor(index / 480) % 2) * delayUs) / 1e6),
    );
    expect(rms(errors)).toBeLessThan(0.001);
  });

  test('the tone is clean until it is switched, and its clicks grow with the step', () => {
    const loop = switchingLoop(table, { signal: 'tone', lateralDeg: 90, polarDeg: 0 }, seededRandom(1));
    const clicksDb = (delayUs) => {
      const { right } = switched(loop, delayUs, 50, RATE);
      const overTheSeam = Float32Array.from([...right.subarray(-4800), ...right.subarray(0, 4800)]);
      return densityDb(overTheSeam, 3000, 9000);
    };
    expect(clicksDb(0)).toBeLessThan(clicksDb(4) - 50);
    expect(clicksDb(40) - clicksDb(4)).toBeCloseTo(20, 0);
  });

  test('the noise is pink up to 9 kHz', () => {
    const { left } = switchingLoop(table, { signal: 'noise', lateralDeg: 0, polarDeg: 0 }, seededRandom(1));
    expect(densityDb(left, 500, 1000) - densityDb(left, 4000, 8000)).toBeCloseTo(9, 0);
    expect(densityDb(left, 9500, 20_000) - densityDb(left, 4000, 8000)).toBeLessThan(-60);
  });
});
