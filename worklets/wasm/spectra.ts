/**
 * Filtering by spectra (overlap-save). Two sources travel as one complex signal, first + i·second. An ear is the real
 * part of that through (first's filter) − i·(second's). All voices of a signal graph add to the same sums, so the way
 * back to samples is taken once.
 */
import { lasting } from './arena';
import { add, BLOCK, BLOCK_BYTES, clear, mixInto, mul, sub, VECTOR_BYTES, zipHigh, zipLow } from './block';
import { FRAME_BYTES, FRAME_SIZE, fold, forward, IMAGINARY, inverse } from './fft';

/** Makes up for what `fold` and `inverse` add. */
const FILTER_GAIN: f32 = 0.5 / f32(FRAME_SIZE);

/** Each is the left ear's frame and the right's. The second fades out over the block. */
const sums = lasting.take(2 * FRAME_BYTES);
const fadingSums = lasting.take(2 * FRAME_BYTES);
const bothEars = lasting.take(FRAME_BYTES);
let hasSums = false;
let hasFadingSums = false;

/** From samples of four floats (the first source's two ears, then the second's) to the start of a frame for each ear. */
export function pairUp(quads: usize, count: i32, frames: usize, firstGain: f32, secondGain: f32): void {
  const firstGains = f32x4.splat(firstGain);
  const secondGains = f32x4.splat(secondGain);
  for (let at = frames, end = frames + 4 * count; at < end; at += VECTOR_BYTES, quads += 4 * VECTOR_BYTES) {
    const firstEven = zipLow(v128.load(quads), v128.load(quads, 32));
    const secondEven = zipHigh(v128.load(quads), v128.load(quads, 32));
    const firstOdd = zipLow(v128.load(quads, 16), v128.load(quads, 48));
    const secondOdd = zipHigh(v128.load(quads, 16), v128.load(quads, 48));
    v128.store(at, mul(firstGains, zipLow(firstEven, firstOdd)));
    v128.store(at, mul(secondGains, zipLow(secondEven, secondOdd)), IMAGINARY);
    v128.store(at, mul(firstGains, zipHigh(firstEven, firstOdd)), FRAME_BYTES);
    v128.store(at + FRAME_BYTES, mul(secondGains, zipHigh(secondEven, secondOdd)), IMAGINARY);
  }
}

/** Up to a block of four responses side by side, as each ear's filter. */
export function filterFrames(quads: usize, count: i32, frames: usize): void {
  memory.fill(frames, 0, 2 * FRAME_BYTES);
  pairUp(quads, count, frames, FILTER_GAIN, -FILTER_GAIN);
  forward(frames);
  forward(frames + FRAME_BYTES);
}

function addProduct(sum: usize, re: v128, im: v128, filterRe: v128, filterIm: v128): void {
  v128.store(sum, add(v128.load(sum), sub(mul(re, filterRe), mul(im, filterIm))));
  v128.store(sum, add(v128.load(sum, IMAGINARY), add(mul(re, filterIm), mul(im, filterRe))), IMAGINARY);
}

/** Adds a frame of signal through each ear's filter. */
export function addStill(signal: usize, filters: usize): void {
  for (let sum = sums, end = sum + IMAGINARY; sum < end; sum += VECTOR_BYTES) {
    const re = v128.load(signal);
    const im = v128.load(signal, IMAGINARY);
    addProduct(sum, re, im, v128.load(filters), v128.load(filters, IMAGINARY));
    addProduct(sum + FRAME_BYTES, re, im, v128.load(filters, FRAME_BYTES), v128.load(filters + FRAME_BYTES, IMAGINARY));
    signal += VECTOR_BYTES;
    filters += VECTOR_BYTES;
  }
  hasSums = true;
}

/** Adds each ear's frame as it is. */
export function addFrames(frames: usize): void {
  mixInto(sums, frames, 1, 2 * FRAME_BYTES);
  hasSums = true;
}

/** Adds each ear's frame of signal through filters that go from `before` to `after` over the block. */
export function addGliding(signals: usize, before: usize, after: usize): void {
  const steady = sums;
  const fading = fadingSums;
  for (let frame: usize = 0; frame < 2 * FRAME_BYTES; frame += FRAME_BYTES) {
    for (let at = frame; at < frame + IMAGINARY; at += VECTOR_BYTES) {
      const re = v128.load(signals + at);
      const im = v128.load(signals + at, IMAGINARY);
      const afterRe = v128.load(after + at);
      const afterIm = v128.load(after + at, IMAGINARY);
      addProduct(steady + at, re, im, afterRe, afterIm);
      addProduct(
        fading + at,
        re,
        im,
        sub(v128.load(before + at), afterRe),
        sub(v128.load(before + at, IMAGINARY), afterIm),
      );
    }
  }
  hasSums = hasFadingSums = true;
}

function fadeOutInto(target: usize, source: usize): void {
  const step = f32x4.splat(1 / f32(BLOCK));
  let gains = sub(f32x4.splat(1), mul(step, f32x4(1, 2, 3, 4)));
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
    v128.store(target + at, add(v128.load(target + at), mul(gains, v128.load(source + at))));
    gains = sub(gains, mul(step, f32x4.splat(4)));
  }
}

/** Empties a sum, and returns the left ear's block. The right ear's is IMAGINARY further on. */
function samplesOf(sum: usize): usize {
  fold(sum, bothEars);
  clear(sum, 2 * FRAME_BYTES);
  inverse(bothEars);
  return bothEars + BLOCK_BYTES;
}

/** Moves the sums to two blocks. */
export function collectSpectra(ears: usize): void {
  if (hasSums) {
    const left = samplesOf(sums);
    mixInto(ears, left, 1);
    mixInto(ears + BLOCK_BYTES, left + IMAGINARY, 1);
  }
  if (hasFadingSums) {
    const left = samplesOf(fadingSums);
    fadeOutInto(ears, left);
    fadeOutInto(ears + BLOCK_BYTES, left + IMAGINARY);
  }
  hasSums = hasFadingSums = false;
}
