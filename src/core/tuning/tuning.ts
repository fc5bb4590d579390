/** The listening procedure that the app and the command line share. All of its state is the trials. */
import { cholesky, inverse, type Matrix } from '../dsp/cholesky';
import { clamp, sum } from '../dsp/numbers';
import { seededRandom, shuffled } from '../dsp/random';
import { addScaled, difference, innerProduct, meanRow } from '../dsp/vectors';
import { SIDES, type Side } from '../geometry/direction';
import type { Field } from '../hrtf/field';
import type { PersonalModel } from '../hrtf/population';
import type { EarTraces } from '../trace/trace';
import { chooseProbe } from './choose-probe';
import { frontEmphasis } from './front-emphasis';
import { type Gaussian, onSide, varianceOf } from './gaussian';
import { answersOf } from './likelihood';
import { lossWeightsOf } from './loss-weights';
import { frontLoadings, photoPrior } from './photo-evidence';
import { marginalOverEars, type Posterior, posteriorOf } from './posterior';
import { canLearnColouring, type Listening, type Probe, UNNAMED_PAIR } from './trials';
import { colouringIn } from './unknowns';

/** One more answer moves the mode only a little. */
const STEPS_A_TRIAL = 2;
/** The more doubt there is that the answers follow the sounds, the more of the sounds are easy ones. */
const CHECKS = [
  { belowTrust: 0.99, fromTrial: 0, every: 4 },
  { belowTrust: 0.93, fromTrial: 12, every: 2 },
  { belowTrust: 0.75, fromTrial: 24, every: 1 },
];
const PLAIN_POLARS_DEG = [15, 195, 75, -25, 165];
const FEWEST_TO_JUDGE = 10;
/** The front emphasis grows with the answers, and is whole from this many. */
const ANSWERS_FOR_EMPHASIS = 30;

/** The part of a profile that the posterior follows from. */
export interface Evidence {
  ears: EarTraces;
  listening: Listening;
}

export interface TuningReport {
  answers: 'consistent' | 'random' | 'too-few';
  /** The chance that the answers followed the sounds. */
  trust: number;
  /** How far they moved the first notch at the front, over both ears: 4 is 4% higher. */
  firstNotchShiftPercent: number;
  /** One standard deviation of that. */
  firstNotchDoubtPercent: number;
  /** The share of the doubt about the coefficients, each weighed by its loss weights, that the answers have removed. */
  knownShare: number;
  /** What ten more answers would add to it, if they told as much as those so far. */
  nextTenShare: number;
}

function settle(model: PersonalModel, prior: Gaussian, listening: Listening) {
  const answers = answersOf(listening);
  const posterior = answers.trials.length > 0 ? posteriorOf(model, prior, answers) : undefined;
  return { prior, answers, posterior, earPosterior: posterior ? marginalOverEars(prior, posterior) : prior };
}

/** The table, the picture, the report and the headphones all ask about the same evidence in turn. */
const lastSettled = new WeakMap<PersonalModel, { key: string; result: ReturnType<typeof settle> }>();

function settled(model: PersonalModel, { ears, listening }: Evidence) {
  const { trials, highestHz, onlyEar } = listening;
  if (trials.length === 0) return settle(model, photoPrior(model, ears), listening);
  const key = JSON.stringify([ears, trials, highestHz, onlyEar]);
  const last = lastSettled.get(model);
  const result = last?.key === key ? last.result : settle(model, photoPrior(model, ears), listening);
  lastSettled.set(model, { key, result });
  return result;
}

/** What the photo and the listening trials say together. */
export function earPosteriorOf(model: PersonalModel, evidence: Evidence): Gaussian {
  return structuredClone(settled(model, evidence).earPosterior);
}

/**
 * What makes the front plainest to this listener. It rests on the listener model alone, so it is given only as far as
 * the answers have shown that the model describes them.
 */
export function frontEmphasisOf(model: PersonalModel, evidence: Evidence): Record<Side, Field> | undefined {
  const { answers, posterior, earPosterior } = settled(model, evidence);
  const share = (2 * (posterior?.trust ?? 0) - 1) * Math.min(1, answers.trials.length / ANSWERS_FOR_EMPHASIS);
  return share > 0 ? frontEmphasis(model, earPosterior, answers, share) : undefined;
}

