/** The tuned profile against the untuned one: each direction is played through both, in a shuffled order. */

import * as v from 'valibot';
import { mean, steps, sum } from '../dsp/numbers';
import { shuffled } from '../dsp/random';
import { numberBetween } from '../formats/json';
import { type Direction, wrapDeg } from '../geometry/direction';
import { earsFingerprintOf } from '../profile/fingerprint';
import { inUse } from '../profile/in-use';
import { newProfile, type Profile } from '../profile/profile';
import { randomFor, seedSchema } from '../stimuli/seeds';

export const CONTENDERS = ['tuned', 'before'] as const;
export type Contender = (typeof CONTENDERS)[number];

const BLOCK_PAIRS = 4;
/**
 * Where the check may end, and the one-sided chance that ends it there with a verdict. The looks share most of their
 * answers, so between equal profiles luck says "better" less than 1 time in 20.
 */
const LOOKS = [
  { pairCount: 8, significance: 0.008 },
  { pairCount: 12, significance: 0.01 },
  { pairCount: 16, significance: 0.012 },
  { pairCount: 20, significance: 0.015 },
  { pairCount: 24, significance: 0.033 },
];
/** From halfway on, a lead that luck gives this often will not grow into a verdict. */
const HOPELESS = { pairCount: 12, chance: 0.4 };
export const FEWEST_CHECK_TRIALS = 2 * LOOKS[0].pairCount;
export const MOST_CHECK_TRIALS = 2 * LOOKS[LOOKS.length - 1].pairCount;

/** The mean miss of a blind guess, which is what "can't tell" costs. */
const GUESS_MISS_DEG = 90;
const NEAR_MISS_DEG = 45;

export const blindCheckSchema = v.object({
  seed: seedSchema,
  /** Where the two profiles should differ most. They are used in turn. */
  directions: v.pipe(
    v.array(v.object({ lateralDeg: numberBetween(-90, 90), polarDeg: numberBetween(-90, 270) })),
    v.minLength(1),
  ),
  /** Null for "can't tell". */
  answersDeg: v.array(v.nullable(numberBetween(-90, 270))),
});

export type BlindCheck = v.InferOutput<typeof blindCheckSchema>;

export interface CheckSound {
  direction: Direction;
  contender: Contender;
  pair: number;
}

export interface CheckTrial extends CheckSound {
  answerPolarDeg: number | null;
}

/** What a profile is checked against: itself without its trials, or the average ear if it does not rest on them. */
export function untunedOf(profile: Profile): Profile {
  const { listening, head } = profile;
  if (inUse(profile).basis === 'tuned') return { ...profile, listening: { ...listening, trials: [] } };
  return { ...newProfile(), head };
}

export const evidenceOf = (profile: Profile): string => String(earsFingerprintOf(profile));

/** Whether a stored check was begun on these ears. Earlier releases noted only the model, the trims and the answers. */
export function isEvidenceOf(evidence: string, profile: Profile): boolean {
  const answersDeg = profile.listening.trials.map((trial) => trial.answerPolarDeg);
  const earlier = JSON.stringify([profile.model, profile.trims, answersDeg]);
  return evidence === evidenceOf(profile) || evidence.replace(/\{"photo".*?\},/, '') === earlier;
}

export function checkSound({ seed, directions }: BlindCheck, index: number): CheckSound {
  const block = Math.floor(index / (2 * BLOCK_PAIRS));
  const sounds = steps(block * BLOCK_PAIRS, (block + 1) * BLOCK_PAIRS - 1).flatMap((pair) =>
    CONTENDERS.map((contender) => ({ direction: directions[pair % directions.length], contender, pair })),
  );
  return shuffled(sounds, randomFor(seed, 'check', block))[index % sounds.length];
}

/** From 1 for a hit to 0. It levels off, so that one front/back reversal cannot drown the evidence of other pairs. */
export function closeness(missDeg: number): number {
  return Math.exp(-0.5 * (wrapDeg(missDeg) / NEAR_MISS_DEG) ** 2);
}

function missDeg({ direction, answerPolarDeg }: CheckTrial): number {
  return answerPolarDeg === null ? GUESS_MISS_DEG : Math.abs(wrapDeg(answerPolarDeg - direction.polarDeg));
}

/** The exact chance of a total gain at least this large if each pair's two labels were dealt by a coin. */
export function chanceOfGain(wholeGains: number[]): number {
  const chances = new Float64Array(sum(wholeGains.map(Math.abs)) + 1);
  chances[0] = 1;
  for (const size of wholeGains.map(Math.abs)) {
    for (let won = chances.length - 1; won >= 0; won--) {
      chances[won] = (chances[won] + (won >= size ? chances[won - size] : 0)) / 2;
    }
  }
  return sum(chances.subarray(sum(wholeGains.filter((gain) => gain > 0))));
}

export interface CheckResult {
  verdict: 'better' | 'unclear' | 'worse';
  /** Ahead in close answers by more than luck, but not in the mean miss, as reversals can make it. It is unclear. */
  closerOnly?: Contender;
  trials: CheckTrial[];
  meanMissDeg: Record<Contender, number>;
  /** One-sided, for whichever profile came out ahead. */
  chance: number;
}

/** Undefined while the check should go on. */
export function checkResult(check: BlindCheck): CheckResult | undefined {
  const look = LOOKS.find(({ pairCount }) => 2 * pairCount === check.answersDeg.length);
  if (!look) return undefined;
  const trials = check.answersDeg.map((answerPolarDeg, index) => ({ ...checkSound(check, index), answerPolarDeg }));
  const [tuned, before] = CONTENDERS.map((contender) =>
    trials
      .filter((trial) => trial.contender === contender)
      .toSorted((a, b) => a.pair - b.pair)
      .map(missDeg),
  );
  const gains = tuned.map((miss, pair) => Math.round(50 * (closeness(miss) - closeness(before[pair]))));
  const isAhead = sum(gains) > 0;
  const chance = chanceOfGain(isAhead ? gains : gains.map((gain) => -gain));
  const isClear = chance <= look.significance;
  const isHopeless = look.pairCount >= HOPELESS.pairCount && chance >= HOPELESS.chance;
  if (!isClear && !isHopeless && trials.length < MOST_CHECK_TRIALS) return undefined;
  const meanMissDeg = { tuned: mean(tuned), before: mean(before) };
  const result = { trials, meanMissDeg, chance };
  if (!isClear) return { ...result, verdict: 'unclear' };
  // In whole degrees, as they are shown.
  const agrees = Math.sign(Math.round(meanMissDeg.before) - Math.round(meanMissDeg.tuned)) === (isAhead ? 1 : -1);
  if (!agrees) return { ...result, verdict: 'unclear', closerOnly: isAhead ? 'tuned' : 'before' };
  return { ...result, verdict: isAhead ? 'better' : 'worse' };
}
