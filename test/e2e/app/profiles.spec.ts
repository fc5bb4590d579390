import {
  chooseFile,
  downloadFrom,
  expect,
  expectAccessible,
  seedProfile,
  storedRecords,
  storeRecord,
  test,
} from '../support';
import { ADA, follow, fromMenu, jsonFile, press, storedNames, title } from './steps';

const storedAda = async (page) => (await storedRecords(page, 'profiles')).find(({ id }) => id === 'seeded').profile;

test('profiles are made, saved to a file, deleted, brought back and imported', async ({ page }) => {
  await seedProfile(page, ADA);
  await follow(page, /^Profiles/);
  await press(page, 'New profile');
  await expect(page.getByLabel('Name')).toBeFocused();
  await page.keyboard.type('<b>Bo</b>\n');
  await expect(title(page)).toHaveText('<b>Bo</b>');
  await page.goBack();
  await expect(page.getByRole('link', { name: /Bo.*In use/ })).toBeVisible();

  await follow(page, 'Ada');
  await press(page, 'Use this profile');
  await press(page, 'More');
  const file = await downloadFrom(page, 'Save profile file');
  expect([file.name, JSON.parse(file.buffer)]).toEqual(['Ada.auricle.json', ADA]);
  await fromMenu(page, 'Delete profile');
  await expect.poll(() => storedNames(page)).toEqual(['<b>Bo</b>', 'My ears']);
  await press(page, 'Undo');
  await expect(page.getByRole('link', { name: /Ada.*In use/ })).toBeVisible();

  await follow(page, '<b>Bo');
  await fromMenu(page, 'Delete profile');
  await press(page, 'Dismiss');
  await press(page, /^Bring back <b>Bo/);
  await expect(page.getByText('Just deleted')).toBeHidden();
  expect(await storedNames(page)).toEqual(['<b>Bo</b>', 'Ada', 'My ears']);

  await chooseFile(page, 'Open a file', jsonFile({ ...ADA, version: 2 }));
  await expect(page.getByRole('alert')).toContainText('newer Auricle');
  await press(page, 'Close');
  await chooseFile(page, 'Open a file', { ...file, buffer: Buffer.from(`\ufeff${file.buffer}`, 'utf16le') });
  await expect(title(page)).toHaveText('Ada 2');
});

