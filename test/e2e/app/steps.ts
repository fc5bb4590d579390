import { newProfile } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { storedRecords } from '../support';
import { expectImage } from '../support/music';

export const ADA = { ...newProfile('Ada'), ears: { left: SAMPLE_TRACE } };

export const press = (page, name) =>
  page
    .getByRole('button', { name, exact: typeof name === 'string' })
    .last()
    .click();
export const fromMenu = (page, name) => press(page, 'More').then(() => press(page, name));
export const follow = (page, name) => page.getByRole('link', { name }).first().click();
export const title = (page) => page.getByRole('heading', { level: 1 });

export const storedNames = async (page) =>
  (await storedRecords(page, 'profiles')).map(({ profile }) => profile.name).sort();

export const jsonFile = (value) => ({ name: 'chosen.json', buffer: Buffer.from(JSON.stringify(value)) });

export async function rename(page, name) {
  await fromMenu(page, 'Rename');
  await page.getByLabel('Name', { exact: true }).fill(name);
  await press(page, 'Save');
}

export const expectSound = (page) => expectImage(page).not.toBe('silent');
