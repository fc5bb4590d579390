/** Slides a window over a picture at every size, and scores it with boosted trees on slopes (Dollár et al. 2014). */
import { SIDES, type Side } from '../../geometry/direction';
import { distanceBetween } from '../../geometry/polyline';
import type { Plane } from '../raster';
import { backwardsOf, type Placement } from './placement';
import { cutOut, type Pyramid } from './pyramid';
import { cellsOf, ORIENTATION_COUNT, smooth } from './slopes';

export const CELL_PIXELS = 4;
export const WINDOW_EAR_PIXELS = 34;
/** A cell's channels are its eight orientations, the four pairs of opposite ones, and the total. */
const CHANNEL_COUNT = 13;
/** In cells from a window's middle: across the ear, along it, and at most once the window is turned. */
const REACH = { back: 4, down: 5, turned: 7 };
const WINDOW_FEATURE_COUNT = (2 * REACH.back + 1) * (2 * REACH.down + 1) * CHANNEL_COUNT;
/** An ear's middle is at least this many cells inside the picture. */
const INSET_CELLS = 2;
/** Slopes as faint as this are noise. */
const FAINT_SLOPE = 0.06;
const LEVELS_AN_OCTAVE = 3;
/** The least and most of an ear's length, as shares of the picture's longer side. Small ears cost the most to seek. */
export const EAR_SHARES = { usual: [1 / 14, 1.1], small: [1 / 22, 1 / 16] };

export const TREE_DEPTH = 3;
export const LEAF_COUNT = 2 ** TREE_DEPTH;
/** A window is dropped as soon as its running score falls below this. */
const HOPELESS_SCORE = -3;

/** LEAF_COUNT entries a tree. Node 1 is the root, and node n leads to 2n, or to 2n + 1 above its threshold. */
export interface Trees {
  features: Float32Array;
  thresholds: Float32Array;
  leaves: Float32Array;
}

/** A picture as the trees see it, at the size that makes an ear of `lengthPixels` fill the window. */
export interface Level {
  width: number;
  height: number;
  channels: Uint8ClampedArray;
  lengthPixels: number;
  /** Where the middle of the grid lies in the picture. */
  middle: Placement['middle'];
}

/** One way of holding the window: for which ear, and turned clockwise by how many eighths of a circle. */
export interface Hold {
  side: Side;
  eighths: number;
}

export interface Candidate extends Placement {
  score: number;
}

export const holdsOf = (turns: number[]): Hold[] =>
  turns.flatMap((eighths) => SIDES.map((side) => ({ side, eighths })));

/** Slopes count against those around them, so that light and skin tone cancel. */
export function channelsOf(patch: Plane): Pick<Level, 'width' | 'height' | 'channels'> {
  const { width, height, values } = cellsOf(patch, CELL_PIXELS);
  const totals = new Float32Array(width * height);
  for (let at = 0; at < values.length; at++) totals[at >> 3] += values[at];
  const around = totals.slice();
  for (let pass = 0; pass < 4; pass++) smooth(around, width, 1);
  const channels = new Uint8ClampedArray(width * height * CHANNEL_COUNT);
  for (let cell = 0, from = 0, to = 0; cell < totals.length; cell++, from += ORIENTATION_COUNT, to += CHANNEL_COUNT) {
    const gain = 200 / (around[cell] + FAINT_SLOPE);
    for (let orientation = 0; orientation < 4; orientation++) {
      const forth = gain * values[from + orientation];
      const back = gain * values[from + orientation + 4];
      channels[to + orientation] = forth;
      channels[to + orientation + 4] = back;
      channels[to + orientation + 8] = forth + back;
    }
    channels[to + 12] = 0.5 * gain * totals[cell];
  }
  return { width, height, channels };
}

