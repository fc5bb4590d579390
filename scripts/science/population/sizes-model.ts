/** Learns the coefficients from ear sizes that were measured with a rule. */

import { addScaled, difference, meanRow } from '../../../src/core/dsp/vectors';
import type { Side } from '../../../src/core/geometry/direction';
import { OWN_SHARE } from '../../../src/core/tuning/photo-evidence';
import type { EarSizes, Person } from './people';
import { predicted, ridge } from './ridge';

export interface Known extends Person {
  /** Less the laboratory's mean, which owes more to its microphones than to its people. */
  coefficients: Record<Side, Float64Array>;
}

export type SizeChoice = (sizes: EarSizes) => number[];

export const sideViewSizes: SizeChoice = ({ d1, d2, d3, d4, d5, d6, d7 }) =>
  [d1 + d2 + d4, d1 + d2, d1, d2, d3, d4, d5, d6, d7].map(Math.log);

export const allSizes: SizeChoice = (sizes) => [
  ...sideViewSizes(sizes),
  ...[sizes.d8, sizes.d9, sizes.d10].map(Math.log),
  sizes.theta1,
  sizes.theta2,
];

export function bothEars({ left, right }: Record<Side, ArrayLike<number>>): Float64Array {
  return meanRow([left, right]);
}

/** `coefficients` runs by coefficient, then over the people's ears, left first. */
export function withCoefficients(people: Person[], coefficients: number[][]): Known[] {
  const ears = people.map((_, person) => ({
    left: coefficients.map((coefficient) => coefficient[2 * person]),
    right: coefficients.map((coefficient) => coefficient[2 * person + 1]),
  }));
  return people.map((person, place) => {
    const usual = meanRow(ears.filter((_, other) => people[other].laboratory === person.laboratory).map(bothEars));
    return {
      ...person,
      coefficients: { left: difference(ears[place].left, usual), right: difference(ears[place].right, usual) },
    };
  });
}

export function hasSizes({ sizes }: Person): boolean {
  return Boolean(sizes.left && sizes.right);
}

/** Returns a function from a person who has sizes, and is of a laboratory of the fit, to their coefficients. */
export function fitSizes(known: Known[], choose: SizeChoice): (person: Person) => Record<Side, Float64Array> {
  const people = known.filter(hasSizes);
  const chosen = (person: Person, side: Side) => choose(person.sizes[side] as EarSizes);
  // No two laboratories hold a rule the same way, so each size is standardised within its own.
  const norms = new Map(
    [...new Set(people.map(({ laboratory }) => laboratory))].map((name) => {
      const rows = people.flatMap((person) =>
        person.laboratory === name ? [chosen(person, 'left'), chosen(person, 'right')] : [],
      );
      const usual = meanRow(rows);
      return [
        name,
        { usual, spread: meanRow(rows.map((row) => difference(row, usual).map((value) => value ** 2))).map(Math.sqrt) },
      ];
    }),
  );
  const inputsOf = (person: Person) => {
    const { usual, spread } = norms.get(person.laboratory) as Record<'usual' | 'spread', Float64Array>;
    const standard = (side: Side) => difference(chosen(person, side), usual).map((value, size) => value / spread[size]);
    const both = bothEars({ left: standard('left'), right: standard('right') });
    return { both, leftOnly: difference(standard('left'), both) };
  };
  const weights = ridge(
    people.map((person) => ({ inputs: inputsOf(person).both, coefficients: bothEars(person.coefficients) })),
  );
  return (person) => {
    const { both, leftOnly } = inputsOf(person);
    const [left, right] = [OWN_SHARE, -OWN_SHARE].map((share) =>
      predicted(weights, addScaled(both.slice(), leftOnly, share)),
    );
    return { left, right };
  };
}
