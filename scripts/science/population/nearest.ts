import { sum } from '../../../src/core/dsp/numbers';
import { addScaled } from '../../../src/core/dsp/vectors';
import { type Direction, dot, vectorFromDirection, vectorFromSpherical } from '../../../src/core/geometry/direction';
import type { HrirSet } from '../../../src/core/measured/hrir-set';

export interface Neighbour {
  index: number;
  weight: number;
  /** Along the chord, on a sphere of radius 1. */
  distance: number;
}

/** Returns a search for the three measured directions nearest to any other, weighted by inverse cubed distance. */
export function neighbourSearch({ hrirs }: HrirSet): (direction: Direction) => Neighbour[] {
  const vectors = hrirs.map(vectorFromSpherical);
  return (direction) => {
    const wanted = vectorFromDirection(direction);
    const best: { index: number; cosine: number }[] = [];
    for (let index = 0; index < vectors.length; index++) {
      const cosine = dot(vectors[index], wanted);
      if (best.length === 3 && cosine <= best[2].cosine) continue;
      best.splice(2, 1, { index, cosine });
      best.sort((a, b) => b.cosine - a.cosine);
    }
    const distances = best.map(({ cosine }) => Math.sqrt(Math.max(0, 2 - 2 * cosine)));
    const weights = distances.map((distance) => (distance + 1e-4) ** -3);
    return best.map(({ index }, rank) => ({ index, weight: weights[rank] / sum(weights), distance: distances[rank] }));
  };
}

export function blendOf(neighbours: Neighbour[], valuesAt: (index: number) => ArrayLike<number>): Float64Array {
  const blend = new Float64Array(valuesAt(neighbours[0].index).length);
  for (const { index, weight } of neighbours) addScaled(blend, valuesAt(index), weight);
  return blend;
}
