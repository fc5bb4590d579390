/**
 * Moves landmarks onto an ear by supervised descent (Xiong and De la Torre 2013). Each step cuts the ear out more
 * finely than the last, describes the slopes round every landmark, and maps that linearly to a move of them all.
 */
import { clamp } from '../../dsp/numbers';
import type { Point } from '../../geometry/polyline';
import { LANDMARK_COUNT, type Landmarks } from './landmarks';
import { fromPicture, type Placement, placementOf, toPicture } from './placement';
import { cutOut, type Pyramid } from './pyramid';
import { cellsOf, ORIENTATION_COUNT } from './slopes';

export interface Step {
  earPixels: number;
  /** DESCRIPTION_LENGTH weights for each coordinate of each landmark. */
  weights: Float32Array;
}

export interface Aligner {
  /** The mean ear on a level head, in a placement's own units. */
  usual: Point[];
  steps: Step[];
}

const CELL_PIXELS = 2;
/** Round each landmark, 3 × 3 histograms are read this many cells apart. */
const SPACING_CELLS = 2;
export const LOOK_LENGTH = 9 * ORIENTATION_COUNT;
/** What each landmark sees, then how far each is from its usual place, then a constant. */
export const DESCRIPTION_LENGTH = LANDMARK_COUNT * (LOOK_LENGTH + 2) + 1;
const SHAPE_GAIN = 10;
/** A place with less than this share of the ear's usual slope is not enlarged into a pattern. */
const FAINT_SHARE = 0.25;
const FAINT_TOTAL = 0.1;

export const placed = (usual: Point[], { side, points }: Landmarks) => placementOf(side, usual, points);

export function usualAt(usual: Point[], placement: Placement): Landmarks {
  return { side: placement.side, points: usual.map((point) => toPicture(placement, point)) };
}

export function described(pyramid: Pyramid, usual: Point[], landmarks: Landmarks, earPixels: number): Float32Array {
  const placement = placed(usual, landmarks);
  const own = landmarks.points.map((point) => fromPicture(placement, point));
  const [width, height] = [0, 1].map((axis) => {
    const reach = own.reduce((most, point) => Math.max(most, Math.abs(point[axis])), 0);
    return 2 * (Math.ceil((Math.min(reach, 1) * earPixels) / CELL_PIXELS) + SPACING_CELLS + 2);
  });
  const patch = cutOut(pyramid, placement, earPixels, width * CELL_PIXELS, height * CELL_PIXELS);
  const { values } = cellsOf(patch, CELL_PIXELS);

  const description = new Float32Array(DESCRIPTION_LENGTH);
  const totals = new Float64Array(LANDMARK_COUNT);
  const row = width * ORIENTATION_COUNT;
  let wholeTotal = 0;
  for (let landmark = 0, to = 0; landmark < LANDMARK_COUNT; landmark++) {
    const [back, down] = own[landmark];
    const x = clamp((back * earPixels) / CELL_PIXELS + width / 2 - 0.5, SPACING_CELLS, width - SPACING_CELLS - 1.001);
    const y = clamp((down * earPixels) / CELL_PIXELS + height / 2 - 0.5, SPACING_CELLS, height - SPACING_CELLS - 1.001);
    const pastX = x - (x | 0);
    const pastY = y - (y | 0);
    let total = 0;
    for (let below = -SPACING_CELLS; below <= SPACING_CELLS; below += SPACING_CELLS) {
      for (let behind = -SPACING_CELLS; behind <= SPACING_CELLS; behind += SPACING_CELLS) {
        let at = ((y | 0) + below) * row + ((x | 0) + behind) * ORIENTATION_COUNT;
        for (let orientation = 0; orientation < ORIENTATION_COUNT; orientation++, at++) {
          const upper = values[at] + pastX * (values[at + ORIENTATION_COUNT] - values[at]);
          const lower = values[at + row] + pastX * (values[at + row + ORIENTATION_COUNT] - values[at + row]);
          const slope = upper + pastY * (lower - upper);
          description[to++] = slope;
          total += slope;
        }
      }
    }
    totals[landmark] = total;
    wholeTotal += total;
  }

  for (let landmark = 0, at = 0; landmark < LANDMARK_COUNT; landmark++) {
    const gain = 1 / (totals[landmark] + (FAINT_SHARE * wholeTotal) / LANDMARK_COUNT + FAINT_TOTAL);
    for (let end = at + LOOK_LENGTH; at < end; at++) description[at] = Math.sqrt(Math.abs(gain * description[at]));
    for (let axis = 0; axis < 2; axis++) {
      description[LANDMARK_COUNT * LOOK_LENGTH + 2 * landmark + axis] =
        SHAPE_GAIN * (own[landmark][axis] - usual[landmark][axis]);
    }
  }
  description[DESCRIPTION_LENGTH - 1] = 1;
  return description;
}

/** The sum of a description's numbers, each times its weight. The weights begin at `start`. */
export function weighed(description: Float32Array, weights: Float32Array, start = 0): number {
  let total = 0;
  for (let index = 0; index < description.length; index++) total += description[index] * weights[start + index];
  return total;
}

export function stepped(usual: Point[], landmarks: Landmarks, description: Float32Array, step: Step): Landmarks {
  const placement = placed(usual, landmarks);
  const moveOf = (coordinate: number) => weighed(description, step.weights, coordinate * DESCRIPTION_LENGTH);
  const points = landmarks.points.map((point, landmark) => {
    const [back, down] = fromPicture(placement, point);
    return toPicture(placement, [back + moveOf(2 * landmark), down + moveOf(2 * landmark + 1)]);
  });
  return { side: landmarks.side, points };
}

export function aligned({ usual, steps }: Aligner, pyramid: Pyramid, start: Landmarks): Landmarks {
  return steps.reduce((now, step) => stepped(usual, now, described(pyramid, usual, now, step.earPixels), step), start);
}
