/** How much the answer to a sound is expected to tell, judged on listeners drawn from the posterior. */
import { cholesky, solveUpper } from '../dsp/cholesky';
import { steps } from '../dsp/numbers';
import { type Random, shuffled } from '../dsp/random';
import { addScaled } from '../dsp/vectors';
import type { PersonalModel } from '../hrtf/population';
import { type Cone, dot, POLAR_COUNT } from './hearing';
import { lossWeightsOf } from './loss-weights';
import { pointingOn, SECTOR_COUNT } from './pointing';
import type { Posterior } from './posterior';
import { BAND_COUNT, REMEMBERED_POLARS_DEG } from './templates';
import { hearerOf } from './unknowns';

export const PROBE_LATERAL_DEG = 30;
const PLAIN_WIDTH_DEG = 25;

/** Each takes a sound's band levels at each of the cone's ears. */
export interface ProbeValuer {
  /** The expected fall in the cost of what is still unknown. */
  value(soundDb: Float64Array[]): number;
  /** A multiple of its derivative by each level. */
  byLevel(soundDb: Float64Array[]): Float64Array[];
  /** The same for another aim: the chance that the sound is heard near `polarDeg`. */
  byLevelTowards(soundDb: Float64Array[], polarDeg: number): Float64Array[];
}

/**
 * Rows that look like standard normal draws, but whose covariance is exactly the identity: Hartley's orthogonal
 * transform with its columns shuffled and flipped. Plain draws, so few, would show the search patterns that are not there.
 */
function evenDraws(size: number, random: Random): Float64Array[] {
  const columns = shuffled(steps(0, size - 1), random).map((column) => ({ column, sign: random() < 0.5 ? -1 : 1 }));
  const wave = steps(0, size - 1).map((at) => Math.SQRT2 * Math.sin(2 * Math.PI * (at / size + 1 / 8)));
  return wave.map((_, row) => Float64Array.from(columns, ({ column, sign }) => sign * wave[(row * column) % size]));
}

/** The worn headphones must be the posterior's first pair. */
export function probeValuer(model: PersonalModel, posterior: Posterior, cone: Cone, random: Random): ProbeValuer {
  // With the loss weights as L·Lᵀ, an error's cost is the squared length of Lᵀ·error.
  const lossFactor = cholesky(lossWeightsOf(model).map((row, at) => row.with(at, row[at] + 1e-9)));
  const { sectors } = pointingOn(PROBE_LATERAL_DEG);

  // Each draw is used with both signs, so that their mean is exactly the mode.
  const draws = evenDraws(posterior.mode.length, random).map((white) => {
    const offsets = solveUpper(posterior.precisionFactor, white);
    return {
      error: lossFactor.reduce(
        (error, row, at) => addScaled(error, row, offsets[at]),
        new Float64Array(lossFactor.length),
      ),
      hearers: [1, -1].map((sign) => hearerOf(cone, addScaled(posterior.mode.slice(), offsets, sign), 0)),
    };
  });
  const moves = sectors.map(() => new Float64Array(lossFactor.length));
  const [chances, squares] = [new Float64Array(SECTOR_COUNT), new Float64Array(SECTOR_COUNT)];

  /** Leaves, for each sector, its chance, where the mean would move if it were answered, and that move's square. */
  const value = (soundDb: Float64Array[]): number => {
    for (const row of [chances, ...moves]) row.fill(0);
    for (const { error, hearers } of draws) {
      const [plus, minus] = [hearers[0].hear(soundDb), hearers[1].hear(soundDb)];
      const { lapseRate } = hearers[0].responseParameters;
      for (let sector = 0; sector < SECTOR_COUNT; sector++) {
        const { byPolar, stray } = sectors[sector];
        const [ifPlus, ifMinus] = [dot(byPolar, plus), dot(byPolar, minus)];
        chances[sector] += ifPlus + ifMinus + 2 * lapseRate * stray;
        const move = moves[sector];
        for (let at = 0; at < move.length; at++) move[at] += (ifPlus - ifMinus) * error[at];
      }
    }
    moves.forEach((move, sector) => {
      for (let at = 0; at < move.length; at++) move[at] /= chances[sector];
      squares[sector] = dot(move, move);
    });
    return dot(chances, squares) / (2 * draws.length);
  };

  /** Of the sound last heard. `fillWorths` says what it is worth that a listener with this error hears each angle. */
  const gradientOf = (fillWorths: (worths: Float64Array, error: Float64Array, sign: number) => void) => {
    const byLevel = cone.ears.map(() => new Float64Array(BAND_COUNT));
    const worths = new Float64Array(POLAR_COUNT);
    for (const { error, hearers } of draws) {
      hearers.forEach((hearer, place) => {
        fillWorths(worths, error, place === 0 ? 1 : -1);
        hearer.addWorthGradient(worths, 1, byLevel);
      });
    }
    return byLevel;
  };

  return {
    value,
    byLevel(soundDb) {
      value(soundDb);
      return gradientOf((worths, error, sign) => {
        worths.fill(0);
        for (let sector = 0; sector < SECTOR_COUNT; sector++) {
          const worth = 2 * sign * dot(error, moves[sector]) - squares[sector];
          const { byPolar } = sectors[sector];
          for (let polar = 0; polar < POLAR_COUNT; polar++) worths[polar] += worth * byPolar[polar];
        }
      });
    },
    byLevelTowards(soundDb, polarDeg) {
      for (const { hearers } of draws) for (const hearer of hearers) hearer.hear(soundDb);
      const nearness = REMEMBERED_POLARS_DEG.map((at) => Math.exp(-0.5 * ((at - polarDeg) / PLAIN_WIDTH_DEG) ** 2));
      return gradientOf((worths) => worths.set(nearness));
    },
  };
}
