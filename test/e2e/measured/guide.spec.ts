import { filterBiquad } from '../../../src/core/dsp/biquad';
import { designSection } from '../../../src/core/dsp/filter-design';
import { mean } from '../../../src/core/dsp/numbers';
import { readWav } from '../../../src/core/formats/wav';
import { planTakes } from '../../../src/core/recording/take-plan';
import { at } from '../../core/measured/support';
import { joined, NOTCH_HZ, RATE, recording, roomResponse } from '../../core/recording/support';
import { follow, press, title } from '../app/steps';
import {
  chooseFile,
  downloadFrom,
  expect,
  expectAccessible,
  fakeCamera,
  recordAudio,
  storedRecords,
  tapAudio,
  test,
} from '../support';
import { noise, playOnRepeat, toneLevelDb, wavFile } from '../support/music';
import { microphoneStates, simulateRoom } from './simulated-room';

test.use(fakeCamera());

const PLAN = planTakes(7);
const storedProfile = async (page) => (await storedRecords(page, 'profiles'))[0].profile;

/** How far the player's white noise stands out at one frequency, against those on either side. */
async function reliefDb(page, frequencyHz, ratio) {
  const { left, sampleRateHz } = await recordAudio(page, 0.5);
  const bandDb = (centreHz) =>
    mean(Array.from({ length: 40 }, (_, step) => toneLevelDb(left, sampleRateHz, centreHz + 5 * (step - 20))));
  return bandDb(frequencyHz) - (bandDb(frequencyHz / ratio) + bandDb(frequencyHz * ratio)) / 2;
}

test('a guided session survives a wrong turn and a reload, and puts the person’s notch in the music', async ({
  page,
}) => {
  await tapAudio(page);
  await simulateRoom(page, {
    'Check the sound': [roomResponse(at(90))],
    // On a busy machine, an eighth may start by itself before Pause is pressed.
    ...Object.fromEntries(planTakes(9).map((place, index) => [`Direction ${index + 1} of 19`, [roomResponse(place)]])),
    'Direction 2 of 19': [roomResponse(PLAN[0]), roomResponse(PLAN[1])],
  });
  async function measure(...numbers) {
    for (const number of numbers) {
      await expect(title(page)).toHaveText(`Direction ${number} of 19`);
      await page
        .getByRole('button', { name: 'Ready' })
        .or(page.getByRole('button', { name: 'Keep still' }))
        .click({ force: true });
      await expect(page.getByRole('button', { name: 'Keep still' })).toBeVisible();
      await expect(page.getByRole('button', { name: 'Ready' })).toBeVisible();
    }
  }

  await page.goto('#/measure');
  await expect(page.getByText(/never with a real one/)).toBeVisible();
  await follow(page, 'A pair of in-ear microphones');
  await press(page, 'The microphones are in');
  await press(page, 'Check the sound');
  await expect(page.getByText(/dB above the noise/)).toBeVisible();
  await expectAccessible(page);
  await press(page, 'Start');
  await measure(1, 2);
  await expect(page.getByText('The sound came from the wrong side')).toBeVisible();
  await measure(2);

  await page.reload();
  await expect(page.getByText('2 directions measured so far')).toBeVisible();
  expect(await microphoneStates(page)).toEqual([]);
  await press(page, 'The microphones are in');
  await press(page, 'Check the sound');
  await press(page, 'Continue');
  await measure(3, 4, 5, 6, 7);
  await press(page, 'Pause');
  expect(await microphoneStates(page)).toEqual(['live']);
  await press(page, 'Finish');
  await expect(title(page)).toHaveText('Your ears are measured');
  await expect(page.getByRole('button', { name: 'Use this room too' })).toBeVisible();
  await expectAccessible(page);
  expect(await microphoneStates(page)).toEqual(['ended']);
  expect((await storedProfile(page)).measured.directions.length).toBeGreaterThanOrEqual(7);

  // In steady noise, a livelier room fills the direct sound's notch.
  await page.goto('#/sound');
  await page.getByRole('radio', { name: 'Dry' }).check();
  await playOnRepeat(page, wavFile('noise.wav', [noise(8)]));
  await expect.poll(() => reliefDb(page, NOTCH_HZ, 1.25)).toBeLessThan(-4);
  await page.getByRole('button', { name: 'More', exact: true }).click();
  await page.getByRole('button', { name: 'Compare with the average ear' }).click();
  await expect.poll(() => reliefDb(page, NOTCH_HZ, 1.25)).toBeGreaterThan(-1);
});

