import { Arena } from './arena';
import { BLOCK, BLOCK_BYTES, clear, isSilent } from './block';

/**
 * A signal's present block with its past right before it, so that any delay is one contiguous read. The block moves
 * along a buffer, and at the end the past is copied back to the start.
 */
@unmanaged
export class Line {
  now: usize;
  /** How long the line has been silent, the present block included. */
  quietSamples: i32;
  private start: usize;
  private end: usize;
  private pastBytes: usize;
  private blockBytes: usize;

  /** `lanes` is how many floats make one sample. */
  static create(arena: Arena, pastSamples: i32, lanes: i32 = 1): Line {
    const line = arena.make<Line>();
    line.blockBytes = BLOCK_BYTES * lanes;
    line.pastBytes = ((pastSamples + 3) & ~3) * 4 * lanes;
    const size = 2 * line.pastBytes + (pastSamples > 0 ? 2 : 1) * line.blockBytes;
    line.start = arena.take(size);
    line.end = line.start + size;
    line.erase();
    return line;
  }

  erase(): void {
    memory.fill(this.start, 0, this.end - this.start);
    this.now = this.start + this.pastBytes;
    this.quietSamples = i32.MAX_VALUE / 2;
  }

  /** Moves on by a block, whose content is left for the caller to write. */
  advance(): usize {
    this.now += this.blockBytes;
    if (this.now + this.blockBytes > this.end) {
      if (this.pastBytes > 0) memory.copy(this.start, this.now - this.pastBytes, this.pastBytes);
      this.now = this.start + this.pastBytes;
    }
    return this.now;
  }

  /** Notes whether the block just written is silence. */
  listen(): void {
    if (isSilent(this.now)) {
      clear(this.now);
      this.countSilence();
    } else {
      this.quietSamples = 0;
    }
  }

  /** Writes a silent block, which costs nothing once the whole past is silent. */
  rest(): void {
    if (this.soundsAt(i32(this.pastBytes / 4))) clear(this.advance());
    this.countSilence();
  }

  soundsAt(delaySamples: i32): bool {
    return this.quietSamples < delaySamples + BLOCK;
  }

  private countSilence(): void {
    this.quietSamples = min(this.quietSamples + BLOCK, i32.MAX_VALUE / 2);
  }
}
