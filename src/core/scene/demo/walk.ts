/** The demo's first sound goes round the head. It starts at the left ear, where nobody can doubt its place. */
import { clamp } from '../../dsp/numbers';

export const WALK_SECONDS = 8;
const START_DEG = 90;
/** Clockwise from above: once round, and on to the front. */
const TURN_DEG = -450;

/** It slows to a stop, so that it is heard to arrive. */
export function walkAzimuthDeg(seconds: number): number {
  const share = clamp(seconds / WALK_SECONDS, 0, 1);
  return START_DEG + TURN_DEG * (1.25 * share - 0.25 * share ** 5);
}
