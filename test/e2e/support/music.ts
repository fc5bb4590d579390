/** Files to play, and ways to tell from the headphones' signal what is playing and from where. */
import { expect } from '@playwright/test';
import { seededRandom } from '../../../src/core/dsp/random';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { recordAudio } from './audio';

const RATE_HZ = 24_000;

export function wavFile(name, channels, sampleRateHz = RATE_HZ) {
  return { name, mimeType: 'audio/wav', buffer: Buffer.from(writeWav({ sampleRateHz, channels }, 'pcm16')) };
}

export const tone = (frequencyHz, seconds, sampleRateHz = RATE_HZ) =>
  Float32Array.from(
    { length: seconds * sampleRateHz },
    (_, index) => 0.2 * Math.sin((2 * Math.PI * frequencyHz * index) / sampleRateHz),
  );

export const toneFile = (name, frequencyHz, seconds) => wavFile(name, [tone(frequencyHz, seconds)]);

export function noise(seconds, sampleRateHz = RATE_HZ) {
  const random = seededRandom(1);
  return Float32Array.from({ length: seconds * sampleRateHz }, () => 0.3 * (random() - 0.5));
}

/** Stays on the server that the page came from. */
const goTo = (page, path) => page.goto(`${page.url().replace(/^about:blank|#.*/, '')}#${path}`);

/** Files are paths, or objects as `wavFile` makes them. Resolves once the import has said how it went. */
export async function addMusic(page, files) {
  await goTo(page, '/library');
  await page.getByRole('button', { name: 'Add music' }).waitFor();
  await page.evaluate(() => {
    for (const button of document.querySelectorAll('.toast button, main .notice button')) {
      if ([button.ariaLabel, button.textContent].includes('Dismiss')) button.click();
    }
  });
  await page.locator('input[type=file][multiple]').setInputFiles(files);
  await page
    .locator('.toast, main .notice')
    .filter({ hasText: /^(Added \d|Added lyrics|\d+ tracks? w|Skipped|Import cancelled|No music)/ })
    .first()
    .waitFor();
}

/** Imports a file and leaves it playing over and over on the player's screen, with the stage in view. */
export async function playOnRepeat(page, file) {
  await addMusic(page, [file]);
  await page.getByRole('button', { name: 'Play it' }).click();
  await goTo(page, '/queue');
  await page.getByRole('main').getByRole('button', { name: 'Repeat: off' }).click();
  await goTo(page, '/player');
  await page.locator('.player-face').waitFor();
  if (await page.locator('.player-cover').isVisible()) await page.getByRole('button', { name: 'Loudspeakers' }).click();
  await expect.poll(async () => levelDb((await recordAudio(page, 0.1)).left)).toBeGreaterThan(-60);
}

export const levelDb = (samples) =>
  10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 1e-20) / samples.length);

/** Of one frequency, under a Hann window. */
export function toneLevelDb(samples, sampleRateHz, frequencyHz) {
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, index) => {
    const windowed = sample * Math.sin((Math.PI * index) / samples.length) ** 2;
    real += windowed * Math.cos((2 * Math.PI * frequencyHz * index) / sampleRateHz);
    imaginary += windowed * Math.sin((2 * Math.PI * frequencyHz * index) / sampleRateHz);
  });
  return 20 * Math.log10((4 * Math.hypot(real, imaginary)) / samples.length + 1e-10);
}

/** Waits until that tone is what comes out. */
export function expectTone(page, frequencyHz) {
  const heardDb = async () => {
    const { left, sampleRateHz } = await recordAudio(page, 0.1);
    return toneLevelDb(left, sampleRateHz, frequencyHz);
  };
  return expect.poll(heardDb, { intervals: [20], message: `${frequencyHz} Hz` }).toBeGreaterThan(-35);
}

/** Polls the side that the sound is louder on: 'left', 'right', 'centre', 'between' or 'silent'. */
export function expectImage(page) {
  const side = async () => {
    const { left, right } = await recordAudio(page, 0.15);
    const leftwardDb = levelDb(left) - levelDb(right);
    if (Math.max(levelDb(left), levelDb(right)) < -70) return 'silent';
    if (Math.abs(leftwardDb) < 1) return 'centre';
    return Math.abs(leftwardDb) < 3 ? 'between' : leftwardDb > 0 ? 'left' : 'right';
  };
  return expect.poll(side, { intervals: [20] });
}

/** Gives the page a motion sensor, upright and facing north, and returns a function that sets its angles. */
export async function fakeSensor(page) {
  const session = await page.context().newCDPSession(page);
  const hold = (alpha, beta = 90, gamma = 0) =>
    session.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta, gamma });
  await hold(0);
  return hold;
}
