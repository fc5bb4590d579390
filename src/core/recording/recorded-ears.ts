/**
 * A session's takes as ears that can be played:
 *
 *   aims, by the ITDs → coefficients → the expected ear + what the takes add → flat in a diffuse field → centred
 *
 * Only differences between directions are taken from the recordings, so no loudspeaker or microphone colours the result.
 */
import type { Matrix } from '../dsp/cholesky';
import { clamp } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { addScaled, difference, meanRow } from '../dsp/vectors';
import {
  asHeardByLeftEar,
  type Direction,
  directionFromVector,
  SIDES,
  vectorFromDirection,
} from '../geometry/direction';
import { BIN_COUNT, BIN_HZ, BINS_HZ, type Ears } from '../hrtf/ears';
import type { PersonalModel } from '../hrtf/population';
import { heardFilterItdSeconds, minimumPhaseItdSeconds } from '../measured/itd';
import { diffuseFieldDb, playedEars } from '../measured/measured-ears';
import type { MeasuredSet } from '../measured/measured-set';
import { blendLevels } from '../measured/measurement';
import { correctedAims } from './aim';
import { type HeardEar, heardEarsOf, levelled } from './heard-ears';
import { recordedCoefficients } from './recorded-coefficients';
import { precisionOf, TAKE_KERNEL, takeCovariance, takePlace } from './take-kernel';

/** What is believed without the takes, from the population, a photo and listening. */
export interface Expectation {
  model: PersonalModel;
  /** A Gaussian over the left ear's coefficients and then the right's. */
  coefficients: { mean: Float64Array; covariance: Matrix };
  earsWith(coefficients: Float64Array): Ears;
}

/** Below this, a window that keeps the room out is shorter than two periods. */
const LOWEST_HZ = 400;
const HIGHEST_HZ = 20_000;
/** Where music's loudspeakers stand, and the image between them. */
const FRONT = [-30, -15, 0, 15, 30].map((lateralDeg) => ({ lateralDeg, polarDeg: 0 }));

const acrossDetail = smoother(BIN_COUNT, () => TAKE_KERNEL.smoothingHz / BIN_HZ);
const acrossOctaves = smoother(BIN_COUNT, (bin) => 1 + 0.4 * bin);

/** For each bin, from 0 to 1. */
function trustIn({ lowestHz = 0, highestHz }: MeasuredSet): number[] {
  const [fromHz, toHz] = [Math.max(lowestHz, LOWEST_HZ), Math.min(highestHz, HIGHEST_HZ)];
  return BINS_HZ.map((hz) => clamp(Math.min((2 * hz) / fromHz - 1.2, (toHz - hz) / (0.1 * toHz)), 0, 1));
}

/** A Gaussian process on what the takes have more than `base`. An ear that was not measured learns from the other. */
function throughTakes(base: Ears, heard: HeardEar[], trust: number[]): Ears['levelsDb'] {
  const expectedDb = heard.map(({ side, vector }) => base.levelsDb(side, directionFromVector(vector)));
  const rows = levelled(heard, expectedDb, BINS_HZ).map((row) =>
    Float32Array.from(acrossDetail(row), (levelDb, bin) => trust[bin] * levelDb),
  );
  const coefficients = precisionOf(heard).map((line) => blendLevels(rows, line));
  return (side, direction) => {
    const place = takePlace(side, vectorFromDirection(direction));
    const weights = heard.map((known) => takeCovariance(place, known.place));
    return addScaled(base.levelsDb(side, direction), blendLevels(coefficients, weights));
  };
}

/** As heard, and with no lean: the left ear stands for both. */
function evenItdSeconds(ears: Ears, direction: Direction): number {
  const mirrored = asHeardByLeftEar('right', direction);
  const lagSeconds = minimumPhaseItdSeconds(ears.levelsDb('left', direction), ears.levelsDb('left', mirrored));
  return (ears.itdSeconds(direction) - ears.itdSeconds(mirrored)) / 2 + lagSeconds;
}

export function recordedEars(set: MeasuredSet, { model, coefficients, earsWith }: Expectation): Ears {
  const expected = earsWith(coefficients.mean);
  const aims = correctedAims(set, (direction) => evenItdSeconds(expected, direction));
  const heard = heardEarsOf(set, aims);
  const base = earsWith(recordedCoefficients(model, coefficients, heard, set.highestHz));
  const levelsDb = throughTakes(base, heard, trustIn(set));

  const [leftFieldDb, rightFieldDb] = SIDES.map((side) => diffuseFieldDb({ levelsDb }, side));
  const leadsDb = FRONT.map((at) => difference(levelsDb('left', at), levelsDb('right', asHeardByLeftEar('right', at))));
  // Only the broad difference goes: two ears that match in detail sound unnatural.
  const leanDb = acrossOctaves(difference(meanRow(leadsDb), difference(leftFieldDb, rightFieldDb)));
  const excessDb = { left: addScaled(leftFieldDb, leanDb, 0.5), right: addScaled(rightFieldDb, leanDb, -0.5) };

  return playedEars((direction) => {
    const [left, right] = SIDES.map((side) => addScaled(levelsDb(side, direction), excessDb[side], -1));
    const itdSeconds = aims.size * evenItdSeconds(expected, direction) - heardFilterItdSeconds(left, right);
    return { left, right, itdSeconds };
  });
}
