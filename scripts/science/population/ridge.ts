/** Ridge regression of coefficients on standardised inputs, with its penalties chosen by leaving each person out. */
import { cholesky, diagonalMatrix, inverse, type Matrix } from '../../../src/core/dsp/cholesky';
import { steps, sum } from '../../../src/core/dsp/numbers';
import { addScaled, innerProduct } from '../../../src/core/dsp/vectors';

/** In people's worth of evidence for no effect. */
const PENALTIES = steps(0, 12).map((power) => 2 ** power);

/** One row a person, centred. */
export interface Example {
  inputs: ArrayLike<number>;
  coefficients: ArrayLike<number>;
}

/** The mean of each row's product with itself. */
export function secondMoments(rows: ArrayLike<number>[]): Matrix {
  const moments = diagonalMatrix(rows[0].length, 0);
  for (const row of rows) for (const [place, line] of moments.entries()) addScaled(line, row, row[place] / rows.length);
  return moments;
}

export function predicted(weights: ArrayLike<number>[], inputs: ArrayLike<number>): Float64Array {
  return Float64Array.from(weights, (row) => innerProduct(row, inputs));
}

function fitAt(examples: Example[], penalty: number) {
  const moments = secondMoments(examples.map(({ inputs }) => inputs));
  const inverted = inverse(
    cholesky(
      moments.map((row, place) =>
        row.map((moment, other) => moment * (examples.length + (place === other ? penalty : 0))),
      ),
    ),
  );
  const pulls = examples.map(({ inputs }) => predicted(inverted, inputs));
  return Array.from(examples[0].coefficients, (_, coefficient) => {
    const weights = new Float64Array(moments.length);
    for (const [person, { coefficients }] of examples.entries())
      addScaled(weights, pulls[person], coefficients[coefficient]);
    const leftOutErrors = examples.map(
      ({ inputs, coefficients }, person) =>
        (coefficients[coefficient] - innerProduct(weights, inputs)) / (1 - innerProduct(pulls[person], inputs)),
    );
    return { weights, error: innerProduct(leftOutErrors, leftOutErrors) };
  });
}

/**
 * Weights by coefficient. Each penalty counts by how likely it makes the left-out people, which is steadier than taking the
 * best. The frequency scale is weighed by itself; the other coefficients are too faint for that, and are weighed together.
 */
export function ridge(examples: Example[]): Float64Array[] {
  const fits = PENALTIES.map((penalty) => fitAt(examples, penalty));
  const averaged = (from: number, to?: number) => {
    const groups = fits.map((fit) => fit.slice(from, to));
    const logChances = groups.map((group) => (-examples.length / 2) * sum(group.map(({ error }) => Math.log(error))));
    const chances = logChances.map((logChance) => Math.exp(logChance - Math.max(...logChances)));
    return groups[0].map(({ weights }, coefficient) =>
      groups.reduce(
        (total, group, fit) => addScaled(total, group[coefficient].weights, chances[fit] / sum(chances)),
        new Float64Array(weights.length),
      ),
    );
  };
  return [...averaged(0, 1), ...averaged(1)];
}
