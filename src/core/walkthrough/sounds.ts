import { gainFromDb, steps } from '../dsp/numbers';
import { type Random, seededRandom } from '../dsp/random';
import { type Direction, SIDES } from '../geometry/direction';
import type { ImpulsePair } from '../hrtf/ears';
import { type HrtfSet, voiceAt } from '../hrtf/hrtf-set';
import { impulseLength, impulsePair, voiceImpulse } from '../hrtf/impulse';
import { band, centred, chime, faded, heardThrough, inTurn, noise, type Stereo, scaled } from '../stimuli/signals';
import { type Chirps, MOST_CHIRPS } from './highest';
import type { SideSound } from './sides';

/** RMS below full scale. The loudest leaves room for the ears' peaks, so the limiter never colours a test sound. */
export const TEST_LEVEL_DB = { quietest: -60, first: -48, loudest: -26 };

/** Either way. It stops loudness from telling where a sound is, or which profile played it. */
const ROVE_DB = 2.5;

const PENTATONIC_HZ = [261.6, 293.7, 329.6, 392, 440];
const SHAKER_BEAT_SECONDS = 0.18;

/** Broadband, as height needs, and tilted down to be easy on the ear. */
function shake(sampleRateHz: number, random: Random): Float32Array {
  return faded(noise(0.14, band(200, 18_000, -1.5), sampleRateHz, random), 0.005, 0.07, sampleRateHz);
}

/** The sound of a height or check trial: three shakes. */
export function burst(impulses: ImpulsePair, sampleRateHz: number, random: Random): Stereo {
  const gain = gainFromDb(ROVE_DB * (2 * random() - 1));
  const shakes = steps(1, 3).map(() => heardThrough(impulses, scaled(shake(sampleRateHz, random), gain)));
  return inTurn(shakes, SHAKER_BEAT_SECONDS, sampleRateHz);
}

/** Chimes and shakes, the two voices of the walkthrough, the same in both ears. */
export function centredLoop(sampleRateHz: number): Stereo {
  const random = seededRandom(1);
  const parts = [0, 3, 2, 4].flatMap((note) => [
    chime(PENTATONIC_HZ[note], 0.3, sampleRateHz),
    shake(sampleRateHz, random),
  ]);
  return inTurn(parts.map(centred), 0.3, sampleRateHz, parts.length);
}

export function sideSound(sound: SideSound, sampleRateHz: number): Stereo {
  const notes = [0, 3].map((note) => centred(chime(PENTATONIC_HZ[note], 0.4, sampleRateHz)));
  const tune = inTurn(notes, 0.2, sampleRateHz).left;
  const [leftGain, rightGain] = { left: [1, 0], right: [0, 1], opposed: [0.7, -0.7] }[sound];
  return { left: scaled(tune, leftGain), right: scaled(tune, rightGain) };
}

/** About as strong as that band is in a burst, never raised to be heard, and as long whatever the count. */
export function chirpSound({ topHz, count }: Chirps, sampleRateHz: number): Stereo {
  const hiss = noise(0.2, band(0.88 * topHz, topHz), sampleRateHz, seededRandom(topHz));
  const chirp = centred(scaled(faded(hiss, 0.04, 0.04, sampleRateHz), gainFromDb(-8)));
  return inTurn(Array(count).fill(chirp), 0.45, sampleRateHz, MOST_CHIRPS);
}

/** A direction for each beat. */
export interface Path {
  directions: Direction[];
  beatSeconds: number;
}

/** Between the two loudspeakers and back. */
export const ACROSS_THE_FRONT: Path = {
  directions: [-30, -15, 0, 15, 30, 15, 0, -15].map((lateralDeg) => ({ lateralDeg, polarDeg: 0 })),
  beatSeconds: 0.3,
};

export function pathSound(table: HrtfSet, { directions, beatSeconds }: Path): Stereo {
  const signal = shake(table.sampleRateHz, seededRandom(2));
  const parts = directions.map((direction) => heardThrough(impulsePair(table, direction), signal));
  return inTurn(parts, beatSeconds, table.sampleRateHz, parts.length);
}

export const WIDTH_HOPS: Path = {
  directions: [-90, -45, 0, 45, 90, 45, 0, -45].map((lateralDeg) => ({ lateralDeg, polarDeg: 0 })),
  beatSeconds: 0.36,
};

/** The hops with the table's ITD scaled, as a head `widthRatio` times as large would have it. */
export function widthSound(table: HrtfSet, widthRatio: number): Stereo {
  const { sampleRateHz } = table;
  const parts = WIDTH_HOPS.directions.map((direction) => {
    const voices = SIDES.map((side) => voiceAt(table, side, direction));
    const leadSamples = Math.min(...voices.map((voice) => voice.delaySamples));
    const [left, right] = voices.map((voice) =>
      voiceImpulse(
        { ...voice, delaySamples: (voice.delaySamples - leadSamples) * widthRatio },
        impulseLength(sampleRateHz),
      ),
    );
    return heardThrough({ left, right }, chime(PENTATONIC_HZ[2 + direction.lateralDeg / 45], 0.3, sampleRateHz));
  });
  return inTurn(parts, WIDTH_HOPS.beatSeconds, sampleRateHz, parts.length);
}
