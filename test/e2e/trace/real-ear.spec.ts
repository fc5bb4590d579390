import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { interpolate, standardDeviation, steps } from '../../../src/core/dsp/numbers';
import { hasShared, sharedPath } from '../../support/shared';
import { expect, fakeCamera, test } from '../support';
import { playOnRepeat } from '../support/music';
import { rimGapMm } from './drawing';
import { button, heading, savedEars, shownNotchHz, typeEarHeight } from './hands';
import { heardResponse } from './heard-response';
import { expectImageToFollow, goOffline, heightMmOf, openApp, redrawAs, showToCamera } from './journey';

const VIDEO = join(tmpdir(), `auricle-real-ear-${process.pid}.mjpeg`);

test.use({ ...fakeCamera(VIDEO), serviceWorkers: 'allow' });
test.skip(!hasShared, 'Needs the reference data');
test.beforeAll(async () => {
  const photo = sharp(sharedPath('hrtf', 'cipic', 'cipic-048.jpg'));
  await showToCamera(VIDEO, photo.resize(2 * (await photo.metadata()).width));
});
test.afterAll(() => rmSync(VIDEO, { force: true }));

/** By what factor the treble's pattern lies higher in the second response. */
function shiftBetween(...responses) {
  const [before, after] = responses.map((bins) => {
    const [frequenciesHz, levelsDb] = ['frequencyHz', 'levelDb'].map((field) => bins.map((bin) => bin[field]));
    return (hz) => interpolate(frequenciesHz, levelsDb, hz);
  });
  const shifts = steps(0.85, 1.25, 0.0025);
  const misfits = shifts.map((shift) =>
    standardDeviation(steps(5000, 11_000, 100).map((hz) => after(shift * hz) - before(hz))),
  );
  return shifts[misfits.indexOf(Math.min(...misfits))];
}

test('a real ear, found in the camera’s picture, shapes head-tracked music offline, and the sound follows its lines', async ({
  page,
}) => {
  const truth = JSON.parse(readFileSync(sharedPath('hrtf', 'cipic', 'cipic-048.ear.json'), 'utf8'));
  const heightMm = Number(heightMmOf(truth).toFixed(1));
  await openApp(page);
  await button(page, 'Take the photo').click();
  await typeEarHeight(page, String(heightMm));
  await button(page, 'Looks right').click();
  await heading(page, 'Your ear is saved');
  const { left: found } = await savedEars(page);
  expect(rimGapMm(found, truth)).toBeLessThan(1.5);

  await goOffline(page);
  await playOnRepeat(page, sharedPath('audio', 'vibe-ace.ogg'));
  const before = await heardResponse(page, 20);

  // The same ear, drawn a fifth smaller about its canal.
  await page.goto('#/ear');
  await button(page, 'Adjust the lines').click();
  await page.goBack();
  const shownHz = await redrawAs(page, { ...found, mmPerPixel: (4 / 5) * found.mmPerPixel }, heightMm, () =>
    shownNotchHz(page),
  );
  const shownShift = shownHz.last / shownHz.first;
  expect(shownShift).toBeGreaterThan(1.03);
  await expect(page.getByText(/cues are \d+% higher/)).toBeVisible();

  await page.goto('#/player');
  const heardShift = shiftBetween(before, await heardResponse(page, 20));
  expect(Math.abs(heardShift - shownShift)).toBeLessThan(0.02);
  await expectImageToFollow(page);
});
