/** A wallet card (ISO 7810 ID-1) as a ruler: where its corners are, and what scale they give. */

import { clamp, mean, steps } from '../dsp/numbers';
import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { RADIANS_PER_DEGREE } from '../geometry/direction';
import { chained, fromUnitSquare, type Homography, inverted, project, type Quad } from '../geometry/homography';
import { between, moved, normalOf } from '../geometry/points';
import type { Point } from '../geometry/polyline';
import { distanceBetween } from '../geometry/polyline';
import { edgesAcross } from './edge-strip';
import { type Plane, patchOf, type Raster, valueAt } from './raster';
import { DEPTH_UNCERTAINTY, LENS_DISTANCE_MM, type Scale } from './scale';

/** ISO/IEC 7810 ID-1. */
export const CARD_LONG_MM = 85.6;
export const CARD_SHORT_MM = 53.98;

const SHORTEST_SIDE_PIXELS = 20;
/** Past 51° the long side looks like the short one. */
const STEEPEST_TILT_DEG = 40;
/** Of the long side: 4.3 mm. */
const REACH_SHARE = 0.05;
const REACH_COLUMNS = 16;
const HALF_WIDTH = REACH_COLUMNS + 3;
const ROW_COUNT = 48;
/** The ends of a side are left out: the corners are round. */
const END_SHARE = 0.1;
/** A side must stand out of its strip by this much to be taken. */
const LEAST_PROMINENCE = 0.1;
/** Past this change of brightness across a column, an edge counts little more: a black stripe is no better a side. */
const PLAIN_EDGE = 0.012;
const STRAYING_COST = 0.2;
/** Of two parallel lines, the inner one is print. */
const OUTWARD_GAIN = 0.2;

const CORNER_UNCERTAINTY_PIXELS = 1.5;

/** The head may fall away by about this slope over any gap between the card and the ear's own edge. */
const GAP_SLOPE = 0.2;
const EAR_HALF_WIDTH_MM = 25;

export interface CardScale extends Scale {
  /** How far the card was turned away from the camera. */
  tiltDeg: number;
}

type Line = [Point, Point];

export const sidesOf = (quad: Quad): Line[] => quad.map((corner, index) => [corner, quad[(index + 1) % 4]]);

/** Clockwise as seen, starting with a long side; nothing if the points are not the corners of a convex shape. */
export function inOrder(corners: Quad): Quad | undefined {
  const [centreX, centreY] = [0, 1].map((axis) => mean(corners.map((corner) => corner[axis])));
  const bearing = ([x, y]: Point) => Math.atan2(y - centreY, x - centreX);
  const quad = corners.toSorted((a, b) => bearing(a) - bearing(b)) as Quad;
  const roomy = sidesOf(quad).every(([a, b], index) => {
    const [x, y] = quad[(index + 2) % 4];
    const outward = normalOf(a, b);
    return (b[0] - x) * outward[0] + (b[1] - y) * outward[1] >= SHORTEST_SIDE_PIXELS;
  });
  if (!roomy) return undefined;
  const [first, second, third, fourth] = sidesOf(quad).map((side) => distanceBetween(...side));
  return first + third >= second + fourth ? quad : [quad[1], quad[2], quad[3], quad[0]];
}

/** For corners in order round a convex shape, either way. */
export function isInside(quad: Quad, [x, y]: Point): boolean {
  let turns = 0;
  for (let side = 0; side < 4; side++) {
    const a = quad[side];
    const b = quad[(side + 1) % 4];
    turns += Math.sign((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]));
  }
  return Math.abs(turns) === 4;
}

/** Moves four rough corners, given in any order, to where the card's straight sides meet. */
export function snapCardCorners(photo: Raster, corners: Quad, givenReachPixels?: number): Quad {
  const quad = inOrder(corners);
  if (!quad) return corners;
  const reachPixels = givenReachPixels ?? REACH_SHARE * distanceBetween(quad[0], quad[1]);
  const lines = sidesOf(quad).map((side) => snapSide(photo, side, reachPixels));
  return corners.map((corner) => {
    const index = quad.indexOf(corner);
    const snapped = crossing(lines[(index + 3) % 4], lines[index]);
    return distanceBetween(corner, snapped) < 3 * reachPixels ? snapped : corner;
  }) as Quad;
}

