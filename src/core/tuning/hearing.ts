/**
 * Where a listener hears a sound. Each remembered angle gets two scores, and the listener's response parameters weigh them:
 *
 *   sound + headphones ─┬─ rising slopes, an ear at a time (Baumgartner, Majdak and Laback 2014) ─┬─ + leanings ─ softmax
 *                       └─ levels, both ears at once (Barumerli et al. 2023) ─────────────────────┘
 *
 * For a heard rise h and a remembered slope g, |h − max(g, 0)| = |g − h| + (g − |g|)/2. Each |x| is rounded to
 * √(x² + σ²), by what the coefficients leave unexplained. A trial's time is spent in these loops.
 */
import { asHeardByLeftEar, SIDES, type Side } from '../geometry/direction';
import { BAND_CENTRES_HZ } from '../hrtf/bands';
import type { PersonalModel } from '../hrtf/population';
import { earWeight, type Heard, SELECTIVITY } from './listener';
import { RESPONSE_PARAMETER_COUNT, type ResponseParameters, responseParametersOf } from './response-parameters';
import { BAND_COUNT, REMEMBERED_POLARS_DEG, type TemplateBasis, templateBasis } from './templates';

export const POLAR_COUNT = REMEMBERED_POLARS_DEG.length;

/**
 * The variance of a real ear's slopes about what its coefficients predict: about 0.5 dB at 1 kHz, and 1.5 dB in the
 * pinna's band.
 */
const UNEXPLAINED_DB2 = Float64Array.from(BAND_CENTRES_HZ.slice(1), (centreHz) => {
  const pinnaShare = 1 / (1 + (6000 / centreHz) ** 4);
  return (0.5 + pinnaShare) ** 2;
});
/** Rounds the corner between a fall, which is not heard, and a rise. */
const CORNER_DB2 = 0.3;
/** Of the noise on each band's level. */
const LEVEL_VARIANCE_DB2 = 10.4 ** 2;
/** One who goes by levels gives every angle a few per cent, and leaving those out would send the search astray. */
const NEGLIGIBLE_CHANCE = 0.001;

export interface Reach {
  bandCount: number;
  onlyEar?: Side;
}

/** One cone of confusion, for the ears that hear. */
export interface Cone {
  bandCount: number;
  ears: { side: Side; basis: TemplateBasis; logWeight: number }[];
}

export function coneOf(model: PersonalModel, lateralDeg: number, { bandCount, onlyEar }: Reach): Cone {
  return {
    bandCount,
    ears: (onlyEar ? [onlyEar] : SIDES).map((side) => ({
      side,
      basis: templateBasis(model, asHeardByLeftEar(side, { lateralDeg, polarDeg: 0 }).lateralDeg),
      logWeight: Math.log(earWeight(side, lateralDeg)),
    })),
  };
}

/** One listener on one cone. It keeps the working of the last sound heard, from which the derivatives follow. */
export class Hearer {
  /** By remembered angle. */
  readonly chances = new Float64Array(POLAR_COUNT);
  readonly slopeScores = new Float64Array(POLAR_COUNT);
  readonly levelScores = new Float64Array(POLAR_COUNT);
  private readonly offsetsDb = new Float64Array(POLAR_COUNT);
  private readonly ears;

  /** `templatesDb` and `colouringsDb` have a row for each of the cone's ears, as every sound has. */
  constructor(
    private readonly cone: { bandCount: number; ears: { logWeight: number }[] },
    readonly responseParameters: ResponseParameters,
    templatesDb: Float64Array[],
    colouringsDb: Float64Array[],
  ) {
    this.ears = templatesDb.map((levelsDb, ear) => ({
      levelsDb,
      colouringDb: colouringsDb[ear],
      fallsDb: fallsOf(levelsDb, cone.bandCount),
      heardDb: new Float64Array(BAND_COUNT),
      risesDb: new Float64Array(BAND_COUNT),
      risePerSlope: new Float64Array(BAND_COUNT),
      /** This ear's part in each angle's slope score. */
      shares: new Float64Array(POLAR_COUNT),
    }));
  }

  hear(soundDb: Float64Array[]): Float64Array {
    const { chances, slopeScores, levelScores, offsetsDb, ears } = this;
    const { bandCount } = this.cone;
    const unexplainedDb2 = UNEXPLAINED_DB2;
    const perDb = SELECTIVITY / (bandCount - 1);
    for (const row of [slopeScores, levelScores, offsetsDb]) row.fill(0);
    for (let ear = 0; ear < ears.length; ear++) {
      const { levelsDb, colouringDb, fallsDb, heardDb, risesDb, risePerSlope, shares } = ears[ear];
      for (let band = 0; band < bandCount; band++) heardDb[band] = soundDb[ear][band] + colouringDb[band];
      for (let band = 0; band < bandCount - 1; band++) {
        const slopeDb = heardDb[band + 1] - heardDb[band];
        const rootDb = Math.sqrt(slopeDb * slopeDb + CORNER_DB2);
        risesDb[band] = (slopeDb + rootDb) / 2;
        risePerSlope[band] = risesDb[band] / rootDb;
      }
      for (let polar = 0; polar < POLAR_COUNT; polar++) {
        const first = polar * BAND_COUNT;
        let belowDb = levelsDb[first];
        let sumDb = heardDb[0] - belowDb;
        let squaresDb2 = sumDb * sumDb;
        let distanceDb = fallsDb[polar];
        for (let band = 1; band < bandCount; band++) {
          const levelDb = levelsDb[first + band];
          const gapDb = risesDb[band - 1] - levelDb + belowDb;
          const missDb = heardDb[band] - levelDb;
          distanceDb += Math.sqrt(gapDb * gapDb + unexplainedDb2[band - 1]);
          sumDb += missDb;
          squaresDb2 += missDb * missDb;
          belowDb = levelDb;
        }
        shares[polar] = Math.exp(Math.max(-600, this.cone.ears[ear].logWeight - perDb * distanceDb));
        slopeScores[polar] += shares[polar];
        offsetsDb[polar] += sumDb;
        levelScores[polar] += squaresDb2;
      }
    }

    const { slopeWeight, levelWeight, logOdds } = this.responseParameters;
    const count = ears.length * bandCount;
    let best = Number.NEGATIVE_INFINITY;
    for (let polar = 0; polar < POLAR_COUNT; polar++) {
      for (const { shares } of ears) shares[polar] /= slopeScores[polar];
      slopeScores[polar] = Math.log(slopeScores[polar]);
      // The overall level is roved, so it says nothing.
      offsetsDb[polar] /= count;
      levelScores[polar] = (count * offsetsDb[polar] ** 2 - levelScores[polar]) / (2 * LEVEL_VARIANCE_DB2);
      chances[polar] = slopeWeight * slopeScores[polar] + levelWeight * levelScores[polar] + logOdds[polar];
      best = Math.max(best, chances[polar]);
    }
    let total = 0;
    for (let polar = 0; polar < POLAR_COUNT; polar++) {
      chances[polar] = Math.exp(chances[polar] - best);
      total += chances[polar];
    }
    for (let polar = 0; polar < POLAR_COUNT; polar++) chances[polar] /= total;
    return chances;
  }

