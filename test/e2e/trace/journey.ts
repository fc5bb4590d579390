/** The whole product in one go: from the camera to head-tracked music with the network off. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { interpolate, mean } from '../../../src/core/dsp/numbers';
import { distanceBetween } from '../../../src/core/geometry/polyline';
import { CONTOURS } from '../../../src/core/trace/trace';
import { contourInMm } from '../../../src/core/trace/traced-tracks';
import { CROP_EAR_PIXELS } from '../../../src/core/vision/crop';
import { expect, storedRecords, tapAudio, untilOfflineReady } from '../support';
import { fakeSensor } from '../support/music';
import { gapMm } from './drawing';
import { adjust, button, centreOf, fromCanal, heading, redraw, savedEars, touch } from './hands';
import { heardResponse, heardSide } from './heard-response';

/** A JPEG is a Motion JPEG of one frame. Chromium reads the file when the camera opens. */
export async function showToCamera(path, picture) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await picture.jpeg({ quality: 95, chromaSubsampling: '4:2:0' }).toBuffer());
}

export async function openApp(page) {
  await tapAudio(page);
  await page.addInitScript(() => {
    const { mediaDevices } = navigator;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    window.cameraStreams = [];
    mediaDevices.getUserMedia = (wanted) => open(wanted).then((stream) => window.cameraStreams.push(stream) && stream);
  });
  await page.goto('#/ear');
  await button(page, /With the camera/).click();
  await expect(button(page, 'Take the photo')).toBeEnabled();
}

export function heightMmOf({ helix, mmPerPixel }) {
  const byHeight = helix.toSorted((a, b) => a[1] - b[1]);
  return distanceBetween(byHeight[0], byHeight.at(-1)) * mmPerPixel;
}

/**
 * From the check of an ear `heightMm` tall, redraws its lines and points as those of `wanted`, and saves it. Returns
 * what `read` gave before the first stroke and after the last.
 */
export async function redrawAs(page, wanted, heightMm, read = () => {}) {
  const mmPerCropPixel = heightMm / CROP_EAR_PIXELS;
  const readings = {};
  await adjust(page, /^Move the lines/);
  for (const [index, title] of ['The outer rim', 'The ridge', 'The bowl'].entries()) {
    await heading(page, title);
    readings.first ??= await read();
    const lineMm = contourInMm(wanted, wanted[CONTOURS[index]]).filter((_, at) => at % 2 === 0 || at === 47);
    await button(page, 'Redraw').click();
    if (index === 0) await page.getByRole('switch', { name: 'Snap to edges' }).uncheck();
    await redraw(page, lineMm, mmPerCropPixel);
    await button(page, 'Redraw').waitFor();
    const end = [wanted.hollowTop, undefined, wanted.bowlFloor][index];
    if (end) {
      const [to] = await fromCanal(page, contourInMm(wanted, [end]), mmPerCropPixel);
      await touch(page, [[await centreOf(button(page, /^(Inside|Floor) of the/)), to]]);
    }
    readings.last = await read();
    await button(page, index < 2 ? 'Looks right' : 'Save this ear').click();
  }
  await heading(page, 'Your ear is saved');
  const { left } = await savedEars(page);
  for (const contour of CONTOURS) expect(gapMm(left, wanted, contour)).toBeLessThan(0.3);
  return readings;
}

/** The paper's model, whose notches are the trace's alone. */
export async function chooseClassic(page) {
  await page.goto(`#/lab?profile=${(await storedRecords(page, 'profiles'))[0].id}`);
  await page.getByRole('radio', { name: 'Classic' }).click();
  await expect(page.getByRole('radio', { name: 'Classic' })).toBeChecked();
}

/** Turns the room off, so that only the ears colour the sound, then reloads offline. */
export async function goOffline(page) {
  expect(await page.evaluate(() => window.cameraStreams.some(({ active }) => active))).toBe(false);
  await page.goto('#/sound');
  await page.getByRole('radio', { name: 'Off' }).check();
  await expect.poll(async () => JSON.stringify(await storedRecords(page, 'settings'))).toContain('"room":"off"');
  await untilOfflineReady(page);
  await page.context().setOffline(true);
  await page.reload();
}

/** The loudspeakers are level with the ears, so they reflect off the points straight behind the canal. */
function levelNotchHz({ canal: [canalX, canalY], mmPerPixel }, line) {
  const below = line.findIndex(([, y]) => y >= canalY);
  const [[x0, y0], [x1, y1]] = [line[below - 1], line[below]];
  return 343_000 / (2 * mmPerPixel * (interpolate([y0, y1], [x0, x1], canalY) - canalX));
}

export async function expectNotchesOf(page, truth, startSeconds) {
  const response = await heardResponse(page, startSeconds);
  const [firstHz, secondHz, thirdHz] = CONTOURS.map((contour) => levelNotchHz(truth, truth[contour]));
  const levelAt = (hz) =>
    interpolate(
      response.map((bin) => bin.frequencyHz),
      response.map((bin) => bin.levelDb),
      hz,
    );
  for (const wantedHz of [firstHz, secondHz]) {
    const near = response.filter((bin) => Math.abs(bin.frequencyHz / wantedHz - 1) < 0.2);
    const deepestDb = Math.min(...near.map((bin) => bin.levelDb));
    const floorHz = mean(near.filter((bin) => bin.levelDb < deepestDb + 0.5).map((bin) => bin.frequencyHz));
    expect(Math.abs(floorHz / wantedHz - 1), `${floorHz} Hz for ${wantedHz} Hz`).toBeLessThan(0.04);
    expect(deepestDb).toBeLessThan(levelAt(Math.sqrt(firstHz * secondHz)) - 3);
  }
  // The third lies on the flank of the second, where it is a sag and not a valley.
  expect((levelAt(thirdHz - 700) + levelAt(thirdHz + 700)) / 2 - levelAt(thirdHz)).toBeGreaterThan(0.5);
}

export async function expectImageToFollow(page) {
  const hold = await fakeSensor(page);
  await button(page, 'Head tracking').click();
  // The first reading sets which way is ahead.
  await expect(button(page, 'Head tracking')).toHaveAttribute('aria-pressed', 'true');
  await expect(button(page, 'Head tracking')).toBeEnabled();
  await hold(80);
  await expect.poll(() => heardSide(page)).toBe('right');
  await hold(280);
  await expect.poll(() => heardSide(page)).toBe('left');
}
