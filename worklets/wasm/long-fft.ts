/**
 * Four long complex transforms at once, one in each lane, so that nothing is shuffled. Radix 4, and depth first, so that
 * most passes stay in the nearest cache. Spectra are in digit-reversed order, which is all the same to a convolution.
 */
import { add, mul, sub } from './block';

/** A power of four. */
export const LONG_FFT_SIZE: i32 = 16384;
/** Four real parts, then four imaginary ones. */
export const POINT_BYTES: usize = 32;
export const LONG_BYTES: usize = POINT_BYTES * LONG_FFT_SIZE;

/** The cosine and sine of each clockwise step of a turn. */
let twiddles: usize = 0;

/** For transforms of `size` points, a power of four. */
export function startLongFft(size: i32 = LONG_FFT_SIZE): void {
  twiddles = heap.alloc(8 * size);
  const stepCosine = Math.cos((2 * Math.PI) / size);
  const stepSine = -Math.sin((2 * Math.PI) / size);
  for (let at = twiddles, cosine = 1.0, sine = 0.0; at < twiddles + 8 * size; at += 8) {
    store<f32>(at, f32(cosine));
    store<f32>(at, f32(sine), 4);
    const next = cosine * stepCosine - sine * stepSine;
    sine = sine * stepCosine + cosine * stepSine;
    cosine = next;
  }
}

/** Stores a point times the complex number at `factor`. */
function storeProduct(at: usize, real: v128, imaginary: v128, factor: usize): void {
  const cosine = v128.load32_splat(factor);
  const sine = v128.load32_splat(factor, 4);
  v128.store(at, sub(mul(real, cosine), mul(imaginary, sine)));
  v128.store(at, add(mul(real, sine), mul(imaginary, cosine)), 16);
}

/** Four points a quarter apart. With `turns`, the last three are then multiplied by their twiddles. */
function butterfly(a: usize, quarter: usize, turns: bool, turn: usize): void {
  const b = a + quarter;
  const c = b + quarter;
  const d = c + quarter;
  const evenSumRe = add(v128.load(a), v128.load(c));
  const evenGapRe = sub(v128.load(a), v128.load(c));
  const evenSumIm = add(v128.load(a, 16), v128.load(c, 16));
  const evenGapIm = sub(v128.load(a, 16), v128.load(c, 16));
  const oddSumRe = add(v128.load(b), v128.load(d));
  const oddGapRe = sub(v128.load(b), v128.load(d));
  const oddSumIm = add(v128.load(b, 16), v128.load(d, 16));
  const oddGapIm = sub(v128.load(b, 16), v128.load(d, 16));
  v128.store(a, add(evenSumRe, oddSumRe));
  v128.store(a, add(evenSumIm, oddSumIm), 16);
  inline.always(storeTurned(b, add(evenGapRe, oddGapIm), sub(evenGapIm, oddGapRe), turns, turn));
  inline.always(storeTurned(c, sub(evenSumRe, oddSumRe), sub(evenSumIm, oddSumIm), turns, 2 * turn));
  inline.always(storeTurned(d, sub(evenGapRe, oddGapIm), add(evenGapIm, oddGapRe), turns, 3 * turn));
}

function storeTurned(at: usize, real: v128, imaginary: v128, turns: bool, turn: usize): void {
  if (turns) {
    inline.always(storeProduct(at, real, imaginary, twiddles + turn));
  } else {
    v128.store(at, real);
    v128.store(at, imaginary, 16);
  }
}

/** From natural order to digit-reversed, by decimation in frequency. */
export function toReversed(start: usize, byteCount: usize = LONG_BYTES, stride: usize = 8): void {
  const quarter = byteCount >> 2;
  for (let at = start, turn: usize = 0; at < start + quarter; at += POINT_BYTES, turn += stride) {
    inline.always(butterfly(at, quarter, true, turn));
  }
  for (let at = start; at < start + byteCount; at += quarter) {
    if (quarter > 4 * POINT_BYTES) toReversed(at, quarter, 4 * stride);
    else inline.always(butterfly(at, POINT_BYTES, false, 0));
  }
}

/** The same transform from digit-reversed order to natural, by decimation in time. With the two parts swapped before and after, it is the inverse. */
export function toNatural(start: usize, byteCount: usize = LONG_BYTES, stride: usize = 8): void {
  const quarter = byteCount >> 2;
  for (let at = start; at < start + byteCount; at += quarter) {
    if (quarter > 4 * POINT_BYTES) toNatural(at, quarter, 4 * stride);
    else inline.always(butterfly(at, POINT_BYTES, false, 0));
  }
  for (let at = start, turn: usize = 0; at < start + quarter; at += POINT_BYTES, turn += stride) {
    inline.always(turnPoint(at + quarter, turn));
    inline.always(turnPoint(at + 2 * quarter, 2 * turn));
    inline.always(turnPoint(at + 3 * quarter, 3 * turn));
    inline.always(butterfly(at, quarter, false, 0));
  }
}

function turnPoint(at: usize, turn: usize): void {
  inline.always(storeProduct(at, v128.load(at), v128.load(at, 16), twiddles + turn));
}
