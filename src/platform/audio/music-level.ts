/** How loud the music has been, before the volume. With quiet music the phone may have been turned far up. */
import { clamp } from '../../core/dsp/numbers';
import { innerProduct } from '../../core/dsp/vectors';
import { MUSIC_LEVEL_DB } from '../../core/stimuli/ceiling';
import { TEST_LEVEL_DB } from '../../core/walkthrough/sounds';

/** One comes each second. They must reach back past the fade at a song's end. */
const KEPT_LOOKS = 30;
/** A pause, or the gap between two tracks. */
const SILENCE_DB = -70;
/** That at which test sounds are first offered. Any quieter, they could not be answered. */
const LOWEST_DB = TEST_LEVEL_DB.first;

/** A room or a profile moves the music's level a little. */
const MARGIN_DB = 2;

let levelsDb: number[] = [];

/** `gainDb` is what is still applied to the samples, but for the volume. */
export function noteMusic(samples: Float32Array, gainDb: number): void {
  const levelDb = 10 * Math.log10(innerProduct(samples, samples) / samples.length) + gainDb;
  if (levelDb > SILENCE_DB) levelsDb = [...levelsDb, levelDb].slice(-KEPT_LOOKS);
}

/** For a listener who sets the test sounds' level by ear, which outranks the music's. */
export function forgetMusic(): void {
  levelsDb = [];
}

/** No test sound starts louder than this. Until music has played, it is that of ordinary music. */
export const musicLevelDb = (): number =>
  levelsDb.length > 0 ? clamp(Math.max(...levelsDb) - MARGIN_DB, LOWEST_DB, MUSIC_LEVEL_DB) : MUSIC_LEVEL_DB;