test('a microphone that hears no sweep is named', async ({ page }) => {
  await page.goto('#/measure/one');
  await press(page, 'The microphone is in');
  await press(page, 'Check the sound');
  await expect(page.getByText('The sweep was not found')).toBeVisible({ timeout: 60_000 });
});

test('headphones are measured softly, and their peak leaves the music', async ({ page }) => {
  const cup = [
    { frequencyHz: 4500, q: 0.8, gainDb: 9 },
    { frequencyHz: 1000, q: 2, gainDb: 10 },
  ].reduce(
    (samples, filter) => filterBiquad(designSection({ kind: 'peak', ...filter }, RATE), samples),
    new Float32Array(1000).with(0, 2),
  );
  const titles = ['Check the sound', ...[1, 2, 3, 4].map((number) => `Fit ${number} of 4`)];
  await tapAudio(page);
  await simulateRoom(page, Object.fromEntries(titles.map((name) => [name, [[cup, cup]]])), true);
  await page.goto('#/measure/headphones');
  await page.getByRole('radio', { name: 'Left ear' }).check();
  await press(page, 'Continue');
  await press(page, 'Check the sound');
  for (const name of titles.slice(1)) {
    await expect(title(page)).toHaveText(name);
    await press(page, 'Measure');
  }
  await expect(title(page)).toHaveText('Their correction');
  await press(page, 'Use this correction');
  await expect.poll(async () => (await storedProfile(page)).measuredHeadphones?.[0].seatings).toBe(4);
  expect(Math.max(...(await page.evaluate(() => window.playedPeaks)))).toBeLessThan(0.01);
  expect(await microphoneStates(page)).toEqual(['ended']);

  await playOnRepeat(page, wavFile('noise.wav', [noise(8)]));
  await page.getByRole('radio', { name: 'Plain stereo' }).check();
  await expect.poll(() => reliefDb(page, 1000, 2)).toBeLessThan(-4);
});

test('a recorder’s one long file is parted into directions, with its channels put right', async ({ page }) => {
  await page.goto('#/plan');
  await expect(page.getByRole('rowheader')).toHaveCount(19);
  await page.getByRole('slider', { name: 'Directions' }).fill('7');
  await expect.poll(() => storedRecords(page, 'settings')).toContainEqual(expect.objectContaining({ count: 7 }));
  await page.reload();
  await expect(page.getByRole('rowheader')).toHaveCount(7);
  expect(String((await downloadFrom(page, 'Save the plan')).buffer)).toContain(
    '2. Face 30° to the left of the loudspeaker',
  );
  const [played] = readWav((await downloadFrom(page, 'Save the sweep')).buffer).channels;

  await chooseFile(page, 'Choose the recordings', wavFile('music.wav', [noise(3), noise(3)]));
  await expect(page.getByText('The sweep was not found')).toBeVisible();
  await press(page, 'Choose other recordings');

  const takes = PLAN.map((place, seed) =>
    recording(played.subarray(3.9 * RATE), roomResponse(place).toReversed(), { seed, gain: seed === 4 ? 5 : 0.1 }),
  );
  await chooseFile(page, 'Choose the recordings', wavFile('all.wav', joined(...takes).channels, RATE));
  await expect(title(page)).toHaveText('6 of 7 directions came through');
  await expect(page.getByRole('status').filter({ hasText: 'Number 5' })).toContainText('clipped');
  await expect(page.getByText(/Left and right were swapped/)).toBeVisible();
  await press(page, 'Use these');
  await expect.poll(async () => (await storedProfile(page)).measured?.directions[0].itdMicroseconds).toBeLessThan(-200);
  await press(page, 'Discard');
  await expect.poll(async () => (await storedProfile(page)).measured).toBeUndefined();
});
