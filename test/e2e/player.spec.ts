import { writeWav } from '../../src/core/formats/wav-writer';
import { newProfile } from '../../src/core/profile/profile';
import { hasShared, sharedPath } from '../support/shared';
import {
  expect,
  expectAccessible,
  recordAudio,
  seedProfile,
  storedRecords,
  storeRecord,
  tapAudio,
  test,
} from './support';
import {
  addMusic,
  expectImage,
  expectTone,
  levelDb,
  noise,
  playOnRepeat,
  tone,
  toneFile,
  toneLevelDb,
  wavFile,
} from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const position = (page) => page.getByRole('slider', { name: 'Position' });
const positionSeconds = async (page) => Number(await position(page).inputValue());

test.beforeEach(({ page }) => tapAudio(page));

test('the built-in piece plays before any set-up, and pauses', async ({ page }) => {
  await page.goto('#/player');
  await button(page, 'Play').click();
  await expect.poll(async () => levelDb((await recordAudio(page, 0.2)).left)).toBeGreaterThan(-45);
  await button(page, 'Pause').click();
  await expectImage(page).toBe('silent');
  await expectAccessible(page);
});

test('the sound follows the active profile, the average ear does not, and plain stereo keeps the ears apart', async ({
  page,
}) => {
  const profile = newProfile('Wide');
  profile.listening.headRadiusMm = 120;
  await seedProfile(page, profile);
  await storeRecord(page, 'settings', { room: 'off', speakerAngleDeg: 60 }, 'sound');
  await page.reload();
  const hiss = noise(20);
  await playOnRepeat(page, wavFile('left.wav', [hiss, new Float32Array(hiss.length)]));
  const rightLagMs = async () => {
    const { left, right, sampleRateHz } = await recordAudio(page, 0.1);
    const likeness = Array.from({ length: 64 }, (_, lag) =>
      left.subarray(0, -64).reduce((sum, sample, index) => sum + sample * right[index + lag], 0),
    );
    return (1000 * likeness.indexOf(Math.max(...likeness))) / sampleRateHz;
  };
  // Woodworth's formula gives 0.67 ms at 60° for this head, and 0.49 ms for the average one.
  await expect.poll(rightLagMs).toBeGreaterThan(0.62);
  await page.getByRole('button', { name: 'More', exact: true }).click();
  await page.getByRole('button', { name: 'Compare with the average ear' }).click();
  await expect.poll(async () => Math.abs((await rightLagMs()) - 0.49)).toBeLessThan(0.1);
  profile.listening.headRadiusMm = 58;
  await storeRecord(page, 'profiles', { id: 'seeded', createdAt: 1, updatedAt: 2, profile });
  await page.evaluate(() => new BroadcastChannel('auricle').postMessage('profiles'));
  await page.getByRole('radio', { name: 'With Auricle' }).check();
  await expect.poll(async () => Math.abs((await rightLagMs()) - 0.32), 'an edit in another tab').toBeLessThan(0.07);
  await expect(page.getByRole('radio', { name: 'Average ear' })).not.toBeChecked();
  await page.getByRole('button', { name: 'More', exact: true }).click();
  await page.getByRole('button', { name: 'Compare with plain stereo' }).click();
  await expect
    .poll(async () => {
      const { left, right } = await recordAudio(page, 0.1);
      return levelDb(left) - levelDb(right);
    })
    .toBeGreaterThan(60);
});

test('a damaged file is named and passed over, and the place comes back after a reload', async ({ page }) => {
  await addMusic(page, [toneFile('a.wav', 300, 60), toneFile('b.wav', 400, 1), toneFile('c.wav', 500, 90)]);
  const damaged = (await storedRecords(page, 'tracks')).find(({ title }) => title === 'b');
  await storeRecord(page, 'chunks', 'no longer audio', [damaged.id, 0]);
  await button(page, 'Play all').click();
  await expectTone(page, 300);
  await page.goto('#/player');
  await position(page).fill('59.7');
  await expect(page.getByText('“b” could not be played. It is damaged')).toBeVisible();
  await expectTone(page, 500);
  expect(await page.evaluate(() => navigator.mediaSession.metadata.title)).toBe('c');
  await button(page, 'Pause').click();
  await position(page).fill('30');
  await expect.poll(async () => (await storedRecords(page, 'drafts')).find(({ trackId }) => trackId)?.seconds).toBe(30);
  await page.reload();
  await expect.poll(() => positionSeconds(page)).toBe(30);
  await button(page, 'Play').click();
  await expectTone(page, 500);
  await page.evaluate(() => window.audioTap.context.close());
  await expectTone(page, 500);
  expect(await positionSeconds(page), 'after the context has died').toBeGreaterThanOrEqual(30);
});

