/** The chance of a listener's answers, given the unknowns, with its gradient and Fisher information. */
import { diagonalMatrix, type Matrix } from '../dsp/cholesky';
import { addScaled } from '../dsp/vectors';
import { SIDES } from '../geometry/direction';
import { bandsOfBins } from '../hrtf/bands';
import type { PersonalModel } from '../hrtf/population';
import { BUMP_COUNT, BUMPS_DB } from './colouring';
import { coefficientsOf } from './gaussian';
import { type Cone, coneOf, dot, type Hearer, POLAR_COUNT, type Reach } from './hearing';
import type { Heard } from './listener';
import { answerIndex, type Outcome, pointingOn } from './pointing';
import {
  END_LOG_ODDS,
  FIRST_LEANING,
  KEENNESS,
  KEENNESS_SPREAD,
  LAPSE_SPREAD,
  LAPSES,
  LEANINGS,
  STYLE,
  STYLE_SPREAD,
} from './response-parameters';
import { audibleBandCount, BAND_COUNT, templatesByCoefficient } from './templates';
import { type Listening, type Probe, UNNAMED_PAIR } from './trials';
import { bumpsAt, hearerOf, responseParametersAt } from './unknowns';

/** Each pair adds unknowns. Those worn before the last few are taken as one. */
const MOST_PAIRS = 4;
/** An angle this unlikely adds nothing worth its time to the derivatives. */
const NEGLIGIBLE_CHANCE = 1e-4;

export interface Answers extends Reach {
  /** The headphones that were worn, the latest first. */
  pairIds: string[];
  /** Without those that were answered "can't tell". */
  trials: { lateralDeg: number; pair: number; soundDb: Heard; answerDeg: number }[];
}

const sounds = new WeakMap<Probe, Heard>();

function soundOf(probe: Probe): Heard {
  const sound = sounds.get(probe) ?? { left: bandsOfBins(probe.leftDb), right: bandsOfBins(probe.rightDb) };
  sounds.set(probe, sound);
  return sound;
}

/** `wornPairId` comes first among the pairs, whether or not it has been heard yet. */
export function answersOf({ trials, highestHz, onlyEar }: Listening, wornPairId?: string): Answers {
  const worn = trials.map(({ pairId = UNNAMED_PAIR }) => pairId).reverse();
  const everyPairId = [...new Set(wornPairId === undefined ? worn : [wornPairId, ...worn])];
  return {
    bandCount: audibleBandCount(highestHz),
    onlyEar,
    pairIds: everyPairId.slice(0, MOST_PAIRS),
    trials: trials.flatMap(({ probe, answerPolarDeg, pairId = UNNAMED_PAIR }) => {
      if (answerPolarDeg === null) return [];
      const pair = Math.min(MOST_PAIRS - 1, everyPairId.indexOf(pairId));
      return [{ lateralDeg: probe.lateralDeg, pair, soundDb: soundOf(probe), answerDeg: answerPolarDeg }];
    }),
  };
}

/**
 * Returns a function that fills `rows` with the derivative of each angle's log odds by each unknown, for the sound last
 * heard.
 */
function differentiator(cone: Cone, hearer: Hearer, unknowns: Float64Array, pair: number) {
  const coefficientCount = cone.ears[0].basis.perCoefficient.length;
  const responseStart = responseParametersAt(coefficientCount);
  const ears = cone.ears.map(({ side, basis }) => ({
    byCoefficient: templatesByCoefficient(basis, coefficientsOf(unknowns.subarray(0, responseStart), side)),
    coefficients: SIDES.indexOf(side) * coefficientCount,
    bumps: bumpsAt(coefficientCount, pair, side),
  }));
  const [bySound, byTemplate] = [new Float64Array(BAND_COUNT), new Float64Array(BAND_COUNT)];
  const { slopeShare, slopeWeight, levelWeight } = hearer.responseParameters;
  return (polar: number, row: Float64Array): void => {
    row.fill(0);
    for (let ear = 0; ear < ears.length; ear++) {
      const { byCoefficient, coefficients, bumps } = ears[ear];
      hearer.addDerivatives(ear, polar, 1, bySound.fill(0), byTemplate.fill(0));
      for (let coefficient = 0; coefficient < coefficientCount; coefficient++) {
        const perCoefficient = byCoefficient[coefficient];
        let total = 0;
        for (let band = 0, at = polar * BAND_COUNT; band < BAND_COUNT; band++)
          total += byTemplate[band] * perCoefficient[at++];
        row[coefficients + coefficient] = total;
      }
      for (let bump = 0; bump < BUMP_COUNT; bump++) row[bumps + bump] = dot(bySound, BUMPS_DB[bump]);
    }
    const [bySlopes, byLevels] = [slopeWeight * hearer.slopeScores[polar], levelWeight * hearer.levelScores[polar]];
    const byEnd = (1 - slopeShare) * END_LOG_ODDS[polar];
    row[responseStart + STYLE] = STYLE_SPREAD * ((1 - slopeShare) * bySlopes - slopeShare * (byLevels + byEnd));
    row[responseStart + KEENNESS] = KEENNESS_SPREAD * (bySlopes + byLevels);
    for (let leaning = 0; leaning < LEANINGS.length; leaning++)
      row[responseStart + FIRST_LEANING + leaning] = LEANINGS[leaning][polar];
  };
}

