import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import sharp from 'sharp';
import { seedTracks } from '../../scripts/bench/player/seed-tracks';
import { hasShared, sharedPath } from '../support/shared';
import { wavWithId3 } from '../support/tagged-files';
import { expect, expectAccessible, storedRecords, storeRecord, tapAudio, test, untilOfflineReady } from './support';
import { addMusic, expectImage, expectTone, tone, toneFile, wavFile } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const rows = (page) => page.locator('.library-row .row-text > :first-child');
const square = (background) =>
  sharp({ create: { width: 900, height: 600, channels: 3, background } })
    .png()
    .toBuffer();

const countOf = (page, store) =>
  page.evaluate(async (name) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    return result((await result(indexedDB.open('auricle'))).transaction(name).objectStore(name).count());
  }, store);

const tagged = (frames, seconds = 1) => wavWithId3(toneFile('', 300, seconds).buffer, frames);

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Runs `trouble` in the page when the third chunk of a track is written. */
const atThirdChunk = (page, trouble) =>
  page.evaluate(`{
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (this.name === 'chunks' && key[1] === 2) (${trouble})();
      return put.call(this, value, key);
    };
  }`);

test.beforeEach(({ page }) => tapAudio(page));

test('a folder becomes albums with covers; bad files are named, and tags stay text', async ({ page }, info) => {
  const file = (path, content) => write(info.outputPath('Music', path), content);
  const markup = '<img src=x onerror="alert(1)">';
  const album = { TALB: 'Tides', TPE1: 'Zoë', APIC: await square('teal') };
  file('Tides/a.wav', tagged({ ...album, TIT2: markup, TRCK: '2/2' }));
  file('Tides/b.wav', tagged({ ...album, TIT2: 'Ébb', TRCK: '1/2' }));
  file('Tides/._b.wav', 'a system file');
  file('Tides/notes.txt', 'sleeve notes');
  file('Loose/my_song.WAV', toneFile('', 400, 1).buffer);
  file('Loose/cover.png', await square('orange'));
  file('Loose/broken.mp3', 'not music at all');
  file('Loose/empty.flac', '');
  file('Loose/film.wma', 'a codec that Chromium lacks');
  truncateSync(file('Loose/huge.wav', ''), 2.1e9);
  await page.goto('#/library');
  await expect(page.getByText('Bring your own music')).toBeVisible();
  await expectAccessible(page);
  await page.locator('input[webkitdirectory]').setInputFiles(info.outputPath('Music'));
  await expect(page.getByText('Added 3 tracks. Skipped 4 files.')).toBeVisible();
  const skipped = await page.getByRole('list', { name: 'Skipped files' }).getByRole('listitem').allTextContents();
  expect(skipped.sort()).toEqual([
    expect.stringContaining('broken.mp3: It is damaged'),
    'empty.flac: It is empty.',
    expect.stringMatching(/^film.wma: .*WMA/),
    expect.stringContaining('huge.wav: It is larger than the limit of 2 GB'),
  ]);
  await expect(rows(page)).toHaveText([markup, 'Ébb', 'my song']);
  await expect(page.locator('.library-row img')).toHaveCount(3);
  // Chromium's quota says nothing of the room that is left.
  await expect(page.getByText(/^3 tracks · [\d.]+\s\w+ used$/)).toBeVisible();
  await expectAccessible(page);

  await addMusic(page, [info.outputPath('Music/Tides/b.wav'), info.outputPath('Music/Tides/notes.txt')]);
  await expect(page.getByText('1 track was here already. Skipped 1 file.')).toBeVisible();
  await page.getByRole('searchbox').fill('zoe ebb');
  await expect(rows(page)).toHaveText(['Ébb']);
  await page.getByRole('searchbox').fill('');
  await page.getByRole('radio', { name: 'Albums' }).check();
  await page.getByRole('link', { name: 'Tides' }).click();
  await expect(rows(page)).toHaveText(['Ébb', markup]);
  await button(page, 'More for all of these').click();
  await page.getByRole('button', { name: 'Delete from the library' }).click();
  await button(page, 'Delete').click();
  await expect(page.getByText('This album is no longer here')).toBeVisible();
  // The cover that is left has two sizes.
  expect(await Promise.all(['tracks', 'chunks', 'covers'].map((store) => countOf(page, store)))).toEqual([1, 1, 2]);
});

