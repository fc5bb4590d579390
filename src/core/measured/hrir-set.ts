import type { Message } from '../formats/message';
import type { Spherical } from '../geometry/direction';
import type { ImpulsePair } from '../hrtf/ears';

export const HRIR_FILE_LIMIT_BYTES = 200e6;
export const HRIR_RATES_HZ = { lowest: 8000, highest: 192_000 };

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

/** Another thing that a file of this kind is known to mean. */
export interface Reading {
  /** For the listener, if the file turns out to mean this. */
  note: Message;
  read(): Hrir[];
}

export interface HrirFile extends HrirSet {
  /** What kind of file it was, for messages: a SOFA convention, or a layout of WAV channels. */
  convention: string;
  readings?: Reading[];
  /** Whether its directions are coordinates, whose axes may be wrong, and not the names of loudspeakers. */
  hasAxes?: boolean;
}
