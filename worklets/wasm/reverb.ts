/**
 * Late reverberation, designed in src/core/scene/tail.ts: a feedback delay network.
 *
 *   left, right ── all-passes ──+── 16 delays ── damping ──┬── mid, side ── coherence filters ── left, right
 *                               └──────── Hadamard ────────┘
 */
import { lasting } from './arena';
import {
  add,
  BLOCK,
  BLOCK_BYTES,
  clear,
  fadeInto,
  flushed,
  isSilent,
  mul,
  storeColumns,
  sub,
  VECTOR_BYTES,
  zipHigh,
  zipLow,
} from './block';
import { Line } from './line';
import { PairFilter } from './pair-filter';

const LOOP_COUNT: i32 = 16;
const ALL_PASS_COUNT: i32 = 6;
const ALL_PASS_GAIN: f32 = 0.6;
/** The share of the way to new damping that is gone in four samples. */
const EASING: f32 = 0.0015;

/** The loops' lines, then the all-passes'. */
const lines = new StaticArray<Line | null>(LOOP_COUNT + ALL_PASS_COUNT);
const delays = new StaticArray<i32>(LOOP_COUNT + ALL_PASS_COUNT);
let lineCount = 0;

/** Each loop's y = gain x + pole y′: sixteen gains, then sixteen poles. The host writes these. */
export const wantedDamping = lasting.take(8 * LOOP_COUNT);
const damping = lasting.take(8 * LOOP_COUNT);
const dampingStates = lasting.take(4 * LOOP_COUNT);
export const coherenceFilter = PairFilter.create(lasting, 2);

const damped = lasting.take(LOOP_COUNT * BLOCK_BYTES);
const midAndSide = lasting.take(2 * BLOCK_BYTES);

let wanted = false;
let progress: f32 = 0;
let sounding = false;
let quietSamples = 0;
let longestDelay = 0;

function lineAt(index: i32): Line {
  return changetype<Line>(lines[index]);
}

/** Loops are at least a block long, and all-passes at least four samples. */
export function addReverbDelay(delaySamples: i32): void {
  lines[lineCount] = Line.create(lasting, delaySamples);
  delays[lineCount++] = delaySamples;
  longestDelay = max(longestDelay, delaySamples);
}

export function setReverbOn(on: bool): void {
  wanted = on;
}

export function eraseReverb(): void {
  for (let index = 0; index < lineCount; index++) lineAt(index).erase();
  clear(dampingStates, 4 * LOOP_COUNT);
  coherenceFilter.erase();
  sounding = false;
}

function diffuse(signal: usize, index: i32): void {
  const now = lineAt(index).advance();
  const past = now - 4 * delays[index];
  const gain = f32x4.splat(ALL_PASS_GAIN);
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
    const delayed = v128.load(past + at);
    const inner = flushed(add(v128.load(signal + at), mul(gain, delayed)));
    v128.store(now + at, inner);
    v128.store(signal + at, sub(delayed, mul(gain, inner)));
  }
}

function eased(present: v128, wanted: v128): v128 {
  return add(present, mul(sub(wanted, present), f32x4.splat(EASING)));
}

function endOfLoop(index: i32): usize {
  return lineAt(index).advance() - 4 * delays[index];
}

/** Damps four loops side by side, and mixes them by a Hadamard matrix of order 4 on the way back into rows. */
function dampLoops(first: i32): void {
  const a = endOfLoop(first);
  const b = endOfLoop(first + 1);
  const c = endOfLoop(first + 2);
  const d = endOfLoop(first + 3);
  const gainOffset = 4 * first;
  const poleOffset = 4 * (LOOP_COUNT + first);
  let gains = v128.load(damping + gainOffset);
  let poles = v128.load(damping + poleOffset);
  const rows = damped + first * BLOCK_BYTES;
  let last = v128.load(dampingStates + 4 * first);
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
    const lowAC = zipLow(v128.load(a + at), v128.load(c + at));
    const highAC = zipHigh(v128.load(a + at), v128.load(c + at));
    const lowBD = zipLow(v128.load(b + at), v128.load(d + at));
    const highBD = zipHigh(v128.load(b + at), v128.load(d + at));
    gains = eased(gains, v128.load(wantedDamping + gainOffset));
    poles = eased(poles, v128.load(wantedDamping + poleOffset));
    const x0 = mul(gains, zipLow(lowAC, lowBD));
    const x2 = mul(gains, zipLow(highAC, highBD));
    // Every other output is found from the one two before it, which halves the wait.
    const squares = mul(poles, poles);
    const y0 = add(x0, mul(poles, last));
    const y1 = add(add(mul(gains, zipHigh(lowAC, lowBD)), mul(poles, x0)), mul(squares, last));
    const y2 = add(x2, mul(poles, y1));
    last = add(add(mul(gains, zipHigh(highAC, highBD)), mul(poles, x2)), mul(squares, y1));
    storeColumns(rows + at, BLOCK_BYTES, y0, y1, y2, last);
  }
  v128.store(damping + gainOffset, gains);
  v128.store(damping + poleOffset, poles);
  v128.store(dampingStates + 4 * first, flushed(last));
  hadamard(rows, BLOCK_BYTES);
}

