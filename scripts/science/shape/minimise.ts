import { innerProduct } from '../../../src/core/dsp/vectors';

export type Objective = (at: Float64Array) => { cost: number; slope: Float64Array };

const REMEMBERED_STEPS = 8;

const plus = (a: Float64Array, b: Float64Array, gain: number) => a.map((value, index) => value + gain * b[index]);

/** Limited-memory BFGS with backtracking, from zero, for a convex cost. */
export function minimise(objective: Objective, size: number, stepCount: number): Float64Array {
  let at = new Float64Array(size);
  let here = objective(at);
  const history: { step: Float64Array; change: Float64Array; curvature: number }[] = [];
  for (let count = 0; count < stepCount; count++) {
    let downhill = here.slope.map((value) => -value);
    const shares = history.map(({ step, change, curvature }) => {
      const share = innerProduct(step, downhill) / curvature;
      downhill = plus(downhill, change, -share);
      return share;
    });
    const scale = history[0] ? history[0].curvature / innerProduct(history[0].change, history[0].change) : 1;
    downhill = downhill.map((value) => value * scale);
    for (const [index, { step, change, curvature }] of [...history.entries()].reverse()) {
      downhill = plus(downhill, step, shares[index] - innerProduct(change, downhill) / curvature);
    }

    let length = 1;
    let there = objective(plus(at, downhill, length));
    while (!(there.cost <= here.cost + 1e-4 * length * innerProduct(downhill, here.slope)) && length > 1e-6) {
      length /= 3;
      there = objective(plus(at, downhill, length));
    }
    const step = downhill.map((value) => value * length);
    const change = plus(there.slope, here.slope, -1);
    const curvature = innerProduct(step, change);
    if (!(curvature > 1e-12)) break;
    history.unshift({ step, change, curvature });
    history.splice(REMEMBERED_STEPS);
    at = plus(at, step, 1);
    here = there;
  }
  return at;
}
