/** A stored set as ears that can be played: gaps filled, the laboratory's colouration gone, the diffuse field flat. */
import { clamp, mean } from '../dsp/numbers';
import {
  type Direction,
  directionFromVector,
  evenVectors,
  SIDES,
  type Side,
  vectorFromDirection,
} from '../geometry/direction';
import { BIN_COUNT, BIN_HZ, type Ears } from '../hrtf/ears';
import { firTable } from '../hrtf/ears-hrtf-set';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { interpolatedEars, measureEars } from './interpolation';
import { heardFilterItdSeconds } from './itd';
import kernel from './kernel.fitted.json' with { type: 'json' };
import type { MeasuredSet } from './measured-set';
import { unpackMeasurements } from './packing';
import { regression } from './regression';
import { withoutStrayItds } from './stray-itds';
import { wholeSphere } from './whole-sphere';

const GRID = { lateralCount: 37, polarCount: 72 };
const TAPS_AT_48_KHZ = 128;

/** Where the whole set is this much weaker than its mid-range, it holds noise rather than ears. */
const WEAK_DB = { trusted: -20, lost: -30 };

/** For each bin, from 0 to 1. Short responses say nothing of the lowest bass, and nothing lies past the rate's limit. */
function trustIn({ commonDb, highestHz }: MeasuredSet): number[] {
  const midRangeDb = mean(commonDb.slice(Math.round(500 / BIN_HZ), Math.round(4000 / BIN_HZ)));
  return commonDb.map((levelDb, bin) => {
    const strength = (levelDb - midRangeDb - WEAK_DB.lost) / (WEAK_DB.trusted - WEAK_DB.lost);
    return clamp(Math.min(strength, bin / 2, (highestHz - bin * BIN_HZ) / (0.1 * highestHz)), 0, 1);
  });
}

export function diffuseFieldDb(ears: Pick<Ears, 'levelsDb'>, side: Side): Float64Array {
  const vectors = evenVectors(500);
  const powers = new Float64Array(BIN_COUNT);
  for (const vector of vectors) {
    const levelsDb = ears.levelsDb(side, directionFromVector(vector));
    for (let bin = 0; bin < BIN_COUNT; bin++) powers[bin] += Math.exp(levelsDb[bin] * (Math.LN10 / 10));
  }
  return powers.map((power) => 10 * Math.log10(power / vectors.length));
}

/** Both ears and the delay of one direction are asked for in a row, so `play` runs once for the three. */
export function playedEars(play: (direction: Direction) => Record<Side, Float32Array> & { itdSeconds: number }): Ears {
  let last: (Direction & ReturnType<typeof play>) | undefined;
  const played = (direction: Direction) => {
    if (last?.lateralDeg !== direction.lateralDeg || last.polarDeg !== direction.polarDeg) {
      last = { ...direction, ...play(direction) };
    }
    return last;
  };
  return {
    levelsDb: (side, direction) => played(direction)[side].slice(),
    itdSeconds: (direction) => played(direction).itdSeconds,
  };
}

/**
 * `base` is what is believed without the measurements: the average ear, or one from a photo and listening. It gives
 * way near each measured direction, and remains at the frequencies that were not measured.
 */
export function measuredEars(set: MeasuredSet, base: Ears): Ears {
  // Sets that were stored by the first release may still hold a stray.
  const sphere = wholeSphere(withoutStrayItds(unpackMeasurements(set)), (measured) =>
    regression(measured, base, kernel, set.highestHz),
  );
  const raw = interpolatedEars(sphere);
  const diffuseDb = { left: diffuseFieldDb(raw, 'left'), right: diffuseFieldDb(raw, 'right') };
  const trust = trustIn(set);
  return playedEars((direction) => {
    const measured = measureEars(raw, vectorFromDirection(direction));
    const [left, right] = SIDES.map((side) => {
      const levelsDb = base.levelsDb(side, direction);
      const [measuredDb, fieldDb] = [measured.levelsDb[side], diffuseDb[side]];
      for (let bin = 0; bin < levelsDb.length; bin++) {
        levelsDb[bin] += trust[bin] * (measuredDb[bin] - fieldDb[bin] - levelsDb[bin]);
      }
      return levelsDb;
    });
    // The filters lag by themselves, and the delay makes up the rest of the measured ITD.
    return { left, right, itdSeconds: measured.itdSeconds - heardFilterItdSeconds(left, right) };
  });
}

/** Filters every 5°, long enough to keep a measured ear's fine detail. */
export function measuredHrtfSet(ears: Ears, sampleRateHz: number): HrtfSet {
  return firTable(ears, sampleRateHz, GRID, TAPS_AT_48_KHZ);
}