export interface Likelihood {
  logChance: number;
  gradient: Float64Array;
  /** Only the lower triangle is filled. */
  information: Matrix;
}

export function likelihoodOf(model: PersonalModel, answers: Answers, unknowns: Float64Array): Likelihood {
  const result = {
    logChance: 0,
    gradient: new Float64Array(unknowns.length),
    information: diagonalMatrix(unknowns.length, 0),
  };
  const lapsesAt = responseParametersAt(model.components.length) + LAPSES;
  const byLogOdds = Array.from({ length: POLAR_COUNT }, () => new Float64Array(unknowns.length));
  const byChance = new Float64Array(unknowns.length);

  /** The chance of an outcome of the sound last heard. Its derivatives are left in `byChance`. */
  const chanceOf = ({ byPolar, stray }: Outcome, { chances, responseParameters: { lapseRate } }: Hearer): number => {
    const attentive = dot(byPolar, chances);
    byChance.fill(0);
    for (let polar = 0; polar < POLAR_COUNT; polar++) {
      if (chances[polar] < NEGLIGIBLE_CHANCE) continue;
      const row = byLogOdds[polar];
      const weight = (1 - lapseRate) * chances[polar] * (byPolar[polar] - attentive);
      for (let unknown = 0; unknown < row.length; unknown++) byChance[unknown] += weight * row[unknown];
    }
    byChance[lapsesAt] = (stray - attentive) * lapseRate * (1 - lapseRate) * LAPSE_SPREAD;
    return (1 - lapseRate) * attentive + lapseRate * stray;
  };

  const groups = new Map<string, Answers['trials']>();
  for (const trial of answers.trials) {
    const key = `${Math.round(trial.lateralDeg)} ${trial.pair}`;
    groups.set(key, [...(groups.get(key) ?? []), trial]);
  }
  for (const trials of groups.values()) {
    const { lateralDeg, pair } = trials[0];
    const cone = coneOf(model, lateralDeg, answers);
    const pointing = pointingOn(lateralDeg);
    const hearer = hearerOf(cone, unknowns, pair);
    const differentiate = differentiator(cone, hearer, unknowns, pair);
    for (const { soundDb, answerDeg } of trials) {
      const chances = hearer.hear(cone.ears.map(({ side }) => soundDb[side]));
      for (let polar = 0; polar < POLAR_COUNT; polar++) {
        if (chances[polar] >= NEGLIGIBLE_CHANCE) differentiate(polar, byLogOdds[polar]);
      }
      const chance = chanceOf(pointing.answers[answerIndex(answerDeg)], hearer);
      result.logChance += Math.log(chance);
      addScaled(result.gradient, byChance, 1 / chance);
      for (const sector of pointing.sectors) addOuter(result.information, byChance, 1 / chanceOf(sector, hearer));
    }
  }
  return result;
}

function addOuter(lower: Matrix, vector: Float64Array, scale: number): void {
  for (let row = 0; row < lower.length; row++) {
    const line = lower[row];
    const factor = scale * vector[row];
    if (factor !== 0) for (let column = 0; column <= row; column++) line[column] += factor * vector[column];
  }
}
