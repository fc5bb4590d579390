import { readFileSync } from 'node:fs';
import { readWav } from '../../../src/core/formats/wav';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { readSofa } from '../../../src/core/measured/sofa';
import { writeSofa } from '../../../src/core/measured/sofa-writer';
import { at, evenDirections, smallEarsAt } from '../../core/measured/support';
import { hasShared, sharedPath } from '../../support/shared';
import { ADA, follow, press, title } from '../app/steps';
import { chooseFile, downloadFrom, expect, expectAccessible, seedProfile, storedRecords, test } from '../support';

const energy = (samples) => samples.reduce((total, sample) => total + sample * sample, 0);

async function exported(page) {
  await press(page, 'Make the file');
  await expect(page.getByText(/is ready/)).toBeVisible();
  return downloadFrom(page, 'Download');
}

test('a SOFA file becomes a profile with its tracks drawn, and leaves again with its ITD', async ({ page }) => {
  const buffer = hasShared
    ? readFileSync(sharedPath('sofa', 'dtf_nh2.sofa'))
    : Buffer.from(await writeSofa(smallEarsAt(evenDirections(400, -0.5)), 'Made up'));
  await page.goto('#/import');
  await expectAccessible(page);
  await chooseFile(page, 'Open a file', { name: 'cut.sofa', buffer: buffer.subarray(0, 50_000) });
  await expect(page.getByRole('alert')).toContainText('cut short');

  await chooseFile(page, 'Open a file', { name: 'lab_ears.sofa', buffer });
  await expect(title(page)).toHaveText(/directions found/);
  await expectAccessible(page);
  await press(page, 'Use this profile');
  await expect(title(page)).toHaveText('lab ears');
  await follow(page, /^Lab/);
  await follow(page, 'Ear chart');
  await expect(page.getByRole('img', { name: /notch/i }).first()).toBeVisible();
  await page.goBack();
  await page.goBack();

  await follow(page, 'Export for other apps');
  await page.getByRole('radio', { name: 'SOFA' }).check();
  await page.getByRole('radio', { name: '44.1 kHz' }).check();
  await press(page, 'Make the file');
  await press(page, 'Cancel');
  await expect(page.getByRole('progressbar')).toBeHidden();
  const file = await exported(page);
  await expectAccessible(page);
  const [before, after] = await Promise.all([buffer, file.buffer].map(readSofa));
  expect([file.name, after.sampleRateHz]).toEqual(['lab-ears-44100.sofa', 44_100]);
  const [itdBefore, itdAfter] = [before, after].map(({ hrirs, sampleRateHz }) => {
    const miss = (hrir) => Math.hypot(hrir.azimuthDeg - 90, hrir.elevationDeg);
    return pairItdSeconds(
      hrirs.reduce((best, hrir) => (miss(hrir) < miss(best) ? hrir : best)),
      sampleRateHz,
    );
  });
  expect(Math.abs(itdAfter - itdBefore)).toBeLessThan(25e-6);
});

test("an Impulcifer file joins a profile's photo, and can be taken back", async ({ page }) => {
  const { hrirs } = smallEarsAt([30, 330, 0, 0, 150, 210, 90, 270].map((azimuthDeg) => at(azimuthDeg)));
  const buffer = Buffer.from(
    writeWav({ sampleRateHz: 48_000, channels: hrirs.flatMap(({ left, right }) => [left, right]) }),
  );
  const stored = async () => (await storedRecords(page, 'profiles')).find(({ id }) => id === 'seeded').profile;
  await seedProfile(page, ADA);
  await page.goto('#/import');
  await chooseFile(page, 'Open a file', { name: 'hrir.wav', buffer });
  await page.getByRole('radio', { name: 'Add to mine' }).check();
  await press(page, 'Add the measurements');
  await expect.poll(async () => (await stored()).measured?.directions.length).toBe(7);
  expect(await stored()).toMatchObject({ model: 'personal', ears: ADA.ears });
  await press(page, 'Undo');
  await expect.poll(async () => (await stored()).measured).toBeUndefined();
});

test('a track is rendered as it would sound through the exported room', async ({ page }) => {
  await page.goto('#/export');
  await page.getByRole('radio', { name: 'JamesDSP' }).check();
  await page.getByRole('combobox', { name: 'Room' }).selectOption('Lounge');
  const filters = readWav((await exported(page)).buffer).channels;

  await page.getByRole('radio', { name: 'Song' }).check();
  await chooseFile(page, 'Choose music', { name: 'broken.mp3', buffer: Buffer.from('not music') });
  await expect(page.getByRole('alert')).toContainText('damaged');
  // A click on the right, just before the seam between two of the pieces that the worker is given.
  const clickFrame = 2 ** 17 - 50;
  const channels = [0, 0.25].map((height) => new Float32Array(150_000).with(clickFrame, height));
  await chooseFile(page, 'Choose music', {
    name: 'click.wav',
    buffer: Buffer.from(writeWav({ sampleRateHz: 48_000, channels })),
  });
  await expect(page.getByText(/click-binaural.wav is ready/)).toBeVisible();
  const ears = readWav((await downloadFrom(page, 'Download')).buffer).channels;
  for (const ear of [0, 1]) {
    const wanted = filters[2 + ear].map((sample) => sample / 4);
    expect(energy(wanted.map((sample, frame) => ears[ear][clickFrame + frame] - sample)) / energy(wanted)).toBeLessThan(
      1e-5,
    );
  }
});

test('a plan lists as many directions as were asked for, none out of reach', async ({ page }) => {
  await page.goto('#/plan');
  await expect(page.getByRole('rowheader')).toHaveCount(19);
  await page.getByRole('radio', { name: 'Ear height' }).check();
  await page.getByRole('slider', { name: 'Directions' }).fill('12');
  await expect(page.getByRole('rowheader')).toHaveCount(12);
  await expectAccessible(page);
  const list = JSON.parse((await downloadFrom(page, 'Save the list of angles')).buffer);
  expect(list.filter(([, elevationDeg]) => elevationDeg >= 0)).toHaveLength(12);
});
