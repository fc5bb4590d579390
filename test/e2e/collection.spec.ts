/** What a library gains from tags and from the files beside its music. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { encoded, wavWithId3 } from '../support/tagged-files';
import {
  chooseFile,
  downloadFrom,
  expect,
  expectAccessible,
  storedRecords,
  storeRecord,
  tapAudio,
  test,
} from './support';
import { addMusic, expectTone, tone, toneFile, wavFile } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const rows = (page) => page.locator('.library-row .row-text > :first-child');
const title = (page) => page.getByRole('heading', { level: 1 });
const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const tagged = (name, frames, seconds = 1) => file(name, wavWithId3(toneFile('', 300, seconds).buffer, frames));
const choose = async (page, menu, item) => {
  await button(page, menu).click();
  await page.getByRole('dialog').getByText(item, { exact: true }).click();
};

test('a folder of discs is one album, and the listener can correct its alphabet and its details', async ({
  page,
}, info) => {
  const TALB = encoded('Večer', 'windows-1250');
  for (const [path, content] of [
    [
      'Box/Disc 2 - Dusk/1.wav',
      tagged('', { TALB, TIT2: Buffer.from('Late'), TPE1: Buffer.from('AB/CD'), TRCK: '1' }).buffer,
    ],
    [
      'Box/Disc 1 - Dawn/1.wav',
      tagged('', { TALB, TIT2: Buffer.from('Early'), TPE1: Buffer.from('AB/CD'), TRCK: '1' }).buffer,
    ],
    ['Box/album.m3u', 'Disc 1 - Dawn\\1.wav\r\nDisc 2 - Dusk\\1.wav'],
  ]) {
    mkdirSync(dirname(info.outputPath(path)), { recursive: true });
    writeFileSync(info.outputPath(path), content);
  }
  await page.goto('#/library');
  await page.locator('input[webkitdirectory]').setInputFiles(info.outputPath('Box'));
  await expect(page.getByText('Added 2 tracks.', { exact: true })).toBeVisible();
  await choose(page, 'More for Late', 'Go to the album');
  await expect(title(page)).toHaveText('Veèer');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(['Disc 1', 'Disc 2']);
  await expect(rows(page)).toHaveText(['Early', 'Late']);
  await choose(page, 'More for all of these', 'Fix garbled names');
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Večer/ }).click();
  await choose(page, 'More for all of these', 'Edit the album’s details');
  await page.getByLabel('Genre').fill('Folk; Jazz');
  await page.getByLabel('Year').fill('1994');
  await button(page, 'Save').click();
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.reload();
  await expect(title(page)).toHaveText('Večer');
  await expectAccessible(page);
  for (const name of ['Jazz', 'AB/CD']) {
    await page.getByRole('link', { name, exact: true }).click();
    await expect(title(page)).toHaveText(name);
    await expect(rows(page)).toHaveText(['Early', 'Late']);
    await page.goBack();
  }
});

test('tracks that version 1 stored are mended from their files, and one without its file stays', async ({ page }) => {
  const frames = {
    TIT2: encoded('Белая ночь', 'windows-1251'),
    TPE1: Buffer.from('AB/CD'),
    TCON: 'Folk',
    USLT: 'La la',
  };
  await addMusic(page, [tagged('old.wav', frames, 30)]);
  const [{ id, durationSeconds, byteCount, chunkBytes }] = await storedRecords(page, 'tracks');
  const old = {
    title: 'Áåëàÿ íî÷ü',
    artist: 'AB',
    album: '',
    albumArtist: '',
    discNumber: 1,
    trackNumber: 0,
    channelCount: 1,
  };
  const stored = {
    ...old,
    durationSeconds,
    byteCount,
    chunkBytes,
    fileName: 'old.wav',
    folder: '',
    mimeType: 'audio/wav',
  };
  await storeRecord(page, 'tracks', { ...stored, id });
  await storeRecord(page, 'tracks', { ...stored, id: '0', title: 'Lost' });
  await page.reload();
  await expect(rows(page)).toHaveText(['Lost', 'Белая ночь']);
  expect((await storedRecords(page, 'tracks'))[1]).toMatchObject({
    id,
    artist: 'AB/CD',
    genres: ['Folk'],
    hasLyrics: true,
  });
});

test('a cue sheet cuts its file into tracks that share it, and lyrics follow the music', async ({ page }) => {
  await tapAudio(page);
  const disc = wavFile('disc.wav', [Float32Array.from([...tone(300, 20), ...tone(500, 60)])]);
  const sheet =
    'TITLE "Live"\nFILE "other.flac" WAVE\nTRACK 01 AUDIO\nTITLE "One"\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nTITLE "Two"\nINDEX 01 00:20:00';
  await addMusic(page, [file('disc.cue', sheet), disc]);
  await expect(page.getByText('Added 2 tracks.')).toBeVisible();
  await addMusic(page, [
    file('02 Two.lrc', '[00:00.00]First <b>line</b>\n[00:40.00]Second line'),
    file('stray.lrc', '[00:01.00]Hm'),
  ]);
  await expect(page.getByText('Added lyrics for 1 track. Skipped 1 file.')).toBeVisible();
  await choose(page, 'More for One', 'Delete from the library');
  await button(page, 'Delete').click();
  await page.getByRole('button', { name: /^Two/ }).click();
  await expectTone(page, 500);

  await page.goto('#/player');
  await page.getByRole('button', { name: 'Lyrics' }).click();
  await expect(page.locator('.player-lyrics [aria-current=true]')).toHaveText('First <b>line</b>');
  await expectAccessible(page);
  await button(page, 'Second line').click();
  await expect(page.locator('.player-lyrics [aria-current=true]')).toHaveText('Second line');
  await expect(page.getByRole('slider', { name: 'Position' })).toHaveAttribute('aria-valuetext', /^0:4\d of 1:00/);

  await choose(page, 'More', 'Delete from the library');
  await button(page, 'Delete').click();
  await expect.poll(async () => (await storedRecords(page, 'chunks')).length).toBe(0);
  expect(await storedRecords(page, 'lyrics')).toEqual([]);
});

test('playlists and favourites go out as M3U and in a backup, and find their tracks in a new library', async ({
  page,
  browser,
  baseURL,
}) => {
  const songs = (prefix) =>
    ['Ash', 'Birch', 'Cedar'].map((TIT2, at) => tagged(`${prefix}${at}.wav`, { TIT2, TPE1: 'Ann' }));
  await addMusic(page, songs('first '));
  await choose(page, 'More for Birch', 'Add to favourites');
  await addMusic(page, [file('Walk.m3u', 'C:\\Music\\first 2.mp3\r\nnowhere.mp3')]);
  await expect(page.getByText('Added 1 playlist. 1 track is listed, but not in the library.')).toBeVisible();
  await choose(page, 'More for Ash', 'Add to a playlist');
  await page.getByRole('button', { name: /^Walk/ }).click();
  await page.getByRole('radio', { name: 'Playlists' }).check();
  await page.getByRole('link', { name: /^Walk/ }).click();
  await button(page, 'Remove nowhere.mp3').click();
  await expect(rows(page)).toHaveText(['Cedar', 'Ash']);
  await button(page, 'Move Ash').press('ArrowUp');
  await expect(rows(page)).toHaveText(['Ash', 'Cedar']);
  await button(page, 'More for all of these').click();
  const m3u = await downloadFrom(page, 'Save as M3U');
  expect(m3u.buffer.toString()).toBe(
    '#EXTM3U\n#PLAYLIST:Walk\n#EXTINF:1,Ann - Ash\nfirst 0.wav\n#EXTINF:1,Ann - Cedar\nfirst 2.wav\n',
  );
  await page.goto('#/settings');
  const backup = await downloadFrom(page, 'Back up');

  const fresh = await browser.newPage({ baseURL, serviceWorkers: 'block' });
  await fresh.goto('#/settings');
  await chooseFile(fresh, 'Open a file', backup);
  await fresh.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await fresh.getByText('Restored.').waitFor();
  await addMusic(fresh, songs('renamed '));
  for (const [name, titles] of Object.entries({ Walk: ['Ash', 'Cedar'], Favourites: ['Birch'] })) {
    await fresh.goto('#/');
    await fresh.getByRole('link', { name: `${name} ${titles.length} track` }).click();
    await expect(rows(fresh)).toHaveText(titles);
  }
  await fresh.close();
});

test('an import names what it left, and the listener browses folders, selects, splits and merges', async ({
  page,
}, info) => {
  const song = (TIT2, TALB, TRCK) => tagged('', { TIT2, TALB, TRCK, TPE1: 'Ann', TCOM: `Composer of ${TALB}` }).buffer;
  for (const [path, content] of Object.entries({
    'Music/Hours/1.wav': song('Dawn', 'Hours', '1'),
    'Music/Hours/2.wav': song('Noon', 'Hours', '2'),
    'Music/Hours/3.wav': song('Dusk', 'Hours', '3'),
    'Music/Hours/rip.log': 'No errors',
    'Music/Tides/1.wav': song('Ebb', 'Tides', '1'),
  })) {
    mkdirSync(dirname(info.outputPath(path)), { recursive: true });
    writeFileSync(info.outputPath(path), content);
  }
  await page.goto('#/library');
  await page.locator('input[webkitdirectory]').setInputFiles(info.outputPath('Music'));
  await page.getByText('1 file not used').click();
  await expect(page.getByText('rip.log: It is not music')).toBeVisible();
  await button(page, 'Sort by: Title').click();
  await page.getByRole('button', { name: /^Reverse order/ }).click();
  await expect(rows(page)).toHaveText(['Noon', 'Ebb', 'Dusk', 'Dawn']);
  await page.getByRole('searchbox').fill('compsoer tides');
  await expect(rows(page)).toHaveText(['Ebb']);
  await page.getByRole('searchbox').fill('');

  await page.getByRole('radio', { name: 'Folders' }).check();
  for (const name of ['Music', 'Hours']) await page.getByRole('link', { name: new RegExp(`^${name} \\d`) }).click();
  await choose(page, 'More for Dawn', 'Select several');
  await page.getByRole('checkbox', { name: 'Dusk' }).check();
  await expectAccessible(page);
  await choose(page, 'Actions', 'Add to favourites');
  await expect(page.getByRole('img', { name: 'Favourite' })).toHaveCount(2);
  await button(page, 'Undo').click();
  await expect(page.getByRole('img', { name: 'Favourite' })).toHaveCount(0);

  await choose(page, 'More for Dawn', 'Go to the album');
  await expect(page.getByText('on this device')).toBeVisible();
  await choose(page, 'More for all of these', 'Split this album');
  await page.getByRole('checkbox', { name: 'Noon' }).check();
  await button(page, 'Split off').click();
  await expect(rows(page)).toHaveText(['Dawn', 'Dusk']);
  await choose(page, 'More for all of these', 'Merge with another album');
  await page.getByRole('button', { name: /^Tides/ }).click();
  await expect(rows(page)).toHaveText(['Dawn', 'Dusk', 'Ebb']);
  await page.reload();
  await expect(rows(page)).toHaveText(['Dawn', 'Dusk', 'Ebb']);
});
