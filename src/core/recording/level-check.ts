/**
 * The search for a level, from quiet upwards. Each round plays the sweep twice, the first time more softly: a device
 * that adjusts its gain, or cancels echoes, does not keep that step.
 */
import { clamp, dbFromGain, mean } from '../dsp/numbers';
import type { Side } from '../geometry/direction';
import { peakOf } from '../measured/measurement';
import { directSoundOf } from './direct-sound';
import type { Fault } from './faults';
import { type Heard, louderChannel } from './hearing';
import { bandOf, clearanceDb, hasRoom, isCallQuality, nearEarOf, takeOf } from './take';

export const CHECK_STEP_DB = 6;

/** In dB below full scale. A sweep that no microphone hears may be playing into earbuds, so it stays below music. */
export const LEVELS_DB = {
  loudspeaker: { first: -36, unheard: -20, highest: -6 },
  headphones: { first: -48, unheard: -32, highest: -24 },
};
export type Source = keyof typeof LEVELS_DB;

/** Music at full volume is seldom quieter than this. */
const MUSIC_DB = -24;
const QUIETEST_START_DB = -90;

/** No louder than the music, since headphones may still be on. `volumeGain` is that of the app's own volume. */
export function firstLevelDb(source: Source, volumeGain: number): number {
  return clamp(Math.floor(MUSIC_DB + dbFromGain(volumeGain)), QUIETEST_START_DB, LEVELS_DB[source].first);
}

const LOWEST_DB = -66;
export const RISE_DB = 8;
const GOOD_CLEARANCE_DB = 45;
/** An ear that faces the loudspeaker hears nearly the most that it will. */
const HIGHEST_PEAK_DB = -7;
const STEP_TOLERANCE_DB = 2;

export interface Setting {
  /** With one microphone. */
  ear?: Side;
  /** The listener says that a sound with no echo is not from headphones, as it might be outdoors. */
  isRoomDry?: boolean;
}

export type Check = { nextDb: number } | { gainDb: number; clearanceDb: number } | { fault: Fault };

/**
 * A loudspeaker is checked beside the left ear, or beside `ear` with one microphone. Headphones are checked through
 * that ear's cup. `playedDb` are the levels of all rounds so far, this one last.
 */
export function checkLevel(heard: Heard, playedDb: number[], source: Source, { ear, isRoomDry }: Setting = {}): Check {
  const { unheard, highest } = LEVELS_DB[source];
  const gainDb = playedDb[playedDb.length - 1];
  // Once it has been too loud, it is never raised again.
  const mayRise = playedDb.every((earlierDb) => earlierDb <= gainDb);
  const riseOr = (limitDb: number, otherwise: Check): Check =>
    mayRise && gainDb < limitDb ? { nextDb: Math.min(limitDb, gainDb + RISE_DB) } : otherwise;
  const arrivals = ear ? heard.arrivals.map(louderChannel) : heard.arrivals;
  if (arrivals.length === 0) return riseOr(unheard, { fault: heard.isSilent ? 'silent' : 'no-sweep' });

  const loud = arrivals[arrivals.length - 1];
  if (arrivals.some(({ isClipped, recordedPeakDb }) => isClipped || recordedPeakDb > HIGHEST_PEAK_DB + 3)) {
    return gainDb - RISE_DB < LOWEST_DB ? { fault: 'clipped' } : { nextDb: gainDb - RISE_DB };
  }
  const sounds = arrivals.map(directSoundOf);
  const near = nearEarOf(sounds[sounds.length - 1]);
  const clearDb = clearanceDb(near);
  if (source === 'loudspeaker' && !isRoomDry && hasRoom(near) === false) return { fault: 'headphones' };

  const settled = (): Check => {
    if (arrivals.length !== 2) return { fault: clearDb > 25 ? 'processed' : 'noisy' };
    const [softDb, loudDb] = sounds.map((sound) => mean(bandOf(nearEarOf(sound).levelsDb, 1000, 6000)));
    if (clearDb > 20 && Math.abs(loudDb - softDb - CHECK_STEP_DB) > STEP_TOLERANCE_DB) return { fault: 'processed' };
    if (isCallQuality(near)) return { fault: 'narrow' };
    if (source === 'headphones') {
      const [left, right = 0] = loud.channels.map(peakOf);
      return dbFromGain(right / left) > 10 ? { fault: 'swapped' } : { gainDb, clearanceDb: clearDb };
    }
    const { take, fault } = takeOf({ ...heard, arrivals: [loud] }, { azimuthDeg: 90, elevationDeg: 0, ear });
    if (!take) return { fault };
    if (!ear && take.itdSeconds > -250e-6) return { fault: take.itdSeconds > 250e-6 ? 'swapped' : 'off-aim' };
    return { gainDb, clearanceDb: clearDb };
  };
  const roomDb = Math.floor(HIGHEST_PEAK_DB - loud.recordedPeakDb);
  return clearDb < GOOD_CLEARANCE_DB && roomDb >= 3 ? riseOr(Math.min(highest, gainDb + roomDb), settled()) : settled();
}
