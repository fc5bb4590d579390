/** The crop is the ear alone: unmirrored and level. It is traced, and it is all that is kept. */
import { chained, type Homography, inverted, project, type Quad } from '../geometry/homography';
import { between, moved } from '../geometry/points';
import { distanceBetween, type Point } from '../geometry/polyline';
import { CONCHA_ENDS, CONTOURS, type EarTrace } from '../trace/trace';
import { inOrder, isInside } from './card';
import { type EarDraft, type Marks, marksOf, newDraft } from './draft';
import type { DraftScale } from './draft-scale';
import type { Tracing } from './find-ear';
import { levelled, shifted, turned } from './marks';
import { patchOf, type Raster, rasterOf } from './raster';

export const CROP_WIDTH = 660;
export const CROP_HEIGHT = 800;
export const CROP_EAR_PIXELS = 560;
/** More of an ear lies behind the line from its top to its lobe than in front of it. */
const FORWARD_PIXELS = 40;

/** What a viewer shows of a crop at first. */
export const CROP_SUBJECT = {
  centre: [CROP_WIDTH / 2, CROP_HEIGHT / 2] as Point,
  width: 0.95 * CROP_EAR_PIXELS,
  height: 1.16 * CROP_EAR_PIXELS,
};
const BLANK = [128, 128, 128];

export interface CropPlan extends Marks, Pick<EarTrace, 'side' | 'mmPerPixel'> {
  scaleUncertainty: number;
  fromPhoto: Homography;
  toPhoto: Homography;
  /** In order round it. */
  card?: Quad;
}

export function planCrop(draft: EarDraft, { earHeightMm, scaleUncertainty }: DraftScale): CropPlan {
  const marks = marksOf(draft);
  const mmPerPixel = earHeightMm / CROP_EAR_PIXELS;
  const level = chained(levelled(draft), turned(0, false, CROP_EAR_PIXELS / distanceBetween(marks.top, marks.bottom)));
  const middle = between(project(level, marks.top), project(level, marks.bottom), 0.5);
  const place: Point = [CROP_WIDTH / 2 + (draft.side === 'left' ? -FORWARD_PIXELS : FORWARD_PIXELS), CROP_HEIGHT / 2];
  const fromPhoto = chained(level, shifted(moved(place, middle, -1)));
  const [canal, top, bottom] = draft.marks.map((point) => project(fromPhoto, point));
  const toPhoto = inverted(fromPhoto);
  const card = draft.cardCorners.length === 4 ? inOrder(projectLine(fromPhoto, draft.cardCorners) as Quad) : undefined;
  return { side: draft.side, mmPerPixel, scaleUncertainty, canal, top, bottom, fromPhoto, toPhoto, card };
}

/** Whatever of a card falls in the crop is blanked, since the crop is kept. */
export function cutCrop(photo: Raster, { toPhoto, card }: CropPlan): Raster {
  const crop = rasterOf(patchOf(photo, CROP_WIDTH, CROP_HEIGHT, (point) => project(toPhoto, point)));
  if (!card) return crop;
  const [xs, ys] = [0, 1].map((axis) => card.map((corner) => corner[axis]));
  for (let y = Math.max(0, Math.ceil(Math.min(...ys))); y < Math.min(CROP_HEIGHT, Math.max(...ys)); y++) {
    for (let x = Math.max(0, Math.ceil(Math.min(...xs))); x < Math.min(CROP_WIDTH, Math.max(...xs)); x++) {
      if (isInside(card, [x, y])) crop.data.set(BLANK, 4 * (y * CROP_WIDTH + x));
    }
  }
  return crop;
}

export function projectLine(map: Homography, line: Point[]): Point[] {
  return line.map((point) => project(map, point));
}

function projectPoints(map: Homography, points: Tracing['points'] = {}): Tracing['points'] {
  return Object.fromEntries(CONCHA_ENDS.flatMap((end) => (points[end] ? [[end, project(map, points[end])]] : [])));
}

export function foundInCrop({ found }: EarDraft, { fromPhoto }: CropPlan): Tracing | undefined {
  if (!found) return;
  const [helix, antihelix, concha] = CONTOURS.map((name) => projectLine(fromPhoto, found.lines[name]));
  return { lines: { helix, antihelix, concha }, points: projectPoints(fromPhoto, found.points) };
}

const rounded = (point: Point) => point.map((value) => Math.round(100 * value) / 100) as Point;

/** In the crop's pixels: the listener's own lines and points, and the proposal for the rest. A line may be empty. */
export function traceOf({ lines, points }: EarDraft, plan: CropPlan, proposal?: Tracing): EarTrace {
  const { side, mmPerPixel, scaleUncertainty, canal, fromPhoto } = plan;
  const [helix, antihelix, concha] = CONTOURS.map((name) =>
    (lines[name] ? projectLine(fromPhoto, lines[name]) : (proposal?.lines[name] ?? [])).map(rounded),
  );
  const ends = Object.entries({ ...proposal?.points, ...projectPoints(fromPhoto, points) });
  const conchaEnds = Object.fromEntries(ends.map(([end, point]) => [end, rounded(point)]));
  return { side, mmPerPixel, scaleUncertainty, canal: rounded(canal), helix, antihelix, concha, ...conchaEnds };
}

/** Opens a saved trace for more work on its kept crop. */
export function draftOfTrace(trace: EarTrace, jpeg: ArrayBuffer): EarDraft {
  const { side, mmPerPixel, scaleUncertainty = 0, canal, helix, antihelix, concha, bowlFloor, hollowTop } = trace;
  // The marks are not evidence and were not saved, but the crop was centred on them.
  const byHeight = helix.toSorted((a, b) => a[1] - b[1]);
  const [top, bottom] = [byHeight[0], byHeight[byHeight.length - 1]];
  const reachPixels = Math.sqrt(Math.max(0, CROP_EAR_PIXELS ** 2 - (top[0] - bottom[0]) ** 2)) / 2;
  return {
    ...newDraft(side, jpeg),
    marks: [canal, [top[0], CROP_HEIGHT / 2 - reachPixels], [bottom[0], CROP_HEIGHT / 2 + reachPixels]],
    scaleWay: 'earlier',
    givenScale: { way: 'earlier', mmPerPixel, scaleUncertainty },
    lines: { helix, antihelix, concha },
    // What was saved is the proposal too, so that reopening it changes nothing.
    found: { lines: { helix, antihelix, concha }, points: { bowlFloor, hollowTop }, isCovered: false },
  };
}
