/** The adjustments that a listener makes by hand. */

import * as v from 'valibot';
import { steps } from '../dsp/numbers';
import { meanRow } from '../dsp/vectors';
import { numberBetween } from '../formats/json';
import { type Direction, RADIANS_PER_DEGREE, type Side, wrapDeg } from '../geometry/direction';
import type { Ears } from './ears';

export const trimsSchema = v.object({
  /** Raises the front image; negative lowers it. */
  frontHeightDeg: numberBetween(-30, 30),
  /** Scales the pinna's pattern in dB; 1 is a real ear's. */
  cueStrength: numberBetween(0.5, 1.5),
});

export type Trims = v.InferOutput<typeof trimsSchema>;

export const NO_TRIMS: Trims = { frontHeightDeg: 0, cueStrength: 1 };

const CONE_POLARS_DEG = steps(-45, 225, 15);

/** To raise the front image, a source ahead takes the filters of a higher one. The change is gone overhead. */
export function raised({ lateralDeg, polarDeg }: Direction, frontHeightDeg: number): Direction {
  const fromFrontDeg = Math.min(90, Math.abs(wrapDeg(polarDeg)));
  return { lateralDeg, polarDeg: polarDeg + frontHeightDeg * Math.cos(fromFrontDeg * RADIANS_PER_DEGREE) ** 2 };
}

/** For ears that are finished already, as measured ones are. The strength scales each level about its cone's mean. */
export function trimmedEars(ears: Ears, { frontHeightDeg, cueStrength }: Trims, widthRatio: number): Ears {
  const cones = new Map<string, Float64Array>();
  const coneDb = (side: Side, lateralDeg: number): Float64Array => {
    const key = `${side} ${lateralDeg}`;
    const meanDb =
      cones.get(key) ?? meanRow(CONE_POLARS_DEG.map((polarDeg) => ears.levelsDb(side, { lateralDeg, polarDeg })));
    cones.set(key, meanDb);
    return meanDb;
  };
  return {
    levelsDb(side, direction) {
      const levelsDb = ears.levelsDb(side, raised(direction, frontHeightDeg));
      if (cueStrength === 1) return levelsDb;
      const meanDb = coneDb(side, direction.lateralDeg);
      return levelsDb.map((levelDb, bin) => meanDb[bin] + cueStrength * (levelDb - meanDb[bin]));
    },
    itdSeconds: (direction) => widthRatio * ears.itdSeconds(raised(direction, frontHeightDeg)),
  };
}
