import { expect, expectAccessible, fakeCamera, seedProfile, test, untilOfflineReady } from '../support';
import { ADA, follow, press, title } from './steps';

test.use({ ...fakeCamera(), serviceWorkers: 'allow' });

test('one tap checks the device, finds what is broken, and writes a report with nothing personal', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.addInitScript(() => {
    navigator.wakeLock.request = () => Promise.reject(new DOMException('Saving the battery', 'NotAllowedError'));
    const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => (window.camera = await open(wanted));
  });
  await seedProfile(page, ADA);
  await untilOfflineReady(page);
  await page.evaluate(() => dispatchEvent(new ErrorEvent('error', { error: new RangeError('Ada.flac is too large') })));
  await expect.poll(() => page.evaluate(async () => JSON.stringify(await indexedDB.databases()))).toContain('errors');
  await page.reload();
  const device = await context.newCDPSession(page);
  await device.send('DeviceOrientation.setDeviceOrientationOverride', { alpha: 10, beta: 80, gamma: 0 });
  await page.goto('#/settings');
  await follow(page, /^Check this device/);
  await press(page, 'Start the check');
  await expect(title(page)).toHaveText('Left and right', { timeout: 150_000 });
  expect(await page.evaluate(() => window.camera.active)).toBe(false);
  await press(page, 'Play the sound');
  for (const answer of ['Yes', 'No', 'Skip']) await press(page, answer);
  await expect(title(page)).toHaveText(/^\d problems found/);
  await expectAccessible(page);
  await press(page, 'Copy the report');
  await expect(page.getByText('Copied.')).toBeVisible();

  const report = await page.evaluate(() => navigator.clipboard.readText());
  for (const name of [
    'Formats',
    'Sound output',
    '3-D sound',
    'Storage',
    'Offline',
    'Motion sensor',
    'Camera',
    'Left and right',
  ]) {
    expect(report).toMatch(new RegExp(`^ok +${name}: `, 'm'));
  }
  expect(report).toMatch(/AAC.*\n(.*\n)*.*Processor: [\d.]+% of a core.*\n.*Dropouts: \d+ in 5 s/);
  expect(report).toMatch(/^FAULT Screen stays on: refused(.*\n)*FAULT Pause and play.*\n- +Saving a file: skipped$/m);
  expect(report).toMatch(
    /^Recent errors.*keeping the screen on.*NotAllowedError.*uncaught\n +RangeError: … is too large/ms,
  );
  expect(report).not.toContain(ADA.name);
  expect(report).not.toMatch(/127\.0\.0\.1|fake_device/);
});