/** By band: how the answers suggest that a pair of headphones colours each ear. Undefined if too few came through it. */
export function learntColouringDb(
  model: PersonalModel,
  evidence: Evidence,
  pairId: string,
): Record<Side, Float64Array> | undefined {
  if (!canLearnColouring(evidence.listening, pairId)) return undefined;
  const { answers, posterior } = settled(model, evidence);
  const pair = answers.pairIds.indexOf(pairId);
  if (!posterior || pair < 0 || verdictOn(answers.trials.length, posterior.trust) !== 'consistent') return undefined;
  const [left, right] = SIDES.map((side) =>
    colouringIn(posterior.mode, model.components.length, pair, side).map((levelDb) => posterior.trust * levelDb),
  );
  return { left, right };
}

function verdictOn(answerCount: number, trust: number): TuningReport['answers'] {
  return answerCount < FEWEST_TO_JUDGE ? 'too-few' : trust >= 0.5 ? 'consistent' : 'random';
}

/** The covariance after `ratio` times as much information as led from the prior to the posterior. */
function covarianceAfter(prior: Gaussian, earPosterior: Gaussian, ratio: number): Matrix {
  const [before, now] = [prior, earPosterior].map(({ covariance }) => inverse(cholesky(covariance)));
  return inverse(cholesky(before.map((row, at) => addScaled(row.slice(), difference(now[at], row), ratio))));
}

export function tuningReportOf(model: PersonalModel, evidence: Evidence): TuningReport {
  const { prior, earPosterior, answers, posterior } = settled(model, evidence);
  const [answerCount, trust] = [answers.trials.length, posterior?.trust ?? 0];
  const sides: readonly Side[] = answers.onlyEar ? [answers.onlyEar] : SIDES;
  const notch = meanRow(sides.map((side) => onSide(frontLoadings(model.tracks[0]), side)));
  const heard = meanRow(sides.map((side) => onSide(Array(model.components.length).fill(sides.length), side)));
  const lossWeights = lossWeightsOf(model);
  const costOf = (covariance: Matrix) =>
    sum(
      covariance.map(
        (row, at) =>
          heard[at] *
          innerProduct(
            row.map((value, other) => value * heard[other]),
            lossWeights[at],
          ),
      ),
    );
  const knownWith = (covariance: Matrix) => clamp(1 - costOf(covariance) / costOf(prior.covariance), 0, 1);
  const knownShare = knownWith(earPosterior.covariance);
  return {
    answers: verdictOn(answerCount, trust),
    trust,
    firstNotchShiftPercent: 100 * Math.expm1(innerProduct(notch, difference(earPosterior.mean, prior.mean))),
    firstNotchDoubtPercent: 100 * Math.sqrt(varianceOf(earPosterior, notch)),
    knownShare,
    nextTenShare: knownWith(covarianceAfter(prior, earPosterior, 1 + 10 / Math.max(1, answerCount))) - knownShare,
  };
}

/** Returns a function from the evidence to the next trial's sound. It keeps its last estimate only to be quick. */
export function probeChooser(model: PersonalModel): (evidence: Evidence, seed: number, pairId?: string) => Probe {
  let last: { posterior: Posterior; sequel: string } | undefined;
  return (evidence, seed, pairId = UNNAMED_PAIR) => {
    const trialCount = evidence.listening.trials.length;
    const prior = photoPrior(model, evidence.ears);
    const answers = answersOf(evidence.listening, pairId);
    const keyAt = (count: number) => JSON.stringify([seed, count, answers.pairIds]);
    const posterior =
      last?.sequel === keyAt(trialCount)
        ? posteriorOf(model, prior, answers, last.posterior.mode, STEPS_A_TRIAL)
        : posteriorOf(model, prior, answers);
    last = { posterior, sequel: keyAt(trialCount + 1) };
    const stream = (index: number) => seededRandom(Math.imul(seed, 1009) + index);
    // Each pair of trials has one on either side, in an order that cannot be foreseen.
    const side = answers.onlyEar ?? shuffled(SIDES, stream(-1 - Math.floor(trialCount / 2)))[trialCount % 2];
    const isChecking = CHECKS.some(
      ({ belowTrust, fromTrial, every }) =>
        posterior.trust < belowTrust && trialCount >= fromTrial && trialCount % every === 0,
    );
    // Checks go round the places in turn, so that no favourite answer passes them.
    const plainPolarDeg = isChecking
      ? PLAIN_POLARS_DEG[((seed >>> 0) + trialCount) % PLAIN_POLARS_DEG.length]
      : undefined;
    return chooseProbe(model, posterior, { ...answers, side, plainPolarDeg }, stream(trialCount));
  };
}
