import { add, BLOCK, BLOCK_BYTES, mul, VECTOR_BYTES } from './block';

/** A gain on both ears that reaches each new value over one block. At 1 it touches no sample. */
export class Gain {
  wanted: f32 = 1;
  /** Negative until the first block, which has nothing to ramp from. */
  private last: f32 = -1;

  run(ears: usize): void {
    const before = this.last < 0 ? this.wanted : this.last;
    this.last = this.wanted;
    if (before === 1 && this.wanted === 1) return;
    const step = f32x4.splat((this.wanted - before) / f32(BLOCK));
    let gains = add(f32x4.splat(before), mul(step, f32x4(1, 2, 3, 4)));
    for (let at = ears; at < ears + BLOCK_BYTES; at += VECTOR_BYTES) {
      v128.store(at, mul(gains, v128.load(at)));
      v128.store(at + BLOCK_BYTES, mul(gains, v128.load(at + BLOCK_BYTES)));
      gains = add(gains, mul(step, f32x4.splat(4)));
    }
  }
}
