import { spawnSync } from 'node:child_process';
import { loadPopulation } from '../../../src/cli/population';
import { seededRandom } from '../../../src/core/dsp/random';
import { fftOfSize } from '../../../src/core/dsp/spectrum';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import { earsOf, hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { changesBetween, HEADROOM_DB } from '../../../src/core/scene/mixer';
import { BLOCK, Renderer } from '../../../src/core/scene/renderer';
import { DEFAULT_SOUND } from '../../../src/core/scene/settings';
import { ROLES, rolesFor } from '../../../src/core/scene/speakers';
import { sharedPath } from '../../support/shared';

export const RATE = 48_000;

/** Of the player, in every mode. */
export const LIVE_GAIN = 10 ** (-HEADROOM_DB / 20);

/** Sections only, sections and a short FIR, and a long FIR only, as a measured profile has. */
export const TABLE_KINDS = ['classic', 'personal', 'fir'];

const tables = new Map();

export function tableOf(kind, rate = RATE) {
  const make = () =>
    kind === 'fir'
      ? firTable(earsOf(loadPopulation(), newProfile()), rate, { lateralCount: 13, polarCount: 24 }, 128)
      : hrtfSetOf(loadPopulation(), { ...newProfile(), model: kind }, rate);
  if (!tables.has(kind + rate)) tables.set(kind + rate, make());
  return tables.get(kind + rate);
}

/** With AURICLE_FIGURES set, the tests print the figures that docs/builders/renderer.md quotes. */
export function figure(name, ...valuesDb) {
  if (process.env.AURICLE_FIGURES) console.log(name, valuesDb.map((valueDb) => valueDb.toFixed(1)).join(' '));
  return valuesDb[0];
}

export function tone(frequencyHz, seconds, height = 0.1, rate = RATE) {
  const samples = new Float32Array(seconds * rate);
  for (let frame = 0; frame < samples.length; frame++)
    samples[frame] = height * Math.sin((2 * Math.PI * frequencyHz * frame) / rate);
  return samples;
}

export function noise(seconds, seed = 1, size = 0.05) {
  const random = seededRandom(seed);
  return new Float32Array(seconds * RATE).map(() => size * Math.sqrt(12) * (random() - 0.5));
}

export function energy(samples) {
  let total = 0;
  for (let frame = 0; frame < samples.length; frame++) total += samples[frame] ** 2;
  return total;
}

export function peakOf(...channels) {
  let peak = 0;
  for (const samples of channels) {
    for (let frame = 0; frame < samples.length; frame++) peak = Math.max(peak, Math.abs(samples[frame]));
  }
  return peak;
}

export const ratioDb = (power, reference) => 10 * Math.log10(power / reference);
export const errorDb = (heard, wanted) =>
  ratioDb(energy(wanted.map((sample, frame) => heard[frame] - sample)), energy(wanted));

/** Calls `onSpectra` with the spectrum of each of the half-overlapping frames, under a window with very low skirts. */
function eachSpectrum(channels, size, onSpectra) {
  const window = Float64Array.from({ length: size }, (_, index) => Math.sin((Math.PI * index) / size) ** 4);
  const frame = new Float64Array(size);
  const spectra = channels.map(() => new Float64Array(2 * size));
  for (let start = 0; start + size <= channels[0].length; start += size / 2) {
    channels.forEach((samples, channel) => {
      for (let index = 0; index < size; index++) frame[index] = window[index] * samples[start + index];
      fftOfSize(size).realTransform(spectra[channel], frame);
    });
    onSpectra(spectra);
  }
}

/** Returns a function that gives the channels' energy between two frequencies, under an optional weighting. */
export function bandMeter(channels, rate = RATE, size = 4096) {
  const powers = new Float64Array(size / 2);
  eachSpectrum(channels, size, (spectra) => {
    for (const bins of spectra)
      for (let bin = 0; bin < size / 2; bin++) powers[bin] += bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;
  });
  return (lowHz = 0, highHz = Infinity, weight = (_frequencyHz) => 1) =>
    powers.reduce((total, power, bin) => {
      const frequencyHz = (bin * rate) / size;
      return frequencyHz >= lowHz && frequencyHz < highHz ? total + power * weight(frequencyHz) : total;
    }, 0);
}

/** The share of the worse ear's energy that lies above 2 kHz, after the onset. */
export function splatterDb(ears, rate = RATE) {
  const shares = ears
    .map((ear) => bandMeter([ear.subarray(rate / 10)], rate, 1024))
    .map((meter) => ratioDb(meter(2000), meter()));
  return figure('above 2 kHz', Math.max(...shares));
}

export function coherenceOf(left, right, lowHz, highHz) {
  const size = 2048;
  const sums = [0, 0, 0];
  eachSpectrum([left, right], size, ([a, b]) => {
    for (let at = 2 * Math.round((lowHz * size) / RATE); at <= 2 * Math.round((highHz * size) / RATE) + 1; at++) {
      sums[0] += a[at] * b[at];
      sums[1] += a[at] ** 2;
      sums[2] += b[at] ** 2;
    }
  });
  return sums[0] / Math.sqrt(sums[1] * sums[2]);
}

/**
 * Plays channels as the worklet does. `during(seconds, player)` is called before each block, and may call
 * `player.update(mix)` or use `player.renderer`.
 */
export function playLive(channels, firstMix, during = (_seconds, _player) => {}, rate = RATE) {
  const renderer = new Renderer(rate);
  let mix: object | undefined;
  const update = (changed) => {
    const next = { ...DEFAULT_SOUND, room: 'off', mode: 'personal', fromPoint: false, tables: {}, ...mix, ...changed };
    renderer.change(changesBetween(mix, next, rate));
    mix = next;
  };
  update(firstMix);
  const inputs = rolesFor(channels.length).map((role) => ROLES.indexOf(role));
  const mask = inputs.reduce((bits, input) => bits | (1 << input), 0);
  const length = BLOCK * Math.floor(channels[0].length / BLOCK);
  const ears = [new Float32Array(length), new Float32Array(length)];
  for (let frame = 0; frame < length; frame += BLOCK) {
    during(frame / rate, { update, renderer });
    for (const [channel, input] of inputs.entries())
      renderer.music[input].set(channels[channel].subarray(frame, frame + BLOCK));
    renderer.render(mask);
    for (const ear of [0, 1]) ears[ear].set(renderer.ears[ear], frame);
  }
  return ears;
}

/** For `playLive`: runs each step once, when its time has come. */
export function script(steps) {
  const left = [...steps];
  return (seconds, player) => {
    while (left.length > 0 && left[0][0] <= seconds) left.shift()[1](player);
  };
}

/** A file of the reference data, decoded by ffmpeg. */
export function sharedAudio(name, channelCount, words = []) {
  const { stdout, stderr, status } = spawnSync(
    'ffmpeg',
    ['-v', 'error', '-i', sharedPath('audio', name), ...words, '-ar', `${RATE}`, '-f', 'f32le', '-'],
    { maxBuffer: 1e9 },
  );
  if (status !== 0) throw new Error(`ffmpeg could not decode ${name}: ${stderr}`);
  const samples = new Float32Array(new Uint8Array(stdout).buffer);
  const channels = Array.from({ length: channelCount }, () => new Float32Array(samples.length / channelCount));
  for (let at = 0; at < samples.length; at++) channels[at % channelCount][Math.floor(at / channelCount)] = samples[at];
  return channels;
}
