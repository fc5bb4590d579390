import { TEST_LEVEL_DB } from '../../src/core/walkthrough/sounds';
import { ADA } from './app/steps';
import { expect, seedProfile, storeRecord, tapAudio, test } from './support';
import { press } from './support/listener';
import { loudestHeardDb } from './support/loudest';
import { addMusic, tone, wavFile } from './support/music';

test('at a volume of 10%, the balance and the blind check are no louder than quiet music', async ({ page }) => {
  await tapAudio(page);
  await seedProfile(page, ADA);
  await storeRecord(page, 'settings', 0.1, 'volume');
  await storeRecord(page, 'settings', TEST_LEVEL_DB.loudest, 'test-level');
  // A room would move a steady tone's level.
  await storeRecord(page, 'settings', { room: 'off' }, 'sound');
  await page.reload();
  const heardDb = (start = undefined) => loudestHeardDb(page, start);
  await addMusic(page, [wavFile('Tone.wav', [tone(500, 60).map((sample) => sample / 8)])]);
  await press(page, 'Play it');
  await heardDb();
  await heardDb();
  const musicDb = await heardDb();
  expect(musicDb).toBeLessThan(-72);
  await press(page, 'Pause');

  await page.goto('#/tune/adjust');
  await press(page, /^Balance/);
  expect(await heardDb()).toBeLessThan(musicDb);

  await page.goto('#/tune/check');
  await press(page, 'Start the test');
  expect(await heardDb(() => press(page, 'Replay'))).toBeLessThan(musicDb);
});
