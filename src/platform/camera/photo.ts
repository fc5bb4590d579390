/** Photos in and out. Everything passes through a canvas, which leaves a file's metadata behind. */

import { InputError } from '../../core/formats/input-error';
import { refusePastSize } from '../../core/formats/json';
import { type Message, message } from '../../core/formats/message';
import { type Orientation, takeOrientation, UPRIGHTING, withOrientation } from '../../core/formats/orientation';
import { logged } from '../errors/log';

const LARGEST_PHOTO_BYTES = 80e6;
const MOST_MEGAPIXELS = 120;
const SHORTEST_SIDE_PIXELS = 100;
/** An ear a sixth as tall as the picture still gets five pixels to the millimetre. */
const WORKING_SIDE_PIXELS = 2048;
const JPEG_QUALITY = 0.92;
/** Formats that only some browsers open. An AVIF may carry HEIF's general brand too, so it comes first. */
const SIGNATURES = {
  AVIF: /^.{4}ftyp.*avi[fs]/s,
  HEIC: /^.{4}ftyp(hei|hev|mif1|msf1)/s,
  TIFF: /^(II\*\0|MM\0\*)/,
};

function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context)
    throw new InputError(
      message('photo.noMemory', 'There is not enough memory for the photo. Close some tabs and try again.'),
    );
  return context;
}

function workingSize(width: number, height: number): [width: number, height: number] {
  const shrink = Math.min(1, WORKING_SIDE_PIXELS / Math.max(width, height));
  return [Math.max(1, Math.round(width * shrink)), Math.max(1, Math.round(height * shrink))];
}

function workingCopy(source: CanvasImageSource, across: number, down: number, orientation: Orientation = 1): ImageData {
  const [width, height] = orientation < 5 ? workingSize(across, down) : workingSize(down, across);
  const context = blankCanvas(width, height);
  // Shows through a transparent PNG, where black would pass for darkness.
  context.fillStyle = 'gray';
  context.fillRect(0, 0, width, height);
  context.imageSmoothingQuality = 'high';
  context.scale(width, height);
  context.transform(...UPRIGHTING[orientation]);
  context.drawImage(source, 0, 0, 1, 1);
  return context.getImageData(0, 0, width, height);
}

/** Loading an image reads its upright size but does not yet decode its pixels. */
function loadImage(url: string): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.onerror = reject;
    image.src = url;
  });
}

let bitmapProbe: Promise<boolean> | undefined;

/** Whether `createImageBitmap` stands a file up as an image element does. Some versions of Safari do not. */
function bitmapsAreUpright(): Promise<boolean> {
  bitmapProbe ??= encodeJpeg(new ImageData(2, 1))
    .then((jpeg) => createImageBitmap(new Blob([withOrientation(new Uint8Array(jpeg), 6)], { type: 'image/jpeg' })))
    .then(({ width }) => width === 1)
    .catch(logged('probing how photos are turned', false));
  return bitmapProbe;
}

async function whyUnreadable(file: Blob): Promise<Message> {
  if (file.size === 0) return message('photo.empty', 'That file is empty. Choose another photo.');
  const start = await file.slice(0, 40).text().catch(logged('reading a photo', ''));
  const [name] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (name === 'TIFF')
    return message(
      'photo.tiff',
      'This browser cannot open TIFF or raw photos. Save or share the photo as a JPEG, or take one here with the camera.',
    );
  return name
    ? message(
        'photo.format',
        'This browser cannot open {name} photos. Save or share the photo as a JPEG, or take one here with the camera.',
        { name },
      )
    : message('photo.damaged', 'That file is damaged or is not a photo. Choose a JPEG, PNG or WebP picture.');
}

/**
 * The upright working copy of a picture file. Browsers differ on whether EXIF turns a JPEG, a PNG or a WebP, so they
 * are given those without it. Other formats, such as HEIC, are theirs to turn.
 */
export async function decodePhoto(file: Blob): Promise<ImageData> {
  refusePastSize(message('what.photo', 'That photo'), file.size, LARGEST_PHOTO_BYTES);
  const bytes = await file.arrayBuffer().catch((cause) => {
    throw new InputError(
      message('photo.unreadable', 'That photo could not be read. If it is kept in the cloud, download it first.'),
      { cause },
    );
  });
  const unturned = takeOrientation(new Uint8Array(bytes));
  const picture = unturned ? new Blob(unturned.parts, { type: file.type }) : file;
  const url = URL.createObjectURL(picture);
  try {
    const image = await loadImage(url);
    const { naturalWidth: width, naturalHeight: height } = image;
    if (width * height > MOST_MEGAPIXELS * 1e6) {
      throw new InputError(
        message(
          'photo.tooLarge',
          'That photo has {megapixels} megapixels, and the limit is {mostMegapixels}. Crop it, or take a smaller one.',
          { megapixels: Math.ceil((width * height) / 1e6), mostMegapixels: MOST_MEGAPIXELS },
        ),
      );
    }
    const [resizeWidth, resizeHeight] = workingSize(width, height);
    if (Math.min(resizeWidth, resizeHeight) < SHORTEST_SIDE_PIXELS) {
      throw new InputError(
        message(
          'photo.tooSmall',
          'That picture is {width} × {height} pixels, too small or narrow to trace. Choose another.',
          { width, height },
        ),
      );
    }
    // A bitmap is decoded and shrunk off the main thread. The element serves where it would be wrong, or fails.
    const bitmap =
      unturned || (await bitmapsAreUpright())
        ? await createImageBitmap(picture, { resizeWidth, resizeHeight, resizeQuality: 'high' }).catch(
            logged('shrinking a photo'),
          )
        : undefined;
    if (!bitmap) await image.decode();
    const photo = workingCopy(bitmap ?? image, width, height, unturned?.orientation);
    bitmap?.close();
    return photo;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(await whyUnreadable(file), { cause: error });
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** Rasterises one of the app's own drawings. */
export async function photoOfDrawing(url: string): Promise<ImageData> {
  const image = await loadImage(url);
  return workingCopy(image, image.naturalWidth, image.naturalHeight);
}

/** The frame as the camera sees it: a mirrored preview is mirrored in CSS only. */
export function photoOfVideo(video: HTMLVideoElement): ImageData {
  if (video.videoWidth === 0)
    throw new InputError(message('camera.noPicture', 'The camera has sent no picture yet. Try again in a moment.'));
  return workingCopy(video, video.videoWidth, video.videoHeight);
}

export async function encodeJpeg(photo: ImageData): Promise<ArrayBuffer> {
  const context = blankCanvas(photo.width, photo.height);
  context.putImageData(photo, 0, 0);
  const blob = await new Promise<Blob | null>((resolve) => context.canvas.toBlob(resolve, 'image/jpeg', JPEG_QUALITY));
  if (!blob)
    throw new InputError(message('photo.notStored', 'The photo could not be stored. Close some tabs and try again.'));
  return blob.arrayBuffer();
}

export function decodeJpeg(jpeg: ArrayBuffer): Promise<ImageData> {
  return decodePhoto(new Blob([jpeg], { type: 'image/jpeg' }));
}
