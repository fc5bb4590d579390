/** The points by which the finder knows an ear: along its outline, along its bowl's edge, and two more. */
import { steps } from '../../dsp/numbers';
import type { Side } from '../../geometry/direction';
import { evenlySpaced } from '../../geometry/points';
import { distanceBetween, type Point } from '../../geometry/polyline';

/** From the front of the top to the bottom of the lobe, at equal steps. */
export const RIM_COUNT = 12;
/** From the front of the bowl's upper part, round the back, to its floor. */
export const BOWL_COUNT = 9;
export const BOWL_FLOOR = RIM_COUNT + BOWL_COUNT - 1;
export const CANAL = BOWL_FLOOR + 1;
export const CONCHA_TOP = CANAL + 1;
export const LANDMARK_COUNT = CONCHA_TOP + 1;

export interface Landmarks {
  side: Side;
  points: Point[];
}

const CURVE_STEP = 1 / 8;

/** A smooth line through the points, as `count` points at equal steps. Each span is a cubic of Hermite's. */
export function curveThrough(points: Point[], count: number): Point[] {
  const last = points.length - 1;
  const headings = points.map((_, index) => {
    const [before, after] = [points[Math.max(0, index - 1)], points[Math.min(last, index + 1)]];
    const length = distanceBetween(before, after) || 1;
    return [(after[0] - before[0]) / length, (after[1] - before[1]) / length];
  });
  const dense = points.slice(1).flatMap((end, span) => {
    const start = points[span];
    const length = distanceBetween(start, end);
    return steps(0, 1 - CURVE_STEP, CURVE_STEP).map((t) => {
      const along = (axis: number) =>
        start[axis] +
        t * t * (3 - 2 * t) * (end[axis] - start[axis]) +
        length * t * (1 - t) * ((1 - t) * headings[span][axis] - t * headings[span + 1][axis]);
      return [along(0), along(1)] as Point;
    });
  });
  return evenlySpaced([...dense, points[last]], count);
}

export const rimOf = ({ points }: Landmarks, count: number) => curveThrough(points.slice(0, RIM_COUNT), count);
export const bowlOf = ({ points }: Landmarks, count: number) => curveThrough(points.slice(RIM_COUNT, CANAL), count);
