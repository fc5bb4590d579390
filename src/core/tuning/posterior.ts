/** From the photo's prior and the listener's answers to a posterior over their ears, by Laplace's approximation. */
import { cholesky, inverse, logDeterminant, type Matrix, solve } from '../dsp/cholesky';
import { mean, sum } from '../dsp/numbers';
import { addScaled, difference, innerProduct } from '../dsp/vectors';
import type { PersonalModel } from '../hrtf/population';
import type { Gaussian } from './gaussian';
import { type Answers, likelihoodOf } from './likelihood';
import { ANSWER_COUNT, answerChances, answerIndex, STRAY_CHANCES } from './pointing';
import { priorOver } from './unknowns';

const MOST_STEPS = 25;
/** Fisher scoring overshoots where the chance is not log-concave. */
const FIRST_STEP_SHARE = 0.8;
const SETTLED_LOG_GAIN = 0.02;
/** Before any answer, this many listeners are taken to answer what they hear for each who guesses. */
const ATTENTIVE_ODDS = 4;
/**
 * What the coefficients leave unexplained is the same in every trial, so it does not average out, and much of it looks
 * like a change of scale. Simulated listeners gain most from this share of the change that their answers suggest.
 */
const BELIEVED_SCALE_SHARE = 0.75;
/** How many answers it takes to believe that a guesser has favourite places. */
const GUESSER_PRIOR_COUNT = 8;

export interface Posterior {
  /** The likeliest unknowns, if the answers followed the sounds. */
  mode: Float64Array;
  /** The Cholesky factor of the precision there. */
  precisionFactor: Matrix;
  /** The chance that the answers did follow the sounds. */
  trust: number;
}

/** The log chance of the answers from any of three guessers: anywhere, seldom below, or at favourite places. */
function guessingLogChance({ trials }: Answers): number {
  const favourites = STRAY_CHANCES.map((chance) => GUESSER_PRIOR_COUNT * chance);
  let [seldomBelow, favourite] = [0, 0];
  for (const { answerDeg } of trials) {
    seldomBelow += Math.log(STRAY_CHANCES[answerIndex(answerDeg)]);
    favourite += Math.log(favourites[answerIndex(answerDeg)] / sum(favourites));
    addScaled(favourites, answerChances(answerDeg, 0));
  }
  const logChances = [-trials.length * Math.log(ANSWER_COUNT), seldomBelow, favourite];
  const most = Math.max(...logChances);
  return most + Math.log(mean(logChances.map((logChance) => Math.exp(logChance - most))));
}

/** `start` is an earlier mode, which saves most of the search; `mostSteps` bounds the rest. */
export function posteriorOf(
  model: PersonalModel,
  ears: Gaussian,
  answers: Answers,
  start?: Float64Array,
  mostSteps = MOST_STEPS,
): Posterior {
  const prior = priorOver(ears, answers.pairIds.length);
  const priorFactor = cholesky(prior.covariance);
  const priorPrecision = inverse(priorFactor);

  const assess = (mode: Float64Array) => {
    const { logChance, gradient, information } = likelihoodOf(model, answers, mode);
    const moved = difference(mode, prior.mean);
    const pull = Float64Array.from(priorPrecision, (row) => innerProduct(row, moved));
    const precisionFactor = cholesky(information.map((row, index) => addScaled(row, priorPrecision[index])));
    const step = solve(precisionFactor, addScaled(gradient, pull, -1));
    const logDensity = logChance - innerProduct(moved, pull) / 2;
    return { mode, precisionFactor, step, logDensity, gainLeft: innerProduct(step, gradient) / 2 };
  };

  let best = assess(start ?? prior.mean);
  let share = FIRST_STEP_SHARE;
  for (let taken = 0; taken < mostSteps && best.gainLeft > SETTLED_LOG_GAIN; taken++) {
    const next = assess(addScaled(best.mode.slice(), best.step, share));
    if (next.logDensity > best.logDensity) best = next;
    else share /= 2;
  }

  const logEvidence = best.logDensity - (logDeterminant(best.precisionFactor) + logDeterminant(priorFactor)) / 2;
  const trust = 1 / (1 + Math.exp(guessingLogChance(answers) - logEvidence) / ATTENTIVE_ODDS);
  return { mode: best.mode, precisionFactor: best.precisionFactor, trust };
}

/** Moves the prior towards the posterior as far as the answers are trusted. */
export function marginalOverEars(prior: Gaussian, { mode, precisionFactor, trust }: Posterior): Gaussian {
  const covariance = inverse(precisionFactor);
  // Three guessers do not cover every way to guess, so answers that look random count for less than their chance.
  const share = trust * Math.min(1, 2 * trust);
  const blend = (before: Float64Array, after: Float64Array) =>
    before.map((value, at) => value + share * (after[at] - value));
  const coefficientCount = prior.mean.length / 2;
  const believed = prior.mean.map((before, at) =>
    at % coefficientCount === 0 ? before + BELIEVED_SCALE_SHARE * (mode[at] - before) : mode[at],
  );
  return {
    mean: blend(prior.mean, believed),
    covariance: prior.covariance.map((row, at) => blend(row, covariance[at])),
  };
}
