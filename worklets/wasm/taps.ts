/** A line's input: the sum of other lines, each delayed and scaled. */
import { add, BLOCK_BYTES, mul, storeEight, VECTOR_BYTES } from './block';
import { Line } from './line';

/** One of a list. */
@unmanaged
export class Tap {
  from: Line;
  delaySamples: i32;
  gain: f32;
  next: Tap | null;
  /** The list without its silent taps, as `soundingTaps` last found it. */
  nextSounding: Tap | null;
  samples: usize;
}

/** Returns the first of a list's taps that sound in this block. */
export function soundingTaps(taps: Tap | null): Tap | null {
  let sounding: Tap | null = null;
  let tap = taps;
  while (tap) {
    if (tap.from.soundsAt(tap.delaySamples)) {
      tap.samples = tap.from.now - 4 * tap.delaySamples;
      tap.nextSounding = sounding;
      sounding = tap;
    }
    tap = tap.next;
  }
  return sounding;
}

/** Replaces a block. A quarter of it is summed at a time, which fits in registers. */
export function sumTaps(target: usize, sounding: Tap | null): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += 8 * VECTOR_BYTES) {
    let y0 = f32x4.splat(0);
    let y1 = f32x4.splat(0);
    let y2 = f32x4.splat(0);
    let y3 = f32x4.splat(0);
    let y4 = f32x4.splat(0);
    let y5 = f32x4.splat(0);
    let y6 = f32x4.splat(0);
    let y7 = f32x4.splat(0);
    let tap = sounding;
    while (tap) {
      const samples = tap.samples + at;
      const gain = f32x4.splat(tap.gain);
      y0 = add(y0, mul(gain, v128.load(samples)));
      y1 = add(y1, mul(gain, v128.load(samples, 16)));
      y2 = add(y2, mul(gain, v128.load(samples, 32)));
      y3 = add(y3, mul(gain, v128.load(samples, 48)));
      y4 = add(y4, mul(gain, v128.load(samples, 64)));
      y5 = add(y5, mul(gain, v128.load(samples, 80)));
      y6 = add(y6, mul(gain, v128.load(samples, 96)));
      y7 = add(y7, mul(gain, v128.load(samples, 112)));
      tap = tap.nextSounding;
    }
    storeEight(target + at, y0, y1, y2, y3, y4, y5, y6, y7);
  }
}
