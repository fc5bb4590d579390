/**
 * Learns what a tracker's numbers mean, whichever way it is mounted and however its maker counts. A nod shows the line
 * through the ears and a turn the upright one. A second nod, with the head still turned, shows whether it reports the
 * head's rotation or the inverse: only under the right reading are both nods about one axis of the head.
 */

import { clamp } from '../dsp/numbers';
import { type Message, message } from '../formats/message';
import { dot, RADIANS_PER_DEGREE, type Vector } from '../geometry/direction';
import { AXIS_TOLERANCE_DEG, RETURN_SHARE, SMALLEST_NOD_DEG, STILL_DEG, STILL_MS } from './mounting';
import {
  angleBetweenDeg,
  inverse,
  multiply,
  type Pose,
  type Quaternion,
  quaternionFromAxes,
  rotate,
  turnFromQuaternion,
} from './pose';
import { across, cross, plus, unit } from './vectors';

const SMALLEST_TURN_DEG = 35;
const HELD_MS = 400;
/** Back at the start, as nearly as anyone finds it without a mark. */
const AHEAD_DEG = 15;

/** head = room · reading · mount, after inverting the reading if `isInverse`. */
export interface Axes {
  isInverse: boolean;
  room: Quaternion;
  mount: Quaternion;
}

export function withAxes({ orientation, positionM }: Pose, { isInverse, room, mount }: Axes): Pose {
  // A place follows a change of heading. Of any other change it may well not share the sender's axes.
  const isHeading = !isInverse && rotate(room, [0, 0, 1])[2] > 0.9;
  return {
    orientation: multiply(multiply(room, isInverse ? inverse(orientation) : orientation), mount),
    positionM: isHeading ? rotate(room, positionM) : positionM,
  };
}

const UNITY_TO_ROOM = quaternionFromAxes([0, 1, 0], [0, 0, -1], [-1, 0, 0]);

/** nvsonic's Unity preset. Its address, /quaternions, is also one for plain w, x, y, z, so the listener must choose it. */
export const UNITY_AXES: Axes = { isInverse: false, room: UNITY_TO_ROOM, mount: inverse(UNITY_TO_ROOM) };

export type AxesStep = 'settle' | 'nod' | 'turn' | 'nod again' | 'return';

interface Running {
  step: AxesStep;
  /** The readings at rest, at the bottom of the nod, turned, and at the bottom of the second nod, as far as known. */
  marks: Quaternion[];
  /** Where the head has been still, or the deepest point of a nod. */
  held?: Quaternion;
  sinceMs: number;
}

export type AxesLesson = Running | { step: 'learnt'; axes: Axes } | { step: 'failed'; advice: Message };

export const NEW_AXES_LESSON: AxesLesson = { step: 'settle', marks: [], sinceMs: 0 };

const apartDeg = (a: Vector, b: Vector) => Math.acos(clamp(dot(a, b), -1, 1)) / RADIANS_PER_DEGREE;

function guessFrom(marks: Quaternion[], isInverse: boolean) {
  const [rest, nodded, turned, noddedAgain] = isInverse ? marks.map(inverse) : marks;
  const axis = (from: Quaternion, to: Quaternion) => unit(turnFromQuaternion(multiply(inverse(from), to)));
  const [nod, up, secondNod] = [axis(rest, nodded), axis(rest, turned), axis(turned, noddedAgain)];
  // The chin goes down in a positive turn about the axis that points left.
  const left = unit(across(plus(nod, secondNod), up));
  const mount = quaternionFromAxes(cross(left, up), left, up);
  return {
    axes: { isInverse, mount, room: inverse(multiply(rest, mount)) },
    nodsApartDeg: apartDeg(nod, secondNod),
    skewDeg: Math.abs(90 - apartDeg(nod, up)),
  };
}

function conclusionFrom(marks: Quaternion[]): AxesLesson {
  const [best, other] = [false, true]
    .map((reading) => guessFrom(marks, reading))
    .sort((a, b) => a.nodsApartDeg - b.nodsApartDeg);
  if (best.skewDeg > AXIS_TOLERANCE_DEG) {
    return {
      step: 'failed',
      advice: message(
        'lesson.tooAlike',
        'The nod and the turn were too alike. Nod straight down, and keep your chin level as you turn.',
      ),
    };
  }
  if (best.nodsApartDeg > Math.min(AXIS_TOLERANCE_DEG, 0.6 * other.nodsApartDeg)) {
    return {
      step: 'failed',
      advice: message(
        'lesson.trackerSlipped',
        'The two nods went different ways. Check that the tracker cannot slip, and nod straight down each time.',
      ),
    };
  }
  return { step: 'learnt', axes: best.axes };
}

/** Call at a steady rate, also while the tracker is still. */
export function continueAxesLesson(lesson: AxesLesson, reading: Quaternion, timeMs: number): AxesLesson {
  if (lesson.step === 'learnt' || lesson.step === 'failed') return lesson;
  const { step, marks, held, sinceMs } = lesson;
  const next = (following: AxesStep, mark: Quaternion) => ({
    step: following,
    marks: [...marks, mark],
    sinceMs: timeMs,
  });

  if (step === 'nod' || step === 'nod again') {
    const start = marks[marks.length - 1];
    const depthDeg = held ? angleBetweenDeg(start, held) : 0;
    if (!held || angleBetweenDeg(start, reading) > depthDeg) return { ...lesson, held: reading };
    const hasReturned = angleBetweenDeg(held, reading) > (1 - RETURN_SHARE) * depthDeg;
    return depthDeg >= SMALLEST_NOD_DEG && hasReturned ? next(step === 'nod' ? 'turn' : 'return', held) : lesson;
  }
  if (!held || angleBetweenDeg(held, reading) > STILL_DEG) return { ...lesson, held: reading, sinceMs: timeMs };
  if (timeMs - sinceMs < (step === 'settle' ? STILL_MS : HELD_MS)) return lesson;
  if (step === 'settle') return next('nod', reading);
  const turnedDeg = angleBetweenDeg(marks[0], reading);
  if (step === 'turn') return turnedDeg >= SMALLEST_TURN_DEG ? next('nod again', reading) : lesson;
  return turnedDeg < AHEAD_DEG ? conclusionFrom(marks) : lesson;
}
