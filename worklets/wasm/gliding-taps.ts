/**
 * The FIR of two moving sources, by spectra. Blending the outputs of both ends' taps is the same as
 * blending the taps, so the block goes through the new taps, and through (old − new), which then fades out.
 */
import { Arena, lasting } from './arena';
import { BLOCK, VECTOR_BYTES } from './block';
import { FRAME_BYTES, forward } from './fft';
import { addGliding, filterFrames, pairUp } from './spectra';

const EARS_BYTES: usize = 2 * FRAME_BYTES;
const PART_BYTES: usize = BLOCK * VECTOR_BYTES;

const signal = lasting.take(EARS_BYTES);

@unmanaged
export class GlidingTaps {
  /** Whether `latest` is of the taps that the next block starts from. */
  isPrimed: bool;
  private tapCount: i32;
  /** Both ears' frames for each part of a block's length. */
  private latest: usize;
  private spare: usize;

  static create(arena: Arena, tapCount: i32): GlidingTaps {
    const taps = arena.make<GlidingTaps>();
    taps.tapCount = tapCount;
    taps.latest = arena.take(taps.partCount * EARS_BYTES);
    taps.spare = arena.take(taps.partCount * EARS_BYTES);
    return taps;
  }

  /** `run` reads this many blocks of its input's past. */
  get partCount(): i32 {
    return (this.tapCount + BLOCK - 1) / BLOCK;
  }

  /** The input and the taps have four floats a sample. */
  run(input: usize, from: usize, to: usize): void {
    const older = this.latest;
    const newer = this.spare;
    this.latest = newer;
    this.spare = older;
    for (let part = 0; part < this.partCount; part++) {
      const count = min(BLOCK, this.tapCount - part * BLOCK);
      const before = older + part * EARS_BYTES;
      const after = newer + part * EARS_BYTES;
      if (!this.isPrimed) filterFrames(from + part * PART_BYTES, count, before);
      filterFrames(to + part * PART_BYTES, count, after);
      pairUp(input - (part + 1) * PART_BYTES, 2 * BLOCK, signal, 1, 1);
      forward(signal);
      forward(signal + FRAME_BYTES);
      addGliding(signal, before, after);
    }
    this.isPrimed = true;
  }
}
