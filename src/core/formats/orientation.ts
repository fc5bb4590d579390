import { textAt } from './bytes';
/** EXIF's orientation tag, in the three picture formats that leave the turning to their reader. */

/** As EXIF numbers them: 1 is upright, 2 to 4 keep the sides, and 5 to 8 exchange width and height. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

const ORIENTATION_TAG = 0x0112;
const ENTRY_BYTES = 12;
const EXIF_PREFIX = 'Exif\0\0';
const JPEG = { app1: 0xe1, startOfScan: 0xda };

/** Where the file's EXIF block starts and ends. */
type Block = [start: number, end: number];

function jpegBlock(bytes: Uint8Array, view: DataView): Block | undefined {
  for (let at = 2; bytes[at] === 0xff && bytes[at + 1] !== JPEG.startOfScan; ) {
    // A marker may be padded with more bytes of 0xff.
    const end = bytes[at + 1] === 0xff ? at + 1 : at + 2 + view.getUint16(at + 2);
    if (bytes[at + 1] === JPEG.app1 && textAt(bytes, at + 4, 6) === EXIF_PREFIX) return [at + 4, end];
    at = end;
  }
}

function pngBlock(bytes: Uint8Array, view: DataView): Block | undefined {
  for (let at = 8; at < bytes.length; at += 12 + view.getUint32(at)) {
    if (textAt(bytes, at + 4, 4) === 'eXIf') return [at + 8, at + 8 + view.getUint32(at)];
  }
}

function webpBlock(bytes: Uint8Array, view: DataView): Block | undefined {
  for (let at = 12; at < bytes.length; ) {
    const size = view.getUint32(at + 4, true);
    if (textAt(bytes, at, 4) === 'EXIF') return [at + 8, at + 8 + size];
    at += 8 + size + (size % 2);
  }
}

function orientationIn(bytes: Uint8Array, view: DataView, [start]: Block): number | undefined {
  // Only JPEG should have the prefix, but many writers of the others add it.
  const tiff = textAt(bytes, start, 6) === EXIF_PREFIX ? start + 6 : start;
  const isLittle = textAt(bytes, tiff, 2) === 'II';
  const directory = tiff + view.getUint32(tiff + 4, isLittle);
  for (let entry = 0; entry < view.getUint16(directory, isLittle); entry++) {
    const at = directory + 2 + ENTRY_BYTES * entry;
    if (view.getUint16(at, isLittle) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittle);
  }
}

/** Renames the block to something that every decoder skips. A PNG's chunk has a checksum, so it is cut out whole. */
const FORMATS = [
  {
    signature: /^\xff\xd8\xff/,
    find: jpegBlock,
    hide: ([start]: Block) => ({ from: start, to: start + 4, by: 'Skip' }),
  },
  { signature: /^\x89PNG/, find: pngBlock, hide: ([start, end]: Block) => ({ from: start - 8, to: end + 4, by: '' }) },
  {
    signature: /^RIFF.{4}WEBP/s,
    find: webpBlock,
    hide: ([start]: Block) => ({ from: start - 8, to: start - 4, by: 'SKIP' }),
  },
];

export interface Unturned {
  /** Together they are the same picture with no EXIF, which therefore no decoder turns. */
  parts: (Uint8Array<ArrayBuffer> | string)[];
  orientation: Orientation;
}

/** Nothing for a format other than JPEG, PNG and WebP. Damaged EXIF counts as upright. */
export function takeOrientation(bytes: Uint8Array<ArrayBuffer>): Unturned | undefined {
  const format = FORMATS.find(({ signature }) => signature.test(textAt(bytes, 0, 12)));
  if (!format) return;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  try {
    const block = format.find(bytes, view);
    const orientation = (block && orientationIn(bytes, view, block)) ?? 1;
    if (block && orientation > 1 && orientation <= 8) {
      const { from, to, by } = format.hide(block);
      return { parts: [bytes.subarray(0, from), by, bytes.subarray(to)], orientation: orientation as Orientation };
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return { parts: [bytes], orientation: 1 };
}

/** The canvas transform (a to f) that stands up a stored picture, when both it and the result are unit squares. */
export const UPRIGHTING: Record<Orientation, [number, number, number, number, number, number]> = {
  1: [1, 0, 0, 1, 0, 0],
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, 1, 1, 0, 0, 0],
  6: [0, 1, -1, 0, 1, 0],
  7: [0, -1, -1, 0, 1, 1],
  8: [0, -1, 1, 0, 0, 1],
};

/** The JPEG with an EXIF block that holds only this orientation. */
export function withOrientation(jpeg: Uint8Array, orientation: Orientation): Uint8Array<ArrayBuffer> {
  const tiff = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const block = [...Array.from(EXIF_PREFIX, (letter) => letter.charCodeAt(0)), ...tiff];
  return Uint8Array.from([0xff, 0xd8, 0xff, JPEG.app1, 0, block.length + 2, ...block, ...jpeg.subarray(2)]);
}
