/** The rooms that even out the loudspeakers' tone. `dry` is built otherwise, in dry-room.ts. */

import seeds from './room-seeds.fitted.json' with { type: 'json' };
import type { Decay } from './tail';

export interface Room {
  decay: Decay;
  /** The direct-to-reverberant ratio of a loudspeaker at 2 m, from 500 Hz to 4 kHz. */
  drrDb: number;
  /** When the early reflections start and end, after the direct sound. The tail takes over from them. */
  earlySeconds: [first: number, last: number];
  /** What the surfaces take from the treble. */
  trebleDb: number;
  /** Of the early reflections' times and signs. */
  seed: number;
  /** A listener's own room has responses in place of the tail's network. */
  convolved?: Convolved;
}

/** Each response has a power of 1 at each frequency, as the mean of the ears, unless `exact` says otherwise. */
export interface Convolved {
  sampleRateHz: number;
  /** Four floats a sample: the left feed's two ears, then the right feed's. */
  responses: Float32Array;
  /** They hold the early reflections too, timed from the direct sound. */
  isWhole: boolean;
  /** The powers of a measured loudspeaker's direct sound and of its room, where their tone is to be kept. */
  exact?: { frequenciesHz: number[]; direct: number[]; room: number[] };
}

export const ROOMS: Record<'studio' | 'lounge' | 'cinema' | 'hall', Room> = {
  studio: {
    decay: { bassSeconds: 0.31, trebleSeconds: 0.25 },
    drrDb: 4,
    earlySeconds: [0.0055, 0.026],
    trebleDb: -2,
    seed: seeds.studio,
  },
  lounge: {
    decay: { bassSeconds: 0.5, trebleSeconds: 0.36 },
    drrDb: 1.5,
    earlySeconds: [0.006, 0.029],
    trebleDb: -3,
    seed: seeds.lounge,
  },
  // Large and well damped: the reflections come late, and leave speech clear.
  cinema: {
    decay: { bassSeconds: 0.65, trebleSeconds: 0.45 },
    drrDb: 3,
    earlySeconds: [0.011, 0.046],
    trebleDb: -4,
    seed: seeds.cinema,
  },
  hall: {
    decay: { bassSeconds: 1.4, trebleSeconds: 0.9 },
    drrDb: 0,
    earlySeconds: [0.014, 0.058],
    trebleDb: -4,
    seed: seeds.hall,
  },
};
