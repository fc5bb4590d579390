import { steps, sum } from '../../../src/core/dsp/numbers';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { addScaled, innerProduct } from '../../../src/core/dsp/vectors';
import { RADIANS_PER_DEGREE } from '../../../src/core/geometry/direction';
import { ANSWER_POLARS_DEG } from '../../../src/core/tuning/listener';

const DRAWS = 500;

export function scatterAbout(aimDeg: number, scatterDeg: number, lateralDeg: number): Float64Array {
  const concentration = (Math.cos(lateralDeg * RADIANS_PER_DEGREE) / (scatterDeg * RADIANS_PER_DEGREE)) ** 2;
  const weights = Float64Array.from(ANSWER_POLARS_DEG, (answerDeg) =>
    Math.exp(concentration * (Math.cos((answerDeg - aimDeg) * RADIANS_PER_DEGREE) - 1)),
  );
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** One who adds white noise to what they hear, takes the template that then matches best, and points at it. */
export function bestMatcher(
  templates: Float64Array[],
  noise: number,
  offsets: ArrayLike<number>,
  pointing: Float64Array[],
) {
  // The match is linear in what is heard, so the noise's part is drawn once for every sound.
  const random = seededRandom(0);
  const jolts = steps(1, DRAWS).map(() => {
    const drawn = templates[0].map(() => noise * gaussian(random));
    return Float64Array.from(templates, (template) => innerProduct(template, drawn));
  });
  return (features: Float64Array): Float64Array => {
    const matches = Float64Array.from(
      templates,
      (template, polar) => innerProduct(template, features) + offsets[polar],
    );
    const wins = new Float64Array(matches.length);
    for (const jolt of jolts) {
      let [winner, best] = [0, Number.NEGATIVE_INFINITY];
      for (let polar = 0; polar < matches.length; polar++) {
        if (matches[polar] + jolt[polar] <= best) continue;
        winner = polar;
        best = matches[polar] + jolt[polar];
      }
      wins[winner]++;
    }
    return pointing.reduce(
      (all, row, polar) => (wins[polar] ? addScaled(all, row, wins[polar] / DRAWS) : all),
      wins.map(() => 0),
    );
  };
}
