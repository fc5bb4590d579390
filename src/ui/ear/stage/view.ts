/** Where a photo lies in the stage: fitted to a subject, then zoomed and panned by the listener. */
import { clamp } from '../../../dsp/numbers';
import { shifted, turned } from '../../../ear/marks';
import type { Point } from '../../../ear/trace';
import { chained, type Homography, inverted, project } from '../../../vision/homography';
import { moved } from '../../../vision/points';

export interface Size {
  width: number;
  height: number;
}

/** What the stage shows at first. The centre is a point of the photo; the size is in its pixels, after `turn`. */
export interface Subject extends Size {
  centre: Point;
  turn?: Homography;
}

export interface View {
  centre: Point;
  zoom: number;
}

const LEAST_ZOOM = 0.25;
const MOST_ZOOM = 16;

export function wholeOf({ width, height }: Size): Subject {
  return { centre: [width / 2, height / 2], width, height };
}

export function toStage(stage: Size, subject: Subject, { centre, zoom }: View): Homography {
  const size = zoom * Math.min(stage.width / subject.width, stage.height / subject.height);
  return [
    shifted([-centre[0], -centre[1]]),
    subject.turn ?? turned(0),
    turned(0, false, size),
    shifted([stage.width / 2, stage.height / 2]),
  ].reduce(chained);
}

/** The view after the stage's point `from` is carried to `to` and enlarged by `factor`. The photo stays in sight. */
export function carried(
  stage: Size,
  subject: Subject,
  photo: Size,
  view: View,
  from: Point,
  to: Point,
  factor = 1,
): View {
  const zoom = clamp(view.zoom * factor, LEAST_ZOOM, MOST_ZOOM);
  const held = project(inverted(toStage(stage, subject, view)), from);
  const arrived = project(inverted(toStage(stage, subject, { ...view, zoom })), to);
  const [x, y] = moved(view.centre, moved(held, arrived, -1), 1);
  return { zoom, centre: [clamp(x, 0, photo.width), clamp(y, 0, photo.height)] };
}
