/**
 * Learns what a trace says. Few people are traced and many have sizes, so the lines first learn to tell what a person's
 * sizes would, from those who have both. Then every traced person corrects that, as far as left-out people bear out.
 */
import { mean, sum } from '../../../src/core/dsp/numbers';
import { addScaled, difference, innerProduct, meanRow } from '../../../src/core/dsp/vectors';
import { InputError } from '../../../src/core/formats/input-error';
import { SIDES } from '../../../src/core/geometry/direction';
import type { PhotoModel } from '../../../src/core/hrtf/population';
import { MEASURES, measuresOf } from '../../../src/core/trace/measures';
import type { EarTraces } from '../../../src/core/trace/trace';
import { type MeasuresFit, tracedMeasures } from '../../../src/core/tuning/photo-evidence';
import { predicted, ridge, secondMoments } from './ridge';
import { allSizes, bothEars, fitSizes, hasSizes, type Known } from './sizes-model';

/** One person's ears, as one tracer drew them. */
export interface Tracing {
  name: string;
  /** Each source of pictures and lines has its own bias. */
  source: string;
  ears: EarTraces;
}

const FEWEST_TRACED = 5;
/** The error of any one measure that is its own, as a share. It keeps measures that move together from being sure. */
const TRACING_ERROR = 0.015;

/** The least that any measure may say of the ear's scale, as a share of what each would if they all said the same. */
const LEAST_SHARE = 0.7;
const PROJECTION_ROUNDS = 500;

function measuredEars({ ears }: Tracing): number[][] {
  return SIDES.flatMap((side) => (ears[side] ? [measuresOf(ears[side])] : []));
}

function knownMean(rows: number[][]): number[] {
  return MEASURES.map((_, measure) => {
    const known = rows.map((row) => row[measure]).filter(Number.isFinite);
    return sum(known) / known.length;
  });
}

/** Also returns each source's own usual measures. */
function fitMeasures(tracings: Tracing[]): MeasuresFit & { bySource: Map<string, number[]> } {
  const sources = [...new Set(tracings.map(({ source }) => source))];
  const groups = sources.map((name) => tracings.filter(({ source }) => source === name));
  const usuals = groups.map((group) => knownMean(group.flatMap(measuredEars)));
  const whole = groups
    .flatMap((group, source) =>
      group.map((tracing) => measuredEars(tracing).map((row) => difference(row, usuals[source]))),
    )
    .filter((ears) => ears.every((row) => row.every(Number.isFinite)));
  const halves = whole.flatMap(([left, right]) => (right ? [difference(left, right).map((value) => value / 2)] : []));
  const covarianceOf = (rows: ArrayLike<number>[]) =>
    secondMoments(rows).map((row, measure) => [
      ...row.map((moment, other) => moment + (other === measure ? TRACING_ERROR ** 2 / 2 : 0)),
    ]);
  // As with the mean ear, a larger source counts for more, but only by the root of its size.
  const shares = groups.map(({ length }) => Math.sqrt(length));
  return {
    usual: [
      ...usuals.reduce(
        (total, row, source) => addScaled(total, row, shares[source] / sum(shares)),
        new Float64Array(MEASURES.length),
      ),
    ],
    between: covarianceOf(whole.map(meanRow)),
    within: covarianceOf(halves),
    bySource: new Map(sources.map((name, source) => [name, usuals[source]])),
  };
}

/**
 * A longer path lowers a notch, but measures move together so closely that least squares gives some the other sign.
 * These are the weights that predict most nearly the same while every measure lowers the scale.
 */
export function physical(weights: number[], covariance: number[][]): number[] {
  const highest = -LEAST_SHARE * Math.abs(mean(weights));
  const held = [...weights];
  for (let round = 0; round < PROJECTION_ROUNDS; round++) {
    for (const [measure, row] of covariance.entries()) {
      const miss = innerProduct(row, weights) - innerProduct(row, held);
      held[measure] = Math.min(highest, held[measure] + miss / row[measure]);
    }
  }
  return held;
}

export function fitPhoto(people: Known[], tracings: Tracing[]): PhotoModel {
  const personOf = new Map(people.map((person) => [person.name, person]));
  const bridging = tracings.filter(
    ({ name, ears }) => ears.left && ears.right && hasSizes(personOf.get(name) as Known),
  );
  if (bridging.length < FEWEST_TRACED) {
    throw new InputError(
      `The fit needs at least ${FEWEST_TRACED} people with both ears traced and sized in anthropometry.csv.`,
    );
  }
  const { bySource, ...measures } = fitMeasures(tracings);
  const inputsOf = ({ source, ears }: Tracing) =>
    tracedMeasures({ ...measures, usual: bySource.get(source) as number[] }, ears).mean.slice(0, MEASURES.length);

  const fromSizes = fitSizes(people, allSizes);
  const bySizes = ridge(
    bridging.map((tracing) => ({
      inputs: inputsOf(tracing),
      coefficients: bothEars(fromSizes(personOf.get(tracing.name) as Known)),
    })),
  );
  const corrections = ridge(
    tracings.map((tracing) => {
      const inputs = inputsOf(tracing);
      return {
        inputs,
        coefficients: difference(
          bothEars((personOf.get(tracing.name) as Known).coefficients),
          predicted(bySizes, inputs),
        ),
      };
    }),
  );
  const [scale, ...others] = bySizes.map((row, coefficient) => [...addScaled(row, corrections[coefficient])]);
  return { ...measures, weights: [physical(scale, measures.between), ...others] };
}
