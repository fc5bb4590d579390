import { truncateSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { expect, expectAccessible, storedRecords, test } from '../support';
import { drawing, gapMm } from './drawing';
import { adjust, button, choosePhoto, heading, savedEars, tapPhoto } from './hands';

/** The size of the picture in the viewer, and which of its corners is bright. */
async function shownPicture(page) {
  await heading(page, 'No ear here');
  return page.locator('.ear-surface canvas').evaluate((canvas) => {
    const { width, height } = canvas;
    const corners = { 'top left': [1, 1], 'top right': [3, 1], 'bottom left': [1, 3], 'bottom right': [3, 3] };
    const redAt = ([x, y]) => canvas.getContext('2d').getImageData((x * width) / 4, (y * height) / 4, 1, 1).data[0];
    return `${width} × ${height}, ${Object.keys(corners).filter((name) => redAt(corners[name]) > 128)}`;
  });
}

/** Black, with the top left quarter of the stored pixels white. */
function flag(width, height) {
  const white = sharp({ create: { width: width / 2, height: height / 2, channels: 3, background: '#fff' } });
  return white.extend({ right: width / 2, bottom: height / 2, background: '#000' });
}

const turnedFlag = (format) => flag(300, 200).withMetadata({ orientation: 6 }).toFormat(format);

/** Stored bytes do not cross from the page as they are, so they come as text. */
async function keptPhotos(page) {
  const texts = await page.evaluate(async () => {
    const resultOf = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('auricle'));
    const photos = await resultOf(database.transaction('photos').objectStore('photos').getAll());
    database.close();
    return photos.map(({ bytes }) => new Uint8Array(bytes).join());
  });
  expect(texts).toHaveLength(2);
  return texts.map((text) => Buffer.from(text.split(',').map(Number)));
}

test('photos open upright in every EXIF orientation and format, and at 48 megapixels', async ({ page }) => {
  const corners = ['top left', 'top right', 'bottom right', 'bottom left'];
  const cases = [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) => [
    flag(300, 200).withMetadata({ orientation }).jpeg(),
    `${orientation < 5 ? '300 × 200' : '200 × 300'}, ${corners[(orientation - 1) % 4]}`,
  ]);
  cases.push(...['png', 'webp', 'avif'].map((format) => [turnedFlag(format), '200 × 300, top right']), [
    flag(8000, 6000).withMetadata({ orientation: 6 }).jpeg(),
    '1536 × 2048, top right',
  ]);
  await page.goto('#/ear');
  for (const [picture, wanted] of cases) {
    await choosePhoto(page, await picture.toBuffer());
    expect(await shownPicture(page)).toBe(wanted);
    await page.goBack();
  }
});

// AVIF stands in for HEIC, which Chromium lacks: it has the same container, and takes the same path.
test('where bitmaps come out unturned, as in some Safaris, a probe finds it and photos are upright', async ({
  page,
}) => {
  await page.addInitScript(
    (stored) => {
      const create = createImageBitmap;
      window.createImageBitmap = async (source, options) => {
        const start = await source.slice(0, 40).text();
        if (start.includes('Exif')) return create(new ImageData(2, 1));
        return create(start.includes('ftyp') ? new Blob([Uint8Array.from(stored)]) : source, options);
      };
    },
    [...(await flag(300, 200).png().toBuffer())],
  );
  await page.goto('#/ear');
  for (const format of ['jpeg', 'avif']) {
    await choosePhoto(page, await turnedFlag(format).toBuffer());
    expect(await shownPicture(page)).toBe('200 × 300, top right');
    await page.goBack();
  }
});

test('files that cannot be used are refused by cause, and the half-finished ear stays', async ({ page }, info) => {
  const jpeg = await flag(300, 200).jpeg().toBuffer();
  const vast = Buffer.from(jpeg);
  // The frame header's height and width, as a 200-megapixel phone writes them.
  vast.writeUInt32BE((12_240 << 16) | 16_320, vast.indexOf(Buffer.from([0xff, 0xc0])) + 5);
  const heavy = info.outputPath('heavy.jpg');
  writeFileSync(heavy, jpeg);
  truncateSync(heavy, 81e6);

  await page.goto('#/ear');
  await choosePhoto(page, jpeg);
  await button(page, 'Mark by hand').click();
  await heading(page, 'Mark your left ear');
  await tapPhoto(page, [[100, 100]]);
  await page.goBack();
  for (const [bytes, message] of [
    [Buffer.alloc(0), /empty/],
    [Buffer.from('\0\0\0\x18ftypheic\0\0\0\0mif1heic'), /cannot open HEIC.*JPEG/],
    [await flag(300, 200).tiff().toBuffer(), /cannot open TIFF/],
    [jpeg.subarray(0, 100), /damaged or is not a photo/],
    [await flag(40, 40).png().toBuffer(), /40 × 40 pixels, too small/],
    [vast, /200 megapixels, and the limit is 120/],
  ]) {
    await choosePhoto(page, bytes);
    await expect(page.getByRole('alert')).toHaveText(message);
  }
  await page.locator('input[type=file]').setInputFiles(heavy);
  await expect(page.getByRole('alert')).toHaveText(/limit of 80 MB/);
  await expectAccessible(page);
  await button(page, 'Continue').click();
  await expect(page.getByText('Tap the top of the ear')).toBeVisible();
});

