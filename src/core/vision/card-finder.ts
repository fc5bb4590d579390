/**
 * Finds a wallet card near an ear. The ear tells roughly how large it must look.
 *
 *   straight edges → pairs that could be the long sides → their ends → snapped in the photo → the one that is all there
 */
import { mean } from '../dsp/numbers';
import type { Quad } from '../geometry/homography';
import { between, moved, normalOf } from '../geometry/points';
import { distanceBetween, type Point } from '../geometry/polyline';
import { sidesOf, snapCardCorners } from './card';
import { edgeFieldOf } from './card-lines';
import { cardOutlines } from './card-outlines';
import type { Marks } from './draft';
import { edgesAcross } from './edge-strip';
import { patchOf, quantile, type Raster } from './raster';
import { AVERAGE_EAR_MM } from './scale';

/** Lengths here are in millimetres as they would be if the ear were of average height. One is a pixel of the patch. */
const PATCH_MM = 290;
const SNAP_REACH_MM = 2;
/** A card's corners are round. A side that runs on through one is longer, as when a stripe was taken for the edge. */
const CORNER_STRETCH_MM = [-1, 2.5];
const SQUARE_CORNER_COST = 1.25;

const STRIP = { rowCount: 40, halfWidth: 10, columnMm: 0.3 };
/** Fingers may hide much of one side, but not of all. */
const LEAST_SIDE_SEEN = 0.25;
/** Of at most 2. A missed card costs a moment, and a wrong one the scale, so this errs towards missing. */
const LEAST_SCORE = 1.27;
const FAINTEST_EDGE = 0.004;

/** The share of a stretch at which the edge is within half a millimetre of the line. Hair and a jaw wander more. */
function shareSeen(photo: Raster, from: Point, to: Point, pixelsPerMm: number, rowCount = STRIP.rowCount): number {
  const { halfWidth, columnMm } = STRIP;
  const normal = normalOf(from, to);
  const { values, width } = edgesAcross(
    patchOf(photo, 2 * halfWidth + 1, rowCount, ([x, y]) =>
      moved(between(from, to, y / rowCount), normal, (x - halfWidth - 0.5) * columnMm * pixelsPerMm),
    ),
  );
  let seenCount = 0;
  for (let row = 0; row < rowCount; row++) {
    const edges = values.subarray(row * width + 1, (row + 1) * width - 1);
    const at = halfWidth - 1;
    const crest = Math.max(edges[at - 1], edges[at], edges[at + 1]);
    const isCrest = crest >= Math.max(edges[at - 2], edges[at + 2]);
    if (isCrest && crest > FAINTEST_EDGE + 1.5 * quantile(edges, 0.3)) seenCount++;
  }
  return seenCount / rowCount;
}

/** The corners of the card in the photo, in order round it; nothing if no card shows all four of its sides. */
export function findCard(photo: Raster, { top, bottom }: Pick<Marks, 'top' | 'bottom'>): Quad | undefined {
  const pixelsPerMm = distanceBetween(top, bottom) / AVERAGE_EAR_MM;
  const centre = between(top, bottom, 0.5);
  const toPhoto = (fromCentre: Point) => moved(centre, fromCentre, pixelsPerMm);
  const isInPhoto = (x: number, y: number) =>
    Math.abs(centre[0] + (x - PATCH_MM / 2) * pixelsPerMm - photo.width / 2) < photo.width / 2 &&
    Math.abs(centre[1] + (y - PATCH_MM / 2) * pixelsPerMm - photo.height / 2) < photo.height / 2;
  const patch = patchOf(photo, PATCH_MM, PATCH_MM, ([x, y]) => toPhoto([x - PATCH_MM / 2, y - PATCH_MM / 2]));

  const found = cardOutlines(edgeFieldOf(patch, isInPhoto)).flatMap(({ corners: rough, score }) => {
    const corners = snapCardCorners(photo, rough.map(toPhoto) as Quad, SNAP_REACH_MM * pixelsPerMm);
    const sides = sidesOf(corners);
    const seen = sides.map(([a, b]) => shareSeen(photo, between(a, b, 0.07), between(a, b, 0.93), pixelsPerMm));
    if (Math.min(...seen) < LEAST_SIDE_SEEN || score + mean(seen) < LEAST_SCORE) return [];
    const squareness = [...sides, ...sides.map((side) => side.toReversed())].map(([a, b]) => {
      const [from, to] = CORNER_STRETCH_MM.map((mm) => between(a, b, 1 + (mm * pixelsPerMm) / distanceBetween(a, b)));
      return shareSeen(photo, from, to, pixelsPerMm, 4);
    });
    return { corners, score: score + mean(seen) - SQUARE_CORNER_COST * mean(squareness) };
  });
  return found.filter(({ score }) => score >= LEAST_SCORE).sort((a, b) => b.score - a.score)[0]?.corners;
}