  /** Adds `scale` times the gradient, by each ear's bands, of the expected worth of where the last sound is heard. */
  addWorthGradient(worths: Float64Array, scale: number, bySound: Float64Array[]): void {
    const { chances } = this;
    const usual = dot(worths, chances);
    for (let polar = 0; polar < POLAR_COUNT; polar++) {
      if (chances[polar] < NEGLIGIBLE_CHANCE) continue;
      const pull = scale * chances[polar] * (worths[polar] - usual);
      for (let ear = 0; ear < bySound.length; ear++) this.addDerivatives(ear, polar, pull, bySound[ear]);
    }
  }

  /** Adds `scale` times the derivative of one angle's log odds by each band of the sound, and of that angle's template. */
  addDerivatives(ear: number, polar: number, scale: number, bySound: Float64Array, byTemplate?: Float64Array): void {
    const { levelsDb, heardDb, risesDb, risePerSlope, shares } = this.ears[ear];
    const { bandCount } = this.cone;
    const first = polar * BAND_COUNT;
    const perMiss = (-scale * this.responseParameters.levelWeight) / LEVEL_VARIANCE_DB2;
    const perDistance = (-scale * this.responseParameters.slopeWeight * shares[polar] * SELECTIVITY) / (bandCount - 1);
    const unexplainedDb2 = UNEXPLAINED_DB2;
    const offsetDb = this.offsetsDb[polar];
    for (let band = 0; band < bandCount; band++) {
      const byLevel = perMiss * (heardDb[band] - levelsDb[first + band] - offsetDb);
      bySound[band] += byLevel;
      if (byTemplate) byTemplate[band] -= byLevel;
    }
    // The search for a sound needs only a rough slope, and is quicker without the ear that hardly counts.
    if (shares[polar] < (byTemplate ? 1e-3 : 0.15)) return;
    for (let band = 0; band < bandCount - 1; band++) {
      const slopeDb = levelsDb[first + band + 1] - levelsDb[first + band];
      const gapDb = risesDb[band] - slopeDb;
      const byRise = (perDistance * gapDb) / Math.sqrt(gapDb * gapDb + unexplainedDb2[band]);
      bySound[band + 1] += byRise * risePerSlope[band];
      bySound[band] -= byRise * risePerSlope[band];
      if (!byTemplate) continue;
      const bySlope = (perDistance * (1 - slopeDb / Math.sqrt(slopeDb * slopeDb + UNEXPLAINED_DB2[band]))) / 2 - byRise;
      byTemplate[band + 1] += bySlope;
      byTemplate[band] -= bySlope;
    }
  }
}

/** `innerProduct` meets every kind of list in the app, which makes it slow. This one meets a single kind. */
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}

/** The part of each angle's distance that no sound changes. */
function fallsOf(levelsDb: Float64Array, bandCount: number): Float64Array {
  const fallsDb = new Float64Array(POLAR_COUNT);
  for (let polar = 0; polar < POLAR_COUNT; polar++) {
    let totalDb = 0;
    for (let band = 0, at = polar * BAND_COUNT; band < bandCount - 1; band++, at++) {
      const slopeDb = levelsDb[at + 1] - levelsDb[at];
      totalDb += slopeDb - Math.sqrt(slopeDb * slopeDb + UNEXPLAINED_DB2[band]);
    }
    fallsDb[polar] = totalDb / 2;
  }
  return fallsDb;
}

/**
 * Returns a function from a sound to the chance of each remembered angle, for known ears and, by default, usual
 * response parameters.
 */
export function usualChances(
  remembered: Heard[],
  lateralDeg: number,
  { bandCount, onlyEar }: Reach,
  responseParameters: Float64Array = new Float64Array(RESPONSE_PARAMETER_COUNT),
): (sound: Heard) => Float64Array {
  const sides = onlyEar ? [onlyEar] : [...SIDES];
  const hearer = new Hearer(
    { bandCount, ears: sides.map((side) => ({ logWeight: Math.log(earWeight(side, lateralDeg)) })) },
    responseParametersOf(responseParameters),
    sides.map((side) => Float64Array.from(remembered.flatMap((heard) => [...heard[side]]))),
    sides.map(() => new Float64Array(BAND_COUNT)),
  );
  return (sound) => hearer.hear(sides.map((side) => sound[side])).slice();
}
