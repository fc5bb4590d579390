/** A day's listening: Home, Now Playing, the queue, the sleep timer and a desktop's keys. */
import { wavWithId3 } from '../support/tagged-files';
import { expect, expectAccessible, recordAudio, tapAudio, test } from './support';
import { addMusic, expectImage, expectTone, fakeSensor, toneFile, toneLevelDb } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const rows = (page) => page.locator('.library-row .row-text > :first-child');

function song(TIT2, frequencyHz, frames = {}, seconds = 60) {
  const file = toneFile(`${TIT2}.wav`, frequencyHz, seconds);
  return { ...file, buffer: wavWithId3(file.buffer, { TIT2, TPE1: 'Ann', TALB: 'Trees', ...frames }) };
}

async function heardDb(page, frequencyHz) {
  const { left, sampleRateHz } = await recordAudio(page, 0.15);
  return toneLevelDb(left, sampleRateHz, frequencyHz);
}

async function steadyDb(page, frequencyHz) {
  await expectTone(page, frequencyHz);
  await expect
    .poll(async () => Math.abs((await heardDb(page, frequencyHz)) - (await heardDb(page, frequencyHz))))
    .toBeLessThan(0.05);
  return heardDb(page, frequencyHz);
}

test.beforeEach(({ page }) => tapAudio(page));

test('the demo leaves nothing plain, Home becomes music, and the effect is never off unseen', async ({ page }) => {
  await fakeSensor(page);
  await page.goto('#/');
  await button(page, 'Hear the effect').click();
  await button(page, 'Skip').click();
  await radio(page, 'Plain stereo').check();
  await addMusic(page, [song('Ash', 300)]);
  await button(page, 'Play it').click();
  await expectTone(page, 300);
  await page.goto('#/player');
  await expect(radio(page, 'With Auricle')).toBeChecked();
  await expect(radio(page, 'Average ear')).toHaveCount(0);
  await expect(page.locator('.player-cover')).toBeVisible();
  expect(
    await page.evaluate(() =>
      Promise.all(document.getAnimations().map(({ finished }) => finished.catch(() => {}))).then(() => 'still'),
    ),
  ).toBe('still');
  await radio(page, 'Plain stereo').check();
  await button(page, 'More').click();
  await page.getByRole('link', { name: 'Go to the album' }).click();
  await page.getByRole('button', { name: /the effect is off/ }).click();
  await button(page, 'Pause').click();

  await page.goto('#/');
  await page.reload();
  for (const name of ['Recently played', 'Recently added'])
    await expect(page.getByRole('list', { name })).toContainText('Trees');
  await expect(page.getByRole('region', { name: 'Suggestion' })).toHaveCount(1);
  await expectAccessible(page);
  await button(page, 'Not now').click();
  await expect(page.getByRole('region', { name: 'Suggestion' })).toHaveCount(0);
  await button(page, 'Continue').click();
  await expectTone(page, 300);

  await page.goto('#/player');
  await page.locator('.player-cover').tap();
  await expect(page.getByRole('slider', { name: 'Which way you face' })).toBeVisible();
  await button(page, 'Cover').click();
  await page.goto('#/tracking');
  await page.locator('.screen-actions .button-primary').click();
  await page.goto('#/player');
  await expect(page.getByRole('slider', { name: 'Which way you face' })).toBeVisible();
});

test('the queue is reordered by a drag, by keys and from a menu, and each can be undone', async ({ page }) => {
  await addMusic(page, [song('A', 300), ...['B', 'C', 'D'].map((name) => song(name, 500, {}, 1))]);
  await button(page, 'Play them').click();
  await page.goto('#/queue');
  const [from, to] = await Promise.all(['Move A', 'Move C'].map((name) => button(page, name).boundingBox()));
  await page.mouse.move(from.x + 20, from.y + 20);
  await page.mouse.down();
  await page.mouse.move(to.x + 20, to.y + 25, { steps: 4 });
  await page.mouse.up();
  await expect(rows(page)).toHaveText(['B', 'C', 'A', 'D']);
  await button(page, 'Undo').click();
  await expect(rows(page)).toHaveText(['A', 'B', 'C', 'D']);

  await button(page, 'Move D').press('ArrowUp');
  await expect(button(page, 'Move D')).toBeFocused();
  await page.keyboard.press('Home');
  await button(page, 'Move B').click();
  await button(page, 'To the end').click();
  await button(page, 'More for C').click();
  await button(page, 'Remove from the queue').click();
  await expect(rows(page)).toHaveText(['D', 'A', 'B']);
  for (const _ of [1, 2, 3]) await page.keyboard.press('Control+z');
  await expect(rows(page)).toHaveText(['A', 'B', 'D', 'C']);
  await expectTone(page, 300);
});

test.describe('on a desktop', () => {
  test.use({ viewport: { width: 1280, height: 800 }, isMobile: false, hasTouch: false });

  test('ReplayGain, the volume and the keys are heard', async ({ page }) => {
    const gains = { 'TXXX:REPLAYGAIN_TRACK_GAIN': '-9 dB', 'TXXX:REPLAYGAIN_ALBUM_GAIN': '-3 dB' };
    await addMusic(page, [song('Ash', 300, gains, 120), song('Birch', 500)]);
    await button(page, 'Play them').click();
    await expectAccessible(page);
    await page.goto('#/player');
    const albumDb = await steadyDb(page, 300);
    const expectChangeDb = (changeDb) =>
      expect.poll(async () => (await heardDb(page, 300)) - albumDb).toBeCloseTo(changeDb, 0);
    await button(page, 'More').click();
    await page.getByRole('button', { name: /^Even out loudness/ }).click();
    await page.getByRole('button', { name: /^By track/ }).click();
    await expectChangeDb(-6);
    await page.getByRole('button', { name: /^Off/ }).click();
    await expectChangeDb(3);
    await page.keyboard.press('Escape');
    await button(page, 'More').click();
    await page.getByRole('slider', { name: 'Volume' }).fill('50');
    await expectChangeDb(-9);
    await page.keyboard.press('Escape');
    await expect(page.getByText('Volume 50%')).toBeVisible();
    await page.goto('#/queue');
    await page.setViewportSize({ width: 360, height: 640 });
    await page.getByRole('slider', { name: 'Volume' }).fill('100');
    await expectChangeDb(3);
    await page.getByRole('slider', { name: 'Volume' }).fill('50');
    await expectChangeDb(-9);
    await expectAccessible(page);
    await page.setViewportSize({ width: 1280, height: 800 });

    await page.getByRole('heading', { level: 1 }).focus();
    await page.keyboard.press('m');
    await expectImage(page).toBe('silent');
    for (const key of ['m', 'n']) await page.keyboard.press(key);
    await expectTone(page, 500);
    await page.keyboard.press('Space');
    await expect(button(page, 'Play')).toBeVisible();
    await page.keyboard.press('/');
    await expect(page.getByRole('searchbox')).toBeFocused();
    await page.keyboard.type('ann ash');
    await expect(rows(page)).toHaveText(['Ash']);
    await expect(button(page, 'Play')).toBeVisible();
  });
});
