/**
 * A complex transform of two blocks' length, in radix 4. A frame is all its real parts and then all its imaginary ones.
 * The bins come out in a scrambled order, which `inverse` undoes and multiplying does not mind.
 */
import { lasting } from './arena';
import { add, mul, sub, VECTOR_BYTES, zipHigh, zipLow } from './block';

export const FRAME_SIZE: i32 = 256;
/** From a real part to its imaginary part. */
export const IMAGINARY: usize = 1024;
export const FRAME_BYTES: usize = 2048;

/** For each vector of a quarter: the cosine and the negated sine of one, two and three steps. */
const TWIDDLE_BYTES: usize = 6 * VECTOR_BYTES;

function twiddlesFor(quarter: i32): usize {
  const twiddles = lasting.take((quarter / 4) * TWIDDLE_BYTES);
  for (let index = 0; index < quarter; index++) {
    for (let turn = 1; turn < 4; turn++) {
      const angle = (-Math.PI * index * turn) / (2 * quarter);
      const at = twiddles + (index >> 2) * TWIDDLE_BYTES + (turn - 1) * 2 * VECTOR_BYTES + (index & 3) * 4;
      store<f32>(at, f32(Math.cos(angle)));
      store<f32>(at, f32(Math.sin(angle)), 16);
    }
  }
  return twiddles;
}

const wide = twiddlesFor(64);
const middle = twiddlesFor(16);
const narrow = twiddlesFor(4);

function storeTurned(at: usize, re: v128, im: v128, twiddle: usize): void {
  const cosine = v128.load(twiddle);
  const sine = v128.load(twiddle, 16);
  v128.store(at, sub(mul(re, cosine), mul(im, sine)));
  v128.store(at, add(mul(im, cosine), mul(re, sine)), IMAGINARY);
}

/** Decimation in frequency. `quarter` is in bytes. */
function split(frame: usize, quarter: usize, twiddles: usize): void {
  for (let group = frame; group < frame + IMAGINARY; group += 4 * quarter) {
    let twiddle = twiddles;
    for (let a = group; a < group + quarter; a += VECTOR_BYTES, twiddle += TWIDDLE_BYTES) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenRe = add(v128.load(a), v128.load(c));
      const gapRe = sub(v128.load(a), v128.load(c));
      const evenIm = add(v128.load(a, IMAGINARY), v128.load(c, IMAGINARY));
      const gapIm = sub(v128.load(a, IMAGINARY), v128.load(c, IMAGINARY));
      const oddRe = add(v128.load(b), v128.load(d));
      const crossRe = sub(v128.load(b), v128.load(d));
      const oddIm = add(v128.load(b, IMAGINARY), v128.load(d, IMAGINARY));
      const crossIm = sub(v128.load(b, IMAGINARY), v128.load(d, IMAGINARY));
      v128.store(a, add(evenRe, oddRe));
      v128.store(a, add(evenIm, oddIm), IMAGINARY);
      storeTurned(b, add(gapRe, crossIm), sub(gapIm, crossRe), twiddle);
      storeTurned(c, sub(evenRe, oddRe), sub(evenIm, oddIm), twiddle + 32);
      storeTurned(d, sub(gapRe, crossIm), add(gapIm, crossRe), twiddle + 64);
    }
  }
}

function turnedBackRe(at: usize, twiddle: usize): v128 {
  return add(mul(v128.load(at), v128.load(twiddle)), mul(v128.load(at, IMAGINARY), v128.load(twiddle, 16)));
}

function turnedBackIm(at: usize, twiddle: usize): v128 {
  return sub(mul(v128.load(at, IMAGINARY), v128.load(twiddle)), mul(v128.load(at), v128.load(twiddle, 16)));
}

/** Undoes `split`, but for a factor of 4. */
function join(frame: usize, quarter: usize, twiddles: usize): void {
  for (let group = frame; group < frame + IMAGINARY; group += 4 * quarter) {
    let twiddle = twiddles;
    for (let a = group; a < group + quarter; a += VECTOR_BYTES, twiddle += TWIDDLE_BYTES) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const bRe = turnedBackRe(b, twiddle);
      const bIm = turnedBackIm(b, twiddle);
      const dRe = turnedBackRe(d, twiddle + 64);
      const dIm = turnedBackIm(d, twiddle + 64);
      const oddRe = add(bRe, dRe);
      const oddIm = add(bIm, dIm);
      const crossRe = sub(bRe, dRe);
      const crossIm = sub(bIm, dIm);
      const cRe = turnedBackRe(c, twiddle + 32);
      const cIm = turnedBackIm(c, twiddle + 32);
      const evenRe = add(v128.load(a), cRe);
      const gapRe = sub(v128.load(a), cRe);
      const evenIm = add(v128.load(a, IMAGINARY), cIm);
      const gapIm = sub(v128.load(a, IMAGINARY), cIm);
      v128.store(a, add(evenRe, oddRe));
      v128.store(a, add(evenIm, oddIm), IMAGINARY);
      v128.store(b, sub(gapRe, crossIm));
      v128.store(b, add(gapIm, crossRe), IMAGINARY);
      v128.store(c, sub(evenRe, oddRe));
      v128.store(c, sub(evenIm, oddIm), IMAGINARY);
      v128.store(d, add(gapRe, crossIm));
      v128.store(d, sub(gapIm, crossRe), IMAGINARY);
    }
  }
}

