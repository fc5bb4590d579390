/**
 * A look-ahead limiter with one gain for both ears, so that the image stays put. It works in chunks:
 *
 *   peak ── gain needed ──┬── least of the hold time ── attack ────┬── lesser ── mean of the look-ahead ── ramp
 *                         └── least of the look-ahead ── release ──┘
 *
 * The slow stage takes what lasts, such as a bass note, and the fast one the brief peaks that a room adds, which so
 * cost little level. Every gain in the mean already allows for the chunk that comes out, so no sample passes the ceiling.
 */
import { lasting } from './arena';
import { add, BLOCK_BYTES, copyInto, mul, peakOf, VECTOR_BYTES } from './block';
import { Line } from './line';

/** A little under full scale, for the peaks between samples. */
const CEILING: f32 = 0.98;
const CHUNK: i32 = 16;
const CHUNK_BYTES: usize = 4 * CHUNK;
const LOOK_AHEAD_SECONDS: f32 = 0.0013;
/** Half a period of 40 Hz: the gain does not follow the waveform of a bass note. */
const HOLD_SECONDS: f32 = 0.0125;
/** Of the slow stage. */
const ATTACK_SECONDS: f32 = 0.025;
const RELEASE_SECONDS: f32 = 0.003;

function leastOf(gains: StaticArray<f32>): f32 {
  const start = changetype<usize>(gains);
  let least = v128.load(start);
  for (let at = start + VECTOR_BYTES; at < start + 4 * gains.length; at += VECTOR_BYTES) {
    least = f32x4.pmin(least, v128.load(at));
  }
  least = f32x4.pmin(least, f32x4.shuffle(least, least, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmin(least, f32x4.shuffle(least, least, 1, 0, 3, 2)), 0);
}

export class Limiter {
  readonly latencySamples: i32;
  private left: Line;
  private right: Line;
  /** A ring, filled up to whole vectors with gains of 1. */
  private needed: StaticArray<f32>;
  private neededCount: i32;
  /** The same, for the look-ahead alone. */
  private neededSoon: StaticArray<f32>;
  private soonIndex: i32 = 0;
  private attackShare: f32;
  private slow: f32 = 1;
  private released: StaticArray<f32>;
  private releaseShare: f32;
  private neededIndex: i32 = 0;
  private releasedIndex: i32 = 0;
  private lastReleased: f32 = 1;
  private gain: f32 = 1;
  /** Chunks until every remembered gain is 1 again, after which there is nothing to compute. */
  private busyChunks: i32 = 0;

  constructor(sampleRateHz: f32) {
    const chunksPerSecond = sampleRateHz / f32(CHUNK);
    const aheadCount = i32(ceil(LOOK_AHEAD_SECONDS * chunksPerSecond));
    this.latencySamples = aheadCount * CHUNK;
    this.left = Line.create(lasting, aheadCount * CHUNK);
    this.right = Line.create(lasting, aheadCount * CHUNK);
    const neededCount = aheadCount + i32(ceil(HOLD_SECONDS * chunksPerSecond));
    this.neededCount = neededCount;
    this.needed = new StaticArray<f32>((neededCount + 3) & ~3);
    this.released = new StaticArray<f32>(aheadCount);
    this.releaseShare = 1 - Mathf.exp(-1 / (RELEASE_SECONDS * chunksPerSecond));
    this.attackShare = 1 - Mathf.exp(-1 / (ATTACK_SECONDS * chunksPerSecond));
    this.neededSoon = new StaticArray<f32>((aheadCount + 4) & ~3);
    this.neededSoon.fill(1);
    this.needed.fill(1);
    this.released.fill(1);
  }

  /** Limits two blocks in place, and delays them by `latencySamples`. */
  run(ears: usize, blockPeak: f32): void {
    const left = this.left.advance();
    const right = this.right.advance();
    copyInto(left, ears, 1);
    copyInto(right, ears + BLOCK_BYTES, 1);
    const lateBytes: usize = 4 * this.latencySamples;
    if (this.busyChunks === 0 && blockPeak <= CEILING) {
      copyInto(ears, left - lateBytes, this.gain);
      copyInto(ears + BLOCK_BYTES, right - lateBytes, this.gain);
      return;
    }
    for (let start: usize = 0; start < BLOCK_BYTES; start += CHUNK_BYTES) {
      const before = this.gain;
      this.follow(max(peakOf(left + start, CHUNK_BYTES), peakOf(right + start, CHUNK_BYTES)));
      const step = f32x4.splat((this.gain - before) / f32(CHUNK));
      let gains = add(f32x4.splat(before), mul(step, f32x4(1, 2, 3, 4)));
      for (let at = start; at < start + CHUNK_BYTES; at += VECTOR_BYTES) {
        v128.store(ears + at, mul(gains, v128.load(left + at - lateBytes)));
        v128.store(ears + BLOCK_BYTES + at, mul(gains, v128.load(right + at - lateBytes)));
        gains = add(gains, mul(step, f32x4.splat(4)));
      }
    }
  }

  private follow(peak: f32): void {
    if (peak <= CEILING && this.busyChunks === 0) return;
    const needed = this.needed;
    const released = this.released;
    if (++this.neededIndex === this.neededCount) this.neededIndex = 0;
    if (++this.releasedIndex === released.length) this.releasedIndex = 0;
    if (++this.soonIndex > released.length) this.soonIndex = 0;
    needed[this.neededIndex] = this.neededSoon[this.soonIndex] = CEILING / max(peak, CEILING);
    // Aiming a little past 1 lets each stage arrive.
    const held = leastOf(needed);
    const share = held < this.slow ? this.attackShare : this.releaseShare;
    this.slow = min<f32>(1, this.slow + ((held < 1 ? held : 1.001) - this.slow) * share);
    const fast = min(leastOf(this.neededSoon), this.lastReleased + (1.001 - this.lastReleased) * this.releaseShare);
    const least = min(this.slow, fast);
    released[this.releasedIndex] = this.lastReleased = least;
    let total: f32 = 0;
    for (let index = 0; index < released.length; index++) total += released[index];
    this.gain = total / f32(released.length);
    this.busyChunks = min(least, held) < 1 ? released.length : this.busyChunks - 1;
  }
}