test('a profile leads with its gain, which can be heard, and its chart is in colour only once it is personal', async ({
  page,
}) => {
  const lineColour = () =>
    page
      .locator('.tracks-line')
      .first()
      .evaluate((line) => getComputedStyle(line).stroke);
  const chart = page.getByRole('img', { name: /^Notch tracks. First/ });
  await seedProfile(page, { ...ADA, ears: {} });
  await page.goto('#/profiles/seeded');
  await expect(page.getByRole('heading', { name: 'An average ear, so far' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Hear the difference' })).toBeHidden();
  await expect(chart).toBeHidden();
  await follow(page, /^Lab/);
  await follow(page, 'Ear chart');
  await expect(page.getByText('These are an average ear’s')).toBeVisible();
  const plain = await lineColour();

  const small = { ...ADA.ears.left, mmPerPixel: 0.8 * ADA.ears.left.mmPerPixel };
  await seedProfile(page, { ...ADA, ears: { left: small } });
  await page.goto('#/profiles/seeded');
  await expect(page.getByRole('heading', { name: 'Fitted to your ears’ shape' })).toBeVisible();
  await press(page, 'Hear the difference');
  await page.getByRole('radio', { name: 'Average ear' }).check();
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Pause' })).toBeVisible();
  await page.keyboard.press('Escape');
  await follow(page, /^Lab/);
  await follow(page, 'Ear chart');
  await expect(page.getByText(/^Your notches lie \d+% higher/)).toBeVisible();
  expect(await lineColour()).not.toBe(plain);
  await expectAccessible(page);
});

test('a profile that is not in use is switched to only after a question', async ({ page }) => {
  await seedProfile(page, ADA);
  await storeRecord(page, 'profiles', { id: 'bo', createdAt: 2, updatedAt: 2, profile: { ...ADA, name: 'Bo' } });
  await page.goto('#/profiles/bo');
  await page.reload();
  await press(page, /^Adjust by hand/);
  await press(page, 'Cancel');
  await expect(page.getByRole('button', { name: 'Use this profile' })).toBeVisible();
  // Every other way on from here asks too.
  const links = () =>
    page
      .getByRole('main')
      .getByRole('link')
      .evaluateAll((all) => all.map(({ hash }) => hash));
  const hashes = await links();
  await follow(page, /^Lab/);
  await expect(title(page)).toHaveText('Lab');
  expect([...hashes, ...(await links())].filter((hash) => !/^#\/profiles|=bo$/.test(hash))).toEqual([]);

  await press(page, /^Hearing tests/);
  await press(page, 'Switch and continue');
  await expect(page).toHaveURL(/#\/tests$/);
  await page.goto('#/profiles');
  await expect(page.getByRole('link', { name: /Bo.*In use/ })).toBeVisible();
});

test('Export opens on a song, or on the kind that a link names', async ({ page }) => {
  await page.goto('#/export');
  await expect(page.getByRole('radio', { name: /^A song/ })).toBeChecked();
  await page.goto('#/export?format=true-stereo');
  await expect(page.getByRole('radio', { name: 'JamesDSP' })).toBeChecked();
});

test("a profile's evidence can be added and taken away", async ({ page }) => {
  await seedProfile(page, ADA);
  await storeRecord(page, 'photos', { bytes: 'picture', type: 'image/jpeg', box: [0, 0, 9, 9] }, ['seeded', 'left']);
  await page.goto('#/profiles/seeded');
  await press(page, /^Head size/);
  await page.getByLabel('Hat size').selectOption('59 · US 7⅜ · UK 7¼');
  await page.getByLabel('Width').fill('6,1');
  await press(page, 'Save');
  await expect(page.getByRole('alert')).toHaveText('Width should be 10 to 22 cm. Did you mean 6.1 in?');
  await expectAccessible(page);
  await page.getByRole('radio', { name: 'inches' }).check();
  await press(page, 'Save');
  await expect(page.getByText('59 cm around, 15.5 cm wide')).toBeVisible();
  await fromMenu(page, 'Remove the head size');
  await expect.poll(async () => (await storedAda(page)).head).toEqual({});
  await press(page, 'Undo');
  await expect.poll(async () => (await storedAda(page)).head.widthMm).toBeCloseTo(154.94);

  await follow(page, /^Lab/);
  await page.getByRole('radio', { name: 'Classic' }).click();
  await expect.poll(() => storedAda(page)).toMatchObject({ model: 'classic', ears: ADA.ears });

  await page.goBack();
  await follow(page, 'Left ear');
  await press(page, /Delete the photo/);
  await expect.poll(() => storedRecords(page, 'photos')).toEqual([]);
  expect((await storedAda(page)).ears).toEqual(ADA.ears);
});

test('a damaged or newer profile is named and left untouched, and the app goes on', async ({ page }) => {
  const damaged = { ...ADA, head: { widthMm: -1 } };
  await page.goto('#/');
  await storeRecord(page, 'profiles', {
    id: 'later',
    createdAt: 1,
    updatedAt: 1,
    profile: { ...ADA, name: 'Cy', version: 2 },
  });
  await seedProfile(page, damaged);
  const before = await storedRecords(page, 'profiles');
  await expect(page.getByText('2 profiles cannot be opened')).toBeVisible();
  await follow(page, 'See why');
  await expect(page.getByText(/"head.widthMm" is -1/)).toBeVisible();
  await expect(page.getByText(/newer Auricle/)).toBeVisible();
  await expect(page.getByRole('link', { name: /My ears.*In use/ })).toBeVisible();
  expect(await storedRecords(page, 'profiles')).toEqual(before);
});

test('a backup brings back what "Delete everything" took', async ({ page }) => {
  const result = { id: 'r', profileId: 'seeded', kind: 'any', at: 1, data: [1] };
  await seedProfile(page, ADA);
  await storeRecord(page, 'results', result);
  await storeRecord(page, 'photos', 'picture', ['seeded', 'left']);
  await storeRecord(page, 'chunks', 'music', ['track', 0]);
  await follow(page, 'Settings');
  await page.getByRole('radio', { name: 'Dark' }).check();
  await page.evaluate(() => dispatchEvent(new ErrorEvent('error', { message: 'failed' })));
  await expect.poll(() => storedRecords(page, 'errors', 'auricle-errors')).toHaveLength(1);
  await press(page, 'Delete everything');
  const backup = await downloadFrom(page, 'Back up first');
  await Promise.all([page.waitForEvent('load'), press(page, 'Delete forever')]);
  expect(await storedNames(page)).toEqual(['My ears']);
  expect(JSON.stringify(await storedRecords(page, 'errors', 'auricle-errors'))).not.toContain('uncaught');
  for (const store of ['results', 'photos', 'chunks', 'settings']) expect(await storedRecords(page, store)).toEqual([]);

  await follow(page, 'Settings');
  await chooseFile(page, 'Open a file', { ...backup, buffer: backup.buffer.subarray(0, 500) });
  await expect(page.getByRole('alert')).toContainText('cut short');
  await press(page, 'Close');
  await chooseFile(page, 'Open a file', backup);
  await expect(page.getByRole('dialog')).toContainText('2 profiles and 1 test result');
  await press(page, 'Restore');
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect([await storedNames(page), await storedRecords(page, 'results')]).toEqual([['Ada', 'My ears'], [result]]);
});
