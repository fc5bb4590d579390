import { randomBytes } from 'node:crypto';
import { chooseFile, downloadFrom, expect, seedProfile, storedRecords, storeRecord, test } from '../support';
import { ADA, follow, fromMenu, jsonFile, press, rename, storedNames, title } from './steps';

const BACKUP = {
  format: 'auricle-backup',
  version: 1,
  createdAt: 1,
  profiles: [{ id: 'bo', createdAt: 1, updatedAt: 1, profile: { ...ADA, name: 'Bo' } }],
  results: [{ id: 'theirs', profileId: 'bo', kind: 'any', at: 1, data: 1 }],
  settings: [{ name: 'theme', value: 'dark' }],
};

/** Runs in the page: from now on a transaction that writes takes its requests, but never commits. */
function stallWrites() {
  const { transaction } = IDBDatabase.prototype;
  IDBDatabase.prototype.transaction = function (stores, mode) {
    const started = transaction.call(this, stores, mode);
    let rounds = 0;
    const keepAlive = () => {
      window.isStalled = ++rounds > 30;
      started.objectStore(started.objectStoreNames[0]).get('none').onsuccess = keepAlive;
    };
    if (mode === 'readwrite') keepAlive();
    return started;
  };
}

const WRITES = [
  ['#/profiles/seeded', (page) => rename(page, 'Bo')],
  ['#/profiles/seeded', (page) => fromMenu(page, 'Delete profile')],
  ['#/ear', (page) => press(page, /^Delete the photo/)],
  ['#/tune', (page) => press(page, 'My headphones are on')],
  ['#/profiles', (page) => chooseFile(page, 'Open a file', jsonFile(ADA))],
  ['#/settings', (page) => page.getByRole('radio', { name: 'Dark' }).check()],
  [
    '#/settings',
    (page) =>
      chooseFile(page, 'Open a file', jsonFile(BACKUP)).then(() =>
        page.getByRole('dialog').getByText('Restore', { exact: true }).click(),
      ),
  ],
  ['#/settings', (page) => press(page, 'Delete everything').then(() => press(page, 'Delete forever'))],
];

test('a tab that is closed in the middle of a write leaves everything as it was', async ({ page, context }) => {
  await seedProfile(page, ADA);
  await storeRecord(page, 'results', { id: 'r', profileId: 'seeded', kind: 'any', at: 1, data: 1 });
  await storeRecord(page, 'photos', { bytes: 'picture', type: 'image/jpeg', box: [0, 0, 9, 9] }, ['seeded', 'left']);
  const everything = () =>
    Promise.all(['profiles', 'results', 'settings', 'photos', 'drafts'].map((store) => storedRecords(page, store)));
  const before = await everything();
  for (const [path, write] of WRITES) {
    const doomed = await context.newPage();
    await doomed.goto(path);
    await title(doomed).waitFor();
    await doomed.evaluate(stallWrites);
    await write(doomed);
    await doomed.waitForFunction(() => window.isStalled);
    await doomed.close();
    expect(await everything(), String(write)).toEqual(before);
  }
});

test('a full disk is named, and the same step works once there is room', async ({ page, context, baseURL }) => {
  const { origin } = new URL(baseURL);
  const browser = await context.newCDPSession(page);
  await browser.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 300_000 });
  await page.goto('#/settings');
  const results = [{ ...BACKUP.results[0], data: randomBytes(600_000).toString('base64') }];
  await chooseFile(page, 'Open a file', jsonFile({ ...BACKUP, results }));
  const sheet = page.getByRole('dialog');
  await press(sheet, 'Restore');
  await expect(sheet.getByRole('alert')).toContainText('no room left');
  expect(await storedNames(page)).toEqual(['My ears']);

  await browser.send('Storage.overrideQuotaForOrigin', { origin });
  await press(sheet, 'Restore');
  await expect.poll(() => storedNames(page)).toEqual(['Bo']);
});

test('without storage the app says so, works until a reload, and can still back up', async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
    Object.defineProperty(window, 'indexedDB', { get, configurable: true });
  });
  await page.goto('#/profiles');
  await expect(page.getByText('Nothing is being saved')).toBeVisible();
  await chooseFile(page, 'Open a file', jsonFile(ADA));
  await expect(title(page)).toHaveText('Ada');
  await follow(page, 'Settings');
  const { profiles } = JSON.parse((await downloadFrom(page, 'Back up')).buffer);
  expect(profiles.map(({ profile }) => profile)).toContainEqual(ADA);
});

test('a connection that dies is opened again', async ({ page }) => {
  await page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...words) {
      window.lastConnection = this;
      return transaction.apply(this, words);
    };
  });
  await page.goto('#/profiles');
  await follow(page, 'My ears');
  await page.evaluate(() => window.lastConnection.close());
  await rename(page, 'Bo');
  await expect.poll(() => storedNames(page)).toEqual(['Bo']);
});

test('two tabs stay in step, and neither touches a database from a newer version', async ({ page, context }) => {
  await seedProfile(page, ADA);
  await page.goto('#/profiles/seeded');
  const other = await context.newPage();
  await other.goto('#/profiles/seeded');
  await rename(other, 'Bo');
  await expect(title(page)).toHaveText('Bo');
  for (const tab of [page, other]) await tab.goto('#/lab');
  await page.getByRole('radio', { name: 'Classic' }).click();
  await expect(other.getByRole('radio', { name: 'Classic' })).toBeChecked();
  await page.goBack();

  const before = await storedRecords(page, 'profiles');
  await other.evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open('auricle', 99).onsuccess = ({ target }) => resolve(target.result.close());
      }),
  );
  await rename(page, 'Cy');
  await expect(page.getByRole('alert')).toContainText('newer version');
  await other.goto('#/profiles');
  await other.reload();
  await expect(other.getByText('saved by a newer version')).toBeVisible();
  await follow(other, 'My ears');
  await rename(other, 'Di');
  await expect(title(other)).toHaveText('Di');
  expect(await storedRecords(page, 'profiles')).toEqual(before);
});
