import { expect, test } from '../support';
import { cameraStates, hasFaces, showCamera, steerCamera } from './faces';

test.skip(!hasFaces, 'needs the reference faces');

test('the viewfinder says what is wrong with the ear, and the camera stops while the app is hidden', async ({
  page,
}) => {
  await steerCamera(page);
  await page.goto('#/ear?step=camera');
  for (const [scene, words] of [
    [{}, /looks small/],
    [{ zoom: 1.6, blurPixels: 3.5 }, /blurred/],
    [{ zoom: 1.6, hasHair: true }, /covers the ear/],
    [{ zoom: 1.6 }, /ear shows well. Hold a travel or shop card/],
    [{ zoom: 1.6, cardOn: 'left' }, /ear and the card both show/],
  ]) {
    await showCamera(page, 'leftEar', scene);
    await expect(page.locator('.ear-guide')).toHaveText(words);
  }
  await expect(page.getByRole('img', { name: 'Your ear, close up' })).toBeVisible();

  const setHidden = (value) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value);
  await setHidden(true);
  await expect.poll(() => cameraStates(page)).toEqual(['ended']);
  await setHidden(false);
  await page.getByRole('button', { name: 'Take the photo' }).tap();
  await expect(page.getByText(/mm tall, by the card/)).toBeVisible();
  expect(await cameraStates(page)).toEqual(['ended', 'ended']);
});
