/**
 * The filters of a profile over the whole sphere. Each ear of each source is
 *
 *                              ┌─ resonance 1 ─┐
 *   delay ── head shadow ──────┤               + ── notch 1 ── notch 2 ── notch 3 ── FIR
 *                              └─ resonance 2 ─┘
 *
 * A Classic table has no FIR, and a measured one has no sections.
 */
import { BIQUAD_LENGTH, type Biquad } from '../dsp/biquad';
import { clamp } from '../dsp/numbers';
import { type Direction, SIDES, type Side, wrapPolarDeg } from '../geometry/direction';

/** No ear's delay is longer: a table's delays are held to it. */
export const LONGEST_DELAY_SECONDS = 0.0015;

export interface Voice {
  delaySamples: number;
  /** None, or SECTION_COUNT in the order of the sketch. */
  sections: Biquad[];
  /** None, or a multiple of four. */
  taps: ArrayLike<number>;
}

/** Rows run from lateral −90° to +90° inclusive; columns go once round the polar circle from −90°. */
export interface VoiceGrid {
  lateralCount: number;
  polarCount: number;
}

/** Plain data, so that it can be sent to a worklet. */
export interface HrtfSet extends VoiceGrid {
  sampleRateHz: number;
  sectionCount: number;
  tapCount: number;
  /** By row, column and ear (left first): the delay, the sections' coefficients, the taps. */
  values: Float32Array;
}

export function voiceLength(table: Pick<HrtfSet, 'sectionCount' | 'tapCount'>): number {
  return 1 + table.sectionCount * BIQUAD_LENGTH + table.tapCount;
}

export function gridDirections({ lateralCount, polarCount }: VoiceGrid): Direction[] {
  return Array.from({ length: lateralCount * polarCount }, (_, node) => {
    const row = Math.floor(node / polarCount);
    // A pole is one direction, so its whole row must hold one voice.
    const column = row % (lateralCount - 1) === 0 ? 0 : node % polarCount;
    return { lateralDeg: -90 + (180 * row) / (lateralCount - 1), polarDeg: -90 + (360 * column) / polarCount };
  });
}

function writeVoice(values: Float32Array, start: number, voice: Voice, longestDelaySamples: number): void {
  let end = start;
  values[end++] = clamp(voice.delaySamples, 0, longestDelaySamples);
  for (const section of voice.sections)
    for (let index = 0; index < BIQUAD_LENGTH; index++) values[end++] = section[index];
  values.set(voice.taps, end);
  end += voice.taps.length;
  let total = 0;
  for (let index = start; index < end; index++) total += values[index];
  if (!Number.isFinite(total)) throw new RangeError('A filter of this profile is not finite.');
}

/**
 * Each voice is copied at once, so `voiceFor` may use one array for them all. If the ears mirror each other, it is asked
 * for the left alone, and the right takes the voice of the mirrored direction.
 */
export function buildHrtfSet(
  grid: VoiceGrid,
  sampleRateHz: number,
  voiceFor: (side: Side, direction: Direction) => Voice,
  isMirrored = false,
): HrtfSet {
  const { lateralCount, polarCount } = grid;
  const directions = gridDirections(grid);
  const { sections, taps } = voiceFor('left', directions[0]);
  const shape = { sectionCount: sections.length, tapCount: taps.length };
  const length = voiceLength(shape);
  const values = new Float32Array(directions.length * SIDES.length * length);
  const startOf = (row: number, column: number, side: Side) =>
    (2 * (row * polarCount + column) + (side === 'left' ? 0 : 1)) * length;
  const copy = (from: number, to: number) => values.copyWithin(to, from, from + length);
  for (let row = 0; row < lateralCount; row++) {
    const isPole = row % (lateralCount - 1) === 0;
    for (let column = 0; column < polarCount; column++) {
      for (const side of isMirrored ? SIDES.slice(0, 1) : SIDES) {
        const start = startOf(row, column, side);
        if (isPole && column > 0) copy(startOf(row, 0, side), start);
        else
          writeVoice(
            values,
            start,
            voiceFor(side, directions[row * polarCount + column]),
            LONGEST_DELAY_SECONDS * sampleRateHz,
          );
        if (isMirrored) copy(start, startOf(lateralCount - 1 - row, column, 'right'));
      }
    }
  }
  return { ...grid, ...shape, sampleRateHz, values };
}

/** Blends the four nodes around a direction, where each node holds `length` values. */
export function blendNodes(
  { lateralCount, polarCount, values }: VoiceGrid & { values: Float32Array },
  length: number,
  { lateralDeg, polarDeg }: Direction,
  blend: Float64Array = new Float64Array(length),
): Float64Array {
  const row = ((clamp(lateralDeg, -90, 90) + 90) / 180) * (lateralCount - 1);
  const column = ((wrapPolarDeg(polarDeg) + 90) / 360) * polarCount;
  const firstRow = Math.min(Math.floor(row), lateralCount - 2);
  const firstColumn = Math.floor(column);
  const [down, across] = [row - firstRow, column - firstColumn];
  const before = (firstRow * polarCount + (firstColumn % polarCount)) * length;
  const after = (firstRow * polarCount + ((firstColumn + 1) % polarCount)) * length;
  const nextRow = polarCount * length;
  for (let index = 0; index < length; index++) {
    const upper = (1 - across) * values[before + index] + across * values[after + index];
    const lower = (1 - across) * values[nextRow + before + index] + across * values[nextRow + after + index];
    blend[index] = (1 - down) * upper + down * lower;
  }
  return blend;
}

/** Stable sections form a convex set, so a blend of them is stable too. */
export function voiceAt(table: HrtfSet, side: Side, direction: Direction): Voice {
  const { sectionCount, tapCount } = table;
  const length = voiceLength(table);
  const start = SIDES.indexOf(side) * length;
  const blend = blendNodes(table, SIDES.length * length, direction).subarray(start, start + length);
  const section = (place: number) => [...blend.subarray(1 + place * BIQUAD_LENGTH, 1 + (place + 1) * BIQUAD_LENGTH)];
  return {
    delaySamples: blend[0],
    sections: Array.from({ length: sectionCount }, (_, place) => section(place) as Biquad),
    taps: blend.subarray(length - tapCount),
  };
}
