import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { CONTOURS, NO_SCALE } from '../../../src/core/trace/trace';
import { contourInMm } from '../../../src/core/trace/traced-tracks';
import { CROP_EAR_PIXELS } from '../../../src/core/vision/crop';
import { expect, expectAccessible, recordAudio, storedRecords, tapAudio, test } from '../support';
import { levelDb } from '../support/music';
import { DRAWN_TAPS, drawing, gapMm } from './drawing';
import { adjust, button, choosePhoto, countTaps, heading, openFromHome, redraw, savedEars, tapPhoto } from './hands';

/** Keeps a fingerprint of the last table that the worklet was sent as the listener's own. */
function watchEars(page) {
  return page.addInitScript(() => {
    const post = MessagePort.prototype.postMessage;
    const fingerprintOf = (value) =>
      ArrayBuffer.isView(value)
        ? value.reduce((total, number, at) => total + number * (at % 7), 0)
        : Object.values(value ?? {}).reduce(
            (total, part) => total + (typeof part === 'object' ? fingerprintOf(part) : 0),
            0,
          );
    MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message?.table) window.heardEars = fingerprintOf(message.table);
      return post.call(this, message, ...rest);
    };
  });
}

test('from Home, a chosen photo is sized by its card and saved in four taps, and ends on music', async ({ page }) => {
  await tapAudio(page);
  await watchEars(page);
  const taps = await countTaps(page);
  await openFromHome(page);
  await choosePhoto(page, await (await drawing()).resize(900).flop().jpeg().toBuffer());
  await heading(page, 'Your right ear');
  await expect(page.getByText(/^6[4-7] mm tall, by the card/)).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Looks right').click();
  await heading(page, 'Your ear is saved');
  // One more picks the file.
  expect((await taps()) + 1).toBe(4);

  const { right } = await savedEars(page);
  expect(gapMm(right, SAMPLE_TRACE, 'helix')).toBeLessThan(1.5);
  expect(right.scaleUncertainty).toBeLessThan(0.03);
  expect([right.bowlFloor, right.hollowTop]).toEqual([expect.any(Array), expect.any(Array)]);
  await expect(page.locator('.ear-change')).toHaveText(/^[^.]+\.$/);
  await expect.poll(async () => levelDb((await recordAudio(page, 0.3)).left)).toBeGreaterThan(-60);
  await expectAccessible(page);

  const heardEars = () => page.evaluate(() => window.heardEars);
  // Opened again, so that the music starts on the saved ears and on nothing else.
  await page.reload();
  await button(page, 'Play').click();
  await expect.poll(heardEars).toBeDefined();
  const after = await heardEars();
  await page.getByRole('radio', { name: 'Before' }).check();
  await expect.poll(heardEars).not.toBe(after);
  // Leaving on Before must not leave the old ears playing.
  await page.getByRole('link', { name: 'Ear chart' }).click();
  await expect(page.getByRole('img', { name: /^Notch tracks/ }).first()).toBeVisible();
  await expect.poll(heardEars).toBe(after);
  expect((await storedRecords(page, 'drafts')).filter(Array.isArray)).toEqual([]);
});

test('with no card the shape alone counts, and a picture with no ear is told so', async ({ page }) => {
  await page.goto('#/capture');
  await choosePhoto(
    page,
    await (await drawing()).extract({ left: 0, top: 0, width: 750, height: 1500 }).jpeg().toBuffer(),
  );
  await heading(page, 'No ear here');
  await expectAccessible(page);
  await button(page, 'Another photo').click();
  await choosePhoto(
    page,
    await (await drawing()).extract({ left: 720, top: 150, width: 780, height: 1100 }).jpeg().toBuffer(),
  );
  await expect(page.getByText('only its shape counts')).toBeVisible();
  await button(page, 'Looks right').click();
  await heading(page, 'Your ear is saved');
  expect((await savedEars(page)).left.scaleUncertainty).toBe(NO_SCALE);
});

test('without the finder, an ear is marked and drawn by hand, and the finder is tried again later', async ({
  page,
}) => {
  const finderFile = /finder\.fitted/;
  await page.context().route(finderFile, (route) => route.abort());
  await page.goto('#/ear');
  await button(page, /drawn ear/).click();
  await expect(page.getByRole('alert')).toHaveText(/ear finder could not be fetched/);
  await button(page, 'Mark by hand').click();
  await heading(page, 'Mark your left ear');
  await tapPhoto(page, DRAWN_TAPS);
  await button(page, 'Next').click();
  await expect(button(page, 'Looks right')).toBeDisabled();
  await adjust(page, /^Move the lines/);
  for (const [index, title] of ['The outer rim', 'The ridge', 'The bowl'].entries()) {
    await heading(page, title);
    const lineMm = contourInMm(SAMPLE_TRACE, SAMPLE_TRACE[CONTOURS[index]]).filter((_, at) => at % 4 === 0);
    await redraw(page, lineMm, 65.1 / CROP_EAR_PIXELS);
    await button(page, index < 2 ? 'Looks right' : 'Save this ear').click();
  }
  await heading(page, 'The drawn ear is saved');
  expect(gapMm((await savedEars(page, 'Drawn ear')).left, SAMPLE_TRACE, 'helix')).toBeLessThan(0.8);

  await page.context().unroute(finderFile);
  await button(page, 'Now my own ears').click();
  await choosePhoto(page, await (await drawing()).resize(900).jpeg().toBuffer());
  await heading(page, 'Your left ear');
});
