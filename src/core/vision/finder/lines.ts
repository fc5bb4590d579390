/**
 * From landmarks to a trace's three lines. The landmarks follow the edges that a picture shows, and the published
 * tracings lie a little off those, with the ridge on no edge at all. So each line is placed between bowl and outline
 * as the tracings place it, and then averaged with what the cues along the rays say.
 */
import { clamp, interpolate } from '../../dsp/numbers';
import { evenlySpaced } from '../../geometry/points';
import type { Point } from '../../geometry/polyline';
import { angleDegOf, type EarTaps, earAxesOf, pointOnRay, RAY_COUNT, RAYS_DEG } from '../ear-axes';
import { STEPS_PER_EAR } from '../ear-patch';
import { type Contours, fitShape, LEAST_GAP, POINT_COUNT } from '../propose';
import type { Raster } from '../raster';
import type { ShapeModel } from '../shape-model';
import { placed } from './align';
import { bowlOf, CANAL, type Landmarks, rimOf } from './landmarks';
import { fromPicture } from './placement';

/** How the published tracings differ from the landmarks. */
export interface TracingBias {
  /** Where their canal lies, in the ear's axes. */
  canal: Point;
  /** For each contour and ray, in steps of radius, beyond its share of the way from bowl to outline. */
  offsets: number[][];
}

export interface Tracer {
  tracingBias: TracingBias;
  shape: ShapeModel;
}

/** Of the way from the bowl's edge to the outline. */
const OUTWARD_SHARES = [1, 0.45, 0.2];
/** How much the cues along the rays count against the landmarks, and the most that they may differ, in steps. */
const CUE = { share: 0.5, reach: 4 };
const RIDGE_SPAN_DEG = [-85, 75];
/** Between these rays the bowl's line returns to the visible edge, so that it ends on the bowl's floor. */
const NOTCH_SPAN_DEG = [55, 90];

/** The canal, and the points of the outline that would be highest and lowest on a level head. */
export function tapsAt(usual: Point[], landmarks: Landmarks): EarTaps {
  const placement = placed(usual, landmarks);
  const depthOf = (point: Point) => fromPicture(placement, point)[1];
  const rim = rimOf(landmarks, 2 * POINT_COUNT).sort((a, b) => depthOf(a) - depthOf(b));
  return { side: landmarks.side, canal: landmarks.points[CANAL], top: rim[0], bottom: rim[rim.length - 1] };
}

/** A line's distance from the canal along each ray, in steps of radius. */
export function radiiOf(line: Point[], taps: EarTaps): number[] {
  const points = line.map(earAxesOf(taps).fromPhoto).sort((a, b) => angleDegOf(a) - angleDegOf(b));
  const anglesDeg = points.map(angleDegOf);
  const radii = points.map((point) => Math.hypot(...point) * STEPS_PER_EAR);
  return RAYS_DEG.map((rayDeg) => interpolate(anglesDeg, radii, rayDeg));
}

/** Each contour's radii from the landmarks alone, before the tracings' bias. */
export function plainRadiiOf(landmarks: Landmarks, taps: EarTaps): number[][] {
  const [rim, bowl] = [rimOf, bowlOf].map((lineOf) => radiiOf(lineOf(landmarks, POINT_COUNT), taps));
  return OUTWARD_SHARES.map((share) => bowl.map((radius, ray) => radius + share * (rim[ray] - radius)));
}

/** Found taps, with the canal where the tracings would have it. */
export const asTraced = (taps: EarTaps, canal: TracingBias['canal']) => ({
  ...taps,
  canal: earAxesOf(taps).toPhoto(canal),
});

export function linesOf({ tracingBias, shape }: Tracer, photo: Raster, landmarks: Landmarks, taps: EarTaps): Contours {
  return linesThrough(tracingBias, landmarks, taps, fitShape(shape, photo, taps).radii);
}

/** `cued` is a second opinion of every contour's radii. */
export function linesThrough(
  tracingBias: TracingBias,
  landmarks: Landmarks,
  taps: EarTaps,
  cued?: Float64Array,
): Contours {
  let outer = RAYS_DEG.map(() => Infinity);
  const [helix, antihelix, concha] = plainRadiiOf(landmarks, taps).map((radii, contour) => {
    outer = radii.map((plain, ray) => {
      const marked = plain + tracingBias.offsets[contour][ray];
      const apart = cued ? cued[contour * RAY_COUNT + ray] - marked : 0;
      const both = marked + CUE.share * clamp(apart, -CUE.reach, CUE.reach);
      return Math.max(LEAST_GAP, Math.min(outer[ray] - LEAST_GAP, both));
    });
    return outer;
  });

  const { toPhoto, fromPhoto } = earAxesOf(taps);
  const drawnOut = (line: Point[], radii: number[], shareAt: (angleDeg: number) => number) => {
    const moves = radiiOf(line, taps).map((radius, ray) => (radii[ray] - radius) / STEPS_PER_EAR);
    return line.map(fromPhoto).map((point) => {
      const angleDeg = angleDegOf(point);
      const move = shareAt(angleDeg) * interpolate(RAYS_DEG, moves, angleDeg);
      return toPhoto(pointOnRay(angleDeg, Math.hypot(...point) + move));
    });
  };
  const [fullDeg, noneDeg] = NOTCH_SPAN_DEG;
  const ridge = RAYS_DEG.flatMap((angleDeg, ray) =>
    angleDeg < RIDGE_SPAN_DEG[0] || angleDeg > RIDGE_SPAN_DEG[1]
      ? []
      : [toPhoto(pointOnRay(angleDeg, antihelix[ray] / STEPS_PER_EAR))],
  );
  return {
    helix: drawnOut(rimOf(landmarks, POINT_COUNT), helix, () => 1),
    antihelix: evenlySpaced(ridge, POINT_COUNT),
    concha: drawnOut(bowlOf(landmarks, POINT_COUNT), concha, (angleDeg) =>
      clamp((noneDeg - angleDeg) / (noneDeg - fullDeg), 0, 1),
    ),
  };
}
