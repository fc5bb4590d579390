/** A listener for the walkthrough and the hearing tests, who knows only what is played and what is on the screen. */

import { expect } from '@playwright/test';
import { decodeRecording } from '../../../scripts/bench/browser/audio-tap';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { BIN_COUNT, BIN_HZ } from '../../../src/core/hrtf/ears';
import { storedRecords } from './database';
import { levelDb } from './music';

/** Notes each buffer as it starts, so that a trial can be answered without waiting for it to play out. */
export function overhearSounds(page) {
  return page.addInitScript(() => {
    const { start } = AudioBufferSourceNode.prototype;
    AudioBufferSourceNode.prototype.start = function (...words) {
      window.unheard = this.buffer;
      window.onSound?.();
      return start.apply(this, words);
    };
  });
}

/** The start of the sound that has begun since the last call, or of the next one. */
export async function nextSound(page, seconds = 1.5) {
  const sound = await page.evaluate(async (seconds) => {
    if (!window.unheard) await new Promise((resolve) => Object.assign(window, { onSound: resolve }));
    const buffer = window.unheard;
    window.unheard = undefined;
    const [left, right] = [0, 1].map((ear) => {
      const bytes = new Uint8Array(buffer.getChannelData(ear).slice(0, seconds * buffer.sampleRate).buffer);
      let text = '';
      for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
      return btoa(text);
    });
    return { sampleRateHz: buffer.sampleRate, left, right };
  }, seconds);
  return decodeRecording(sound);
}

export const forgetSounds = (page) => page.evaluate(() => void Object.assign(window, { unheard: undefined }));

/** Presses a button that ends a sound which nobody asked for with `nextSound`. */
export async function leaveBy(page, name) {
  await page.waitForFunction(() => window.unheard);
  await forgetSounds(page);
  await press(page, name);
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** `labels` are the answers to a sound on the left, on the right, and in both ears. */
export async function answerSides(page, labels) {
  for (let trial = 0; trial < 3; trial++) {
    const { left, right } = await nextSound(page);
    await press(page, labels[levelDb(right) < -100 ? 0 : levelDb(left) < -100 ? 1 : 2]);
  }
}

export const expectTitle = (page, title) => expect(page.getByRole('heading', { level: 1 })).toHaveText(title);

/** Taps the ring `clockwiseDeg` from its left, which in the side view is the polar angle. */
export async function tapRing(page, clockwiseDeg) {
  const { x, y, width } = await page.locator('[aria-busy=false] .listen-dial-face').boundingBox();
  const radians = (clockwiseDeg * Math.PI) / 180;
  await page.touchscreen.tap(
    x + width * (0.5 - 0.41 * Math.cos(radians)),
    y + width * (0.5 - 0.41 * Math.sin(radians)),
  );
}

/** The mean spectrum of noise, at the frequencies of a profile's spectra. */
export function levelsOf(samples, sampleRateHz) {
  const size = 1024;
  const power = new Float64Array(size / 2 + 1);
  let frameCount = 0;
  for (let start = 0; start + size <= samples.length; start += size / 4, frameCount++) {
    const frame = samples
      .subarray(start, start + size)
      .map((sample, at) => sample * Math.sin((Math.PI * at) / size) ** 2);
    for (const [bin, levelDb] of spectrumDb(frame, size).entries()) power[bin] += 10 ** (levelDb / 10);
  }
  return Array.from({ length: BIN_COUNT }, (_, bin) => {
    const centre = Math.min(size / 2, Math.round((bin * BIN_HZ * size) / sampleRateHz));
    const near = power.subarray(Math.max(0, centre - 1), centre + 2);
    return 10 * Math.log10(near.reduce((a, b) => a + b) / near.length / frameCount);
  });
}

export const savedProfile = async (page) =>
  (await storedRecords(page, 'profiles')).find(({ id }) => id === 'seeded').profile;
export const untilTrial = (page, name) => page.getByRole('progressbar', { name, exact: true }).waitFor();

/** Gives every procedure the seed 1, so that a simulated listener meets the same sounds on every run. */
export const fixSeed = (page) =>
  page.addInitScript(() => {
    const fill = crypto.getRandomValues.bind(crypto);
    crypto.getRandomValues = (array) => (array instanceof Int32Array ? array.fill(1) : fill(array));
  });
