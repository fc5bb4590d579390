import { clamp } from '../dsp/numbers';
import type { Point } from '../ear/trace';

/** Four bytes a pixel (red, green, blue, alpha), row by row. An ImageData is one. Pixel 0 spans 0 ≤ x < 1. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8ClampedArray | Uint8Array;
}

/** One number a pixel. */
export interface Plane {
  width: number;
  height: number;
  values: Float32Array;
}

export type Colours = [red: Plane, green: Plane, blue: Plane];

const MOST_SAMPLES_A_SIDE = 6;

export function planeOf(width: number, height: number, valueAt?: (index: number) => number): Plane {
  const values = new Float32Array(width * height);
  if (valueAt) for (let index = 0; index < values.length; index++) values[index] = valueAt(index);
  return { width, height, values };
}

/**
 * Cuts a patch from a photo. `toPhoto` places each point of the patch. Where it shrinks the photo, a pixel is the
 * mean of several samples, so that hair and noise do not alias. Beyond the photo, its border continues.
 */
export function patchOf(photo: Raster, width: number, height: number, toPhoto: (point: Point) => Point): Colours {
  const colours: Colours = [planeOf(width, height), planeOf(width, height), planeOf(width, height)];
  const [red, green, blue] = colours.map((plane) => plane.values);
  const [centreX, centreY] = toPhoto([width / 2, height / 2]);
  const [besideX, besideY] = toPhoto([width / 2 + 1, height / 2]);
  const [belowX, belowY] = toPhoto([width / 2, height / 2 + 1]);
  const countFor = (dx: number, dy: number) => clamp(Math.round(Math.hypot(dx, dy) / 1.5), 1, MOST_SAMPLES_A_SIDE);
  const across = countFor(besideX - centreX, besideY - centreY);
  const down = countFor(belowX - centreX, belowY - centreY);
  const share = 1 / (across * down);
  const { data } = photo;

  for (let row = 0; row < height * down; row++) {
    const rowStart = Math.floor(row / down) * width;
    for (let column = 0; column < width * across; column++) {
      const place = toPhoto([(column + 0.5) / across, (row + 0.5) / down]);
      const x = clamp(place[0] - 0.5, 0, photo.width - 1);
      const y = clamp(place[1] - 0.5, 0, photo.height - 1);
      const pastX = x - Math.floor(x);
      const pastY = y - Math.floor(y);
      const a = 4 * (Math.floor(y) * photo.width + Math.floor(x));
      const b = pastX > 0 ? a + 4 : a;
      const c = pastY > 0 ? a + 4 * photo.width : a;
      const d = c + b - a;
      const ofD = share * pastX * pastY;
      const ofC = share * pastY - ofD;
      const ofB = share * pastX - ofD;
      const ofA = share - ofB - ofC - ofD;
      const index = rowStart + Math.floor(column / across);
      red[index] += ofA * data[a] + ofB * data[b] + ofC * data[c] + ofD * data[d];
      green[index] += ofA * data[a + 1] + ofB * data[b + 1] + ofC * data[c + 1] + ofD * data[d + 1];
      blue[index] += ofA * data[a + 2] + ofB * data[b + 2] + ofC * data[c + 2] + ofD * data[d + 2];
    }
  }
  return colours;
}

export function rasterOf(colours: Colours): Raster {
  const { width, height } = colours[0];
  const data = new Uint8ClampedArray(4 * width * height).fill(255);
  colours.forEach(({ values }, channel) => {
    for (let index = 0; index < values.length; index++) data[4 * index + channel] = values[index];
  });
  return { width, height, data };
}

/** Luma by ITU-R BT.601, 0 to 255. */
export function lumaOf([red, green, blue]: Colours): Plane {
  return planeOf(
    red.width,
    red.height,
    (i) => 0.299 * red.values[i] + 0.587 * green.values[i] + 0.114 * blue.values[i],
  );
}

/** Gaussian blur. */
export function blurred(plane: Plane, sigmaPixels: number): Plane {
  const reach = Math.ceil(2.5 * sigmaPixels);
  const bell = Float64Array.from({ length: 2 * reach + 1 }, (_, tap) =>
    Math.exp(-0.5 * ((tap - reach) / sigmaPixels) ** 2),
  );
  const total = bell.reduce((a, b) => a + b);
  // Blurs the rows and transposes, so twice is both ways.
  const pass = ({ width, height, values }: Plane): Plane => {
    const turned = planeOf(height, width);
    const padded = new Float32Array(width + 2 * reach);
    for (let row = 0; row < height; row++) {
      padded.set(values.subarray(row * width, (row + 1) * width), reach);
      padded.fill(padded[reach], 0, reach).fill(padded[reach + width - 1], reach + width);
      for (let column = 0; column < width; column++) {
        let sum = 0;
        for (let tap = 0; tap < bell.length; tap++) sum += bell[tap] * padded[column + tap];
        turned.values[column * height + row] = sum / total;
      }
    }
    return turned;
  };
  return pass(pass(plane));
}

/** Bilinear, holding the border's values beyond it. */
export function valueAt({ width, height, values }: Plane, x: number, y: number): number {
  const heldX = clamp(x - 0.5, 0, width - 1.001);
  const heldY = clamp(y - 0.5, 0, height - 1.001);
  const column = Math.floor(heldX);
  const row = Math.floor(heldY);
  const index = row * width + column;
  const upper = values[index] + (heldX - column) * (values[index + 1] - values[index]);
  const lower = values[index + width] + (heldX - column) * (values[index + width + 1] - values[index + width]);
  return upper + (heldY - row) * (lower - upper);
}

/** The value that `share` of the values lie below. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return Float32Array.from(values).sort()[Math.round(share * (values.length - 1))];
}
