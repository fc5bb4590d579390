import { clamp, mean } from '../dsp/numbers';
import { type Message, message } from '../formats/message';
import { between } from '../geometry/points';
import type { Point } from '../geometry/polyline';
import { distanceBetween } from '../geometry/polyline';
import { blurred, lumaOf, type Plane, patchOf, quantile, type Raster } from './raster';

export interface QualityWarning {
  kind: 'blurred' | 'dark' | 'small';
  message: Message;
}

export interface PhotoQuality {
  /** From 0 to 1. Higher is sharper, whatever the exposure. */
  sharpness: number;
  warnings: QualityWarning[];
}

/** With an ear, a pixel of the patch is about a third of a millimetre. */
const EAR_PATCH_PIXELS = 192;
const FRAME_PATCH_PIXELS = 320;
const FINE_SIGMA = 0.8;
const COARSE_SIGMA = 2.5;

/** On an ear, a blur of about 0.8 mm. */
const LEAST_SHARPNESS = 0.25;
export const LEAST_BRIGHTNESS = 0.18;
/** A pixel is then half a millimetre, which moves a notch by 2%. */
export const LEAST_EAR_PIXELS = 120;

const MESSAGES: Record<QualityWarning['kind'], Message> = {
  blurred: message(
    'photo.blurred',
    'The photo is blurred. Hold still, and keep the phone at least a hand’s length away.',
  ),
  dark: message('photo.dark', 'The photo is dark. Turn the ear towards a window or a lamp.'),
  small: message('photo.smallEar', 'The ear is small in the photo. Bring the phone closer.'),
};

/** Judges the ear if its ends are known, and otherwise the middle of the photo. */
export function photoQuality(photo: Raster, ear?: { top: Point; bottom: Point }): PhotoQuality {
  const sidePixels = ear ? distanceBetween(ear.top, ear.bottom) : 0.7 * Math.min(photo.width, photo.height);
  const [centreX, centreY] = ear ? between(ear.top, ear.bottom, 0.5) : [photo.width / 2, photo.height / 2];
  const size = clamp(Math.round(sidePixels), 16, ear ? EAR_PATCH_PIXELS : FRAME_PATCH_PIXELS);
  const luma = lumaOf(
    patchOf(photo, size, size, ([x, y]) => [
      centreX + (x / size - 0.5) * sidePixels,
      centreY + (y / size - 0.5) * sidePixels,
    ]),
  );
  const sharpness = sharpnessOf(luma);
  // Of the brightest parts, which dark skin in good light still has.
  const brightness = quantile(luma.values, 0.95) / 255;
  const faults = {
    blurred: sharpness < LEAST_SHARPNESS,
    dark: brightness < LEAST_BRIGHTNESS,
    small: ear !== undefined && sidePixels < LEAST_EAR_PIXELS,
  };
  const kinds = (Object.keys(faults) as QualityWarning['kind'][]).filter((kind) => faults[kind]);
  return { sharpness, warnings: kinds.map((kind) => ({ kind, message: MESSAGES[kind] })) };
}

/**
 * More blur flattens a sharp edge and hardly changes a soft one. This is the share of their slope that the steepest
 * edges lose, in the direction where they lose least: a moving head smears only one.
 */
function sharpnessOf(luma: Plane): number {
  const [fine, coarse] = [FINE_SIGMA, COARSE_SIGMA].map((sigma) => blurred(luma, sigma));
  const { width } = luma;
  const losses = [1, width, width + 1, width - 1].map((stride) => {
    const fineSlope = steepestSlope(fine, stride);
    return fineSlope > 0.5 ? 1 - steepestSlope(coarse, stride) / fineSlope : 0;
  });
  return clamp(Math.min(...losses) / (1 - FINE_SIGMA / COARSE_SIGMA), 0, 1);
}

/** The mean of the steepest twentieth, which noise in flat parts does not reach. */
function steepestSlope({ width, height, values }: Plane, stride: number): number {
  const slopes = new Float32Array((width - 2) * (height - 2));
  for (let index = 0; index < slopes.length; index++) {
    const at = (1 + Math.floor(index / (width - 2))) * width + 1 + (index % (width - 2));
    slopes[index] = Math.abs(values[at + stride] - values[at - stride]);
  }
  return mean(slopes.sort().subarray(Math.floor(0.95 * slopes.length)));
}
