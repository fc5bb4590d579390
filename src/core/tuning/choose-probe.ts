/**
 * Designs the next test sound. It starts from the most telling of a few sounds halfway between two that the
 * listener's ears could make, then reshapes that by a few dB a band,
 * until the place where it is heard depends most on what is still unknown.
 */
import { clamp, gainFromDb, interpolate, mean, steps } from '../dsp/numbers';
import { type Random, shuffled } from '../dsp/random';
import { difference, innerProduct, meanRow } from '../dsp/vectors';
import { asHeardByLeftEar, SIDES, type Side } from '../geometry/direction';
import { BAND_CENTRES_HZ, bandsOfBins } from '../hrtf/bands';
import { BINS_HZ } from '../hrtf/ears';
import { binsOfPoints } from '../hrtf/field';
import { expectedEar, type PersonalModel } from '../hrtf/population';
import { coefficientsOf } from './gaussian';
import { coneOf, type Reach } from './hearing';
import type { Posterior } from './posterior';
import { PROBE_LATERAL_DEG, type ProbeValuer, probeValuer } from './probe-value';
import { REMEMBERED_POLARS_DEG } from './templates';
import type { Probe } from './trials';

const CANDIDATE_COUNT = 5;
/** One of a sound's two directions is among these, so that each answer tells about the front, where music is. */
const FRONT_POLARS_DEG = [-15, 0, 15];
const RESHAPING_STEPS = 6;
const FIRST_STEP_SHARE = 0.65;
/** About as far as real ears lie from their mean: further, and the sound would be no ear's. */
export const MOST_RESHAPING_DB = BAND_CENTRES_HZ.map((centreHz) =>
  interpolate([1000, 4000, 7000], [1.5, 3.5, 6], centreHz),
);
/** A third would make the slopes steeper than 99% of real ears have them. */
const SHARPENING_ROUNDS = 2;
const LOUDNESS_BINS = BINS_HZ.flatMap((frequencyHz, bin) => (frequencyHz > 200 && frequencyHz < 16_000 ? [bin] : []));

export interface ProbeBrief extends Reach {
  side: Side;
  /** Asks instead for the sound that is plainest at this angle: its answer shows whether the listener is guessing. */
  plainPolarDeg?: number;
}

/** Climbs the sound's value, and returns the band levels reached. Each band moves in proportion to its limit. */
function reshaped(startDb: Float64Array[], uphill: ProbeValuer['byLevel']): Float64Array[] {
  const soundDb = startDb.map((bandsDb) => bandsDb.slice());
  for (let step = 0; step < RESHAPING_STEPS; step++) {
    uphill(soundDb).forEach((byLevel, ear) => {
      const pulls = byLevel.map((pull, band) => pull * MOST_RESHAPING_DB[band]);
      const size = Math.sqrt(innerProduct(pulls, pulls) / pulls.length) || 1;
      const stepShare = FIRST_STEP_SHARE * (1 - (0.8 * step) / RESHAPING_STEPS);
      pulls.forEach((pull, band) => {
        const limitDb = MOST_RESHAPING_DB[band];
        const movedDb = soundDb[ear][band] - startDb[ear][band] + stepShare * limitDb * clamp(pull / size, -2, 2);
        soundDb[ear][band] = startDb[ear][band] + clamp(movedDb, -limitDb, limitDb);
      });
    });
  }
  return soundDb;
}

/** Hearing blurs neighbouring bands, so the change that gives `wantedDb` is found by correcting it a few times. */
function withBands(levelsDb: Float64Array, wantedDb: Float64Array): Float64Array {
  const changeDb = new Float64Array(wantedDb.length);
  let changed = levelsDb;
  for (let round = 0; round < SHARPENING_ROUNDS; round++) {
    difference(wantedDb, bandsOfBins(changed)).forEach((missDb, band) => {
      const limitDb = 2 * MOST_RESHAPING_DB[band];
      changeDb[band] = clamp(changeDb[band] + missDb, -limitDb, limitDb);
    });
    changed = levelsDb.map((levelDb, bin) => levelDb + interpolate(BAND_CENTRES_HZ, changeDb, BINS_HZ[bin]));
  }
  return changed;
}

/** The mean power of pink noise through these levels, in dB. */
function loudnessDb(levelsDb: Float64Array): number {
  const power = mean(LOUDNESS_BINS.map((bin) => gainFromDb(2 * levelsDb[bin]) / bin));
  return 10 * Math.log10(power / mean(LOUDNESS_BINS.map((bin) => 1 / bin)));
}

/** The sound is 30° to one side. There the near ear all but decides for slopes, while levels are judged with both. */
export function chooseProbe(model: PersonalModel, posterior: Posterior, brief: ProbeBrief, random: Random): Probe {
  const { side, plainPolarDeg } = brief;
  const lateralDeg = side === 'left' ? -PROBE_LATERAL_DEG : PROBE_LATERAL_DEG;
  const cone = coneOf(model, lateralDeg, brief);
  const valuer = probeValuer(model, posterior, cone, random);
  const coefficients = posterior.mode.subarray(0, 2 * model.components.length);
  const [left, right] = SIDES.map((ear) => expectedEar(model, coefficientsOf(coefficients, ear)));
  const levelsAt = (ear: Side, polarsDeg: number[]) =>
    binsOfPoints(
      meanRow(polarsDeg.map((polarDeg) => ({ left, right })[ear](asHeardByLeftEar(ear, { lateralDeg, polarDeg })))),
    );
  const soundAt = (polarsDeg: number[]) => cone.ears.map((ear) => bandsOfBins(levelsAt(ear.side, polarsDeg)));

  const mostTellingDeg = (): number[] => {
    const candidates = steps(1, CANDIDATE_COUNT).map(() =>
      [FRONT_POLARS_DEG, REMEMBERED_POLARS_DEG].map((polarsDeg) => shuffled(polarsDeg, random)[0]),
    );
    const values = candidates.map((polarsDeg) => valuer.value(soundAt(polarsDeg)));
    return candidates[values.indexOf(Math.max(...values))];
  };
  const polarsDeg = plainPolarDeg === undefined ? mostTellingDeg() : [plainPolarDeg];
  const wantedDb = reshaped(soundAt(polarsDeg), (soundDb) =>
    plainPolarDeg === undefined ? valuer.byLevel(soundDb) : valuer.byLevelTowards(soundDb, plainPolarDeg),
  );
  const levelsDb = SIDES.map((ear) => {
    const bandsDb = wantedDb[cone.ears.findIndex((heard) => heard.side === ear)];
    return bandsDb ? withBands(levelsAt(ear, polarsDeg), bandsDb) : levelsAt(ear, polarsDeg);
  });
  const excessDb = loudnessDb(levelsDb[SIDES.indexOf(side)]);
  const [leftDb, rightDb] = levelsDb.map((all) => Array.from(all, (db) => Math.round(10 * (db - excessDb)) / 10 + 0));
  return { lateralDeg, polarDeg: polarsDeg[0], leftDb, rightDb };
}
