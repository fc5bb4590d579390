/**
 * Learns how a phone sits on the head. At rest, gravity shows which way is up; a nod turns about the line through the
 * ears, and going down first tells left from right.
 */
import { type Message, message } from '../formats/message';
import { dot, RADIANS_PER_DEGREE, type Vector } from '../geometry/direction';
import {
  angleBetweenDeg,
  inverse,
  multiply,
  type Quaternion,
  quaternionFromAxes,
  rotate,
  turnFromQuaternion,
} from './pose';
import { across, cross, lengthOf, plus, unit } from './vectors';

export const STILL_MS = 800;
export const STILL_DEG = 3;
export const SMALLEST_NOD_DEG = 12;
/** A nod is over once the head is back within this share of its depth. */
export const RETURN_SHARE = 0.4;
/** How far a nod's axis may be from level, and from the other nod's. */
export const AXIS_TOLERANCE_DEG = 25;

/** Turns are in the phone's axes at rest, in degrees. */
export type NodLesson =
  | { step: 'settle'; rest?: Quaternion; sinceMs: number }
  | { step: 'nod'; rest: Quaternion; deepest: Vector; firstNod?: Vector }
  | { step: 'learnt'; mounting: Quaternion }
  | { step: 'failed'; advice: Message };

export const NEW_LESSON: NodLesson = { step: 'settle', sinceMs: 0 };

/** Call at a steady rate, also while the phone is still. */
export function continueLesson(lesson: NodLesson, phone: Quaternion, timeMs: number): NodLesson {
  if (lesson.step === 'settle') {
    const { rest, sinceMs } = lesson;
    if (!rest || angleBetweenDeg(rest, phone) > STILL_DEG) return { step: 'settle', rest: phone, sinceMs: timeMs };
    return timeMs - sinceMs < STILL_MS ? lesson : { step: 'nod', rest: phone, deepest: [0, 0, 0] };
  }
  if (lesson.step !== 'nod') return lesson;
  const turn = turnFromQuaternion(multiply(inverse(lesson.rest), phone));
  const depthDeg = lengthOf(lesson.deepest);
  if (lengthOf(turn) > depthDeg) return { ...lesson, deepest: turn };
  // Measured along the nod, so that a head that swings back past its rest between two readings has still returned.
  const hasReturned = dot(turn, lesson.deepest) < RETURN_SHARE * depthDeg ** 2;
  return depthDeg >= SMALLEST_NOD_DEG && hasReturned ? afterNod(lesson) : lesson;
}

function afterNod({ rest, deepest, firstNod }: NodLesson & { step: 'nod' }): NodLesson {
  const up = rotate(inverse(rest), [0, 0, 1]);
  const axis = unit(deepest);
  const tolerance = AXIS_TOLERANCE_DEG * RADIANS_PER_DEGREE;
  if (Math.abs(dot(axis, up)) > Math.sin(tolerance)) {
    return {
      step: 'failed',
      advice: message('lesson.turned', 'That was more of a turn than a nod. Look ahead and nod straight down, twice.'),
    };
  }
  if (!firstNod) return { step: 'nod', rest, deepest: [0, 0, 0], firstNod: axis };
  if (dot(axis, firstNod) < Math.cos(tolerance)) {
    return {
      step: 'failed',
      advice: message(
        'lesson.phoneSlipped',
        'The two nods went different ways. Check that the phone cannot slip, then nod down and back, twice.',
      ),
    };
  }
  // The chin goes down in a positive turn about the axis that points left.
  const left = unit(across(plus(axis, firstNod), up));
  return { step: 'learnt', mounting: quaternionFromAxes(cross(left, up), left, up) };
}