/** Tries every line near the side. One that is there all along beats a finger or a glint over part of it. */
function snapSide(photo: Raster, side: Line, reachPixels: number): Line {
  const normal = normalOf(...side);
  const placeOf = (share: number, columns: number) =>
    moved(between(...side, END_SHARE + (1 - 2 * END_SHARE) * share), normal, (columns * reachPixels) / REACH_COLUMNS);
  const edges = edgesAcross(
    patchOf(photo, 2 * HALF_WIDTH, ROW_COUNT, ([x, y]) => placeOf(y / ROW_COUNT, x - HALF_WIDTH)),
  );
  const presence = { ...edges, values: edges.values.map((edge) => edge / (edge + PLAIN_EDGE)) };

  const rough = bestLine({ start: 0, end: 0 }, REACH_COLUMNS, 1, ({ start, end }) => {
    const straying = (start ** 2 + end ** 2) / (2 * REACH_COLUMNS ** 2);
    const outward = (start + end) / (2 * REACH_COLUMNS);
    return meanAlong(presence, { start, end }) * (1 - STRAYING_COST * straying + OUTWARD_GAIN * outward);
  });
  if (meanAlong(presence, rough) < mean(presence.values) + LEAST_PROMINENCE) return side;
  const roots = { ...edges, values: edges.values.map(Math.sqrt) };
  const { start, end } = bestLine(rough, 1.5, 0.125, (line) => meanAlong(roots, line));
  return [placeOf(0, start), placeOf(1, end)];
}

/** A line down a strip, by how many columns from the middle its ends lie. */
interface StripLine {
  start: number;
  end: number;
}

function meanAlong(strip: Plane, { start, end }: StripLine): number {
  let total = 0;
  for (let y = 0.5; y < ROW_COUNT; y++)
    total += valueAt(strip, HALF_WIDTH + start + ((end - start) * y) / ROW_COUNT, y);
  return total / ROW_COUNT;
}

function bestLine(around: StripLine, reach: number, step: number, scoreOf: (line: StripLine) => number): StripLine {
  const shifts = steps(-reach, reach, step);
  const lines = shifts.flatMap((a) => shifts.map((b) => ({ start: around.start + a, end: around.end + b })));
  const scores = lines.map(scoreOf);
  return lines[scores.indexOf(Math.max(...scores))];
}

function crossing([a, b]: Line, [c, d]: Line): Point {
  const normal = normalOf(c, d);
  const heightOf = ([x, y]: Point) => (x - c[0]) * normal[0] + (y - c[1]) * normal[1];
  return between(a, b, heightOf(a) / (heightOf(a) - heightOf(b)));
}

/**
 * The scale where the card comes nearest to the ear. The card follows the cheek's slope, which the ear does not share,
 * so carrying its plane on to the ear measures worse (`npm run evaluate card`).
 */
export function cardScale(corners: Quad, earMiddle: Point): CardScale {
  const quad = inOrder(corners);
  if (!quad)
    throw new InputError(
      message('scale.notACard', 'Those four points do not outline a card. Drag each one to a corner of the card.'),
    );
  const fromCardMm = chained([1 / CARD_LONG_MM, 0, 0.5, 0, 1 / CARD_SHORT_MM, 0.5, 0, 0, 1], fromUnitSquare(quad));
  const { tiltDeg } = viewAt(fromCardMm, [0, 0]);
  const [first, second, third, fourth] = sidesOf(quad).map((side) => distanceBetween(...side));
  const taper = Math.max(first / third, third / first, second / fourth, fourth / second);
  if (tiltDeg > STEEPEST_TILT_DEG || taper > 1.35) {
    throw new InputError(
      message(
        'scale.cardTurned',
        'The card is turned too far from the camera, or a corner is misplaced. Check the corners, or take the photo again with the card flat beside the ear.',
      ),
    );
  }

  const earMm = project(inverted(fromCardMm), earMiddle);
  const nearest = [CARD_LONG_MM, CARD_SHORT_MM].map((mm, axis) => clamp(earMm[axis], -mm / 2, mm / 2)) as Point;
  const { pixelsPerMm } = viewAt(fromCardMm, nearest);
  const gapMm = distanceBetween(project(fromCardMm, nearest), earMiddle) / pixelsPerMm - EAR_HALF_WIDTH_MM;
  return {
    mmPerPixel: 1 / pixelsPerMm,
    scaleUncertainty: Math.hypot(
      DEPTH_UNCERTAINTY,
      (GAP_SLOPE * Math.max(0, gapMm)) / LENS_DISTANCE_MM,
      (Math.SQRT2 * CORNER_UNCERTAINTY_PIXELS) / (CARD_SHORT_MM * pixelsPerMm),
      // Some of the tilt is the camera's, which shortens the ear too.
      (1 - Math.cos(tiltDeg * RADIANS_PER_DEGREE)) / 5,
    ),
    tiltDeg,
  };
}

/** A tilt shortens one direction by its cosine and leaves the other: the two singular values of the local map. */
function viewAt(fromMm: Homography, place: Point): { pixelsPerMm: number; tiltDeg: number } {
  const [x, y] = project(fromMm, place);
  const [a, c] = moved(project(fromMm, moved(place, [1, 0], 1)), [x, y], -1);
  const [b, d] = moved(project(fromMm, moved(place, [0, 1], 1)), [x, y], -1);
  const even = Math.hypot(a + d, c - b) / 2;
  const uneven = Math.hypot(a - d, c + b) / 2;
  return {
    pixelsPerMm: even + uneven,
    tiltDeg: Math.acos(clamp((even - uneven) / (even + uneven), 0, 1)) / RADIANS_PER_DEGREE,
  };
}
