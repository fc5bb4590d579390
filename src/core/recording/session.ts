/** The state of a guided session, which is kept across a reload, and the rules for going on. */
import * as v from 'valibot';
import {
  dot,
  RADIANS_PER_DEGREE,
  SIDES,
  type Side,
  type Spherical,
  sphericalFromVector,
  type Vector,
  vectorFromSpherical,
} from '../geometry/direction';
import type { Heard } from './hearing';
import { roomResponseSchema } from './room-responses';
import { AIM_DEG, aimFault, type Take, takeOf, takeSchema, type Verdict } from './take';
import { TAKE_COUNTS } from './take-plan';

const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(TAKE_COUNTS.most));

export const sessionSchema = v.object({
  /** With one microphone: the ear that it is in now. */
  ear: v.optional(v.picklist(SIDES)),
  /** How many directions of the plan this pass has dealt with, and how many it is to. */
  done: count,
  goal: count,
  takes: v.array(takeSchema),
  room: v.optional(v.array(roomResponseSchema)),
});

export type Session = v.InferOutput<typeof sessionSchema>;

export const newSession = (ear?: Side): Session => ({ ear, done: 0, goal: TAKE_COUNTS.usual, takes: [] });

/** The plan favours the left side a little, so a right ear alone gets its mirror image. */
export function plannedFor(ear: Side | undefined, { azimuthDeg, elevationDeg }: Spherical): Spherical {
  return { azimuthDeg: ear === 'right' ? (360 - azimuthDeg) % 360 : azimuthDeg, elevationDeg };
}

/** Without a take, the direction is skipped. */
export function advanced(session: Session, take?: Take): Session {
  return { ...session, done: session.done + 1, takes: take ? [...session.takes, take] : session.takes };
}

/** The same directions with the one microphone in the other ear, unless that ear has had its pass. */
export function secondPass(session: Session): Session | undefined {
  const ear = session.ear === 'left' ? 'right' : 'left';
  if (!session.ear || session.takes.some((take) => take.ear === ear)) return undefined;
  return { ...session, ear, done: 0, goal: session.done };
}

export function angleDeg(a: Vector, b: Vector): number {
  return Math.acos(Math.min(1, dot(a, b))) / RADIANS_PER_DEGREE;
}

const STILL_DEG = 5;
/** Farther from the plan than this, it is likelier that the tracker is lost than the listener. */
const TRUSTED_MISS_DEG = 25;

/** `tracked` is where a tracker saw the loudspeaker, from the head, as the sweeps began and as they ended. */
export function judgeTake(
  session: Session,
  planned: Spherical,
  heard: Heard,
  tracked: (Vector | undefined)[],
): Verdict {
  const seen = tracked.filter((vector) => vector !== undefined);
  const isTracked = seen.length === 2 && angleDeg(seen[0], vectorFromSpherical(planned)) < TRUSTED_MISS_DEG;
  if (isTracked && angleDeg(seen[0], seen[1]) > STILL_DEG) return { fault: 'moved' };
  const place = isTracked
    ? sphericalFromVector(seen[0].map((value, axis) => value + seen[1][axis]) as Vector)
    : planned;
  const verdict = takeOf(heard, { ...place, ear: session.ear, aimDeg: isTracked ? AIM_DEG.tracked : AIM_DEG.byEye });
  const fault = verdict.take && aimFault(verdict.take, session.takes);
  return fault ? { fault } : verdict;
}
