/** Where the two simulated listeners place each loudspeaker. */
import { mean, sum } from '../../../src/core/dsp/numbers';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { addScaled } from '../../../src/core/dsp/vectors';
import { type Direction, SIDES } from '../../../src/core/geometry/direction';
import { bandAnalyser } from '../../../src/core/hrtf/bands';
import type { ImpulsePair } from '../../../src/core/hrtf/ears';
import { ANSWER_POLARS_DEG, type Planes } from '../../../src/core/tuning/listener';
import { LISTENERS } from '../listeners/listeners';
import { FFT_SIZE, memoised } from '../population/measure';

export const SPEAKERS = {
  left: { lateralDeg: -30, polarDeg: 0 },
  right: { lateralDeg: 30, polarDeg: 0 },
  centre: { lateralDeg: 0, polarDeg: 0 },
  backLeft: { lateralDeg: -30, polarDeg: 180 },
  backRight: { lateralDeg: 30, polarDeg: 180 },
};
export type Speaker = keyof typeof SPEAKERS;

/** Each is one response for each ear. The voice is in the middle of a stereo mix. */
export type Responses = Record<Speaker | 'voice', Float64Array[]>;

const PLACES: Record<string, (keyof Responses)[]> = {
  Voice: ['voice'],
  Pair: ['left', 'right'],
  Centre: ['centre'],
  Back: ['backLeft', 'backRight'],
};
const JUDGES = ['slopes', 'levels'] as const;
const NEAR_DEG = 45;

export const PLACING_NAMES = Object.keys(PLACES).flatMap((place) => JUDGES.map((name) => `${place}, ${name}`));

export function responsesOf(pairFor: (speaker: Speaker, direction: Direction) => ImpulsePair): Responses {
  const speakers = Object.fromEntries(
    Object.entries(SPEAKERS).map(([speaker, direction]) => {
      const pair = pairFor(speaker as Speaker, direction);
      return [speaker, SIDES.map((side) => Float64Array.from(pair[side]))];
    }),
  );
  const voice = speakers.left.map((samples, ear) => addScaled(samples.slice(), speakers.right[ear]));
  return { ...speakers, voice } as Responses;
}

/** Returns a function that gives, for each of PLACING_NAMES, the percentage of answers near the right place. */
export function placer(own: Planes) {
  const judges = JUDGES.map((name) => memoised((lateralDeg) => LISTENERS[name](own, lateralDeg, 0.5)));
  return (responses: Responses, sampleRateHz: number): number[] => {
    const analyse = bandAnalyser(FFT_SIZE / 2 + 1, sampleRateHz / FFT_SIZE);
    const nearPercent = (source: keyof Responses, judge: (typeof judges)[number]) => {
      const { lateralDeg, polarDeg } = SPEAKERS[source === 'voice' ? 'centre' : source];
      const [left, right] = responses[source].map((samples) => analyse(spectrumDb(samples, FFT_SIZE)));
      const chances = judge(lateralDeg)({ left, right });
      return 100 * sum(chances.filter((_, answer) => Math.abs(ANSWER_POLARS_DEG[answer] - polarDeg) <= NEAR_DEG));
    };
    return Object.values(PLACES).flatMap((sources) =>
      judges.map((judge) => mean(sources.map((source) => nearPercent(source, judge)))),
    );
  };
}
