import { existsSync } from 'node:fs';
import { newProfile } from '../../src/core/profile/profile';
import { measuredPair } from '../support/evidence';
import { expect, expectAccessible, recordAudio, seedProfile, tapAudio, test, untilOfflineReady } from './support';
import { playOnRepeat, toneFile, toneLevelDb } from './support/music';

const hasPresets = existsSync('generated/headphones/opra-presets.bin');
const button = (page, name) => page.getByRole('button', { name, exact: true });
const pairs = (page) => page.getByLabel('Headphone EQ');
const curve = (page) => page.getByRole('dialog').getByRole('img', { name: /Tone curve/ });

/** Plays a tone with nothing else in its way, and returns a poll of how its level has changed since. */
async function changeOfTone(page) {
  await tapAudio(page);
  await playOnRepeat(page, toneFile('a.wav', 1000, 60));
  await page.goto('#/sound');
  await page.getByRole('radio', { name: 'Plain stereo' }).check();
  const toneDb = async () => {
    const { left, sampleRateHz } = await recordAudio(page, 0.15);
    return toneLevelDb(left, sampleRateHz, 1000);
  };
  let beforeDb = 0;
  await expect
    .poll(async () => {
      beforeDb = await toneDb();
      return Math.abs(beforeDb - (await toneDb()));
    })
    .toBeLessThan(0.02);
  return expect.poll(async () => (await toneDb()) - beforeDb);
}

test('a pasted EQ is heard for the chosen device, and sliders are heard as they move', async ({ page }) => {
  const change = await changeOfTone(page);
  await button(page, 'Add headphones').click();
  await page.getByRole('radio', { name: 'Paste' }).check();
  await button(page, 'Save and use').click();
  await expect(page.getByRole('alert')).toContainText('Paste an EQ');
  await page.getByLabel('EQ text').fill('Preamp: 0 dB\nFilter 1: ON PK Fc 1000 Hz Gain 90 dB Q 1');
  await button(page, 'Save and use').click();
  await expect(page.getByRole('alert')).toContainText(/line 2/i);
  const text =
    '\ufeffDevice: Speakers\r\nPreamp: -6 dB\r\nDevice: USB\r\nFilter 1: ON PK Fc 1000 Hz Gain -9,0 dB Q 1\r\n';
  const file = { name: 'Cans ParametricEQ.txt', mimeType: 'text/plain', buffer: Buffer.from(text, 'utf16le') };
  await page.locator('dialog input[type=file]').setInputFiles(file);
  await expect(page.getByRole('alert')).toContainText('2 devices');
  await page.getByLabel('Device').selectOption('USB');
  await expect(curve(page)).toHaveAccessibleName(/from −9 dB at 1 kHz/);
  await expectAccessible(page);
  await button(page, 'Save and use').click();
  await change.toBeCloseTo(-9, 0);
  await pairs(page).selectOption('No correction');
  await change.toBeCloseTo(0, 0);

  await button(page, 'Add headphones').click();
  await page.getByRole('radio', { name: 'Sliders' }).check();
  await page.getByRole('slider', { name: 'Voice' }).fill('-6');
  await change.toBeLessThan(-4);
  await button(page, 'Close').click();
  await change.toBeCloseTo(0, 0);
  await page.reload();
  await expect(pairs(page).getByRole('option')).toHaveText(['No correction', 'Cans']);
  await pairs(page).selectOption('Cans');
  await expect(page.getByRole('img', { name: /from −9 dB at 1 kHz/ })).toBeVisible();
});

test('headphones that are not listed keep their name and their sliders', async ({ page }) => {
  await page.goto('#/sound');
  await button(page, 'Add headphones').click();
  await page.getByRole('radio', { name: 'By name' }).check();
  await page.getByLabel('Make and model').fill('<b>Home-made</b>');
  await page.getByRole('button', { name: 'Mine are not listed' }).click();
  await page.getByRole('slider', { name: 'Bite' }).fill('3');
  await button(page, 'Save and use').click();
  await expect(pairs(page)).toHaveValue('<b>Home-made</b>');
  await button(page, 'Edit').click();
  await expect(page.getByRole('slider', { name: 'Bite' })).toHaveValue('3');
  await expect(page.getByRole('link', { name: 'Measure on your head' })).toHaveAttribute('href', /measure\/headphones/);
  await button(page, 'Delete').click();
  await button(page, 'Undo').click();
  await expect(pairs(page)).toHaveValue('<b>Home-made</b>');
});

test('headphones that were measured with no name are listed, and keep the measurement when named', async ({ page }) => {
  await seedProfile(page, { ...newProfile('Ada'), measuredHeadphones: [measuredPair('')] });
  await page.goto('#/sound');
  const measured = page.getByText(/^Measured on your head/);
  await expect(measured).toBeVisible();
  await pairs(page).selectOption('No correction');
  await expect(measured).toBeHidden();
  await pairs(page).selectOption('Unnamed headphones');
  await button(page, 'Name them').click();
  await page.getByLabel('Make and model').fill('Home-made cans');
  await page.getByRole('button', { name: /^Mine are not listed/ }).click();
  await expect(pairs(page).getByRole('option')).toHaveText(['No correction', 'Home-made cans']);
  await expect(measured).toBeVisible();

  await button(page, 'Edit').click();
  await button(page, 'Delete').click();
  await expect(measured).toBeHidden();
  await button(page, 'Undo').click();
  await expect(measured).toBeVisible();
});

test.describe('by name', () => {
  test.skip(!hasPresets, "needs OPRA's presets");
  test.use({ serviceWorkers: 'allow' });

  test('one tap applies a credited preset; the list is fetched only then, and works offline', async ({
    page,
    context,
  }) => {
    const fetched = [];
    context.on('request', (request) => fetched.push(request.url()));
    await page.goto('#/sound');
    await untilOfflineReady(page);
    expect(fetched.filter((url) => url.includes('opra-presets'))).toEqual([]);

    await button(page, 'Add headphones').click();
    await page.getByLabel('Make and model').fill('sony wh 1000 xm5');
    await expect(page.getByRole('link', { name: 'OPRA' })).toHaveAttribute('href', /opra-project/);
    await page.getByRole('button', { name: 'Sony WH-1000XM5' }).click();
    await expect(pairs(page)).toHaveValue('Sony WH-1000XM5');
    await expect(page.getByRole('dialog')).toContainText('Preset by oratory1990');
    await expectAccessible(page);
    const first = await curve(page).getAttribute('aria-label');
    await page.getByLabel('Preset').selectOption('AutoEQ: Measured by Rtings');
    await expect(curve(page)).not.toHaveAccessibleName(first);
    await button(page, 'Done').click();

    await context.setOffline(true);
    await page.reload();
    await expect(page.getByText('Preset by AutoEQ')).toBeVisible();
    await button(page, 'Add headphones').click();
    await page.getByLabel('Make and model').fill('hd600');
    await expect(page.getByRole('button', { name: 'Sennheiser HD 600' }).first()).toBeVisible();
  });
});
