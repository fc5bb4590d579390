/** What only the screens can get wrong about unfinished work. The rules themselves are tested in Node. */
import { steps } from '../../src/core/dsp/numbers';
import { directionFromSpherical, evenVectors, SIDES, vectorFromSpherical } from '../../src/core/geometry/direction';
import { measureEars } from '../../src/core/measured/interpolation';
import { packMeasurements } from '../../src/core/measured/packing';
import { newProfile } from '../../src/core/profile/profile';
import { readProfile } from '../../src/core/profile/profile-file';
import { newSession } from '../../src/core/recording/session';
import { planTakes } from '../../src/core/recording/take-plan';
import { SAMPLE_TRACE } from '../../src/core/trace/sample-ear';
import { evidenceOf } from '../../src/core/walkthrough/blind-check';
import { startWalkthrough } from '../../src/core/walkthrough/walkthrough';
import { MEAN_EARS } from '../core/measured/support';
import { expect, expectAccessible, seedProfile, storeRecord, test } from './support';
import { expectTitle, press, savedProfile, tapRing, untilTrial } from './support/listener';
import { drawing } from './trace/drawing';
import { adjust, button, choosePhoto, heading, savedEars } from './trace/hands';

const SAM = { ...newProfile('Sam'), ears: { left: SAMPLE_TRACE } };
const spectraAt = (direction) => SIDES.map((side) => [...MEAN_EARS.levelsDb(side, direction)]);

function trial(polarDeg) {
  const [leftDb, rightDb] = spectraAt({ lateralDeg: 0, polarDeg });
  return { probe: { lateralDeg: 0, polarDeg, leftDb, rightDb }, answerPolarDeg: polarDeg };
}

test('a paused round that two tabs hold loses no answer', async ({ page, context }) => {
  const tuned = { ...SAM, listening: { trials: steps(1, 10).map(trial) } };
  const answers = steps(11, 19).map((polarDeg) => ({ to: 'height', trial: trial(polarDeg) }));
  await seedProfile(page, tuned);
  await storeRecord(page, 'drafts', { ...startWalkthrough(tuned, 1, { kind: 'sharpen' }), answers }, [
    'seeded',
    'walkthrough',
  ]);
  await page.goto('#/tune');
  const other = await context.newPage();
  await other.goto(page.url());
  for (const tab of [page, other]) await expectTitle(tab, 'Paused');
  for (const [index, tab] of [page, other].entries()) {
    await press(tab, 'Resume');
    await tapRing(tab, 60 + 90 * index);
    await expectTitle(tab, 'Saved. Now listen');
  }
  expect((await savedProfile(page)).listening.trials).toHaveLength(21);
});

test('a blind check resumes, and starts afresh once the head size has changed', async ({ page }) => {
  await seedProfile(page, SAM);
  const check = { seed: 1, directions: [{ lateralDeg: 0, polarDeg: 0 }], answersDeg: [10, 20] };
  const evidence = evidenceOf(readProfile(SAM));
  await storeRecord(page, 'drafts', { evidence, check }, ['seeded', 'blind-check']);
  await page.goto('#/tune/check');
  await press(page, 'Resume');
  await untilTrial(page, 'Sound 3 of 48');
  await press(page, 'Pause');
  await seedProfile(page, { ...SAM, head: { widthMm: 165 } });
  await page.goto('#/tune/check');
  await expect(page.getByText(/so it starts again/)).toBeVisible();
  await press(page, 'Start the test');
  await untilTrial(page, 'Sound 1 of 48');
});

test('a few directions replace a full set only if asked, and starting over lasts', async ({ page }) => {
  const measured = packMeasurements(
    evenVectors(600).map((vector) => measureEars(MEAN_EARS, vector)),
    20_000,
  );
  const takes = planTakes(7).map((place) => ({
    ...place,
    aimDeg: 6,
    levelsDb: spectraAt(directionFromSpherical(place)),
    itdSeconds: measureEars(MEAN_EARS, vectorFromSpherical(place)).itdSeconds,
    uncertaintyDb: 1,
    lowestHz: 200,
    highestHz: 20_000,
  }));
  const directionCount = async () => (await savedProfile(page)).measured.directions.length;
  await seedProfile(page, { ...SAM, measured });
  await storeRecord(page, 'drafts', { ...newSession(), done: 7, takes }, ['seeded', 'measuring']);

  await page.goto('#/tune');
  await expect(page.getByText(/nothing to tune/)).toBeVisible();
  await page.goto('#/capture');
  await expect(page.getByText('A photo changes nothing here')).toBeVisible();

  await page.goto('#/measure/pair');
  await press(page, 'Finish with these');
  await expect(page.getByRole('dialog')).toContainText('600 measured directions');
  await expectAccessible(page);
  await press(page, 'Cancel');
  expect(await directionCount()).toBe(600);
  await press(page, 'Finish with these');
  await press(page, 'Replace them');
  await expect.poll(directionCount).toBe(7);
  await press(page, 'Discard');
  await expect.poll(directionCount).toBe(600);

  await page.goto('#/measure');
  await page.getByRole('link', { name: 'Continue' }).click();
  await press(page, 'Start over');
  await expect(button(page, 'Undo')).toBeVisible();
  await page.reload();
  await expect(button(page, 'The microphones are in')).toBeVisible();
  await expect(page.getByText(/measured so far/)).toBeHidden();
});

test('a saved ear is replaced only if asked, and the drawn ear leaves the profile in use', async ({ page }) => {
  await seedProfile(page, SAM);
  await page.goto('#/ear?side=right');
  await choosePhoto(page, await (await drawing()).resize(900).flop().jpeg().toBuffer());
  await adjust(page, /^This is my left ear/);
  await press(page, 'Cancel');
  await heading(page, 'Your right ear');
  await adjust(page, /^This is my left ear/);
  await press(page, 'Replace it');
  await heading(page, 'Your left ear');
  await press(page, 'Looks right');
  await heading(page, 'Your ear is saved');
  await press(page, 'Undo');
  await expect.poll(async () => (await savedProfile(page)).ears).toEqual(SAM.ears);

  await page.goto('#/ear');
  await button(page, /drawn ear/).click();
  await press(page, 'Looks right');
  await heading(page, 'The drawn ear is saved');
  await page.goto('#/profiles');
  await expect(page.getByRole('link', { name: /In use/ })).toContainText('Sam');
  expect(await savedEars(page, 'Drawn ear')).toHaveProperty('left');
});

test('a head size that another tab gave while the sheet was open stays', async ({ page, context }) => {
  await seedProfile(page, SAM);
  const other = await context.newPage();
  for (const tab of [page, other]) {
    await tab.goto(new URL('#/profiles/seeded', page.url()).href);
    await tab.getByRole('button', { name: /^Head size/ }).click();
  }
  for (const [tab, label, text] of [
    [other, 'Depth', '20'],
    [page, 'Width', '15'],
  ]) {
    await tab.getByLabel(label).fill(text);
    await press(tab, 'Save');
    await expect(tab.getByRole('dialog')).toBeHidden();
  }
  expect((await savedProfile(page)).head).toEqual({ widthMm: 150, depthMm: 200 });
});

test.describe('on an iPhone', () => {
  test.use({ userAgent: 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Safari/604.1' });

  test('measuring warns of Bluetooth before the first sweep', async ({ page }) => {
    await page.goto('#/measure/pair');
    await press(page, 'The microphones are in');
    await expect(page.getByText('Do not use Bluetooth')).toBeVisible();
  });
});
