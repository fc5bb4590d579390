import { devices } from '@playwright/test';
import { WALK_SECONDS } from '../../../src/core/scene/demo/walk';
import { wavWithId3 } from '../../support/tagged-files';
import { expect, expectAccessible, recordAudio, tapAudio, test } from '../support';
import { addMusic, expectImage, levelDb, noise, toneFile, wavFile } from '../support/music';
import { expectSound, follow, press, title } from './steps';

const heading = (page) => page.getByRole('heading', { level: 2 });

async function startDemo(page) {
  await page.goto('#/');
  await press(page, 'Hear the effect');
}

test.beforeEach(({ page }) => tapAudio(page));

test('the sound goes round the head, then music plays, and a yes leads to adding some', async ({ page }) => {
  await page.goto('#/');
  const recording = recordAudio(page, WALK_SECONDS + 1);
  await press(page, 'Hear the effect');
  await expect(page.getByText('Behind you')).toBeVisible();
  const { left, right, sampleRateHz } = await recording;
  // Two shakes at a time. Differences between samples weigh the treble, which the ear shades from behind.
  const [start, length] = [left.findIndex((sample) => Math.abs(sample) > 1e-3), Math.round(0.3 * sampleRateHz)];
  const moments = Array.from({ length: Math.floor((WALK_SECONDS - 0.3) / 0.3) }, (_, index) => {
    const ears = [left, right].map((ear) => ear.subarray(start + index * length, start + (index + 1) * length));
    const trebleDb = (ear) => levelDb(ear.slice(1).map((sample, at) => sample - ear[at]));
    const [leftDb, rightDb] = ears.map(trebleDb);
    return { leftwardDb: leftDb - rightDb, bothDb: (leftDb + rightDb) / 2 };
  });
  const sides = moments.map(({ leftwardDb }) => (leftwardDb > 8 ? 'L' : leftwardDb < -8 ? 'R' : '-')).join('');
  expect(sides).toMatch(/^L+-*R+-*L+-+$/);
  const crossingDb = (from, to) => {
    const at = moments.findIndex((moment, index) => index > from && Math.sign(moment.leftwardDb) === to);
    return (moments[at - 1].bothDb + moments[at].bothDb) / 2;
  };
  expect(crossingDb(0, -1) - crossingDb(sides.indexOf('R'), 1), 'in front, over behind').toBeGreaterThan(1);

  await expect(heading(page)).toHaveText('Was it outside your head?');
  await expect(page.getByRole('button', { name: 'Pause' })).toBeVisible();
  await expectSound(page);
  await expectAccessible(page);
  await press(page, 'Yes');
  await expect(page.getByRole('button', { name: 'Add music' })).toBeVisible();
  await follow(page, 'Home');
  await expect(page.getByRole('region', { name: 'Suggestion' })).toContainText('room by ear');
});

test('a no goes through the causes, with a sound in one ear, and ends at the rooms', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await startDemo(page);
  await page.getByText('In front').waitFor();
  await expect(page.locator('.demo-sound')).toHaveAttribute('transform', /^rotate\((-90|0|90|180|270|360)\)$/);
  await press(page, 'Skip');
  await press(page, 'No');
  await expect(heading(page)).toHaveText(/wearing headphones/);
  await expectImage(page).toBe('silent');
  const recording = recordAudio(page, 1.5);
  await press(page, 'Yes');
  const { left, right } = await recording;
  expect(levelDb(left)).toBeGreaterThan(-50);
  expect(levelDb(left) - levelDb(right)).toBeGreaterThan(30);
  await press(page, 'Right');
  await expect(heading(page)).toHaveText(/swapped/);
  for (const name of ['Try again', 'Skip', 'No', 'Yes', 'Both']) await press(page, name);
  await expect(heading(page)).toHaveText(/mono audio/);
  await press(page, 'It is off');
  await expect(heading(page)).toHaveText(/spatial audio/);
  for (const name of ['It is off', 'Choose by ear']) await press(page, name);
  await expect(page.getByText('Which is most in front of you?')).toBeVisible();
  await press(page, 'Back');
  await expect(title(page)).toHaveText('Auricle');
  await expect(page.getByRole('region', { name: 'Suggestion' })).toHaveCount(0);
});

test('leaving, reloading or starting twice leaves no sound moving or plain', async ({ page }) => {
  await startDemo(page);
  await expectSound(page);
  await page.reload();
  await page.getByRole('button', { name: 'Start' }).evaluate((button) => [button.click(), button.click()]);
  await expectSound(page);
  await press(page, 'Back');
  await expectImage(page).toBe('silent');
  await addMusic(page, [wavFile('Rain.wav', [noise(60)])]);
  await press(page, 'Play it');
  await expectImage(page).toBe('centre');

  await page.goto('#/demo');
  for (const name of ['Start', 'Skip']) await press(page, name);
  await page.getByRole('radio', { name: 'Plain stereo' }).check();
  await page.goto('#/player');
  await expect(page.getByRole('radio', { name: 'With Auricle' })).toBeChecked();
  await expectImage(page).toBe('centre');
});

test.describe('on the smallest iPhone', () => {
  test.use({ userAgent: devices['iPhone SE'].userAgent, viewport: { width: 320, height: 568 } });

  const overflowPx = (page) => page.locator('main').evaluate((main) => main.scrollHeight - main.clientHeight);
  const expectInView = (locator) => expect(locator).toBeInViewport({ ratio: 0.99 });

  test('installing comes first, and no first step needs scrolling', async ({ page }) => {
    await page.goto('#/');
    await expect(page.getByRole('region', { name: 'Suggestion' })).toContainText('starts empty');
    await expect.poll(() => overflowPx(page)).toBe(0);
    for (const name of ['Hear the effect', 'Skip']) await press(page, name);
    await expect.poll(() => overflowPx(page)).toBe(0);
    await press(page, 'Yes');
    await press(page, 'Install');
    await expect(page.getByRole('dialog')).toContainText('Add to Home Screen');
    await page.keyboard.press('Escape');
    await press(page, 'Not now');

    await expectInView(page.locator('.player-mini'));
    await expectInView(page.getByRole('button', { name: 'Add music' }));
    await follow(page, 'Home');
    await expect(page.locator('.home-steps a')).toHaveCount(3);
    await expect.poll(() => overflowPx(page)).toBe(0);

    const { name, ...tone } = toneFile('Ash.wav', 300, 30);
    await addMusic(page, [{ ...tone, name, buffer: wavWithId3(tone.buffer, { TIT2: 'Ash', TALB: 'Trees' }) }]);
    await press(page, 'Play it');
    await page.getByRole('radio', { name: 'Albums' }).check();
    await expectInView(page.getByRole('main').getByText('Trees'));
    for (const width of [320, 360]) {
      await page.setViewportSize({ width, height: 568 });
      expect((await page.locator('.library-tabs').boundingBox()).height, 'one line of tabs').toBeLessThan(60);
    }
  });
});
