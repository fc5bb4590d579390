/** The concha's height, from its floor to the top of the fossa above it: d1 + d2 + d4 of CIPIC's sizes. */
import { between } from '../geometry/points';
import { distanceBetween, type Point } from '../geometry/polyline';
import type { ConchaEnd, EarTrace } from './trace';

type Lines = Pick<EarTrace, 'helix' | 'concha' | ConchaEnd>;

/** The rim's usual thickness at the top of the ear, as a share of the way from there to the bowl's floor. */
const RIM_SHARE = 0.135;
/** A traced bowl runs about this share of the same way below its floor. */
const OVERSHOOT_SHARE = 0.03;

export function farthestFrom(from: Point, line: Point[]): Point {
  return line.reduce((far, point) => (distanceBetween(point, from) > distanceBetween(far, from) ? point : far), from);
}

/** From the bowl's floor to the farthest point of the outline above it. It turns with the ear, however that is tilted. */
export function earAxis({ helix, concha, bowlFloor }: Lines): { floor: Point; top: Point } {
  const topFrom = (floor: Point) =>
    farthestFrom(
      floor,
      helix.filter(([, y]) => y <= floor[1]),
    );
  if (bowlFloor) return { floor: bowlFloor, top: topFrom(bowlFloor) };
  const lowest = concha.reduce((low, point) => (point[1] > low[1] ? point : low));
  const edge = farthestFrom(topFrom(lowest), concha);
  const floor = between(edge, topFrom(edge), OVERSHOOT_SHARE);
  return { floor, top: topFrom(floor) };
}

/** The trace's own two points, or else where its lines put them. */
export function conchaEnds(trace: Lines): Record<ConchaEnd, Point> {
  const { floor, top } = earAxis(trace);
  return { bowlFloor: floor, hollowTop: trace.hollowTop ?? between(top, floor, RIM_SHARE) };
}
