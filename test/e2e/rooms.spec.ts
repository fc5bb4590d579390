import { expect, expectAccessible, recordAudio, tapAudio, test } from './support';
import { addMusic, expectTone, toneFile, toneLevelDb } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const radio = (page, name) => page.getByRole('radio', { name, exact: true });
const offer = (page) => page.getByRole('link', { name: /Choose your room by ear/ });

test('choosing by ear is offered once, is heard before it is kept, and can be left or undone', async ({ page }) => {
  const heardDb = async () => {
    const { left, sampleRateHz } = await recordAudio(page, 0.15);
    return toneLevelDb(left, sampleRateHz, 4000);
  };
  await tapAudio(page);
  await page.goto('#/');
  await expect(offer(page)).toHaveCount(0);
  await addMusic(page, [toneFile('Ash.wav', 4000, 120)]);
  await button(page, 'Play it').click();
  await expectTone(page, 4000);
  await page.goto('#/');
  await offer(page).click();
  await expect(page.getByRole('heading', { name: 'Which is most in front of you?' })).toBeVisible();
  await expectAccessible(page);

  // The dry room takes off the rise at 4 kHz, which the studio keeps.
  await radio(page, 'A').click();
  const studioDb = await heardDb();
  await radio(page, 'B').click();
  await expect.poll(async () => studioDb - (await heardDb())).toBeGreaterThan(1.5);
  await button(page, 'Back').click();
  await expect.poll(async () => Math.abs(studioDb - (await heardDb()))).toBeLessThan(0.3);
  await page.reload();
  await expect(page.getByRole('heading', { name: 'Recently added' })).toBeVisible();
  await expect(offer(page)).toHaveCount(0);

  await page.goto('#/sound');
  await page.getByRole('link', { name: 'Choose by ear' }).click();
  await radio(page, 'C').click();
  await button(page, 'Keep C').click();
  await expect(radio(page, 'Lounge')).toBeChecked();
  await button(page, 'Undo').click();
  await expect(radio(page, 'Studio')).toBeChecked();
});

test('undoing a reset brings back the room, and keeps what was changed since', async ({ page }) => {
  await page.goto('#/sound');
  await radio(page, 'Cinema').check();
  await page.getByRole('slider', { name: 'Distance' }).fill('1');
  await button(page, 'Reset').click();
  await expect(radio(page, 'Studio')).toBeChecked();
  await button(page, 'Reset').click();
  await page.getByRole('slider', { name: 'Bass' }).fill('3');
  await button(page, 'Undo').click();
  await expect(radio(page, 'Cinema')).toBeChecked();
  await expect(page.getByRole('slider', { name: 'Distance' })).toHaveAttribute('aria-valuetext', '4.0 m');
  await expect(page.getByRole('slider', { name: 'Bass' })).toHaveValue('3');
});
