import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import { BIN_COUNT } from '../hrtf/ears';

const spectrum = v.pipe(v.array(numberBetween(-120, 60)), v.length(BIN_COUNT));

/** Measured directions as a profile stores them: each response split into its levels and its delay. */
export const measuredSetSchema = v.object({
  directions: v.array(
    v.object({
      azimuthDeg: numberBetween(0, 360),
      elevationDeg: numberBetween(-90, 90),
      itdSeconds: numberBetween(-0.0015, 0.0015),
      leftDb: spectrum,
      rightDb: spectrum,
    }),
  ),
});

export type MeasuredSet = v.InferOutput<typeof measuredSetSchema>;
