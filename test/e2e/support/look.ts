import sharp from 'sharp';

const VIEWS = [
  { width: 360, height: 640, colorScheme: 'light', left: 0, top: 0 },
  { width: 390, height: 844, colorScheme: 'dark', left: 372, top: 0 },
  { width: 844, height: 390, colorScheme: 'light', left: 774, top: 0 },
  { width: 640, height: 360, colorScheme: 'dark', left: 774, top: 402 },
];

/** For whoever works on a screen: one picture of it on two phones, upright and sideways, light and dark. */
export async function lookAt(page, path) {
  const original = page.viewportSize();
  const pictures = [];
  for (const { width, height, colorScheme, left, top } of VIEWS) {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
    pictures.push({ input: await page.screenshot({ scale: 'css' }), left, top });
  }
  await page.setViewportSize(original);
  await page.emulateMedia({ colorScheme: null });
  await sharp({ create: { width: 1618, height: 844, channels: 3, background: '#888' } })
    .composite(pictures)
    .toFile(path);
}
