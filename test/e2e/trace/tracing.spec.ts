import { distanceBetween } from '../../../src/core/geometry/polyline';
import { SAMPLE_CARD_CORNERS, SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { contourInMm } from '../../../src/core/trace/traced-tracks';
import { expect, expectAccessible, storedRecords, storeRecord, test } from '../support';
import { DRAWN_CROP_MM_PER_PIXEL, DRAWN_TAPS, gapMm } from './drawing';
import {
  acceptLines,
  adjust,
  button,
  centreOf,
  handles,
  heading,
  onScreen,
  redraw,
  savedEars,
  tapPhoto,
  touch,
  typeEarHeight,
} from './hands';
import { chooseClassic } from './journey';

const tracksText = (page) => page.locator('.tracks-line[points*=" "]').first().getAttribute('points');

/** Has the worker find no ear and no card, so that everything is left to the listener's hands. */
function blindFinder(page) {
  return page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message, ...rest) {
      if (/^(findEar|cardBeside)$/.test(message.path?.[0])) message.argumentList[0].value = new ImageData(200, 200);
      return post.call(this, message, ...rest);
    };
  });
}

async function markDrawing(page) {
  await blindFinder(page);
  await page.goto('#/ear');
  await button(page, /drawn ear/).click();
  await button(page, 'Mark by hand').click();
  await heading(page, 'Mark your left ear');
  await tapPhoto(page, DRAWN_TAPS);
}

test('the drawn ear is marked and sized by hand, corrected by touch and saved, across a reload', async ({ page }) => {
  await markDrawing(page);
  await expectAccessible(page);
  await button(page, 'Next').click();
  await adjust(page, /^Set the size/);
  await button(page, /^A card in the photo/).click();
  // Each tap is 2 mm inside its corner, which would make the ear 68 mm tall.
  const inwards = ([x, y]) => [x + (x < 400 ? 15 : -15), y + (y < 900 ? 15 : -15)];
  await tapPhoto(page, SAMPLE_CARD_CORNERS.map(inwards));
  await expect(page.getByText(/Your ear is 65 mm tall. This scale is very good, about ±2/)).toBeVisible();
  await button(page, 'Next').click();
  await adjust(page, /^Move the lines/);
  await heading(page, 'The outer rim');
  await expectAccessible(page);

  const point = handles(page).nth(6);
  const [proposed, proposedTracks] = [await point.getAttribute('aria-label'), await tracksText(page)];
  const [x, y] = await centreOf(point);
  await touch(page, [[0, 10, 25].map((pixels) => [x + pixels, y])], async () => {
    await expect.poll(() => tracksText(page)).not.toBe(proposedTracks);
    expect(distanceBetween(await centreOf(page.locator('.ear-loupe')), [x + 25, y])).toBeGreaterThan(80);
  });
  await expect.poll(async () => Math.round((await centreOf(point))[0] - x)).toBe(25);
  await button(page, 'Undo').click();
  await expect(point).toHaveAttribute('aria-label', proposed);

  // A pinch that starts on a point zooms about the fingers, and leaves the point where it was.
  const spanOf = async () =>
    distanceBetween(
      ...(await onScreen(page, [
        [0, 0],
        [100, 0],
      ])),
    );
  const span = await spanOf();
  await touch(page, [[0, 10, 20].map((pixels) => [x + pixels, y]), [40, 50, 60].map((pixels) => [x - pixels, y])]);
  await expect.poll(async () => (await spanOf()) / span).toBeCloseTo(2, 1);
  await expect(point).toHaveAttribute('aria-label', proposed);

  await point.press('ArrowRight');
  await expect(point).not.toHaveAttribute('aria-label', proposed);
  const nudged = await point.getAttribute('aria-label');
  await expect
    .poll(async () => (await storedRecords(page, 'drafts')).find(Array.isArray)?.[0].lines.helix)
    .toBeDefined();
  await page.reload();
  await expect(point).toHaveAttribute('aria-label', nudged);
  await page.goBack();
  await adjust(page, /^Move the lines/);
  // A slow history must not make the app, which unwinds the steps after saving, go back too far.
  await page.evaluate(() => {
    const back = history.back.bind(history);
    history.back = () => setTimeout(back, 150);
  });
  await acceptLines(page);
  await expectAccessible(page);
  await button(page, 'Back').click();
  await heading(page, 'Show one ear');

  const { left } = await savedEars(page, 'Drawn ear');
  expect(gapMm(left, SAMPLE_TRACE, 'helix')).toBeLessThan(0.8);
  expect(gapMm(left, SAMPLE_TRACE, 'concha')).toBeLessThan(1.2);
  expect(left.scaleUncertainty).toBeGreaterThan(0.01);
  expect(await savedEars(page)).toEqual({});
  expect((await storedRecords(page, 'drafts')).filter(Array.isArray)).toEqual([]);
});

