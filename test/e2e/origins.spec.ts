/** Music that is not copied in: a server's, and a linked folder's. */
import { readWav } from '../../src/core/formats/wav';
import { fakeNavidrome, listen, PASSWORD, USER } from '../support/servers/fakes';
import { downloadFrom, expect, expectAccessible, storedRecords, tapAudio, test, untilOfflineReady } from './support';
import { fakeWebKit } from './support/fake-webkit';
import { expectTone, toneFile, toneLevelDb } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
const row = (page, title) => page.locator('.library-row', { hasText: title });
const playRow = (page, title) => row(page, title).getByRole('button').first().click();
const toneSong = (title, album, toneHz, seconds) => ({
  title,
  album,
  seconds,
  suffix: 'wav',
  bytes: toneFile('', toneHz, seconds).buffer,
});

test.beforeEach(({ page }) => tapAudio(page));

test.describe('a server', () => {
  test.use({ serviceWorkers: 'allow' });

  async function connected(page, serverOrigins, fake) {
    const server = await listen(fake);
    serverOrigins.add(server.address);
    await page.goto('#/servers');
    await page.getByLabel('Address').fill(server.address);
    await page.getByLabel('User name').fill(USER);
    await page.getByLabel('Password').fill(PASSWORD);
    await button(page, 'Connect').click();
    await expect.poll(async () => (await storedRecords(page, 'tracks')).length).toBe(fake.state.songs.length);
    await untilOfflineReady(page);
    return server;
  }

  async function openAlbum(page, title) {
    await page.goto('#/library');
    await page.getByRole('radio', { name: 'Albums' }).check();
    await page.getByRole('link', { name: title }).click();
  }

  test('as on an iPhone, a song sounds before it has all come, a failure is named, and it can be saved', async ({
    page,
    serverOrigins,
  }) => {
    await page.addInitScript(fakeWebKit);
    const fake = fakeNavidrome({ songs: [toneSong('Long', 'Harbour', 300, 120), toneSong('Short', 'Quay', 500, 1)] });
    const server = await connected(page, serverOrigins, fake);
    let answerRest = (_response) => {};
    const rest = new Promise((resolve) => {
      answerRest = resolve;
    });
    // The second half is held back, and then it is gone.
    fake.faults.answer = async (_url, request) =>
      /\d+/.exec(request.headers.get('Range'))?.[0] > 3e6 ? (await rest).clone() : undefined;
    await openAlbum(page, 'Harbour');
    await playRow(page, 'Long');
    await expectTone(page, 300);
    await page.goto('#/player');
    await page.getByRole('slider', { name: 'Position' }).fill('100');
    answerRest(new Response(null, { status: 404 }));
    await expect(page.getByRole('alert')).toContainText('The server no longer has this');

    await openAlbum(page, 'Quay');
    await button(page, 'More for Short').click();
    await page.getByRole('link', { name: 'Save as binaural WAV' }).click();
    await button(page, 'Make the file').click();
    const { channels, sampleRateHz } = readWav((await downloadFrom(page, 'Download')).buffer);
    expect(toneLevelDb(channels[0], sampleRateHz, 500)).toBeGreaterThan(-35);
    await server.close();
  });

  test('offline, what is kept plays, and the rest is dimmed and passed over', async ({
    page,
    context,
    serverOrigins,
  }) => {
    const songs = [
      toneSong('Ebb', 'Harbour', 300, 1),
      toneSong('Flow', 'Inlet', 400, 20),
      toneSong('Neap', 'Quay', 500, 20),
    ];
    const server = await connected(page, serverOrigins, fakeNavidrome({ songs }));
    for (const album of ['Harbour', 'Quay']) {
      await openAlbum(page, album);
      await button(page, /^Keep on this phone \(\d+/).click();
      await expect(page.getByText('Kept on this phone')).toBeVisible();
    }
    await server.close();
    await context.setOffline(true);
    await page.goto('#/library');
    await page.reload();
    await expect(page.locator('.library-card[data-dimmed=true]')).toHaveText([/Inlet/]);
    await expectAccessible(page);
    await button(page, 'Play all').click();
    await expectTone(page, 500);

    await openAlbum(page, 'Quay');
    await button(page, 'Remove the download').click();
    await button(page, 'Remove').click();
    await expect(row(page, 'Neap')).toHaveAttribute('data-dimmed', 'true');
    expect(await storedRecords(page, 'chunks')).toHaveLength(1);
  });
});

test('a linked folder plays with no copy, follows its files, and asks again in one tap', async ({ page }) => {
  // The page's private folder stands in for the listener's, and `isLocked` for a browser that has forgotten its permission.
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('Music', { create: true });
    FileSystemHandle.prototype.queryPermission = async () => (sessionStorage.isLocked ? 'prompt' : 'granted');
    FileSystemHandle.prototype.requestPermission = async () => {
      if (navigator.userActivation.isActive) sessionStorage.clear();
      return sessionStorage.isLocked ? 'prompt' : 'granted';
    };
  });
  const write = (name, toneHz) =>
    page.evaluate(
      async ([name, base64]) => {
        const file = await (await (await showDirectoryPicker()).getFileHandle(name, { create: true })).createWritable();
        await file.write(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
        await file.close();
      },
      [name, toneFile('', toneHz, 10).buffer.toString('base64')],
    );
  await page.goto('#/library');
  await write('Ebb.wav', 300);
  await button(page, 'Add a folder').click();
  await expectAccessible(page);
  await button(page, /^Link a folder/).click();
  await button(page, 'Play it').click();
  await expectTone(page, 300);
  expect(await storedRecords(page, 'chunks')).toEqual([]);

  await page.evaluate(() => sessionStorage.setItem('isLocked', 'yes'));
  await write('Flow.wav', 400);
  await page.evaluate(async () => (await showDirectoryPicker()).removeEntry('Ebb.wav'));
  await page.reload();
  await button(page, 'Allow').click();
  await expect.poll(async () => (await storedRecords(page, 'tracks')).map(({ title }) => title)).toEqual(['Flow']);
  await button(page, 'Play it').click();
  await expectTone(page, 400);
});
