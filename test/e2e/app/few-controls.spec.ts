/** How much a screen shows at once, on the smallest phone. */
import { readFileSync } from 'node:fs';
import { newProfile } from '../../../src/core/profile/profile';
import { expect, seedProfile, storedRecords, storeRecord, test } from '../support';
import { answerSides, leaveBy, overhearSounds } from '../support/listener';
import { addMusic, fakeSensor, toneFile } from '../support/music';
import { ADA, follow, press, title } from './steps';

test.use({ viewport: { width: 320, height: 568 } });

const CONTROLS = 'a[href], button, input, select, summary, [role=slider]';

async function expectFewControls(page, state) {
  const names = await page.locator(CONTROLS).evaluateAll((all) =>
    all
      // The lines of the lyrics and the chapters are what the listener asked to read.
      .filter((control) => control.checkVisibility() && !control.closest('.app-tabs, .player-lyrics'))
      .map((control) => control.ariaLabel ?? (control.closest('label') ?? control).textContent),
  );
  expect.soft(names.length, `${state}: ${names.join(', ')}`).toBeLessThanOrEqual(12);
  expect(names.length).toBeGreaterThan(8);
}

const overflowPixels = (page) => page.getByRole('main').evaluate((main) => main.scrollHeight - main.clientHeight);

test('the player has at most 12 controls in every state, and needs no scrolling', async ({ page }) => {
  async function check(state) {
    await expect(page.getByRole('link', { name: 'Queue' })).toBeInViewport({ ratio: 1 });
    expect.soft(await overflowPixels(page), state).toBe(0);
    await expectFewControls(page, state);
  }
  await fakeSensor(page);
  await seedProfile(page, ADA);
  await page.goto('#/player');
  await check('the built-in piece');

  await addMusic(page, [toneFile('A.wav', 300, 20), toneFile('B.wav', 500, 20)]);
  const chapters = [0, 10].map((startSeconds) => ({ title: 'A chapter', startSeconds }));
  for (const track of await storedRecords(page, 'tracks'))
    await storeRecord(page, 'tracks', {
      ...track,
      artist: 'Ann',
      album: 'Trees',
      hasLyrics: true,
      ...(track.title === 'B' && { chapters }),
    });
  await page.reload();
  await press(page, 'Play all');
  await page.goto('#/player');
  await press(page, 'Pause');
  await check('a cover');
  await press(page, 'More');
  await page.getByRole('slider', { name: 'Volume' }).fill('50');
  await press(page, 'Sleep timer');
  await press(page, 'At the end of this track');
  await expect(page.locator('.toast')).toBeHidden();
  await expect(page.getByText('Volume 50%')).toBeVisible();
  await expect(page.getByText('Sleep timer: After this track')).toBeVisible();
  await check('turned down, with a timer');
  await press(page, 'Lyrics');
  await check('lyrics');
  await press(page, 'Next track');
  await expect(page.getByRole('button', { name: '30 seconds back' })).toBeVisible();
  await check('a long recording');
  await press(page, 'Loudspeakers');
  await check('the loudspeakers');
  await press(page, 'Head tracking');
  await expect(page.getByRole('button', { name: 'Recentre' })).toBeVisible();
  await check('tracking');
  await page.setViewportSize({ width: 1280, height: 800 });
  await check('a wide window');
});

test('a profile has at most 12 controls, empty or full, in use or not', async ({ page }) => {
  await seedProfile(page, newProfile('Sam'));
  await page.goto('#/profiles/seeded');
  await expect(title(page)).toHaveText('Sam');
  await expectFewControls(page, 'empty');
  const full = JSON.parse(readFileSync('test/fixtures/version-1/profile.json', 'utf8'));
  await storeRecord(page, 'profiles', { id: 'full', createdAt: 2, updatedAt: 2, profile: full });
  await page.goto('#/profiles/full');
  await page.reload();
  await expect(page.getByRole('button', { name: 'Use this profile' })).toBeVisible();
  await expectFewControls(page, 'every kind of evidence');
});

test('the first trial is at most 7 taps from Home, and a warning leaves its whole ring in view', async ({ page }) => {
  await overhearSounds(page);
  await page.addInitScript(() => {
    window.tapCount = 0;
    addEventListener('pointerdown', () => window.tapCount++, true);
  });
  async function expectRingInView() {
    await expect(page.locator('.notice-warning')).toBeVisible();
    const ring = await page.locator('.listen-dial-face').boundingBox();
    const [body, actions] = await Promise.all(
      ['.screen-body', '.screen-actions'].map((part) => page.locator(part).boundingBox()),
    );
    expect(ring.height).toBeGreaterThanOrEqual(170);
    expect(ring.y).toBeGreaterThanOrEqual(body.y + body.height - 1);
    expect(ring.y + ring.height).toBeLessThanOrEqual(actions.y + 1);
    expect(await overflowPixels(page)).toBe(0);
  }
  await page.goto('#/');
  await follow(page, 'Tune by ear');
  await press(page, 'My headphones are on');
  await leaveBy(page, 'That’s comfortable');
  await answerSides(page, ['Left', 'Right', 'Both']);
  await expect(title(page)).toHaveText('Where was it?');
  expect(await page.evaluate(() => window.tapCount)).toBeLessThanOrEqual(7);

  for (let trial = 0; trial < 10; trial++) await leaveBy(page, 'Can’t tell');
  for (let set = 0; set < 3; set++) await leaveBy(page, 'Nothing');
  await expectRingInView();

  await storeRecord(page, 'settings', 0.01, 'volume');
  await page.reload();
  await press(page, 'Resume');
  await leaveBy(page, 'Can’t tell');
  await expectRingInView();
});
