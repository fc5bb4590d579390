import type { Page } from '@playwright/test';
import sharp from 'sharp';

/** Goes from Home through a photo of the drawn ear, and calls `read` on each screen. */
export async function followPhotoPath(page: Page, read: () => Promise<unknown>): Promise<void> {
  const buffer = await sharp('src/ui/trace/sample-ear.svg').resize(1000).png().toBuffer();
  await page.getByRole('link', { name: /^Photograph your ears/ }).click();
  await read();
  await page.locator('input[type=file]').setInputFiles({ name: 'ear.png', mimeType: 'image/png', buffer });
  await page.getByRole('button', { name: 'Looks right' }).waitFor();
  await read();
  await page.getByRole('button', { name: 'Looks right' }).click();
  await page.locator('.ear-change:not(:empty)').waitFor();
  await page.getByText('Starting…').waitFor({ state: 'hidden' });
  await read();
}