/** Turns four vectors in place, so that the last pass works across vectors and not within one. */
function transpose(at: usize): void {
  const lowAC = zipLow(v128.load(at), v128.load(at, 32));
  const highAC = zipHigh(v128.load(at), v128.load(at, 32));
  const lowBD = zipLow(v128.load(at, 16), v128.load(at, 48));
  const highBD = zipHigh(v128.load(at, 16), v128.load(at, 48));
  v128.store(at, zipLow(lowAC, lowBD));
  v128.store(at, zipHigh(lowAC, lowBD), 16);
  v128.store(at, zipLow(highAC, highBD), 32);
  v128.store(at, zipHigh(highAC, highBD), 48);
}

/** Four transforms of four points. With the two parts exchanged it is its own inverse. */
function fourPoints(re: usize, im: usize): void {
  const evenRe = add(v128.load(re), v128.load(re, 32));
  const gapRe = sub(v128.load(re), v128.load(re, 32));
  const oddRe = add(v128.load(re, 16), v128.load(re, 48));
  const crossRe = sub(v128.load(re, 16), v128.load(re, 48));
  const evenIm = add(v128.load(im), v128.load(im, 32));
  const gapIm = sub(v128.load(im), v128.load(im, 32));
  const oddIm = add(v128.load(im, 16), v128.load(im, 48));
  const crossIm = sub(v128.load(im, 16), v128.load(im, 48));
  v128.store(re, add(evenRe, oddRe));
  v128.store(im, add(evenIm, oddIm));
  v128.store(re, add(gapRe, crossIm), 16);
  v128.store(im, sub(gapIm, crossRe), 16);
  v128.store(re, sub(evenRe, oddRe), 32);
  v128.store(im, sub(evenIm, oddIm), 32);
  v128.store(re, sub(gapRe, crossIm), 48);
  v128.store(im, add(gapIm, crossRe), 48);
}

export function forward(frame: usize): void {
  split(frame, 256, wide);
  split(frame, 64, middle);
  split(frame, 16, narrow);
  for (let at = frame; at < frame + FRAME_BYTES; at += 4 * VECTOR_BYTES) transpose(at);
  for (let at = frame; at < frame + IMAGINARY; at += 4 * VECTOR_BYTES) fourPoints(at, at + IMAGINARY);
}

/** The result is FRAME_SIZE times too large. */
export function inverse(frame: usize): void {
  for (let at = frame; at < frame + IMAGINARY; at += 4 * VECTOR_BYTES) fourPoints(at + IMAGINARY, at);
  for (let at = frame; at < frame + FRAME_BYTES; at += 4 * VECTOR_BYTES) transpose(at);
  join(frame, 16, narrow);
  join(frame, 64, middle);
  join(frame, 256, wide);
}

function reversed(values: v128): v128 {
  return f32x4.shuffle(values, values, 3, 2, 1, 0);
}

/** For the vector at `at`, one of a frame's first four: the bins of the opposite frequencies. */
function firstOpposites(frame: usize, at: usize): v128 {
  return f32x4.shuffle(v128.load(frame + 48 - at), v128.load(frame + ((64 - at) & 63)), 4, 3, 2, 1);
}

/** Folds the vectors from `start` to `end`, among which the opposite frequencies stand in the opposite order. */
function foldRun(frames: usize, target: usize, start: usize, end: usize): void {
  for (let low = start, high = end - VECTOR_BYTES; low < high; low += VECTOR_BYTES, high -= VECTOR_BYTES) {
    const here = frames + low;
    const there = frames + high;
    const firstRe = add(v128.load(here), reversed(v128.load(there)));
    const firstIm = sub(v128.load(here, IMAGINARY), reversed(v128.load(there, IMAGINARY)));
    const secondRe = add(v128.load(here, FRAME_BYTES), reversed(v128.load(there, FRAME_BYTES)));
    const secondIm = sub(v128.load(here + FRAME_BYTES, IMAGINARY), reversed(v128.load(there + FRAME_BYTES, IMAGINARY)));
    v128.store(target + low, sub(firstRe, secondIm));
    v128.store(target + low, add(secondRe, firstIm), IMAGINARY);
    v128.store(target + high, reversed(add(firstRe, secondIm)));
    v128.store(target + high, reversed(sub(secondRe, firstIm)), IMAGINARY);
  }
}

/**
 * Makes one frame of two, whose inverse has twice the first one's real part as its real part, and twice the second
 * one's as its imaginary part. The spectrum of twice a real part is X(k) + X*(−k).
 */
export function fold(frames: usize, target: usize): void {
  const second = frames + FRAME_BYTES;
  for (let at: usize = 0; at < 4 * VECTOR_BYTES; at += VECTOR_BYTES) {
    const firstRe = add(v128.load(frames + at), firstOpposites(frames, at));
    const firstIm = sub(v128.load(frames + at, IMAGINARY), firstOpposites(frames + IMAGINARY, at));
    const secondRe = add(v128.load(second + at), firstOpposites(second, at));
    const secondIm = sub(v128.load(second + at, IMAGINARY), firstOpposites(second + IMAGINARY, at));
    v128.store(target + at, sub(firstRe, secondIm));
    v128.store(target + at, add(secondRe, firstIm), IMAGINARY);
  }
  foldRun(frames, target, 4 * VECTOR_BYTES, 16 * VECTOR_BYTES);
  foldRun(frames, target, 16 * VECTOR_BYTES, IMAGINARY);
}
