import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { angleBetweenDeg, NO_ROTATION } from '../../src/core/pose/pose';
import { CLI_PATH } from '../support/cli';
import { oscBundle, oscMessage } from '../support/osc';
import { expect, expectAccessible, recordAudio, storedRecords, tapAudio, test } from './support';
import { expectImage, fakeSensor, noise, playOnRepeat, wavFile } from './support/music';

const HISS = wavFile('hiss.wav', [noise(60)]);
const button = (page, name) => page.getByRole('button', { name, exact: true });
const stage = (page) => page.getByRole('slider', { name: 'Which way you face' });

const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

test.beforeEach(({ page }) => tapAudio(page));

test('turning a held phone moves the image the other way; recentring and hiding bring it back', async ({ page }) => {
  await page.addInitScript(() => {
    window.lockCount = 0;
    navigator.wakeLock.request = async () => ({ count: window.lockCount++, release: () => window.lockCount-- });
  });
  const locks = () => expect.poll(() => page.evaluate(() => window.lockCount));
  const hold = await fakeSensor(page);
  await playOnRepeat(page, HISS);
  await button(page, 'Head tracking').click();
  await locks().toBe(1);
  await expectImage(page).toBe('centre');
  await hold(80);
  await expectImage(page).toBe('right');
  await button(page, 'Recentre').click();
  await expect(stage(page)).toHaveAttribute('aria-valuetext', 'straight ahead');
  await expectImage(page).toBe('centre');
  await hold(0, 40);
  await expectImage(page).toBe('left');

  await setHidden(page, true);
  await expectImage(page).toBe('centre');
  await locks().toBe(0);
  await hold(200);
  await setHidden(page, false);
  await locks().toBe(1);
  // The stage is not drawn while it is hidden, and catches up now.
  await expect(stage(page)).toHaveAttribute('aria-valuetext', 'straight ahead');
  await expectImage(page).toBe('centre');
  await hold(280);
  await expectImage(page).toBe('right');
});

test('with no sensor or a refused one, the app says so, and dragging and keys turn the head', async ({ page }) => {
  await playOnRepeat(page, HISS);
  await button(page, 'Head tracking').click();
  await expect(page.getByRole('alert')).toContainText('no motion sensor');
  await page.evaluate(() => Object.assign(DeviceOrientationEvent, { requestPermission: async () => 'denied' }));
  await button(page, 'Head tracking').click();
  await expect(page.getByRole('alert')).toContainText('not allowed to use the motion sensor');

  const { x, y, width, height } = await stage(page).boundingBox();
  const reach = 0.35 * Math.min(width, height);
  await page.mouse.move(x + width / 2, y + height / 2 - reach);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 - reach, y + height / 2, { steps: 6 });
  await page.mouse.up();
  await expectImage(page).toBe('left');
  await stage(page).press('Home');
  await expect(stage(page)).toHaveAttribute('aria-valuetext', 'straight ahead');
  await stage(page).press('PageDown');
  await expect(stage(page)).toHaveAttribute('aria-valuetext', '45° left');
  await expectImage(page).toBe('right');
});

test('two nods teach it that the phone lies across the headband', async ({ page }) => {
  const hold = await fakeSensor(page);
  // Face up with its top to the left, so that a nod turns it about its long side.
  await hold(0, 0, 0);
  await page.goto('#/tracking');
  await page.getByRole('radio', { name: 'Phone on headband' }).check();
  await expectAccessible(page);
  await button(page, 'Start tracking').click();
  await button(page, 'Start').click();
  await expect(page.getByText('Now nod, twice')).toBeVisible();
  await expect(async () => {
    for (const gamma of [25, 0]) await hold(0, 0, gamma).then(() => recordAudio(page, 0.2));
    await expect(page.getByRole('dialog')).toBeHidden({ timeout: 50 });
  }).toPass({ intervals: [0] });

  await playOnRepeat(page, HISS);
  await hold(0, 0, 35);
  await expectImage(page).toBe('centre');
  await hold(80, 0, 0);
  await expectImage(page).toBe('right');
  // Its right edge is ahead, its top is left and its face is up: just the head's own axes.
  const { mounting } = (await storedRecords(page, 'settings')).find((setting) => setting.mounting);
  expect(angleBetweenDeg(mounting, NO_ROTATION)).toBeLessThan(1);
});

test('`auricle serve --osc` passes a tracker’s turns and steps to the sound', async ({ page }) => {
  await page.goto('#/tracking');
  await page.getByRole('radio', { name: 'Tracker on a desktop' }).check();
  await button(page, 'Start tracking').click();
  await expect(page.getByRole('alert')).toContainText('auricle serve --osc');

  const server = spawn(process.execPath, [CLI_PATH, 'serve', '--port', '0', '--osc', '0']);
  const tracker = createSocket('udp4');
  try {
    let printed = '';
    server.stdout.on('data', (text) => {
      printed += text;
    });
    await expect.poll(() => /http:/.test(printed) && /OSC/.test(printed)).toBe(true);
    const send = (packet) => tracker.send(packet, Number(/OSC.* port (\d+)/.exec(printed)[1]), '127.0.0.1');
    const [url] = /http:\S+/.exec(printed);
    await page.goto(`${url}#/library`);
    await playOnRepeat(page, HISS);
    await button(page, 'More').click();
    await page.getByRole('link', { name: 'Head tracking' }).click();
    await page.getByRole('radio', { name: 'Tracker on a desktop' }).check();
    await button(page, 'Start tracking').click();
    await expect(page.getByText('Waiting for the tracker')).toBeVisible();
    send(oscMessage('/ypr', -70, 0, 0));
    await expectImage(page).toBe('left');
    send(oscBundle(oscMessage('/quaternion', 1, 0, 0, 0), oscMessage('/xyz', 1.5, 1, 0)));
    await expectImage(page).toBe('right');
    await expectAccessible(page);
  } finally {
    tracker.close();
    server.kill();
  }
});