test('bad sizes and strokes are explained, and snapping can be turned off', async ({ page }) => {
  const alert = page.locator('.ear-guide').getByRole('alert');
  await markDrawing(page);
  await button(page, 'Next').click();
  await typeEarHeight(page, '6,51');
  await expect(alert).toHaveText(/Did you mean 6.51 cm/);
  await page.goBack();
  await button(page, /A ruler/).click();
  await tapPhoto(page, SAMPLE_CARD_CORNERS.slice(1, 3));
  await page.getByLabel('Distance').fill('20');
  await button(page, 'Next').click();
  await expect(alert).toHaveText(/makes the ear 152 mm tall/);
  await expectAccessible(page);
  await page.getByLabel('Distance').fill('3,37 in');
  await button(page, 'Next').click();
  await adjust(page, /^Move the lines/);

  const rimMm = contourInMm(SAMPLE_TRACE, SAMPLE_TRACE.helix).filter((_, index) => index % 2 === 0);
  const draw = (lineMm) => redraw(page, lineMm, DRAWN_CROP_MM_PER_PIXEL);
  await heading(page, 'The outer rim');
  const proposedTracks = await tracksText(page);
  await draw(rimMm.slice(8, 12));
  await expect(alert).toHaveText(/outer rim \(helix\) is too short/);
  await draw([...rimMm.slice(0, 14), [16, -4], [22, -16], [36, -6], ...rimMm.slice(14)]);
  await expect(alert).toHaveText(/crosses itself/);
  await button(page, 'Cancel').click();
  await expect.poll(() => tracksText(page)).toBe(proposedTracks);

  const wideOfTheRim = rimMm.map((point) => point.map((mm) => mm * (1 + 1.3 / Math.hypot(...point))));
  await draw(wideOfTheRim);
  await acceptLines(page);
  expect(gapMm((await savedEars(page, 'Drawn ear')).left, SAMPLE_TRACE, 'helix')).toBeLessThan(0.5);

  const { id } = (await storedRecords(page, 'profiles')).find(({ profile }) => profile.name === 'Drawn ear');
  await storeRecord(page, 'settings', id, 'active-profile');
  await page.goto('#/ear');
  await page.reload();
  await button(page, 'Adjust the lines').click();
  await button(page, 'Redraw').click();
  await page.getByRole('switch', { name: 'Snap to edges' }).uncheck();
  await draw(wideOfTheRim);
  await acceptLines(page);
  expect(gapMm((await savedEars(page, 'Drawn ear')).left, SAMPLE_TRACE, 'helix')).toBeGreaterThan(1);
});

test('an ear is traced by keyboard alone at 200% text, and each move is spoken', async ({ page }) => {
  const focused = page.locator(':focus');
  async function tabTo(target) {
    await target.waitFor();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(40);
      await page.keyboard.press('Tab');
    }
  }
  async function press(name) {
    await tabTo(button(page, name));
    expect(await page.locator('main').evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
    await page.keyboard.press('Enter');
  }

  async function steerTo(target) {
    for (const [axis, keys] of [
      ['ArrowLeft', 'ArrowRight'],
      ['ArrowUp', 'ArrowDown'],
    ].entries()) {
      for (const [pixels, modifier] of [
        [10, 'Shift+'],
        [1, ''],
      ]) {
        const [[wanted], at] = [await onScreen(page, [target]), await centreOf(focused)];
        const count = Math.round((wanted[axis] - at[axis]) / pixels);
        for (let left = Math.abs(count); left > 0; left--)
          await page.keyboard.press(modifier + keys[Number(count > 0)]);
      }
    }
  }

  await page.setViewportSize({ width: 360, height: 640 });
  await blindFinder(page);
  await page.goto('#/ear');
  await heading(page, 'Your ears');
  await page.evaluate(() => document.documentElement.style.setProperty('font-size', '200%'));
  await chooseClassic(page);
  await page.goto('#/ear');
  await press(/drawn ear/);
  await press('Mark by hand');
  for (const [name, target] of [/^Canal/, /^Top/, /^Bottom/].map((name, index) => [name, DRAWN_TAPS[index]])) {
    await press('Place it without tapping');
    await expect(focused).toHaveAccessibleName(name);
    await steerTo(target);
  }
  await press('Next');
  await press('Adjust');
  await press('Level the head');
  await tabTo(page.getByRole('slider'));
  await page.keyboard.press('ArrowRight');
  await expect(focused).toHaveAttribute('aria-valuetext', '1° clockwise');
  await page.keyboard.press('Control+z');
  await expect(focused).toHaveAttribute('aria-valuetext', 'As taken');
  await press('It’s level');
  await press('Adjust');
  await press(/^Set the size/);
  await press(/type my ear’s height/);
  await tabTo(page.getByLabel('Ear height'));
  await page.keyboard.type('65\n');
  await press('Adjust');
  await press(/^Move the lines/);

  // A screen reader on a touch screen has no arrow keys, so pressing a point opens buttons.
  await press(/^Point 2 of 13 on the outer rim/);
  await expect(button(page, 'Move left')).toBeFocused();
  await press('Move up');
  await expect(
    page.locator('[aria-live]', { hasText: /Point 2 of 13 on the outer rim: [\d.]+ mm behind the canal/ }),
  ).toBeAttached();
  await expectAccessible(page);
  await press('Looks right');
  await heading(page, 'The ridge');
  await press('Looks right');
  await press('Save this ear');
  await heading(page, / saved$/);
  expect(gapMm((await savedEars(page, 'Drawn ear')).left, SAMPLE_TRACE, 'helix')).toBeLessThan(1);
});
