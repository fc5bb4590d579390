import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { mappedTrace, tapsOf } from '../../scripts/science/shape/examples';
import { errorsMm } from '../../scripts/science/shape/score';
import { decodePhoto } from '../../src/cli/photo';
import { isInputError } from '../../src/core/formats/input-error';
import { checkTrace } from '../../src/core/trace/check-trace';
import { NO_SCALE } from '../../src/core/trace/trace';
import model from '../../src/core/vision/shape.fitted.json';
import { sampleExample } from '../core/vision/pictures';
import { auricle, scratchFolder } from '../support/cli';

const { photo, trace } = await sampleExample();
const image = () => sharp(photo.data, { raw: { width: 600, height: 600, channels: 4 } });
const jpeg = await image().jpeg().toBuffer();

function run(bytes, ...options) {
  const folder = scratchFolder();
  const [path, out] = [join(folder, 'my ear.jpg'), join(folder, 'ear.json')];
  writeFileSync(path, typeof bytes === 'number' ? '' : bytes);
  if (typeof bytes === 'number') truncateSync(path, bytes);
  const result = auricle('trace', path, '--out', out, ...options);
  return { ...result, ear: existsSync(out) ? JSON.parse(readFileSync(out, 'utf8')) : undefined };
}

function traced(bytes, truth = trace, ...more) {
  const { side, canal, top, bottom } = tapsOf(truth);
  const scale = truth.mmPerPixel ? ['--mm-per-pixel', truth.mmPerPixel] : [];
  return run(bytes, '--side', side, ...scale, '--canal', canal, '--top', top, '--bottom', bottom, ...more);
}

function expectFound({ ear, stderr }, truth) {
  expect(stderr).toBe('');
  expect(errorsMm(truth, checkTrace(ear))[0]).toBeLessThan(0.8);
}

test('with no points it finds the ear, in the pixels of a photo that it had to shrink', async () => {
  const truth = { ...mappedTrace(trace, ([x, y]) => [4 * x, 4 * y]), mmPerPixel: 0.0625 };
  const result = run(await image().resize(2400).jpeg().toBuffer(), '--mm-per-pixel', truth.mmPerPixel);
  expectFound(result, truth);
  const { side, bowlFloor, hollowTop } = result.ear;
  expect(side).toBe('left');
  // In the drawing, the groove under the rim peaks 29 mm above the canal, and the bowl ends 12.6 mm below it.
  expect(Math.abs((bowlFloor[1] - hollowTop[1]) * truth.mmPerPixel - 41.6)).toBeLessThan(2);
});

test('a card beside the ear gives the scale, and without one shape alone counts', async () => {
  const { ear } = run(await image().resize(2400).jpeg().toBuffer());
  expect(Math.abs(ear.mmPerPixel / 0.0625 - 1)).toBeLessThan(0.02);
  expect(ear.scaleUncertainty).toBeLessThan(0.05);
  const earOnly = await image().extract({ left: 300, top: 0, width: 300, height: 600 }).jpeg().toBuffer();
  expect(run(earOnly).ear.scaleUncertainty).toBe(NO_SCALE);
});

test('it tells a right ear, and a left one in a mirror only if told', async () => {
  const flopped = await image().flop().png().toBuffer();
  expect(run(flopped).ear.side).toBe('right');
  expect(run(flopped, '--side', 'left').stderr).toMatch(/faces the other way.*--mirrored/);
  expectFound(run(flopped, '--mirrored', '--mm-per-pixel', 0.25), trace);
});

test('an ear that lies on its side is stood up, with a word on how', async () => {
  const wide = await image().extend({ right: 200 }).png().toBuffer();
  const { ear, stderr } = run(await sharp(wide).rotate(90).toBuffer(), '--mm-per-pixel', 0.25);
  expect(stderr).toMatch(/photo turned 270° clockwise/);
  expect(errorsMm(trace, checkTrace(ear))[0]).toBeLessThan(0.8);
});

test('a picture with no ear is told so, and can still be marked by hand', async () => {
  const chest = await image()
    .extract({ left: 0, top: 420, width: 600, height: 180 })
    .resize(600, 600, { fit: 'fill' })
    .png()
    .toBuffer();
  const { status, stderr, ear } = run(chest);
  expect([status, ear]).toEqual([1, undefined]);
  expect(stderr).toMatch(/^[^\n]*No ear was found.*--canal.*\n$/);
  expect(traced(chest)).toMatchObject({ status: 0, stderr: expect.stringMatching(/No ear was recognised/) });
});

test('points need no --side, but all three are needed', () => {
  const { canal, top, bottom } = tapsOf(trace);
  expectFound(run(jpeg, '--mm-per-pixel', 0.25, '--canal', canal, '--top', top, '--bottom', bottom), trace);
  expect(run(jpeg, '--canal', canal).stderr).toMatch(/Give all of --canal, --top and --bottom, or none/);
});

