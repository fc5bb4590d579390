/** A left ear's spectra over the whole sphere, on a grid of directions and a scale of frequencies like hearing's. */
import { clamp } from '../dsp/numbers';
import { type Sampler, sampler } from '../dsp/sampler';
import { type Direction, wrapPolarDeg } from '../geometry/direction';
import { BINS_HZ } from './ears';
import { blendNodes, gridDirections, type VoiceGrid } from './hrtf-set';

export interface Field extends VoiceGrid {
  pointCount: number;
  /** By row, column and point. */
  values: Float32Array;
}

export const FIELD_GRID: VoiceGrid = { lateralCount: 13, polarCount: 36 };
export const FIELD_POLARS_DEG = Array.from({ length: FIELD_GRID.polarCount }, (_, column) => -90 + 10 * column);
export const POINT_COUNT = 64;

/** Points are evenly spaced below this, and in even ratios above it. */
const KNEE_HZ = 3000;
const HIGHEST_HZ = 20_000;
const POINT_STEP = Math.log(1 + HIGHEST_HZ / KNEE_HZ) / (POINT_COUNT - 1);

export const POINTS_HZ = Array.from({ length: POINT_COUNT }, (_, point) => KNEE_HZ * Math.expm1(point * POINT_STEP));

export function pointOf(frequencyHz: number): number {
  return Math.log1p(frequencyHz / KNEE_HZ) / POINT_STEP;
}

/** From POINT_COUNT levels to BIN_COUNT. */
export const binsOfPoints = sampler(BINS_HZ.map(pointOf), POINT_COUNT);

/** How much of a pinna's change of scale reaches each point: below 2 kHz the head and torso rule. */
const PINNA_SHARES = POINTS_HZ.map((frequencyHz) => clamp(Math.log2(frequencyHz / 2000), 0, 1));

/** Returns a function that raises a pinna's pattern by a factor of e^`shift` in frequency, as a smaller ear would. */
export function frequencyScaler(shift: number): Sampler {
  return sampler(
    POINTS_HZ.map((hz, point) => pointOf(hz * Math.exp(-shift * PINNA_SHARES[point]))),
    POINT_COUNT,
  );
}

export function buildField(
  grid: VoiceGrid,
  valuesAt: (direction: Direction, node: number) => ArrayLike<number>,
): Field {
  const directions = gridDirections(grid);
  const first = valuesAt(directions[0], 0);
  const pointCount = first.length;
  const values = new Float32Array(directions.length * pointCount);
  // Each row is copied at once, so `valuesAt` may use one array for them all.
  for (const [node, direction] of directions.entries())
    values.set(node === 0 ? first : valuesAt(direction, node), node * pointCount);
  return { lateralCount: grid.lateralCount, polarCount: grid.polarCount, pointCount, values };
}

export function fieldAt(field: Field, direction: Direction, into?: Float64Array): Float64Array {
  return blendNodes(field, field.pointCount, direction, into);
}

/** A view, not a copy. */
export function nodeOf({ pointCount, values }: Field, node: number): Float32Array {
  return values.subarray(node * pointCount, (node + 1) * pointCount);
}

/** A value that is given at each of FIELD_POLARS_DEG, at any polar angle. */
export function roundPolar(values: ArrayLike<number>, polarDeg: number): number {
  const column = ((wrapPolarDeg(polarDeg) + 90) / 360) * values.length;
  const before = Math.floor(column);
  return (
    values[before % values.length] * (1 + before - column) + values[(before + 1) % values.length] * (column - before)
  );
}

/** The same for rows of values, laid one after another, each as long as `into`. */
export function roundPolarRow(values: Float64Array, polarDeg: number, into: Float64Array): void {
  const column = ((wrapPolarDeg(polarDeg) + 90) / 360) * FIELD_GRID.polarCount;
  const share = column - Math.floor(column);
  const before = (Math.floor(column) % FIELD_GRID.polarCount) * into.length;
  const after = (before + into.length) % values.length;
  for (let index = 0; index < into.length; index++)
    into[index] = (1 - share) * values[before + index] + share * values[after + index];
}
