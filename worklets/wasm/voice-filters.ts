/**
 * The three filters of a voice. A sample here is a vector of four: both ears of two sources. `from` and `to` point at
 * a filter's values at the end of the last block and of this one, and every sample gets its own step between them.
 */
import { lasting } from './arena';
import { add, BLOCK, flushed, mul, storeEight, sub, VECTOR_BYTES, zipHigh, zipLow } from './block';

export const QUAD_BLOCK_BYTES: usize = BLOCK * VECTOR_BYTES;
export const SECTION_STATE_BYTES: usize = 4 * VECTOR_BYTES;

const FRACTION_BITS: i32 = 20;
const PHASE_BITS: i32 = 11;
const KERNEL_BYTES: usize = 32;

/** The fractional delay is exact to one part in this many of a sample: 0.01 µs at 48 kHz. */
export const DELAY_PHASES: i32 = 1 << PHASE_BITS;

/** delayKernel for each phase, last tap first. The host fills it. */
export const delayKernels = lasting.take(DELAY_PHASES * KERNEL_BYTES);

function stepOf(from: usize, to: usize): v128 {
  return mul(sub(v128.load(to), v128.load(from)), f32x4.splat(1 / f32(BLOCK)));
}

/** Four partial sums of one delayed sample. `oldest` is the first sample under the kernel at no delay. */
function delayed(oldest: usize, fixedDelay: i32): v128 {
  const samples = oldest - ((fixedDelay >> FRACTION_BITS) << 2);
  const kernel = delayKernels + (((fixedDelay >> (FRACTION_BITS - PHASE_BITS)) & (DELAY_PHASES - 1)) << 5);
  return add(mul(v128.load(samples), v128.load(kernel)), mul(v128.load(samples, 16), v128.load(kernel, 16)));
}

/** In fixed point, with half a phase added so that cutting off the rest rounds. */
function fixedDelays(delays: usize): v128 {
  const scaled = i32x4.trunc_sat_f32x4_s(mul(v128.load(delays), f32x4.splat(f32(1 << FRACTION_BITS))));
  return i32x4.add(i32x4.max_s(scaled, i32x4.splat(0)), i32x4.splat(1 << (FRACTION_BITS - PHASE_BITS - 1)));
}

export function glideDelays(
  first: usize,
  second: usize,
  from: usize,
  to: usize,
  gainsFrom: v128,
  gainsTo: v128,
  output: usize,
): void {
  const start = fixedDelays(from);
  const steps = i32x4.shr_s(i32x4.sub(fixedDelays(to), start), ctz(BLOCK));
  const gainStep = mul(sub(gainsTo, gainsFrom), f32x4.splat(1 / f32(BLOCK)));
  let gains = gainsFrom;
  let delays = start;
  for (let at: usize = 0; at < 4 * usize(BLOCK); at += 4) {
    delays = i32x4.add(delays, steps);
    gains = add(gains, gainStep);
    const a = delayed(first + at - 28, i32x4.extract_lane(delays, 0));
    const b = delayed(first + at - 28, i32x4.extract_lane(delays, 1));
    const c = delayed(second + at - 28, i32x4.extract_lane(delays, 2));
    const d = delayed(second + at - 28, i32x4.extract_lane(delays, 3));
    const ac = add(zipLow(a, c), zipHigh(a, c));
    const bd = add(zipLow(b, d), zipHigh(b, d));
    v128.store(output + 4 * at, mul(gains, add(zipLow(ac, bd), zipHigh(ac, bd))));
  }
}

const sectionSteps = lasting.take(5 * VECTOR_BYTES);

/** Direct form I, whose state is only past signal and so stays right while the coefficients move. */
export function glideSection(input: usize, output: usize, from: usize, to: usize, state: usize): void {
  // The steps are read from memory at each sample: in registers they would push out what each sample waits for.
  const steps = sectionSteps;
  for (let at: usize = 0; at < 5 * VECTOR_BYTES; at += VECTOR_BYTES) v128.store(steps + at, stepOf(from + at, to + at));
  let b0 = v128.load(from);
  let b1 = v128.load(from, 16);
  let b2 = v128.load(from, 32);
  let a1 = v128.load(from, 48);
  let a2 = v128.load(from, 64);
  let x1 = v128.load(state);
  let x2 = v128.load(state, 16);
  let y1 = v128.load(state, 32);
  let y2 = v128.load(state, 48);
  // Two samples a turn, in which the older and the newer values change places and change back.
  for (let at: usize = 0; at < QUAD_BLOCK_BYTES; at += 2 * VECTOR_BYTES) {
    b0 = add(b0, v128.load(steps));
    b1 = add(b1, v128.load(steps, 16));
    b2 = add(b2, v128.load(steps, 32));
    a1 = add(a1, v128.load(steps, 48));
    a2 = add(a2, v128.load(steps, 64));
    let past = sub(add(mul(b2, x2), mul(b1, x1)), mul(a2, y2));
    x2 = v128.load(input + at);
    y2 = sub(add(past, mul(b0, x2)), mul(a1, y1));
    v128.store(output + at, y2);

    b0 = add(b0, v128.load(steps));
    b1 = add(b1, v128.load(steps, 16));
    b2 = add(b2, v128.load(steps, 32));
    a1 = add(a1, v128.load(steps, 48));
    a2 = add(a2, v128.load(steps, 64));
    past = sub(add(mul(b2, x1), mul(b1, x2)), mul(a2, y1));
    x1 = v128.load(input + at, 16);
    y1 = sub(add(past, mul(b0, x1)), mul(a1, y2));
    v128.store(output + at, y1, 16);
  }
  v128.store(state, flushed(x1));
  v128.store(state, flushed(x2), 16);
  v128.store(state, flushed(y1), 32);
  v128.store(state, flushed(y2), 48);
}

/** Adds to `output`. Taps that move are in gliding-taps.ts. */
export function stillTaps(input: usize, output: usize, taps: usize, tapCount: i32): void {
  const tapBytes: usize = tapCount * VECTOR_BYTES;
  for (let at: usize = 0; at < QUAD_BLOCK_BYTES; at += 8 * VECTOR_BYTES) {
    const sums = output + at;
    let y0 = v128.load(sums);
    let y1 = v128.load(sums, 16);
    let y2 = v128.load(sums, 32);
    let y3 = v128.load(sums, 48);
    let y4 = v128.load(sums, 64);
    let y5 = v128.load(sums, 80);
    let y6 = v128.load(sums, 96);
    let y7 = v128.load(sums, 112);
    for (let tap: usize = 0; tap < tapBytes; tap += VECTOR_BYTES) {
      const samples = input + at - tap;
      const gain = v128.load(taps + tap);
      y0 = add(y0, mul(gain, v128.load(samples)));
      y1 = add(y1, mul(gain, v128.load(samples, 16)));
      y2 = add(y2, mul(gain, v128.load(samples, 32)));
      y3 = add(y3, mul(gain, v128.load(samples, 48)));
      y4 = add(y4, mul(gain, v128.load(samples, 64)));
      y5 = add(y5, mul(gain, v128.load(samples, 80)));
      y6 = add(y6, mul(gain, v128.load(samples, 96)));
      y7 = add(y7, mul(gain, v128.load(samples, 112)));
    }
    storeEight(sums, y0, y1, y2, y3, y4, y5, y6, y7);
  }
}
