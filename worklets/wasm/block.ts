/** Sound moves in blocks of f32 samples. These helpers work on four samples at a time. */

export const BLOCK: i32 = 128;
export const BLOCK_BYTES: usize = 512;
export const VECTOR_BYTES: usize = 16;
/** A turn of a loop costs as much as the work on one vector, so the simplest loops take four. Counts of bytes are multiples of it. */
const STRIDE_BYTES: usize = 64;

/** A block whose peak is under −180 dB is silence, and is not worked on. */
export const SILENCE: f32 = 1e-9;

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** WebAssembly cannot turn denormals off, so whatever decays is cut to zero long before it gets there. */
export function flushed(values: v128): v128 {
  return v128.and(values, f32x4.gt(f32x4.abs(values), f32x4.splat(1e-15)));
}

/** a0 b0 a1 b1 */
export function zipLow(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 0, 4, 1, 5);
}

/** a2 b2 a3 b3 */
export function zipHigh(a: v128, b: v128): v128 {
  return f32x4.shuffle(a, b, 2, 6, 3, 7);
}

/** Stores the columns of the matrix whose rows are a to d, `stride` bytes apart. */
export function storeColumns(target: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const lowAC = zipLow(a, c);
  const lowBD = zipLow(b, d);
  const highAC = zipHigh(a, c);
  const highBD = zipHigh(b, d);
  v128.store(target, zipLow(lowAC, lowBD));
  v128.store(target + stride, zipHigh(lowAC, lowBD));
  v128.store(target + 2 * stride, zipLow(highAC, highBD));
  v128.store(target + 3 * stride, zipHigh(highAC, highBD));
}

export function storeEight(at: usize, a: v128, b: v128, c: v128, d: v128, e: v128, f: v128, g: v128, h: v128): void {
  v128.store(at, a);
  v128.store(at, b, 16);
  v128.store(at, c, 32);
  v128.store(at, d, 48);
  v128.store(at, e, 64);
  v128.store(at, f, 80);
  v128.store(at, g, 96);
  v128.store(at, h, 112);
}

function larger(a: v128, b: v128): v128 {
  return i32x4.max_s(f32x4.abs(a), f32x4.abs(b));
}

/** Compares the floats' bits as integers, so a NaN counts as larger than any number and is returned. */
export function peakOf(samples: usize, byteCount: usize = BLOCK_BYTES): f32 {
  let peak = i32x4.splat(0);
  for (let at = samples; at < samples + byteCount; at += STRIDE_BYTES) {
    const early = larger(v128.load(at), v128.load(at, 16));
    peak = i32x4.max_s(peak, i32x4.max_s(early, larger(v128.load(at, 32), v128.load(at, 48))));
  }
  peak = i32x4.max_s(peak, f32x4.shuffle(peak, peak, 2, 3, 0, 1));
  return f32x4.extract_lane(i32x4.max_s(peak, f32x4.shuffle(peak, peak, 1, 0, 3, 2)), 0);
}

/** Stops at the first sound, which in music is the first sample. A NaN is no silence. */
export function isSilent(samples: usize, byteCount: usize = BLOCK_BYTES): bool {
  for (let at = samples; at < samples + byteCount; at += VECTOR_BYTES) {
    if (!i32x4.all_true(f32x4.lt(f32x4.abs(v128.load(at)), f32x4.splat(SILENCE)))) return false;
  }
  return true;
}

export function clear(samples: usize, byteCount: usize = BLOCK_BYTES): void {
  const zeros = f32x4.splat(0);
  for (let at = samples; at < samples + byteCount; at += STRIDE_BYTES) {
    v128.store(at, zeros);
    v128.store(at, zeros, 16);
    v128.store(at, zeros, 32);
    v128.store(at, zeros, 48);
  }
}

/** Replaces the block at `target`. */
export function copyInto(target: usize, source: usize, gain: f32): void {
  const gains = f32x4.splat(gain);
  for (const end = target + BLOCK_BYTES; target < end; target += STRIDE_BYTES, source += STRIDE_BYTES) {
    v128.store(target, mul(gains, v128.load(source)));
    v128.store(target, mul(gains, v128.load(source, 16)), 16);
    v128.store(target, mul(gains, v128.load(source, 32)), 32);
    v128.store(target, mul(gains, v128.load(source, 48)), 48);
  }
}

export function mixInto(target: usize, source: usize, gain: f32, byteCount: usize = BLOCK_BYTES): void {
  const gains = f32x4.splat(gain);
  for (const end = target + byteCount; target < end; target += STRIDE_BYTES, source += STRIDE_BYTES) {
    v128.store(target, add(v128.load(target), mul(gains, v128.load(source))));
    v128.store(target, add(v128.load(target, 16), mul(gains, v128.load(source, 16))), 16);
    v128.store(target, add(v128.load(target, 32), mul(gains, v128.load(source, 32))), 32);
    v128.store(target, add(v128.load(target, 48), mul(gains, v128.load(source, 48))), 48);
  }
}

/** Mixes with a gain that eases from 0 to 1 as its progress goes from 0 to 1. Opposite fades add up to 1. */
export function fadeInto(target: usize, source: usize, progressBefore: f32, progressAfter: f32): void {
  if (progressBefore === 1 && progressAfter === 1) {
    mixInto(target, source, 1);
    return;
  }
  const step = f32x4.splat((progressAfter - progressBefore) / f32(BLOCK));
  let progress = add(f32x4.splat(progressBefore), mul(step, f32x4(1, 2, 3, 4)));
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
    const gains = mul(mul(progress, progress), sub(f32x4.splat(3), add(progress, progress)));
    v128.store(target + at, add(v128.load(target + at), mul(gains, v128.load(source + at))));
    progress = add(progress, mul(step, f32x4.splat(4)));
  }
}
