import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { APP_FOLDER } from '../../scripts/bench/browser/host';
import { fakeJellyfin, fakeNavidrome, listen, PASSWORD, USER } from '../support/servers/fakes';
import { test as base, expect, expectAccessible, storedRecords } from './support';
import { toneFile } from './support/music';

const MARKUP = '<img src=x onerror=alert(1)>';

const test = base.extend({
  async serve({ serverOrigins }, use) {
    const hosts = [];
    await use(async (fake, options) => {
      const host = await listen(fake, options);
      hosts.push(host);
      serverOrigins.add(host.address);
      return host;
    });
    for (const host of hosts) await host.close();
  },
});

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

async function connect(page, address, password = PASSWORD) {
  await page.getByLabel('Address').fill(address);
  await page.getByLabel('User name').fill(USER);
  await page.getByLabel('Password').fill(password);
  await press(page, 'Connect');
}

const coverOf = (background) =>
  sharp({ create: { width: 64, height: 64, channels: 3, background } })
    .png()
    .toBuffer();

/** Every name that a request to a Subsonic server may carry. None has room for ear data. */
const FIELDS = 'u t s v c f id type size offset format submission time'.split(' ');

test('no request leaves before a server is added, and then only to it, about its music', async ({
  page,
  context,
  serve,
  host,
}) => {
  const requests = [];
  context.on('request', (request) => /^http/.test(request.url()) && requests.push(request));
  const outward = () => requests.filter((request) => !request.url().startsWith(host.url));
  const songs = [{ title: MARKUP, suffix: 'wav', seconds: 2, bytes: toneFile('a.wav', 440, 2).buffer }];
  const fake = fakeNavidrome({ songs, cover: await coverOf('teal') });
  const { address } = await serve(fake);

  await page.goto('#/library');
  await page.getByRole('link', { name: 'Add a server' }).click();
  await page.getByLabel('Address').fill(address);
  await expect(page.getByText('Nothing leaves Auricle until you add a server')).toBeVisible();
  await expectAccessible(page);
  expect(outward()).toEqual([]);

  await connect(page, `${address.replace('http://', '')}/app/#/album`);
  await page.getByRole('link', { name: 'Show the music' }).click();
  await page.getByRole('radio', { name: 'Albums' }).check();
  const album = page.getByRole('link', { name: /Harbour/ });
  await expect(album.getByRole('img', { name: 'On a server' })).toBeVisible();
  await expect(album.locator('img')).toHaveAttribute('src', /^blob:/);
  await album.click();
  await press(page, `More for ${MARKUP}`);
  await press(page, 'Add to favourites');
  await expect.poll(() => fake.state.favourites).toEqual(['s0']);
  await page.getByText(MARKUP, { exact: true }).first().click();
  await expect.poll(() => fake.state.plays.length).toBe(1);

  for (const request of outward()) {
    const { origin, searchParams } = new URL(request.url());
    const { cookie, referer } = await request.allHeaders();
    expect([origin, request.postData(), cookie, referer || undefined]).toEqual([address, null, undefined, undefined]);
    expect(FIELDS).toEqual(expect.arrayContaining([...searchParams.keys()]));
  }
  expect(JSON.stringify(await storedRecords(page, 'drafts'))).not.toContain('open>');

  await page.goto('#/servers');
  await page.getByRole('button', { name: /^More for 127/ }).click();
  await press(page, 'Remove this server');
  await press(page, 'Remove');
  await expect(page.getByLabel('Address')).toBeVisible();
  expect(await storedRecords(page, 'tracks')).toEqual([]);
});

test('failures are named, a password is stored only by leave, and Jellyfin is found', async ({ page, serve }) => {
  await page.goto('#/servers');
  const alert = page.getByRole('main').getByRole('alert');
  const hidden = await serve(fakeNavidrome(), { hasCors: false });
  await connect(page, hidden.address);
  await expect(alert).toContainText('CORS header');
  await hidden.close();
  await press(page, 'Connect');
  await expect(alert).toContainText('no answer');

  const old = await serve(fakeNavidrome({ refusesTokens: true }));
  await connect(page, old.address, 'wrong');
  await expect(alert).toContainText('password is wrong');
  await connect(page, old.address);
  await expect(page.getByRole('dialog')).toContainText('Store your password?');
  await press(page, 'Cancel');
  expect(JSON.stringify(await storedRecords(page, 'drafts'))).not.toContain(old.address);
  await press(page, 'Connect');
  await press(page, 'Store the password');

  const jellyfin = fakeJellyfin({ songs: [{}, {}], base: '/media' });
  await press(page, 'Add another server');
  await connect(page, `${(await serve(jellyfin)).address}/media/web/#/home`);
  await expect(page.getByText('Jellyfin · ann · 2 tracks')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Sync now' })).toHaveCount(2);
  jellyfin.state.password = 'changed';
  await page.getByRole('button', { name: 'Sync now' }).last().click();
  await press(page, 'Sign in again');
  await page.getByLabel('Password').fill('changed');
  await press(page, 'Connect');
  await expect(page.getByRole('button', { name: 'Sync now' })).toHaveCount(2);
});

test('the page can reach a server, and no worker can', async ({ browser, host, serve }) => {
  const fake = fakeNavidrome();
  const { address } = await serve(fake);
  // A context of its own, as the usual one fails a test on any refusal by the policy.
  const page = await browser.newPage();
  await page.goto(`${host.url}#/servers`);
  const reach = (url) =>
    fetch(url).then(
      () => true,
      () => false,
    );
  const names = readdirSync(join(APP_FOLDER, 'assets')).filter((name) =>
    /^(model|vision|face)\.worker.*js$/.test(name),
  );
  expect(names).toHaveLength(3);
  for (const name of names) {
    const started = page.waitForEvent('worker', (worker) => worker.url().endsWith(name));
    await page.evaluate(
      (path) => void Object.assign(window, { kept: new Worker(path, { type: 'module' }) }),
      `assets/${name}`,
    );
    expect(await (await started).evaluate(reach, address), name).toBe(false);
  }
  expect(fake.requests).toEqual([]);
  expect(await page.evaluate(reach, address)).toBe(true);
  await page.close();
});
