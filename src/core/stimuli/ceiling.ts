import { gainFromDb } from '../dsp/numbers';
import type { Stereo } from './signals';

/** Ordinary music: ReplayGain's −18 dB, less the player's headroom. */
export const MUSIC_LEVEL_DB = -21;
/** That of momentary loudness (EBU R 128). */
const WINDOW_SECONDS = 0.4;

/** The highest gain at which the sound's loudest moment, over both ears, is no louder than `ceilingDb`. */
export function highestGainFor({ left, right }: Stereo, sampleRateHz: number, ceilingDb = MUSIC_LEVEL_DB): number {
  const length = Math.min(left.length, Math.round(WINDOW_SECONDS * sampleRateHz));
  const powerAt = (frame: number) => (frame < 0 ? 0 : (left[frame] ** 2 + right[frame] ** 2) / 2);
  let energy = 0;
  let most = 0;
  for (let frame = 0; frame < left.length; frame++) {
    energy += powerAt(frame) - powerAt(frame - length);
    most = Math.max(most, energy);
  }
  return gainFromDb(ceilingDb) / Math.sqrt(most / length);
}
