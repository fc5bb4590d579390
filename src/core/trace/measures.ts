/** The lengths that a trace gives, taken in the ear's own axes so that a tilted photo gives the same. */
import { mean, steps } from '../dsp/numbers';
import { RADIANS_PER_DEGREE } from '../geometry/direction';
import { distanceBetween, type Point } from '../geometry/polyline';
import { conchaEnds, earAxis, farthestFrom } from './concha-height';
import { CONTOURS, type EarTrace, NO_SCALE } from './trace';
import { contourInMm, reachMm } from './traced-tracks';

/** Each reach is a line's mean distance from the canal: towards the top of the ear, or towards its back. */
export const MEASURES = [
  'conchaHeight',
  'floorToTop',
  'height',
  ...CONTOURS.flatMap((contour) => [`${contour}Up`, `${contour}Back`] as const),
] as const;

/** From straight behind, downwards, for an ear whose axis leans back by USUAL_LEAN_DEG. */
const RAYS_DEG = [steps(-55, -15, 10), steps(-5, 45, 10)];
const USUAL_LEAN_DEG = 28;
/** A bowl's edge that is traced this far round has come near its floor. */
const NEAR_FLOOR_DEG = 45;
/** An outline that comes this near the axis, seen from the top, has come round the lobe. */
const NEAR_AXIS_DEG = 18;
/** What "assume an average ear" stored in the first release. Such a scale says nothing of the ear's size. */
const AVERAGE_EAR_UNCERTAINTY = 4.8 / 62;

export function scaleUncertaintyOf({ scaleUncertainty = 0 }: EarTrace): number {
  return Math.abs(scaleUncertainty - AVERAGE_EAR_UNCERTAINTY) < 1e-9 ? NO_SCALE : scaleUncertainty;
}

function leanDeg(low: Point, high: Point): number {
  return Math.atan2(high[0] - low[0], low[1] - high[1]) / RADIANS_PER_DEGREE;
}

/** Logarithms of millimetres, in the order of MEASURES. One that the lines stop short of is NaN. */
export function measuresOf(trace: EarTrace): number[] {
  const axis = earAxis(trace);
  const [floor, top, hollowTop] = contourInMm(trace, [axis.floor, axis.top, conchaEnds(trace).hollowTop]);
  const lines = CONTOURS.map((contour) => contourInMm(trace, trace[contour]));
  const [outline, , bowl] = lines;
  const hasFloor = Boolean(trace.bowlFloor) || reachMm(bowl, NEAR_FLOOR_DEG) > 0;
  const hasTop = trace.helix.slice(1, -1).includes(axis.top);
  const hasAxis = hasFloor && hasTop;
  const lobe = farthestFrom(top, outline);
  const hasLobe = outline.some(
    (point) => point[1] > floor[1] && leanDeg(floor, top) - leanDeg(point, top) < NEAR_AXIS_DEG,
  );
  const tiltDeg = hasAxis ? leanDeg(floor, top) - USUAL_LEAN_DEG : 0;

  const logLength = (isKnown: boolean, from: Point, to: Point) => Math.log(isKnown ? distanceBetween(from, to) : 0);
  return [
    logLength(hasFloor && (hasTop || Boolean(trace.hollowTop)), floor, hollowTop),
    logLength(hasAxis, floor, top),
    logLength(hasAxis && hasLobe, lobe, top),
    ...lines.flatMap((line) =>
      RAYS_DEG.map((raysDeg) => mean(raysDeg.map((rayDeg) => Math.log(reachMm(line, rayDeg + tiltDeg))))),
    ),
  ].map((value) => (Number.isFinite(value) ? value : Number.NaN));
}
