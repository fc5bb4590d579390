/** taps → the ear's axes → likely shapes → cues along rays → the shape that fits both → contours in the photo */

import { mean, sampleAt } from '../dsp/numbers';
import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { evenlySpaced } from '../geometry/points';
import { distanceBetween, type Point } from '../geometry/polyline';
import { CONTOURS, type ContourName } from '../trace/trace';
import { type EarTaps, earAxesOf, pointOnRay, RAY_COUNT, RAYS_DEG } from './ear-axes';
import { earPatchOf, STEPS_PER_EAR } from './ear-patch';
import { type Cue, copyOf, weighCues } from './gaussian';
import type { Raster } from './raster';
import { cuesAt, scoresAlong } from './ray-cues';
import { gaussianFromTaps, type ShapeModel, SITE_COUNT, searchRangeOf, weightsOnRay } from './shape-model';
import { sideOfTaps } from './sides';

export type Contours = Record<ContourName, Point[]>;

export const POINT_COUNT = 48;
const SHORTEST_EAR_PIXELS = 24;
/** The part of each contour that the published tracings cover. */
const SPANS_DEG: Record<ContourName, [number, number]> = { helix: [-100, 85], antihelix: [-85, 85], concha: [-85, 85] };
/**
 * Neighbouring rays see much the same pixels, so each counts for less than a whole witness; least on the inner
 * contours, which follow no sharp edge. These were chosen on the traced ears.
 */
const RAY_WEIGHTS = [0.5, 0.2, 0.2];
/** The second pass reads the cues across the contours that the first one found. */
const PASS_COUNT = 2;
const CLEARLY_MORE_SUPPORT = 0.4;
/** In steps of radius. */
export const LEAST_GAP = 1;

export function checkTaps(photo: { width: number; height: number }, taps: EarTaps): void {
  // The tip of the ear may be just out of the frame.
  const slack = 0.1 * distanceBetween(taps.top, taps.bottom);
  for (const name of ['canal', 'top', 'bottom'] as const) {
    const [x, y] = taps[name];
    if (x >= -slack && y >= -slack && x <= photo.width + slack && y <= photo.height + slack) continue;
    const { width, height } = photo;
    const faults = {
      canal: message(
        'marks.canalOutside',
        'The canal point lies outside the photo, which is {width} × {height} pixels when upright.',
        { width, height },
      ),
      top: message(
        'marks.topOutside',
        'The top point lies outside the photo, which is {width} × {height} pixels when upright.',
        { width, height },
      ),
      bottom: message(
        'marks.bottomOutside',
        'The bottom point lies outside the photo, which is {width} × {height} pixels when upright.',
        { width, height },
      ),
    };
    throw new InputError(faults[name]);
  }
  if (distanceBetween(taps.top, taps.bottom) < SHORTEST_EAR_PIXELS) {
    throw new InputError(
      message(
        'marks.tapsTooClose',
        'The top and bottom of the ear are too close together. Mark them again, or use a closer photo.',
      ),
    );
  }
  const [behind, below] = earAxesOf(taps).fromPhoto(taps.top);
  if (below > -0.2 || below < -0.85 || Math.abs(behind) > 0.4) {
    throw new InputError(
      message(
        'marks.canalTapOffMiddle',
        'The canal should lie about halfway between the top and bottom of the ear. Mark them again.',
      ),
    );
  }
}

export function proposeContours(model: ShapeModel, photo: Raster, taps: EarTaps): Contours {
  checkTaps(photo, taps);
  return contoursOf(fitShape(model, photo, taps).radii, taps);
}

/** Whether the picture shows an ear that faces the other way than `taps.side`: a mirrored selfie, or a slip. */
export function facesOtherWay(model: ShapeModel, photo: Raster, taps: EarTaps): boolean {
  const tapsSide = sideOfTaps(taps);
  if (tapsSide === taps.side) return false;
  const other = fitShape(model, photo, { ...taps, side: taps.side === 'left' ? 'right' : 'left' });
  // Taps that point the other way stand unless the picture clearly disagrees; undecided ones need its clear word.
  return other.support > fitShape(model, photo, taps).support + (tapsSide ? -1 : 1) * CLEARLY_MORE_SUPPORT;
}

/** `support` is how much more like contours the fitted places look than the others that were searched. */
export function fitShape(model: ShapeModel, photo: Raster, taps: EarTaps): { radii: Float64Array; support: number } {
  const patch = earPatchOf(photo, earAxesOf(taps));
  const prior = gaussianFromTaps(model, taps);
  let radii = prior.means;
  let evidence: Cue[] = [];
  for (let pass = 0; pass < PASS_COUNT; pass++) {
    evidence = Array.from({ length: SITE_COUNT }, (_, site) => {
      const range = searchRangeOf(prior, site);
      const contour = Math.floor(site / RAY_COUNT);
      const weights = weightsOnRay(model.looks[contour], site % RAY_COUNT, RAY_WEIGHTS[contour]);
      return {
        index: site,
        first: range.first,
        logLikelihoods: scoresAlong(cuesAt(patch, radii, site, range), weights),
      };
    });
    const gaussian = copyOf(prior);
    weighCues(gaussian, evidence);
    radii = gaussian.means;
  }
  const gains = evidence.map(
    ({ index, first, logLikelihoods }) =>
      (sampleAt(logLikelihoods, radii[index] - first) - mean(logLikelihoods)) /
      RAY_WEIGHTS[Math.floor(index / RAY_COUNT)],
  );
  return { radii, support: mean(gains) };
}

/** Draws a shape in the photo, each contour inside the one before. */
export function contoursOf(radii: ArrayLike<number>, taps: EarTaps): Contours {
  const { toPhoto } = earAxesOf(taps);
  let outer = RAYS_DEG.map(() => Infinity);
  const [helix, antihelix, concha] = CONTOURS.map((name, contour) => {
    outer = outer.map((limit, ray) =>
      Math.max(LEAST_GAP, Math.min(limit - LEAST_GAP, radii[contour * RAY_COUNT + ray])),
    );
    const [firstDeg, lastDeg] = SPANS_DEG[name];
    const line = RAYS_DEG.flatMap((angleDeg, ray) =>
      angleDeg < firstDeg || angleDeg > lastDeg ? [] : [toPhoto(pointOnRay(angleDeg, outer[ray] / STEPS_PER_EAR))],
    );
    return evenlySpaced(line, POINT_COUNT);
  });
  return { helix, antihelix, concha };
}
