import type { Spherical } from '../geometry/direction';
import type { ImpulsePair } from '../hrtf/ears';

/** Both ears' responses to one source, as seen from the listener's head. */
export interface Hrir extends Spherical, ImpulsePair {
  distanceM: number;
  /** A delay that the file keeps apart from the responses: the left ear's less the right's. */
  extraItdSeconds: number;
}

/** Impulse responses as a file holds them, all of one length. */
export interface HrirSet {
  sampleRateHz: number;
  hrirs: Hrir[];
}
