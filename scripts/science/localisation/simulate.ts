/** The simulated listener at the product's own sounds: the rendered impulse responses. */

import { seededRandom } from '../../../src/core/dsp/random';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { addScaled, difference, meanRow } from '../../../src/core/dsp/vectors';
import { directionFromVector, evenVectors, SIDES } from '../../../src/core/geometry/direction';
import { bandAnalyser, bandsOfBins } from '../../../src/core/hrtf/bands';
import { BIN_COUNT, type Ears, type ImpulsePair } from '../../../src/core/hrtf/ears';
import type { HrtfSet } from '../../../src/core/hrtf/hrtf-set';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import type { PersonalModel, Population } from '../../../src/core/hrtf/population';
import { earsOf } from '../../../src/core/profile/derive';
import type { Profile } from '../../../src/core/profile/profile';
import { ANSWER_POLARS_DEG, drawAnswerDeg, type Planes } from '../../../src/core/tuning/listener';
import { probeImpulses } from '../../../src/core/tuning/probe';
import { probeChooser } from '../../../src/core/tuning/tuning';
import { LISTENERS, type Listener } from '../listeners/listeners';
import { FFT_SIZE, memoised } from '../population/measure';

export const RATE_HZ = 48_000;
const COMMON_DIRECTIONS = evenVectors(300, -0.7, 0.999).map(directionFromVector);
const analyse = bandAnalyser(FFT_SIZE / 2 + 1, RATE_HZ / FFT_SIZE);
/** Finer bins put more of them in each band. */
export const FINER_BINS_DB = difference(
  analyse(new Float64Array(FFT_SIZE / 2 + 1)),
  bandsOfBins(new Float64Array(BIN_COUNT)),
);
const LAPSE_RATE = 0.05;

const spectraOf = (pair: ImpulsePair) => SIDES.map((side) => spectrumDb(pair[side], FFT_SIZE));

export function planesOfHrtfSet(table: HrtfSet): Planes {
  const all = COMMON_DIRECTIONS.map((direction) => spectraOf(impulsePair(table, direction)));
  const commonDb = SIDES.map((_, ear) => meanRow(all.map((spectra) => spectra[ear])));
  return memoised((lateralDeg) =>
    ANSWER_POLARS_DEG.map((polarDeg) => {
      const spectra = spectraOf(impulsePair(table, { lateralDeg, polarDeg }));
      const [left, right] = spectra.map((levelsDb, ear) => analyse(difference(levelsDb, commonDb[ear])));
      return { left, right };
    }),
  );
}

/** The same from the levels that the filters are designed to: several times as quick. */
export function planesOfEars(ears: Ears): Planes {
  const commonDb = SIDES.map((side) => meanRow(COMMON_DIRECTIONS.map((direction) => ears.levelsDb(side, direction))));
  return memoised((lateralDeg) =>
    ANSWER_POLARS_DEG.map((polarDeg) => {
      const [left, right] = SIDES.map((side, ear) =>
        addScaled(bandsOfBins(difference(ears.levelsDb(side, { lateralDeg, polarDeg }), commonDb[ear])), FINER_BINS_DB),
      );
      return { left, right };
    }),
  );
}

export const planesOfProfile = (population: Population, profile: Profile) => planesOfEars(earsOf(population, profile));

interface Session {
  trialCount: number;
  seed: number;
  listener?: Listener;
}

/** The profile after `trialCount` trials, answered with a keenness of the listener's own and some lapses. */
export function afterListening(
  model: PersonalModel,
  start: Profile,
  own: Planes,
  { trialCount, seed, listener = LISTENERS.slopes }: Session,
): Profile {
  const random = seededRandom(seed);
  const dullness = random();
  const respond = memoised((lateralDeg) => listener(own, lateralDeg, dullness));
  const nextProbe = probeChooser(model);
  const profile = structuredClone(start);
  for (let trial = 0; trial < trialCount; trial++) {
    const probe = nextProbe(profile, seed);
    const [left, right] = spectraOf(probeImpulses(probe, RATE_HZ)).map(analyse);
    const answerPolarDeg = drawAnswerDeg(respond(probe.lateralDeg)({ left, right }), LAPSE_RATE, random);
    profile.listening.trials.push({ probe, answerPolarDeg });
  }
  return profile;
}

export function withFirstTrials(profile: Profile, count: number): Profile {
  return { ...profile, listening: { ...profile.listening, trials: profile.listening.trials.slice(0, count) } };
}