test('a full disk, cancelling and a closed tab leave no half track', async ({ page, context }) => {
  const long = toneFile('long.wav', 300, 100);
  await page.goto('#/library');
  await atThirdChunk(page, () => window.trouble());
  await page.evaluate(() => {
    window.trouble = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await addMusic(page, [long, toneFile('short.wav', 400, 1)]);
  await expect(page.getByText('long.wav: There is no room left')).toBeVisible();
  expect(await countOf(page, 'chunks')).toBe(1);

  await page.evaluate(() => {
    window.trouble = () => document.querySelector('.library-importing button').click();
  });
  await addMusic(page, [long, toneFile('never.wav', 500, 1)]);
  await expect(page.getByText('Import cancelled.')).toBeVisible();
  expect(await countOf(page, 'chunks')).toBe(1);

  await page.evaluate(() => {
    window.trouble = () => Object.assign(Blob.prototype, { arrayBuffer: () => new Promise(() => {}) });
  });
  await page.locator('input[type=file][multiple]').setInputFiles(long);
  await expect.poll(() => countOf(page, 'chunks')).toBe(4);
  const other = await context.newPage();
  await other.goto('#/library');
  await expect(rows(other)).toHaveText(['short']);
  expect(await countOf(other, 'chunks'), 'an import in another tab is left alone').toBe(4);
  await page.close();
  await expect(async () => {
    await other.reload();
    await expect(rows(other)).toHaveText(['short']);
    expect(await countOf(other, 'chunks')).toBe(1);
  }).toPass();
});

test('dropped files are imported, and deleting the one that plays moves on to the next', async ({ page }) => {
  await page.goto('#/library');
  await page.getByText('Bring your own music').waitFor();
  const files = [toneFile('a.wav', 300, 30), toneFile('b.wav', 500, 30)].map(({ name, buffer }) => [
    name,
    buffer.toString('base64'),
  ]);
  const dataTransfer = await page.evaluateHandle((dropped) => {
    const transfer = new DataTransfer();
    for (const [name, text] of dropped)
      transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    return transfer;
  }, files);
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await button(page, 'Play them').click();
  await expectTone(page, 300);
  for (const title of ['a', 'b']) {
    await button(page, `More for ${title}`).click();
    await page.getByRole('button', { name: 'Delete from the library' }).click();
    await button(page, 'Delete').click();
    if (title === 'a') await expectTone(page, 500);
  }
  await expectImage(page).toBe('silent');
});

test('a library of 5,000 keeps few rows in the page, reaches its end, and is as it was left on return', async ({
  page,
}) => {
  await page.goto('#/library');
  await page.getByText('Bring your own music').waitFor();
  await page.evaluate(seedTracks, 5000);
  await page.reload();
  await page.getByRole('radio', { name: 'Tracks' }).check();
  await expect(rows(page).first()).toHaveText('Song 1');
  await page.locator('main').evaluate((main) => main.scrollTo(0, main.scrollHeight));
  await expect(page.getByText('Song 5000')).toBeInViewport();
  expect(await rows(page).count()).toBeLessThan(50);
  await page.getByRole('radio', { name: 'Albums' }).check();
  await page.locator('main').evaluate((main) => main.scrollTo(0, main.scrollHeight));
  await page.getByRole('link', { name: 'Album 500' }).click();
  await expect(rows(page)).toHaveCount(10);
  await page.goBack();
  await expect(page.getByRole('link', { name: 'Album 500' })).toBeInViewport();
});

test('real Ogg and FLAC files give their length and layout', async ({ page }) => {
  test.skip(!hasShared);
  await addMusic(
    page,
    ['channels-5.1.flac', 'channels-7.1.flac', 'vibe-ace.ogg'].map((name) => sharedPath('audio', name)),
  );
  const tracks = (await storedRecords(page, 'tracks')).sort((a, b) => a.fileName.localeCompare(b.fileName));
  expect(tracks.map(({ channelCount }) => channelCount)).toEqual([6, 8, 2]);
  expect(tracks[2].durationSeconds).toBeCloseTo(61.5, 0);
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('a shared file is imported, and a large one streams offline and seeks', async ({ page, context }, info) => {
    const samples = new Float32Array(200 * 48_000);
    samples.set(tone(300, 60, 48_000));
    samples.set(tone(500, 60, 48_000), 140 * 48_000);
    const path = write(info.outputPath('large.wav'), wavFile('', [samples], 48_000).buffer);
    // As in a browser that cannot join tracks itself, which is where the service worker streams.
    await page.addInitScript(() => {
      window.MediaSource = undefined;
    });
    await page.goto('#/');
    await untilOfflineReady(page);
    await context.setOffline(true);
    await page.evaluate(() => {
      const form = Object.assign(document.createElement('form'), {
        method: 'post',
        action: 'share',
        enctype: 'multipart/form-data',
      });
      form.append(Object.assign(document.createElement('input'), { type: 'file', name: 'audio' }));
      document.body.append(form);
    });
    await page.locator('input[name=audio]').setInputFiles(path);
    await page.evaluate(() => document.querySelector('form[action=share]').submit());
    const ranges = [];
    page.on('response', (response) => response.url().includes('/track/') && ranges.push(response.status()));
    await button(page, 'Play it').click();
    await expectTone(page, 300);
    await page.goto('#/player');
    await page.getByRole('slider', { name: 'Position' }).fill('150');
    await expectTone(page, 500);
    expect(ranges.length).toBeGreaterThan(1);
    expect(new Set(ranges)).toEqual(new Set([206]));
  });
});

const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
async function choose(page, menu, item) {
  await button(page, menu).first().click();
  await page.getByRole('dialog').getByText(item, { exact: true }).click();
}

test('in a playlist, Shift selects a range, and one of two entries for a track can go', async ({ page }) => {
  await addMusic(page, [
    ...['Ash', 'Birch'].map((TIT2) => file(`${TIT2}.wav`, tagged({ TIT2 }))),
    file('Walk.m3u', 'Ash.wav\nBirch.wav\nLost.wav\nAsh.wav\nBirch.wav'),
  ]);
  await page.getByRole('radio', { name: 'Playlists' }).check();
  await page.getByRole('link', { name: /^Walk/ }).click();
  await choose(page, 'More for Birch', 'Select several');
  await rows(page)
    .nth(3)
    .click({ modifiers: ['Shift'] });
  await expect(page.getByText('3 selected')).toBeVisible();
  await choose(page, 'Actions', 'Remove from this playlist');
  await expect(rows(page)).toHaveText(['Ash', 'Birch']);
  await expect(page.getByRole('checkbox')).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(rows(page)).toHaveText(['Ash', 'Birch', 'Lost.wav', 'Ash', 'Birch']);
});

test('an old library is read again with two tabs open, and its sound is noted anew', async ({ page, context }) => {
  const field = wavFile('field AmbiX.wav', Array(4).fill(tone(300, 1)));
  await addMusic(page, [field, file('b.wav', tagged({ TIT2: 'Birch', TCOM: 'Cy' }))]);
  await choose(page, 'More for Birch', 'Add to favourites');
  await expect(page.getByRole('img', { name: 'Favourite' })).toHaveCount(1);
  for (const { composer: _, ambisonicOrder: __, ...track } of await storedRecords(page, 'tracks'))
    await storeRecord(page, 'tracks', { ...track, title: `Old ${track.title}`, tagsVersion: 2 });
  const other = await context.newPage();
  await Promise.all([page.reload(), other.goto(page.url())]);
  for (const tab of [page, other]) {
    await expect(rows(tab)).toHaveText(['Birch', 'field AmbiX']);
    await expect(tab.getByRole('img', { name: 'Favourite' })).toHaveCount(1);
  }
  const stored = await storedRecords(page, 'tracks');
  expect(stored.map(({ composer, ambisonicOrder }) => composer ?? ambisonicOrder).sort()).toEqual([1, 'Cy']);
});
