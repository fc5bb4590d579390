import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { APP_FOLDER, hostApp } from '../../../scripts/bench/browser/host';
import { EXTRA_PATTERNS, extrasCacheName } from '../../../src/platform/offline/extras';
import { downloadFrom, expect, tapAudio, test, untilOfflineReady } from '../support';
import { expectSound, follow, press, title } from './steps';

test.use({ serviceWorkers: 'allow' });

test('after one page load, with the server gone, the app plays and uses what was fetched ahead', async ({ page }) => {
  const asked = [];
  const host = await hostApp((request) => void asked.push(request.url));
  await tapAudio(page);
  await page.goto(`${host.url}#/settings`);
  await untilOfflineReady(page);
  const browser = await page.context().newCDPSession(page);
  expect((await browser.send('Page.getAppManifest')).errors).toEqual([]);
  expect(asked.filter((path) => /hdf5|vision_wasm|face_landmarker/.test(path))).toEqual([]);
  await page.getByRole('switch', { name: 'SOFA files' }).click();
  await expect.poll(() => asked.some((path) => path.includes('hdf5'))).toBe(true);
  await expect(page.getByRole('progressbar')).toBeHidden();
  host.close();

  await page.goto(`${host.url}?from=home-screen#/`);
  await press(page, 'Hear the effect');
  await expectSound(page);
  await page.goto(`${host.url}?from=home-screen#/export?format=sofa`);
  await press(page, 'Make the file');
  expect((await downloadFrom(page, 'Download')).buffer.subarray(1, 4).toString()).toBe('HDF');
});

test('an update waits for the music, the tuning and other tabs, and then keeps everything', async ({
  page,
  context,
}) => {
  let release = 1;
  const host = await hostApp((request, response) => {
    if (request.url !== '/sw.js') return false;
    const script = `${readFileSync(join(APP_FOLDER, 'sw.js'))}\n// release ${release}`;
    return response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(script);
  });
  const waitingState = () => page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state);
  const extrasCache = extrasCacheName(host.url);
  const offer = page.getByText('A new version is ready');
  await tapAudio(page);
  await page.goto(host.url);
  await untilOfflineReady(page);
  await page.evaluate(() => Object.assign(window, { isFirstLoad: true }) && undefined);
  await expect(offer).toBeHidden();

  for (const name of ['Hear the effect', 'Skip', 'Back']) await press(page, name);
  await expectSound(page);
  await page.evaluate(
    async (name) => (await caches.open(name)).put('assets/hdf5_hl-old.js', new Response('')),
    extrasCache,
  );
  release++;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(waitingState).toBe('installed');
  await expectSound(page);
  await expect(offer).toBeHidden();

  await follow(page, 'Tune by ear');
  await press(page, 'My headphones are on');
  await expect(page.getByRole('heading', { name: 'Set the level' })).toBeVisible();
  const other = await context.newPage();
  await other.goto(host.url);
  await press(other, 'Update now');
  await expect(other.getByText('other tabs first')).toBeVisible();
  await other.close();
  await expect(offer).toBeHidden();
  expect([await waitingState(), await page.evaluate(() => window.isFirstLoad)]).toEqual(['installed', true]);

  await page.goto(`${host.url}#/settings`);
  // A request that reaches the old worker while Chromium stops it starts it again, which puts the update off.
  await expect(page.getByRole('switch', { name: 'SOFA files' })).toBeChecked();
  await Promise.all([page.waitForEvent('load'), press(page, 'Update now')]);
  await expect(title(page)).toHaveText('Settings');
  expect(await waitingState()).toBeUndefined();
  await expect(page.getByRole('switch', { name: 'SOFA files' })).toBeChecked();
  await expect(page.getByRole('switch', { name: 'Face tracking' }).and(page.locator(':checked'))).toHaveCount(0);
  const kept = await page.evaluate(
    async (name) => (await (await caches.open(name)).keys()).map(({ url }) => url),
    extrasCache,
  );
  // The walkthrough's question fetched the list of headphones, where the build has one.
  expect(kept.filter((url) => !EXTRA_PATTERNS.headphones.test(url)).sort()).toEqual([
    expect.stringMatching(/hdf5_hl-(?!old)/),
    expect.stringMatching(/sofa\.worker/),
  ]);
  await page.goto(`${host.url}#/tune`);
  await expect(page.getByRole('button', { name: 'Resume' })).toBeVisible();
  host.close();
});
