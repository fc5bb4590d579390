import { steps } from '../../src/core/dsp/numbers';
import { withPointing } from '../../src/core/hearing-tests/localisation';
import { nextPair, withJudgement } from '../../src/core/hearing-tests/resolution';
import { BIN_COUNT } from '../../src/core/hrtf/ears';
import { newProfile } from '../../src/core/profile/profile';
import {
  downloadFrom,
  expect,
  expectAccessible,
  recordAudio,
  seedProfile,
  storedRecords,
  storeRecord,
  tapAudio,
  test,
} from './support';
import { expectTitle, leaveBy, levelsOf, nextSound, overhearSounds, press, tapRing } from './support/listener';
import { levelDb } from './support/music';

test.beforeEach(async ({ page }) => {
  await tapAudio(page);
  await overhearSounds(page);
});

async function start(page, name) {
  await page.goto('#/tests');
  await page.getByRole('link', { name }).click();
  await press(page, 'Start');
  await leaveBy(page, 'That’s comfortable');
}

test('localisation through measured ears is scored, kept for that profile and exported', async ({ page }) => {
  const levels = Buffer.alloc(2 * BIN_COUNT, 160).toString('base64');
  const directions = steps(0, 330, 30).map((azimuthDeg) => ({
    azimuthDeg,
    elevationDeg: 0,
    itdMicroseconds: 0,
    levels,
  }));
  const measured = { highestHz: 24_000, commonDb: Array(BIN_COUNT).fill(0), directions };
  await seedProfile(page, { ...newProfile('=1+1'), model: 'measured', measured });
  await page.goto('#/tune');
  await expect(page.getByText('This profile is measured')).toBeVisible();
  await start(page, /Localisation/);
  // Always 45° to the right of behind, at the height of the ears.
  const point = async () => {
    await nextSound(page, 0);
    await tapRing(page, 225);
    await expect(page.getByText('And how high?')).toBeVisible();
    await expectAccessible(page);
    await tapRing(page, 180);
  };
  await point();
  await expect.poll(async () => (await storedRecords(page, 'drafts')).length).toBe(1);
  let [run] = await storedRecords(page, 'drafts');
  while (run.trials.length < 13) run = withPointing(run, run.trials[0].answer);
  await storeRecord(page, 'drafts', run, ['seeded', 'localisation-test']);
  await page.reload();
  await press(page, 'Resume');
  await point();
  await expect(page.getByText(/50% front\/back mix-ups/)).toBeVisible();
  await expect(page.getByRole('heading', { name: /You often mixed up front and back/ })).toBeVisible();
  await expect(page.getByRole('link', { name: 'Practise' })).toBeVisible();
  await expect(
    page.getByRole('img', { name: /sideways. Middle: You 45°, The study 1°. 30° right: You 15°/ }),
  ).toBeVisible();
  await expectAccessible(page);

  await press(page, 'Done');
  await expect(page.getByRole('link', { name: /measured ears/ })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Resume' })).toBeHidden();
  await expectAccessible(page);
  const rows = (await downloadFrom(page, 'Export as CSV')).buffer.toString().trim().split('\r\n');
  expect(rows).toHaveLength(15);
  expect(rows[1]).toMatch(/^"'=1\+1","localisation",.*,45,180,/);

  await page.goto('#/tests');
  await expect(page.getByText(/Last time/)).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel('Listen through').selectOption('My ears');
  await expect(page.getByText(/Last time/)).toBeHidden();
});

test('resolution resumes from storage and gives the class', async ({ page }) => {
  let run = { test: 'resolution', seed: 1, trials: [] };
  for (let pair = nextPair(run); pair.series < 11; pair = nextPair(run)) {
    run = withJudgement(run, pair.separationDeg >= (pair.series < 6 ? 2.5 : 6));
  }
  await seedProfile(page, newProfile('Sam'));
  await storeRecord(page, 'drafts', run, ['seeded', 'resolution-test']);
  await page.goto('#/tests/resolution');
  await press(page, 'Resume');
  await expectTitle(page, 'Up and down');
  await expectAccessible(page);
  // This listener hears any difference at all, so the last series is one pair and its catch trial.
  for (let trial = 0; trial < 2; trial++) {
    const { left, sampleRateHz } = await nextSound(page);
    const beat = Math.round(0.3 * sampleRateHz);
    const differenceDb = levelDb(left.subarray(0, beat).map((sample, at) => sample - left[at + beat]));
    await press(page, differenceDb > -100 ? 'Two places' : 'One place');
  }
  await expect(page.getByText('Side to side 2.5°, up and down 6.0°')).toBeVisible();
  await expect(page.getByText('Your class is 2.5–5°, with 72%')).toContainText('6 of 6 catch trials');
  await expectAccessible(page);
  await press(page, 'Delete this result');
  await press(page, 'Delete');
  await expect(page.getByText('No results for “Sam” yet')).toBeVisible();
});

test('switching clicks only up the slider, and is shown beside the renderer’s own step', async ({ page }) => {
  const stimulus = { signal: 'noise', lateralDeg: 0, polarDeg: 0, switchRateHz: 100 };
  const trials = Array(7).fill({ stimulus, thresholdUs: 12 });
  await seedProfile(page, newProfile('Sam'));
  await storeRecord(page, 'drafts', { test: 'switching', form: 'short', seed: 1, trials }, [
    'seeded',
    'switching-test',
  ]);
  await page.goto('#/tests/switching');
  await press(page, 'Resume');
  const slider = page.getByRole('slider', { name: 'Clicks' });
  // Both signals end at 9 kHz, so whatever lies above is clicks.
  const clicksDb = async () => {
    const { left, sampleRateHz } = await recordAudio(page, 0.2);
    const levels = levelsOf(left, sampleRateHz);
    return Math.max(...levels.slice(60, 80)) - Math.max(...levels);
  };
  await nextSound(page, 0);
  await slider.fill('0');
  await expect.poll(clicksDb).toBeLessThan(-80);
  await slider.fill('133');
  await expect.poll(clicksDb).toBeGreaterThan(-65);
  await expectAccessible(page);
  await press(page, 'I can just hear them');
  await expect(page.getByText('Jumps of 12 µs heard')).toBeVisible();
  await expect(page.getByText('1 of 8 settings were left out')).toBeVisible();
  await expect(page.getByText('Auricle’s largest step').locator('..')).toContainText(/0\.\d+ µs/);
  await expectAccessible(page);
});
