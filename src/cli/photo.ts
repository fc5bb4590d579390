import sharp from 'sharp';
import { InputError } from '../core/formats/input-error';
import type { Raster } from '../core/vision/raster';

export const LARGEST_PHOTO_BYTES = 80e6;
const MOST_MEGAPIXELS = 120;
const FORMATS = ['jpeg', 'png', 'webp'];

export interface DecodedPhoto {
  photo: Raster;
  /** Of the upright photo before any shrinking. */
  fullWidth: number;
  fullHeight: number;
}

/** Turns a photo upright by its EXIF orientation. While decoding, it shrinks it by `shrink` (at most 1) or to fit. */
export async function decodePhoto(bytes: Uint8Array, shrink = 1, longestSidePixels = Infinity): Promise<DecodedPhoto> {
  const refuse = (fault: string, cause?: unknown) =>
    new InputError(`${fault} Save the photo as JPEG, PNG or WebP and try again.`, { cause });
  if (bytes.length === 0) throw refuse('The file is empty.');
  if (/^ftyp(hei|hev|mif1)/.test(String.fromCharCode(...bytes.subarray(4, 12)))) throw refuse('HEIC cannot be read.');
  // Phones write harmless oddities that the decoder warns of.
  const image = sharp(bytes, { autoOrient: true, failOn: 'error', limitInputPixels: false });
  const unreadable = 'This is not a photo that can be read.';
  const header = await image.metadata().catch((cause) => Promise.reject(refuse(unreadable, cause)));
  if (!FORMATS.includes(header.format)) throw refuse(unreadable);

  const { width: fullWidth, height: fullHeight } = header.autoOrient;
  const megapixels = (fullWidth * fullHeight) / 1e6;
  if (megapixels > MOST_MEGAPIXELS) {
    throw new InputError(
      `The photo has ${Math.ceil(megapixels)} megapixels, and the limit is ${MOST_MEGAPIXELS}. Crop it to the ear.`,
    );
  }
  const share = Math.min(shrink, longestSidePixels / Math.max(fullWidth, fullHeight));
  const [width, height] = [fullWidth, fullHeight].map((size) => Math.max(1, Math.round(size * share)));
  try {
    const data = await image
      .resize(width, height, { fit: 'fill' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer();
    return { photo: { width, height, data }, fullWidth, fullHeight };
  } catch (cause) {
    throw new InputError('The photo is damaged or cut short. Try another copy.', { cause });
  }
}
