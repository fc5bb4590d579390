import { writeWav } from '../../src/core/formats/wav-writer';
import { binaural, claps, phone, RATE, response } from '../core/rooms/support';
import { follow, press, title } from './app/steps';
import { microphoneStates, simulateRoom } from './measured/simulated-room';
import { chooseFile, downloadFrom, expect, expectAccessible, fakeCamera, recordAudio, tapAudio, test } from './support';
import { noise, playOnRepeat, wavFile } from './support/music';

test.use(fakeCamera());

const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const fileOf = (name, samples) => ({
  name,
  buffer: Buffer.from(writeWav({ sampleRateHz: RATE, channels: [samples] })),
});

async function expectDecay(page, seconds) {
  const text = await page.getByText(/^Sound dies away in \d/).textContent({ timeout: 30_000 });
  expect(Math.abs(Number(text.match(/\d\.\d+/)[0]) / seconds - 1)).toBeLessThan(0.15);
}

/** The median drop in level over 100 ms, among the parts that are falling. */
async function fallDb(page) {
  const { left, sampleRateHz } = await recordAudio(page, 1.2);
  const step = Math.round(sampleRateHz / 10);
  const levelsDb = Array.from(
    { length: 11 },
    (_, index) =>
      10 *
      Math.log10(left.slice(index * step, (index + 1) * step).reduce((total, sample) => total + sample ** 2, 1e-20)),
  );
  const top = levelsDb.indexOf(Math.max(...levelsDb.slice(0, 7)));
  return levelsDb[top + 2] - levelsDb[top + 3];
}

test('a room from a file is heard, tamed, renamed, exported, removed and brought back', async ({ page }) => {
  await tapAudio(page);
  await playOnRepeat(
    page,
    wavFile('bursts.wav', [noise(6).map((sample, at) => (at % (0.6 * RATE) < 1000 ? sample : 0))]),
  );
  await page.goto('#/sound');
  await follow(page, 'Add your room');
  await chooseFile(page, 'Choose a file', fileOf('quiet.wav', new Float32Array(RATE)));
  await expect(page.getByText(/The recording is silent/)).toBeVisible();
  await expectAccessible(page);
  await chooseFile(
    page,
    'Choose a file',
    fileOf(
      'Bath.wav',
      response(1.3).map((sample) => sample / 4),
    ),
  );
  await expectDecay(page, 1.3);
  await expect(page.getByText(/rings like a bathroom/)).toBeVisible();
  await expectAccessible(page);
  await expect.poll(() => fallDb(page), { timeout: 20_000 }).toBeLessThan(7);
  await page.getByRole('switch', { name: /Tamer version/ }).click();
  await expect.poll(() => fallDb(page), { timeout: 20_000 }).toBeGreaterThan(11);

  await page.getByLabel('Name').fill('Tiles');
  await page.keyboard.press('Enter');
  await expect(title(page)).toHaveText('Tiles');
  const saved = await downloadFrom(page, 'Export');
  expect(JSON.parse(saved.buffer)).toMatchObject({ name: 'Tiles', playedAs: 'tamed' });
  await press(page, 'Remove');
  await expect(radio(page, 'Studio')).toBeChecked();
  await press(page, 'Undo');
  await expect(radio(page, 'Tiles')).toBeChecked();
  await page.reload();
  await expect(radio(page, 'Tiles')).toBeChecked();
  await follow(page, 'Add your room');
  await chooseFile(page, 'Choose a file', saved);
  await expect(title(page)).toHaveText('Tiles 2');
});

test('three claps make a room, and the microphone is let go', async ({ page }) => {
  const samples = Array.from(phone(claps(response(0.45), { gapSeconds: 2.5 })), (sample) =>
    Math.round(32_767 * sample),
  );
  await page.addInitScript((samples) => {
    AudioContext.prototype.createMediaStreamSource = function (stream) {
      window.microphoneTracks = stream.getTracks();
      const buffer = new AudioBuffer({ length: samples.length, sampleRate: 48_000 });
      buffer.copyToChannel(
        Float32Array.from(samples, (sample) => sample / 32_767),
        0,
      );
      const source = new AudioBufferSourceNode(this, { buffer });
      source.start(this.currentTime + 1);
      return source;
    };
  }, samples);
  await page.goto('#/sound/add-room');
  await press(page, 'Clap three times');
  await expect(page.getByText('Keep quiet')).toBeVisible();
  await expectDecay(page, 0.45);
  expect(await microphoneStates(page)).toEqual(['ended']);
});

test('a sweep from a loudspeaker makes a room', async ({ page }) => {
  await simulateRoom(page, { 'Add your room': [[response(0.3), response(0.3)]] });
  await page.goto('#/sound/add-room');
  await press(page, 'Play a sweep');
  await press(page, 'Play the sweep');
  await expectDecay(page, 0.3);
});

test('a file of ears in a room offers the room too', async ({ page }) => {
  const click = (delay, height) => new Float32Array(100).with(delay, height);
  const [near, far] = [click(10, 0.5), click(22, 0.25)];
  const channels = [
    ...binaural({ left: near, right: far }, 0.3, 4, 1),
    ...binaural({ left: far, right: near }, 0.3, 4, 2),
  ];
  await page.goto('#/profiles');
  await chooseFile(page, 'Open a file', {
    name: 'Den.wav',
    buffer: Buffer.from(writeWav({ sampleRateHz: RATE, channels })),
  });
  await press(page, 'Use this room too');
  await expect(page.getByText('The room is kept.')).toBeVisible();
  await page.goto('#/sound');
  await expect(radio(page, 'Den')).toBeChecked();
  await follow(page, 'About this room');
  await expect(page.getByRole('switch', { name: /Exactly as measured/ })).not.toBeChecked();
});