test('a dark, blurred or distant ear gets a warning', async ({ page }) => {
  await page.goto('#/ear');
  for (const [picture, warning] of [
    [(await drawing()).resize(500).linear(0.15, 0), /photo is dark/],
    [(await drawing()).resize(500).blur(5), /photo is blurred/],
    [(await drawing()).resize(240), /ear is small/],
  ]) {
    await choosePhoto(page, await picture.jpeg().toBuffer());
    await expect(page.getByText(warning)).toBeVisible();
    await adjust(page, 'Take another photo');
  }
});

test('both ears, from a mirrored selfie and a tilted photo, leave only crops that can be deleted', async ({ page }) => {
  const exif = { IFD0: { Make: 'Secretphone' }, IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 0/1' } };
  const flipped = await (await drawing()).resize(750).flop().withExif(exif).jpeg().toBuffer();
  await page.goto('#/ear');
  await choosePhoto(page, flipped);
  await heading(page, 'Your right ear');
  await adjust(page, /^This is my left ear/);
  await heading(page, 'Your left ear');
  await button(page, 'Looks right').click();
  await heading(page, 'Your ear is saved');
  await button(page, 'Back').click();
  await expect(page.getByText(/Its scale is very good, about ±2.*stands in for the right ear/)).toBeVisible();

  await button(page, 'Add the right ear').click();
  await page.goto('#/ear?side=left');
  await heading(page, 'Your left ear is traced');
  await page.goto('#/ear?side=right');
  await heading(page, 'Add your right ear');
  // It shows a left ear, but must not overwrite that one.
  await choosePhoto(
    page,
    await sharp(await sharp(flipped).flop().toBuffer())
      .rotate(120)
      .jpeg()
      .toBuffer(),
  );
  await expect(page.getByText('seems mirrored')).toBeVisible();
  await button(page, 'Looks right').click();
  await heading(page, 'Your ears are saved');
  await button(page, 'Back').click();

  const ears = await savedEars(page);
  for (const side of ['left', 'right']) {
    expect(ears[side].side).toBe(side);
    expect(gapMm(ears[side], SAMPLE_TRACE, 'helix')).toBeLessThan(0.8);
  }
  expect((await storedRecords(page, 'drafts')).filter(Array.isArray)).toEqual([]);
  for (const crop of await keptPhotos(page)) {
    const { width, height, exif: keptExif, xmp } = await sharp(crop).metadata();
    expect([width, height, keptExif, xmp]).toEqual([660, 800, undefined, undefined]);
  }

  await button(page, /Delete the photo/).click();
  await expect.poll(async () => (await storedRecords(page, 'photos')).length).toBe(1);
  await button(page, 'Remove this ear').click();
  await heading(page, 'Add your right ear');
  // Until this message comes, the Undo on the screen is the photo's.
  await expect(page.getByText('Removed the right ear.')).toBeVisible();
  await button(page, 'Undo').click();
  await heading(page, 'Your right ear is traced');
  expect(await savedEars(page)).toEqual(ears);
});

test('when the marks do not tell which way the face looks, the listener is asked', async ({ page }) => {
  await page.goto('#/ear');
  await choosePhoto(page, await flag(300, 200).png().toBuffer());
  await button(page, 'Mark by hand').click();
  await heading(page, 'Mark your left ear');
  await tapPhoto(
    page,
    [100, 20, 180].map((y) => [150, y]),
  );
  await button(page, 'To the right').click();
  await button(page, 'My right ear').click();
  await button(page, 'Next').click();
  await heading(page, 'Your right ear');
});

test('a refused camera says what to do, and a file can take its place', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('Denied', 'NotAllowedError'));
  });
  await page.goto('#/ear');
  await button(page, /With the camera/).click();
  await expect(page.getByRole('alert')).toHaveText(/not allowed. Allow it.*choose a photo/);
  await expectAccessible(page);
  await choosePhoto(page, await flag(300, 200).png().toBuffer());
  await heading(page, 'No ear here');
});