test('damage that was muted is told', async ({ page }) => {
  const samples = tone(300, 20).map((sample, frame) => (Math.floor(frame / 24_000) === 2 ? 32_768 * sample : sample));
  const buffer = Buffer.from(writeWav({ sampleRateHz: 24_000, channels: [samples] }, 'float32'));
  await addMusic(page, [{ name: 'a.wav', mimeType: 'audio/wav', buffer }]);
  await button(page, 'Play it').click();
  await page.goto('#/player');
  await expect(page.locator('main').getByText('Part of “a” is damaged, so it is silent there.')).toBeVisible();
});

test('where a media element gives only silence, the track is decoded instead', async ({ page }) => {
  await page.addInitScript(() => {
    window.Audio = new Proxy(Audio, { construct: (Real) => Object.assign(new Real(), { volume: 0 }) });
  });
  await addMusic(page, [toneFile('a.wav', 300, 30)]);
  await button(page, 'Play it').click();
  await expectImage(page).toBe('silent');
  await expectTone(page, 300);
});

test('each channel of a surround file has its loudspeaker, and a stereo file after it has two', async ({ page }) => {
  const pitchesHz = [2000, 2300, 2600, 60, 2900, 3200];
  await page.goto('#/sound');
  await page.getByRole('radio', { name: 'Off' }).check();
  await playOnRepeat(
    page,
    wavFile(
      'surround.wav',
      pitchesHz.map((pitchHz) => tone(pitchHz, 20).map((sample) => sample / 4)),
    ),
  );
  await expect(page.locator('.stage .drawn-speaker')).toHaveCount(5);
  const sides = async () => {
    const { left, right, sampleRateHz } = await recordAudio(page, 0.3);
    const leftwardDb = (hz) => toneLevelDb(left, sampleRateHz, hz) - toneLevelDb(right, sampleRateHz, hz);
    return pitchesHz.map(leftwardDb).map((db) => (Math.abs(db) < 2 ? 0 : Math.sign(db)));
  };
  await expect.poll(sides).toEqual([1, -1, 0, 0, 1, -1]);
  if (!hasShared) return;
  await addMusic(page, [sharedPath('audio', 'vibe-ace.ogg')]);
  await button(page, 'Play it').click();
  await page.goto('#/player');
  await expect(page.locator('.stage .drawn-speaker')).toHaveCount(2);
});

test('a route at 16 kHz plays, and is explained', async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = new Proxy(AudioContext, {
      construct: (Real, [options]) => new Real({ ...options, sampleRate: 16_000 }),
    });
  });
  await playOnRepeat(page, toneFile('a.wav', 300, 20));
  await expect(page.getByText('They run at 16 kHz')).toBeVisible();
  await expectTone(page, 300);
});

test('the playground’s sound is where it is dragged, is quieter far away, and stops on leaving', async ({ page }) => {
  await page.goto('#/playground');
  await page.getByRole('radio', { name: 'Breeze' }).check();
  const map = page.getByRole('img', { name: 'The sound from above' });
  const { width, height } = await map.boundingBox();
  await map.tap({ position: { x: 0.7 * width, y: 0.5 * height } });
  await expectImage(page).toBe('right');
  const nearDb = levelDb((await recordAudio(page, 0.3)).right);
  await page.getByText('Place it with sliders').click();
  await page.getByRole('slider', { name: 'Distance' }).press('End');
  await expect.poll(async () => levelDb((await recordAudio(page, 0.3)).right)).toBeLessThan(nearDb - 8);
  await page.getByRole('radio', { name: 'Circle' }).check();
  await expectImage(page).toBe('left');
  await page.getByRole('img', { name: 'The sound’s height' }).tap({ position: { x: 15, y: 5 } });
  await expect(page.getByRole('slider', { name: 'Height' })).toHaveValue('90');
  await expectAccessible(page);
  await page.goto('#/player');
  await expectImage(page).toBe('silent');
});