/** Mixes four blocks, `stride` bytes apart, in place and without changing their energy. */
function hadamard(rows: usize, stride: usize): void {
  const half = f32x4.splat(0.5);
  for (let at = rows; at < rows + BLOCK_BYTES; at += VECTOR_BYTES) {
    const a = v128.load(at);
    const b = v128.load(at + stride);
    const c = v128.load(at + 2 * stride);
    const d = v128.load(at + 3 * stride);
    const sumAB = mul(half, add(a, b));
    const gapAB = mul(half, sub(a, b));
    const sumCD = mul(half, add(c, d));
    const gapCD = mul(half, sub(c, d));
    v128.store(at, add(sumAB, sumCD));
    v128.store(at + stride, add(gapAB, gapCD));
    v128.store(at + 2 * stride, sub(sumAB, sumCD));
    v128.store(at + 3 * stride, sub(gapAB, gapCD));
  }
}

/** Each send feeds every other loop, with signs that no row of the matrix shares, and keeps its energy. */
function feedBack(sends: usize): void {
  for (let index = 0; index < LOOP_COUNT; index++) {
    const now = lineAt(index).now;
    const mixed = damped + ((5 * index + 3) % LOOP_COUNT) * BLOCK_BYTES;
    const send = sends + (index & 1) * BLOCK_BYTES;
    const gain = f32x4.splat(((0x1b4e >> index) & 1 ? -1 : 1) * sqrt<f32>(2 / f32(LOOP_COUNT)));
    for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
      v128.store(now + at, add(v128.load(mixed + at), mul(gain, v128.load(send + at))));
    }
  }
}

/** Adds the tail of two blocks of `sends`, which it overwrites, to two blocks of `ears`. */
export function reverberate(sends: usize, ears: usize, fadeStep: f32): void {
  const fed = !isSilent(sends, 2 * BLOCK_BYTES);
  if (!sounding) {
    if (!fed || !wanted) return;
    sounding = true;
    progress = 1;
    memory.copy(damping, wantedDamping, 8 * LOOP_COUNT);
  }
  for (let pass = 0; pass < ALL_PASS_COUNT; pass++) diffuse(sends + (pass & 1) * BLOCK_BYTES, LOOP_COUNT + pass);
  for (let first = 0; first < LOOP_COUNT; first += 4) dampLoops(first);
  for (let row = 0; row < 4; row++) hadamard(damped + row * BLOCK_BYTES, 4 * BLOCK_BYTES);
  feedBack(sends);

  // Any two rows of the mix are uncorrelated sums of all the loops. These are the most nearly equal in power.
  memory.copy(midAndSide, damped + 2 * BLOCK_BYTES, BLOCK_BYTES);
  memory.copy(midAndSide + BLOCK_BYTES, damped + 13 * BLOCK_BYTES, BLOCK_BYTES);
  quietSamples = fed || !isSilent(midAndSide) ? 0 : quietSamples + BLOCK;
  coherenceFilter.run(midAndSide, midAndSide + BLOCK_BYTES);
  for (let at = midAndSide; at < midAndSide + BLOCK_BYTES; at += VECTOR_BYTES) {
    const mid = v128.load(at);
    const side = v128.load(at + BLOCK_BYTES);
    v128.store(at, add(mid, side));
    v128.store(at + BLOCK_BYTES, sub(mid, side));
  }
  const next = wanted ? min<f32>(1, progress + fadeStep) : progress - fadeStep;
  fadeInto(ears, midAndSide, progress, next);
  fadeInto(ears + BLOCK_BYTES, midAndSide + BLOCK_BYTES, progress, next);
  progress = next;
  if (progress === 0 || quietSamples > 2 * longestDelay) eraseReverb();
}
