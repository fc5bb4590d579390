/** Two still sources by their whole impulse responses, cut into parts of a block. */
import { Arena } from './arena';
import { BLOCK, BLOCK_BYTES, copyInto } from './block';
import { FRAME_BYTES, forward, IMAGINARY } from './fft';
import { addStill, filterFrames } from './spectra';

@unmanaged
export class Convolver {
  /** 0 while it is not in use. */
  partCount: i32;
  /** For each part, the left ear's frame and the right's. */
  private filters: usize;
  /** The latest frames of the signal, in a ring. */
  private signals: usize;
  private newest: i32;

  static create(arena: Arena, mostParts: i32): Convolver {
    const convolver = arena.make<Convolver>();
    convolver.filters = arena.take(mostParts * 2 * FRAME_BYTES);
    convolver.signals = arena.take(mostParts * FRAME_BYTES);
    return convolver;
  }

  /** `response` is a block with four floats a sample: the first source's two ears, then the second's. */
  setPart(part: i32, response: usize): void {
    filterFrames(response, BLOCK, this.filters + 2 * part * FRAME_BYTES);
  }

  /** Takes over after the block at `first` and `second`, which have `partCount` blocks of past before them. */
  start(partCount: i32, first: usize, second: usize): void {
    this.partCount = partCount;
    this.newest = 0;
    for (let age = partCount - 1; age >= 0; age--) this.take(first - age * BLOCK_BYTES, second - age * BLOCK_BYTES);
  }

  run(first: usize, second: usize): void {
    this.take(first, second);
    for (let part = 0, slot = this.newest; part < this.partCount; part++, slot--) {
      if (slot < 0) slot += this.partCount;
      const signal = this.signals + slot * FRAME_BYTES;
      addStill(signal, this.filters + 2 * part * FRAME_BYTES);
    }
  }

  private take(first: usize, second: usize): void {
    if (++this.newest === this.partCount) this.newest = 0;
    const frame = this.signals + this.newest * FRAME_BYTES;
    for (let at: usize = 0; at < IMAGINARY; at += BLOCK_BYTES) {
      copyInto(frame + at, first - BLOCK_BYTES + at, 1);
      copyInto(frame + IMAGINARY + at, second - BLOCK_BYTES + at, 1);
    }
    forward(frame);
  }
}
