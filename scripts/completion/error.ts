import { mean, sampleAt, steps } from '../../src/dsp/numbers';
import { SIDES } from '../../src/geometry/direction';
import { BIN_HZ } from '../../src/hrtf/ears';
import type { Measurement } from '../../src/measured/measurement';

/** The paper's 100 frequencies, as places among our bins. */
const PLACES = steps(0, 99).map((index) => (index * 220.5) / BIN_HZ);
const FLOOR_DB = -80;

/** Lemaire's equation 2. */
export function paperLevelsDb(levelsDb: Float32Array): number[] {
  return PLACES.map((place) => Math.max(FLOOR_DB, sampleAt(levelsDb, place)));
}

/** Lemaire's equation 4. */
export function earErrorDb(estimateDb: Float32Array, truthDb: Float32Array): number {
  const trueDb = paperLevelsDb(truthDb);
  return mean(paperLevelsDb(estimateDb).map((levelDb, index) => Math.abs(levelDb - trueDb[index])));
}

export function errorDb(estimate: Measurement, truth: Measurement): number {
  return mean(SIDES.map((side) => earErrorDb(estimate.levelsDb[side], truth.levelsDb[side])));
}
