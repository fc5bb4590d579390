import { expect, expectAccessible, storedRecords, test } from '../support';
import { cameraStates, hasFaces, overhearSpeech, showCamera, steerCamera } from './faces';

test.skip(!hasFaces, 'needs the reference faces and the face model');

/** Which half of a photo holds the dark hair: the back of the head. */
const hairSideOf = (photo) =>
  photo.locator('canvas').evaluate((canvas) => {
    const lightOf = (left) =>
      canvas
        .getContext('2d')
        .getImageData(left * canvas.width, 0.3 * canvas.height, 0.2 * canvas.width, 0.4 * canvas.height)
        .data.reduce((total, level) => total + level);
    return Math.abs(lightOf(0.05) / lightOf(0.75) - 1) < 0.1
      ? 'neither'
      : lightOf(0.05) < lightOf(0.75)
        ? 'left'
        : 'right';
  });

test('a listener is talked through both ears, and the turn says which is which', async ({ page }) => {
  await steerCamera(page);
  await overhearSpeech(page);
  const words = page.locator('.capture-words');
  await page.goto('#/capture');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Start' }).tap();
  await expect(words).toHaveText(/too dark/, { timeout: 90_000 });
  await showCamera(page, 'front', { zoom: 0.42 });
  await expect(words).toHaveText(/closer/);
  await showCamera(page, 'front');
  await expect(words).toHaveText('Turn your head slowly to the right.');
  await expectAccessible(page);

  // Asked for the left ear, this listener turns the other way.
  await showCamera(page, 'turnedLeft');
  await expect(page.getByRole('heading', { name: 'Right ear' })).toBeVisible();
  await showCamera(page, 'rightEar');
  await expect(page.getByRole('heading', { name: 'Left ear' })).toBeVisible();

  await showCamera(page, 'front');
  await expect(words).toHaveText('Turn your head slowly to the right.');
  await showCamera(page, 'turnedLeft');
  await expect(words).toHaveText(/other way/);
  await showCamera(page, 'turnedRight');
  await expect(words).not.toHaveText(/other way/);
  await showCamera(page, 'leftEar');

  await expect(page.getByRole('heading', { name: 'Choose the clearest' })).toBeVisible();
  await expect.poll(() => hairSideOf(page.getByRole('img', { name: /chosen photo of your left/ }))).toBe('right');
  await expect.poll(() => hairSideOf(page.getByRole('img', { name: /chosen photo of your right/ }))).toBe('left');
  await page.getByRole('radio', { name: 'Photo 2' }).first().check();
  await expectAccessible(page);

  const spoken = await page.evaluate(() => window.spoken);
  expect(spoken).toContainEqual(['device', 'Stop. Hold still.']);
  expect(spoken.filter(([voice]) => voice !== 'device')).toEqual([]);

  await page.getByRole('button', { name: 'Trace both ears' }).tap();
  await expect(page).toHaveURL(/#\/ear\?step=/);
  expect(await cameraStates(page)).toEqual(['ended']);
  const [{ profile }] = await storedRecords(page, 'profiles');
  expect(profile.head.faceWidthMm).toBeGreaterThan(125);
  expect(profile.head.faceWidthMm).toBeLessThan(170);
});
