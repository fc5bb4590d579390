/** Histograms of the way in which brightness rises, in square cells (Dalal and Triggs 2005). */
import type { Plane } from '../raster';

/** Rightwards first, then clockwise in steps of 45°. */
export const ORIENTATION_COUNT = 8;

export interface Cells {
  width: number;
  height: number;
  /** ORIENTATION_COUNT mean slopes for each cell, row by row. */
  values: Float32Array;
}

/** Each slope is split between the axis and the diagonal on either side of it, which needs no arctangent. */
export function cellsOf({ width, height, values }: Plane, cellPixels: number): Cells {
  const columnCount = Math.floor(width / cellPixels);
  const rowCount = Math.floor(height / cellPixels);
  const sums = new Float32Array(columnCount * rowCount * ORIENTATION_COUNT);
  const shift = Math.log2(cellPixels) | 0;
  const lastX = Math.min(width - 1, columnCount * cellPixels);
  const lastY = Math.min(height - 1, rowCount * cellPixels);
  for (let y = 1; y < lastY; y++) {
    const rowStart = (y >> shift) * columnCount;
    for (let x = 1, at = y * width + 1; x < lastX; x++, at++) {
      const right = values[at + 1] - values[at - 1];
      const down = values[at + width] - values[at - width];
      const leftwards = +(right < 0);
      const upwards = +(down < 0);
      const excess = Math.abs(right) - Math.abs(down);
      const size = Math.abs(excess);
      const cell = (rowStart + (x >> shift)) * ORIENTATION_COUNT;
      sums[cell + 4 * leftwards] += 0.5 * (size + excess);
      sums[cell + 2 + 4 * upwards] += 0.5 * (size - excess);
      sums[cell + 1 + 4 * upwards + 2 * (leftwards ^ upwards)] +=
        Math.SQRT1_2 * (Math.abs(right) + Math.abs(down) - size);
    }
  }
  smooth(sums, columnCount, ORIENTATION_COUNT, 1 / cellPixels ** 2);
  return { width: columnCount, height: rowCount, values: sums };
}

/** Blurs a grid of `depth` numbers a cell by 1-2-1 each way, in place. Rows run on into each other at the margins. */
export function smooth(values: Float32Array, width: number, depth: number, gain = 1): void {
  const across = new Float32Array(values.length);
  for (let at = depth; at < values.length - depth; at++) {
    across[at] = values[at - depth] + 2 * values[at] + values[at + depth];
  }
  const row = width * depth;
  const share = gain / 16;
  for (let at = row; at < values.length - row; at++) {
    values[at] = share * (across[at - row] + 2 * across[at] + across[at + row]);
  }
  for (let at = 0; at < row; at++) {
    values[at] = 4 * share * across[at];
    values[values.length - 1 - at] = 4 * share * across[values.length - 1 - at];
  }
}
