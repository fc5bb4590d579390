/** How each simulated listener's errors change with each band of each sound on one cone of confusion. */
import { steps, sum } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { addScaled, innerProduct } from '../../../src/core/dsp/vectors';
import { wrapDeg } from '../../../src/core/geometry/direction';
import { slopesDb } from '../../../src/core/hrtf/bands';
import { pointingChances, risesDb, SELECTIVITY, USUAL_THRESHOLD_DB } from '../../../src/core/tuning/listener';
import { sensed } from '../listeners/observer';

export const CONE_POLARS_DEG = steps(-45, 225, 10);

/** One ear's band levels at each of CONE_POLARS_DEG. */
export type Cone = Float64Array[];

/** One ear's cone, and what the other ear hears of the same sounds. */
export type ConePair = [own: Cone, other: Cone];

/** From what is played to the derivative of the total cost by the first ear's bands. Its unit is arbitrary. */
export type Gradient = (played: ConePair) => Cone;

const DRAWS = 12;
/** Rounds the observer's choice of the likeliest angle, so that it has a derivative. */
const SOFTNESS = 0.3;

/** A quadrant error costs 1. A local error costs its square, on the scale where 1° of PE is worth 1% of QE. */
function costOf(errorDeg: number): number {
  return Math.abs(errorDeg) >= 90 ? 1 : (errorDeg ** 2 - 33 ** 2) / (2 * 33 * 100);
}

/** By the angle meant, then the angle heard. */
const COSTS = CONE_POLARS_DEG.map((meantDeg) => {
  const costs = CONE_POLARS_DEG.map((answerDeg) => costOf(wrapDeg(answerDeg - meantDeg)));
  return CONE_POLARS_DEG.map((heardDeg) => innerProduct(pointingChances(heardDeg, CONE_POLARS_DEG, 0), costs));
});

function bySlopes(bandsDb: Float64Array, costs: number[], listeners: Float64Array[][]): Float64Array {
  const rises = risesDb(bandsDb);
  const byRise = new Float64Array(rises.length);
  for (const remembered of listeners) {
    const similarities = remembered.map((own) => {
      let totalDb = 0;
      for (let band = 0; band < rises.length; band++) totalDb += Math.abs(rises[band] - own[band]);
      return 1 / (1 + Math.exp(SELECTIVITY * (totalDb / rises.length - USUAL_THRESHOLD_DB)));
    });
    const total = sum(similarities);
    const expected = innerProduct(similarities, costs) / total;
    remembered.forEach((own, heard) => {
      const byDistance = ((expected - costs[heard]) * similarities[heard] * (1 - similarities[heard])) / total;
      for (let band = 0; band < rises.length; band++) byRise[band] += byDistance * Math.sign(rises[band] - own[band]);
    });
  }
  const bySlope = slopesDb(bandsDb).map((slopeDb, band) => byRise[band] / (1 + Math.exp(-2 * slopeDb)));
  return bandsDb.map((_, band) => (bySlope[band - 1] ?? 0) - (bySlope[band] ?? 0));
}

export function slopesGradient(listeners: ConePair[]): Gradient {
  const remembered = listeners.map(([own]) => own.map(risesDb));
  return ([own]) => own.map((bandsDb, polar) => bySlopes(bandsDb, COSTS[polar], remembered));
}

/** Adds the derivative of the expected cost by each angle's log chance. */
function addPulls(pulls: Float64Array, logChances: Float64Array, noise: Float64Array, costs: number[]): void {
  const weights = costs.map((_, heard) => (logChances[heard] + noise[heard]) / SOFTNESS);
  const highest = Math.max(...weights);
  let [total, expected] = [0, 0];
  for (let heard = 0; heard < weights.length; heard++) {
    weights[heard] = Math.exp(weights[heard] - highest);
    total += weights[heard];
    expected += weights[heard] * costs[heard];
  }
  for (let heard = 0; heard < weights.length; heard++)
    pulls[heard] += ((costs[heard] - expected / total) * weights[heard]) / total;
}

export function levelsGradient(listeners: ConePair[]): Gradient {
  const soundsOf = ([own, other]: ConePair) => own.map((left, polar) => sensed({ left, right: other[polar] }));
  const random = seededRandom(0);
  const observers = listeners.map(soundsOf).map((templates) => {
    const likenesses = (bands: Float64Array) => new Float64Array(templates.map((own) => innerProduct(own, bands)));
    const energies = templates.map((own) => innerProduct(own, own));
    const noises = steps(1, DRAWS).map(() =>
      addScaled(likenesses(templates[0].map(() => gaussian(random))), energies, -0.5),
    );
    return { templates, likenesses, noises };
  });
  return (played) =>
    soundsOf(played).map((sound, polar) => {
      const byBand = new Float64Array(sound.length / 2);
      const pulls = new Float64Array(CONE_POLARS_DEG.length);
      for (const { templates, likenesses, noises } of observers) {
        const logChances = likenesses(sound);
        pulls.fill(0);
        for (const noise of noises) addPulls(pulls, logChances, noise, COSTS[polar]);
        for (const [heard, own] of templates.entries()) addScaled(byBand, own, pulls[heard]);
      }
      return byBand;
    });
}
