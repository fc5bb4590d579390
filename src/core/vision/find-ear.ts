/** Finds an ear in a picture, with no help. docs/builders/ear-finder.md tells how. */
import { RADIANS_PER_DEGREE } from '../geometry/direction';
import { distanceBetween, type Point } from '../geometry/polyline';
import type { ConchaEnd } from '../trace/trace';
import type { EarTaps } from './ear-axes';
import { placed } from './finder/align';
import { BOWL_FLOOR, CONCHA_TOP, type Landmarks } from './finder/landmarks';
import { asTraced, linesOf, tapsAt } from './finder/lines';
import { type Placement, placementOf } from './finder/placement';
import { brightnessOf, pyramidOf } from './finder/pyramid';
import { levelsOf, WINDOW_EAR_PIXELS } from './finder/scan';
import { bestSighting, type Sighting, searched, settled, sightingAt } from './finder/search';
import type { Finder } from './finder-file';
import { type Contours, checkTaps, proposeContours } from './propose';
import type { Raster } from './raster';

export interface EarSpot extends EarTaps {
  box: { x: number; y: number; width: number; height: number };
  /** Whether hair or something else hides about a quarter of the ear or more, or the picture cuts it off. */
  covered: boolean;
}

export interface Tracing {
  lines: Contours;
  /** Left out where no ear was recognised. */
  points: Partial<Record<ConchaEnd, Point>>;
}

export interface FoundEar extends EarSpot {
  /** Clockwise from an ear of the usual lean, −180° to 180°. */
  tiltDeg: number;
  lines: Contours;
  points: Record<ConchaEnd, Point>;
}

/** In log-odds: a sighting needs this much to be an ear. */
const LEAST_EAR = 0.5;
const LIVE_CANDIDATE_COUNT = 5;
const TAP_NAMES = ['canal', 'top', 'bottom'] as const;
/** In ear lengths. Landmarks that end further than this from a tap have found something else. */
const FURTHEST_FROM_TAP = 0.15;

/** In ear lengths. An ear that goes further past the picture's edge is cut off. */
const MOST_OUTSIDE = 0.03;

const isEar = (sighting?: Sighting): sighting is Sighting => sighting !== undefined && sighting.ear >= LEAST_EAR;
const isTiny = ({ width, height }: Raster) => Math.min(width, height) < WINDOW_EAR_PIXELS / 2;
const pointsOf = ({ points }: Landmarks) => ({ bowlFloor: points[BOWL_FLOOR], hollowTop: points[CONCHA_TOP] });

function spotOf({ aligner }: Finder, picture: Raster, { landmarks, covered }: Sighting): EarSpot {
  const [xs, ys] = [0, 1].map((axis) => landmarks.points.map((point) => point[axis]));
  const [x, y, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const outsidePixels = Math.max(-x, -y, right - picture.width, bottom - picture.height);
  return {
    ...tapsAt(aligner.usual, landmarks),
    box: { x, y, width: right - x, height: bottom - y },
    covered: covered > 0 || outsidePixels > MOST_OUTSIDE * Math.max(right - x, bottom - y),
  };
}

function placementAt({ aligner: { usual } }: Finder, taps: EarTaps): Placement {
  const usualTaps = tapsAt(usual, { side: 'left', points: usual });
  const [own, seen] = [usualTaps, taps].map((each) => TAP_NAMES.map((name) => each[name]));
  return placementOf(taps.side, own, seen);
}

/** The likeliest ear, at any turn. It must be 34 pixels long, and 1/14 of the longer side, or 1/22 if upright. */
export function findEar(finder: Finder, picture: Raster): FoundEar | undefined {
  if (isTiny(picture)) return;
  const sighting = searched(finder, pyramidOf(brightnessOf(picture)));
  if (!isEar(sighting)) return;
  const { landmarks } = sighting;
  const spot = spotOf(finder, picture, sighting);
  return {
    ...spot,
    tiltDeg: placed(finder.aligner.usual, landmarks).turnRadians / RADIANS_PER_DEGREE,
    lines: linesOf(finder, picture, landmarks, asTraced(spot, finder.tracingBias.canal)),
    points: pointsOf(landmarks),
  };
}

/** For live frames: an ear within about 35° of upright, without its lines. It looks first where the `last` one was. */
export function spotEar(finder: Finder, frame: Raster, last?: EarTaps): EarSpot | undefined {
  if (isTiny(frame)) return;
  const pyramid = pyramidOf(brightnessOf(frame));
  const followed = last && sightingAt(finder, pyramid, placementAt(finder, last));
  if (isEar(followed)) return spotOf(finder, frame, followed);
  const best = bestSighting(finder, pyramid, levelsOf(pyramid), [0], LIVE_CANDIDATE_COUNT);
  const again = best && sightingAt(finder, pyramid, placed(finder.aligner.usual, best.landmarks));
  if (isEar(again)) return spotOf(finder, frame, again);
}

/** The lines of an ear that was marked by hand. Where no ear is seen at the taps, they still give plausible lines. */
export function traceFromTaps(finder: Finder, picture: Raster, taps: EarTaps): Tracing {
  checkTaps(picture, taps);
  const start = placementAt(finder, taps);
  const { landmarks, ear } = settled(finder, pyramidOf(brightnessOf(picture)), start);
  const found = tapsAt(finder.aligner.usual, landmarks);
  const isAtTaps = TAP_NAMES.every(
    (name) => distanceBetween(found[name], taps[name]) < FURTHEST_FROM_TAP * start.lengthPixels,
  );
  if (!isAtTaps || ear < 0) return { lines: proposeContours(finder.shape, picture, taps), points: {} };
  return { lines: linesOf(finder, picture, landmarks, taps), points: pointsOf(landmarks) };
}
