/** What a release stored must open in every later one. Mend the app, or these tests' steps, but never a fixture. */
import { readFileSync } from 'node:fs';
import { expect, tapAudio, test } from '../support';
import { expectTone } from '../support/music';
import { follow, press } from './steps';

/** Runs in the page: makes the database as that version left it, with none of today's code. */
function createDatabase(text) {
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer;
  const { version, stores } = JSON.parse(text, (_, value) => (value?.arrayBuffer ? bytesOf(value.arrayBuffer) : value));
  const opening = indexedDB.open('auricle', version);
  opening.onupgradeneeded = () => {
    for (const { name, keyPath, indexes, records } of stores) {
      const store = opening.result.createObjectStore(name, { keyPath });
      for (const index of indexes) store.createIndex(index.name, index.keyPath);
      for (const { key, value } of records) store.put(value, keyPath ? undefined : key);
    }
  };
  return new Promise((resolve, reject) => {
    opening.onsuccess = () => resolve(opening.result.close());
    opening.onerror = () => reject(opening.error);
  });
}

async function leaveDatabase(page, version) {
  await tapAudio(page);
  await page.goto('icon.svg');
  await page.evaluate(createDatabase, readFileSync(`test/fixtures/version-${version}/database.json`, 'utf8'));
}

test('a database of version 1 opens with its profiles, results, drafts, settings and music', async ({ page }) => {
  await leaveDatabase(page, 1);

  await page.goto('./#/profiles');
  // The third was "Can't tell".
  await expect(
    page.getByRole('link', { name: /^Every kind.*In use.*measured directions · 1 traced ear · 2 answers/ }),
  ).toBeVisible();
  await expect(page.getByText('cannot be opened')).toBeHidden();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await press(page, 'Play');
  await expectTone(page, 440);

  await page.goto('#/sound');
  await expect(page.getByRole('radio', { name: 'Hall' })).toBeChecked();
  await expect(page.locator('option:checked', { hasText: 'Old headphones' })).toHaveCount(1);
  await page.goto('#/tracking');
  await expect(page.getByRole('radio', { name: 'Phone on headband' })).toBeChecked();
  await page.goto('#/tests');
  await expect(page.getByText('Last time')).toHaveCount(3);
  for (const path of ['#/tests/resolution', '#/tune']) {
    await page.goto(path);
    await expect(page.getByRole('button', { name: 'Resume' })).toBeVisible();
    await page.goto('#/profiles');
  }
  await follow(page, 'Drawn ear');
  await press(page, /^Left ear/);
  await press(page, 'Switch and continue');
  await press(page, 'Adjust the lines');
  await expect(page.locator('.ear-handle').first()).toBeVisible();
});

test('a database of version 2 opens with its playlists, favourites, lyrics and cue sheet', async ({ page }) => {
  await leaveDatabase(page, 2);

  await page.goto('./#/player');
  await page.getByRole('button', { name: 'Lyrics' }).click();
  await expect(page.getByRole('button', { name: 'Second line' })).toBeVisible();
  await page.goto('#/');
  await page.getByRole('link', { name: /^Walk/ }).click();
  await expect(page.locator('.library-row .row-text > :first-child')).toHaveText(['Ash', 'nowhere.mp3']);
  await page.goto('#/');
  await page.getByRole('link', { name: 'Favourites 1 track' }).click();
  await page.getByRole('button', { name: /^Two/ }).click();
  await expectTone(page, 300);
});
