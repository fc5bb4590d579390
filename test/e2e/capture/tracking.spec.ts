import { expect, fakeCamera, test, untilOfflineReady } from '../support';
import { cameraStates, faceClip, hasFaces, watchCameras } from './faces';

test.skip(!hasFaces, 'needs the reference faces and the face model');
const clipPath = faceClip(test, [
  ['front', 2],
  ['turnedLeft', 2],
  ['turnedRight', 2],
  ['nobody', 3],
]);
test.use({ ...fakeCamera(clipPath), serviceWorkers: 'allow' });

/** Waits until the head is turned this way by 15° to 50°, and returns where the loudspeakers then are: right is positive. */
async function speakersWhenTurned(page, side) {
  const found = await page.waitForFunction(
    (side) => {
      const stage = document.querySelector('[aria-label="Which way you face"]');
      const [angleDeg, turned] = stage?.getAttribute('aria-valuetext').split('° ') ?? [];
      if (turned !== side || angleDeg < 15 || angleDeg > 50) return false;
      const middleOf = (element) => element.getBoundingClientRect().x + element.getBoundingClientRect().width / 2;
      const speakers = [...stage.querySelectorAll('.stage-room > g[transform*="translate"]')];
      return { pixels: (middleOf(speakers[0]) + middleOf(speakers[1])) / 2 - middleOf(stage) };
    },
    side,
    { timeout: 90_000 },
  );
  return (await found.jsonValue()).pixels;
}

test('the camera turns the stage, lets go of a lost face, goes off, and works offline once fetched', async ({
  page,
  context,
}) => {
  const fetched = [];
  context.on('request', (request) => fetched.push(request.url()));
  await watchCameras(page);
  await page.goto('#/tracking');
  await untilOfflineReady(page);
  expect(fetched.filter((url) => /\.task|vision_wasm/.test(url))).toEqual([]);

  await page.getByRole('radio', { name: 'Phone on a desk' }).check();
  await page.getByRole('button', { name: 'Start tracking' }).tap();
  expect(await speakersWhenTurned(page, 'left')).toBeGreaterThan(10);
  expect(await speakersWhenTurned(page, 'right')).toBeLessThan(-10);
  await page.waitForFunction(
    () =>
      document.body.textContent.includes('cannot see your face') &&
      Math.abs(document.querySelector('[role="slider"]').ariaValueNow) < 8,
  );
  await page.getByRole('button', { name: 'Stop' }).tap();
  expect(await cameraStates(page)).toEqual(['ended']);

  await context.setOffline(true);
  await page.reload();
  await page.getByRole('button', { name: 'Start tracking' }).tap();
  expect(await speakersWhenTurned(page, 'left')).toBeGreaterThan(10);
});