export function levelsOf(pyramid: Pyramid, [least, most] = EAR_SHARES.usual): Level[] {
  const { width, height } = pyramid[0];
  const middle: Level['middle'] = [width / 2, height / 2];
  const smallest = Math.max(WINDOW_EAR_PIXELS, least * Math.max(width, height));
  const largest = Math.min(most * Math.max(width, height), 2 * Math.min(width, height));
  const levels: Level[] = [];
  for (let lengthPixels = smallest; lengthPixels <= largest; lengthPixels *= 2 ** (1 / LEVELS_AN_OCTAVE)) {
    const [columnCount, rowCount] = [width, height].map(
      (side) => Math.ceil((side * WINDOW_EAR_PIXELS) / lengthPixels / CELL_PIXELS) + 2 * (REACH.turned - INSET_CELLS),
    );
    const whole: Placement = { side: 'left', middle, lengthPixels, turnRadians: 0 };
    const patch = cutOut(pyramid, whole, WINDOW_EAR_PIXELS, columnCount * CELL_PIXELS, rowCount * CELL_PIXELS);
    levels.push({ ...channelsOf(patch), lengthPixels, middle });
  }
  return levels;
}

/** Where each feature of a window lies from its middle cell's first channel. Turning the window turns the orientations. */
export function offsetsOf(levelWidth: number, { side, eighths }: Hold): Int32Array {
  const cosine = Math.cos((eighths * Math.PI) / 4);
  const sine = Math.sin((eighths * Math.PI) / 4);
  const offsets = new Int32Array(WINDOW_FEATURE_COUNT);
  for (let down = -REACH.down, feature = 0; down <= REACH.down; down++) {
    for (let back = -REACH.back; back <= REACH.back; back++) {
      const right = backwardsOf(side) * back;
      const cell = Math.round(sine * right + cosine * down) * levelWidth + Math.round(cosine * right - sine * down);
      for (let channel = 0; channel < CHANNEL_COUNT; channel++) {
        const orientation = (side === 'left' ? channel : 4 - channel) + eighths;
        offsets[feature++] =
          cell * CHANNEL_COUNT + (channel < 8 ? orientation & 7 : channel < 12 ? 8 + (orientation & 3) : channel);
      }
    }
  }
  return offsets;
}

export const startOf = (level: Pick<Level, 'width'>, column: number, row: number) =>
  (row * level.width + column) * CHANNEL_COUNT;

/** Calls `onWindow` with each window that the trees do not drop. */
export function slide(
  { features, thresholds, leaves }: Trees,
  level: Level,
  hold: Hold,
  onWindow: (candidate: Candidate, start: number) => void,
): void {
  const { width, height, channels, lengthPixels } = level;
  const everyOffset = offsetsOf(width, hold);
  const offsets = new Int32Array(features.length);
  for (let node = 0; node < offsets.length; node++) offsets[node] = everyOffset[features[node]];
  const cellPixels = (CELL_PIXELS * lengthPixels) / WINDOW_EAR_PIXELS;
  for (let row = REACH.turned; row < height - REACH.turned; row++) {
    for (let column = REACH.turned; column < width - REACH.turned; column++) {
      const start = startOf(level, column, row);
      let score = 0;
      for (let tree = 0; tree < leaves.length && score > HOPELESS_SCORE; tree += LEAF_COUNT) {
        let node = 1;
        while (node < LEAF_COUNT) node = 2 * node + +(channels[start + offsets[tree + node]] > thresholds[tree + node]);
        score += leaves[tree + node - LEAF_COUNT];
      }
      if (score <= HOPELESS_SCORE) continue;
      const middle: Level['middle'] = [
        level.middle[0] + (column + 0.5 - width / 2) * cellPixels,
        level.middle[1] + (row + 0.5 - height / 2) * cellPixels,
      ];
      onWindow({ side: hold.side, middle, lengthPixels, turnRadians: (hold.eighths * Math.PI) / 4, score }, start);
    }
  }
}

function areAlike(a: Placement, b: Placement): boolean {
  return (
    a.side === b.side &&
    a.turnRadians === b.turnRadians &&
    Math.abs(Math.log2(a.lengthPixels / b.lengthPixels)) < 0.4 &&
    distanceBetween(a.middle, b.middle) < 0.2 * a.lengthPixels
  );
}

/** The likeliest places, best first, without near repeats. */
export function candidatesIn(trees: Trees, levels: Level[], holds: Hold[], count: number): Candidate[] {
  const windows: Candidate[] = [];
  for (const level of levels) for (const hold of holds) slide(trees, level, hold, (window) => windows.push(window));
  const kept: Candidate[] = [];
  for (const window of windows.sort((a, b) => b.score - a.score)) {
    if (kept.length === count) break;
    if (!kept.some((other) => areAlike(other, window))) kept.push(window);
  }
  return kept;
}
