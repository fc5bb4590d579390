/** What the three marks say about a photo: whether they can be an ear's, and which way is up. */
import { type Message, message } from '../formats/message';
import { RADIANS_PER_DEGREE, wrapDeg } from '../geometry/direction';
import { chained, type Homography } from '../geometry/homography';
import type { Point } from '../geometry/polyline';
import { distanceBetween } from '../geometry/polyline';
import { type EarDraft, MARKS, type Marks, marksOf } from './draft';

const SHORTEST_EAR_PIXELS = 30;
/** On a level head, the top of the ear lies this far behind its lobe. */
const USUAL_LEAN_DEG = 15;

export function marksFault({ canal, top, bottom }: Marks): Message | undefined {
  const heightPixels = distanceBetween(top, bottom);
  if (heightPixels < SHORTEST_EAR_PIXELS) {
    return message(
      'marks.tooClose',
      'The top and the bottom are too close together. Drag them to the two ends of the ear.',
    );
  }
  const reaches = [top, bottom].map((end) => distanceBetween(canal, end) / heightPixels);
  if (Math.min(...reaches) < 0.2 || Math.max(...reaches) > 0.9) {
    return message(
      'marks.canalOffMiddle',
      'The canal should be about halfway between the top and the bottom. Drag the points into place.',
    );
  }
}

export function isMarked(draft: EarDraft): boolean {
  return draft.marks.length === MARKS.length && !marksFault(marksOf(draft));
}

export function shifted([x, y]: Point): Homography {
  return [1, 0, x, 0, 1, y, 0, 0, 1];
}

/** Mirrors left for right if asked, then turns clockwise and enlarges, all about the origin. */
export function turned(turnDeg: number, mirrored = false, size = 1): Homography {
  const cosine = size * Math.cos(turnDeg * RADIANS_PER_DEGREE);
  const sine = size * Math.sin(turnDeg * RADIANS_PER_DEGREE);
  return chained([mirrored ? -1 : 1, 0, 0, 0, 1, 0, 0, 0, 1], [cosine, -sine, 0, sine, cosine, 0, 0, 0, 1]);
}

/** How far the marks lean past the usual, clockwise, once the photo is unmirrored. */
function excessLeanDeg(draft: EarDraft): number {
  const { top, bottom } = marksOf(draft);
  const acrossPixels = (top[0] - bottom[0]) * (draft.mirrored ? -1 : 1);
  const leanDeg = Math.atan2(acrossPixels, bottom[1] - top[1]) / RADIANS_PER_DEGREE;
  return wrapDeg(leanDeg - (draft.side === 'left' ? USUAL_LEAN_DEG : -USUAL_LEAN_DEG));
}

/** The part of that which is no whole quarter turn, from −45° to 45°. */
export function tiltOf(draft: EarDraft): number {
  return excessLeanDeg(draft) - 90 * Math.round(excessLeanDeg(draft) / 90);
}

/** Turns the photo so that the head is level. A photo that lies on its side is stood up by the marks alone. */
export function levelled(draft: EarDraft): Homography {
  return turned(draft.levelDeg - 90 * Math.round(excessLeanDeg(draft) / 90), draft.mirrored);
}
