/** From takes to what a profile stores. */

import { clamp, median, sum } from '../dsp/numbers';
import { message } from '../formats/message';
import { vectorFromSpherical } from '../geometry/direction';
import type { MeasuredSet } from '../measured/measured-set';
import { packMeasurements } from '../measured/packing';
import { sphereShape } from '../measured/stray-itds';
import type { Fault } from './faults';
import { headShadowOf } from './head-shadow';
import { aimFault, type Take, type Verdict } from './take';

/** The regression's work grows with the cube of this. */
export const MOST_TAKES = 150;

export function recordedSetOf(takes: Take[]): MeasuredSet {
  const measurements = takes.map((take) => {
    const [left, right = left] = take.levelsDb.map((levelsDb) => Float32Array.from(levelsDb));
    return { vector: vectorFromSpherical(take), levelsDb: { left, right }, itdSeconds: take.itdSeconds };
  });
  const set = packMeasurements(measurements, Math.round(median(takes.map(({ highestHz }) => highestHz))));
  return {
    ...set,
    recorded: true,
    lowestHz: Math.min(4000, median(takes.map(({ lowestHz }) => lowestHz))),
    directions: set.directions.map((direction, index) => {
      const { ear, aimDeg, uncertaintyDb } = takes[index];
      return {
        ...direction,
        ...(ear && { ear }),
        aimDeg,
        uncertaintyDb: Number(clamp(uncertaintyDb, 0, 100).toFixed(2)),
      };
    }),
  };
}

export interface Reviewed {
  takes: Take[];
  /** For each verdict in turn. */
  faults: (Fault | undefined)[];
  isSwapped: boolean;
  /** There may have been no head, but the takes cannot settle it. */
  isDoubtful: boolean;
}

export const SWAPPED_NOTE = message(
  'recording.swapped',
  'Left and right were swapped in the recordings. They are now the right way round.',
);

/** For takes that come all at once, as from files: the whole tells whether the channels were swapped. */
export function reviewed(verdicts: Verdict[]): Reviewed {
  const agreements = verdicts.flatMap(({ take }) => {
    const shape = take && !take.ear ? sphereShape({ vector: vectorFromSpherical(take) }) : 0;
    return take && Math.abs(shape) > 0.4 && Math.abs(take.itdSeconds) > 60e-6
      ? [Math.sign(shape * take.itdSeconds)]
      : [];
  });
  const isSwapped = sum(agreements) < -agreements.length / 3;
  const righted = verdicts.map(({ take }) =>
    take && isSwapped && !take.ear
      ? { ...take, levelsDb: take.levelsDb.toReversed(), itdSeconds: -take.itdSeconds }
      : take,
  );
  const made = righted.filter((take) => take !== undefined);
  const faults = righted.map((take, index) => (take ? aimFault(take, made) : verdicts[index].fault));
  // Straight ahead, identical channels look like a fine take.
  const isMono = faults.includes('identical') && agreements.length === 0;
  // A take that was aimed badly says nothing of the head.
  const shadow = headShadowOf(
    righted.flatMap((take, index) => (take && [undefined, 'unchanged'].includes(faults[index]) ? [take] : [])),
  );
  const judged = faults.map((fault, index) => {
    if (isMono && !righted[index]?.ear) return 'identical';
    return shadow === 'missing' && righted[index] ? 'no-head' : fault;
  });
  const takes = righted.flatMap((take, index) => (take && !judged[index] ? [take] : []));
  return { takes, faults: judged, isSwapped, isDoubtful: shadow === 'doubtful' };
}