test('a 48-megapixel photo taken sideways is traced in its upright pixels', async () => {
  const sideways = await image()
    .rotate(270)
    .resize(3000)
    .extend({ top: 3000, right: 5000 })
    .withMetadata({ orientation: 6 })
    .jpeg({ optimiseCoding: false })
    .toBuffer();
  const truth = { ...mappedTrace(trace, ([x, y]) => [5 * x, 5 * y]), mmPerPixel: 0.05 };
  expectFound(traced(sideways, truth), truth);
});

test('a mirrored selfie is noticed, and traced with --mirrored as if it were not', async () => {
  const selfie = await image().flop().webp().toBuffer();
  const asShown = mappedTrace(trace, ([x, y]) => [600 - x, y]);
  expect(traced(selfie, asShown).stderr).toMatch(/faces the other way.*--mirrored/);
  expectFound(traced(selfie, asShown, '--mirrored'), trace);
});

test('with no scale it takes an average ear’s, and leaves shape alone to count; a dark photo is warned of', async () => {
  const { ear, stderr } = traced(await image().linear(0.15).png().toBuffer(), { ...trace, mmPerPixel: undefined });
  expect(ear.mmPerPixel).toBeCloseTo(0.24, 2);
  expect(ear.scaleUncertainty).toBe(NO_SCALE);
  expect(stderr).toMatch(/warning: The photo is dark/);
});

test('--model replaces the built-in one', () => {
  const path = join(scratchFolder(), 'blind.json');
  writeFileSync(path, JSON.stringify({ ...model, looks: model.looks.map((look) => look.map(() => 0)) }));
  expect(errorsMm(trace, traced(jpeg, trace, '--model', path).ear)[0]).toBeGreaterThan(0.8);
});

test.each([
  ['a huge file', 81e6, [], /limit of 80 MB/],
  ['a scale in the wrong unit', jpeg, ['--mm-per-pixel', '0.025'], /makes the ear 6 mm tall/],
  ['half a point', jpeg, ['--canal', '12'], /two numbers/],
])('%s is refused in one line, and no file is left', (_, bytes, more, message) => {
  const { status, stderr, ear } = traced(bytes, trace, ...more);
  expect([status, ear]).toEqual([1, undefined]);
  expect(stderr).toMatch(message);
  expect(stderr.trim().split('\n')).toHaveLength(1);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('EXIF orientation %d is undone', async (orientation) => {
  // Where the stored picture's pixels lie in the upright one, which is 3 wide and 2 high.
  const stored = ['012345', '210543', '543210', '345012', '031425', '251403', '524130', '304152'][orientation - 1];
  const [width, height] = orientation < 5 ? [3, 2] : [2, 3];
  const bytes = await sharp(
    Uint8Array.from(stored, (digit) => 50 * digit),
    { raw: { width, height, channels: 1 } },
  )
    .withMetadata({ orientation })
    .jpeg({ quality: 100 })
    .toBuffer();
  const { data, width: uprightWidth } = (await decodePhoto(bytes)).photo;
  expect(uprightWidth).toBe(3);
  expect([0, 1, 2, 3, 4, 5].map((pixel) => Math.round(data[4 * pixel] / 50))).toEqual([0, 1, 2, 3, 4, 5]);
});

test.each([
  ['16-bit', (picture) => picture.toColourspace('rgb16').png()],
  ['grey', (picture) => picture.toColourspace('b-w').png()],
  ['CMYK', (picture) => picture.toColourspace('cmyk').jpeg()],
])('a %s picture is read', async (_, encode) => {
  const grey = sharp({ create: { width: 8, height: 8, channels: 3, background: '#808080' } });
  const { data } = (await decodePhoto(await encode(grey).toBuffer())).photo;
  expect(data).toHaveLength(256);
  // The way through a printer's profile and back is not exact.
  expect(Math.abs(data[1] - 128)).toBeLessThan(16);
});

test('what cannot be decoded is refused by its cause', async () => {
  const vast = await image().resize(8).png().toBuffer();
  vast.writeUInt32BE(20_000, 16);
  vast.writeUInt32BE(20_000, 20);
  vast.writeUInt32BE(crc32(vast.subarray(12, 29)), 29);
  await expect(decodePhoto(vast)).rejects.toThrow(/400 megapixels, and the limit is 120/);
  await expect(decodePhoto(Buffer.from('\0\0\0\x18ftypheic\0\0\0\0'))).rejects.toThrow(/HEIC/);
  await expect(decodePhoto(Buffer.alloc(0))).rejects.toThrow(/empty/);
  await expect(decodePhoto(Buffer.from('hello'))).rejects.toThrow(/not a photo/);
  await expect(decodePhoto(jpeg.subarray(0, jpeg.length / 2))).rejects.toThrow(/cut short/);
});

test('a photo damaged anywhere gives pixels or an InputError', async () => {
  const small = await image().resize(16).jpeg().toBuffer();
  const property = fc.asyncProperty(fc.nat(small.length - 1), fc.nat(255), (at, byte) =>
    decodePhoto(small.with(at, byte)).then(
      ({ photo: { width, height, data } }) => data.length === 4 * width * height,
      isInputError,
    ),
  );
  await fc.assert(property, { seed: 6, numRuns: 60 });
});
