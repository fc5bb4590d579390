import { newProfile } from '../../src/core/profile/profile';
import { practicePlaces } from '../../src/core/walkthrough/practice';
import { expect, expectAccessible, seedProfile, tapAudio, test } from './support';
import { expectTitle, fixSeed, press, savedProfile, tapRing, untilTrial } from './support/listener';
import { expectImage, fakeSensor, noise, playOnRepeat, wavFile } from './support/music';

test.beforeEach(async ({ page }) => {
  await tapAudio(page);
  await fixSeed(page);
  await seedProfile(page, newProfile('Sam'));
});

test('a round of practice sounds where it says, is scored, and leaves the profile alone', async ({ page }) => {
  await page.goto('#/practice');
  await press(page, 'Play a round');
  const places = practicePlaces(1);
  for (const [index, { ring, angleDeg }] of places.entries()) {
    await untilTrial(page, `Sound ${index + 1} of 12`);
    const rightwards = ring === 'around' ? Math.sin((angleDeg * Math.PI) / 180) : 0;
    if (Math.abs(rightwards) > 0.6) await expectImage(page).toBe(rightwards > 0 ? 'right' : 'left');
    await tapRing(page, angleDeg + (ring === 'around' ? 90 : 0) + (index === 0 ? 180 : 0));
    await expectTitle(page, index === 0 ? /^It is here, 1[78]\d° away/ : /^Found it/);
    if (index === 0) await expectAccessible(page);
    await press(page, index === 11 ? 'See my score' : 'Next sound');
  }
  await expectTitle(page, 'You found 11 of 12');
  await expect(
    page.getByRole('img', { name: /Degrees off, round by round. 1: Without head tracking 1[56]°/ }),
  ).toBeVisible();
  await expectImage(page).toBe('silent');
  expect(await savedProfile(page)).toEqual(newProfile('Sam'));
});

test('with head tracking, a practice sound keeps its place while the head turns', async ({ page }) => {
  const hold = await fakeSensor(page);
  await playOnRepeat(page, wavFile('noise.wav', [noise(10)]));
  await press(page, 'Head tracking');
  await page.goto('#/practice');
  await press(page, 'Play a round');
  await press(page, 'I’m facing ahead');
  // Places run clockwise, and the phone's angle the other way.
  const facingDeg = 360 - practicePlaces(1)[0].angleDeg;
  for (const [turnDeg, image] of [
    [90, 'right'],
    [270, 'left'],
  ]) {
    await hold((facingDeg + turnDeg) % 360);
    await expectImage(page).toBe(image);
  }
});
