/**
 * Convolves two sends with a room's long responses, with no delay and the same work in every block.
 *
 * In parts of a block, each frequency bin is a convolution of its own, from block to block. The first RUN parts are
 * summed directly. The later ones are partitioned again, in runs, and go through a second transform across the blocks.
 * The bins take turns at that, two vectors of them in each block.
 */
import { Arena, lasting } from './arena';
import { add, BLOCK, BLOCK_BYTES, clear, copyInto, fadeInto, isSilent, mul, sub, VECTOR_BYTES } from './block';
import { FRAME_BYTES, forward, IMAGINARY } from './fft';
import { POINT_BYTES, startLongFft, toNatural, toReversed } from './long-fft';
import { addFrames, collectSpectra, filterFrames } from './spectra';

const RUN: i32 = 32;
/** The second transform spans two runs. */
const SPAN: i32 = 64;
const SPAN_BYTES: usize = POINT_BYTES * SPAN;
const VECTOR_COUNT: i32 = 64;
/** A frame for each ear. */
const PAIR_BYTES: usize = 2 * FRAME_BYTES;
/** A point for each ear. */
const FILTER_BYTES: usize = 2 * POINT_BYTES;
/** A little over a pair, or every block's would fall on the same few lines of the cache. */
const COMING_BYTES: usize = PAIR_BYTES + 64;
/** A block of four responses side by side. */
const PART_BYTES: usize = 4 * BLOCK_BYTES;

const runFrames = lasting.take(RUN * PAIR_BYTES);
/** A frame or a span for each ear, which are the same size. */
const work = lasting.take(PAIR_BYTES);
const heard = lasting.take(2 * BLOCK_BYTES);
startLongFft(SPAN);

/**
 * Sums `count` points of a ring, from the `newest` backwards, each through its filters. The sums stay in registers, and
 * the filters are read in order. The right ear's result lies `earStride` after the left's.
 */
function sumProducts(
  ring: usize,
  ringBytes: usize,
  newest: usize,
  filters: usize,
  count: i32,
  re: usize,
  im: usize,
  earStride: usize,
): void {
  let leftRe = f32x4.splat(0);
  let leftIm = leftRe;
  let rightRe = leftRe;
  let rightIm = leftRe;
  for (let at = ring + newest, end = filters + count * FILTER_BYTES; filters < end; filters += FILTER_BYTES) {
    const signalRe = v128.load(at);
    const signalIm = v128.load(at, 16);
    leftRe = add(leftRe, sub(mul(signalRe, v128.load(filters)), mul(signalIm, v128.load(filters, 16))));
    leftIm = add(leftIm, add(mul(signalRe, v128.load(filters, 16)), mul(signalIm, v128.load(filters))));
    rightRe = add(rightRe, sub(mul(signalRe, v128.load(filters, 32)), mul(signalIm, v128.load(filters, 48))));
    rightIm = add(rightIm, add(mul(signalRe, v128.load(filters, 48)), mul(signalIm, v128.load(filters, 32))));
    at = (at === ring ? at + ringBytes : at) - POINT_BYTES;
  }
  v128.store(re, leftRe);
  v128.store(im, leftIm);
  v128.store(re + earStride, rightRe);
  v128.store(im + earStride, rightIm);
}

/** One vector of a frame's bins, as a point of the second transform. */
function storePoint(point: usize, bins: usize): void {
  v128.store(point, v128.load(bins));
  v128.store(point, v128.load(bins, IMAGINARY), 16);
}

export class RoomConvolver {
  isWanted: bool = false;
  private arena: Arena = new Arena();
  private responses: usize = 0;
  /** The runs after the first, and how many of them are transformed yet. */
  private runCount: i32 = 0;
  private readyCount: i32 = 0;
  private firstRun: usize = 0;
  /** By vector, point, run and ear. */
  private laterRuns: usize = 0;
  /** The state: the last block, each vector's rings of past points and spans, and what later runs add to coming blocks. */
  private lastBlock: usize = 0;
  private pasts: usize = 0;
  private spans: usize = 0;
  private coming: usize = 0;
  private stateBytes: usize = 0;
  private newestFrame: i32 = 0;
  private newestSpan: i32 = 0;
  private quietBlocks: i32 = 0;
  private progress: f32 = 0;

  /** Returns where the responses go, four floats a sample: the first send's two ears, then the second's. */
  begin(sampleCount: i32): usize {
    const arena = this.arena;
    arena.reset();
    this.runCount = (sampleCount - 1) / (RUN * BLOCK);
    this.responses = arena.take((this.runCount + 1) * RUN * PART_BYTES);
    this.firstRun = arena.take(RUN * PAIR_BYTES);
    this.laterRuns = arena.take(VECTOR_COUNT * this.runCount * 2 * SPAN_BYTES);
    this.stateBytes =
      2 * BLOCK_BYTES + SPAN * FRAME_BYTES + RUN * COMING_BYTES + VECTOR_COUNT * this.runCount * SPAN_BYTES;
    this.lastBlock = arena.take(this.stateBytes);
    this.pasts = this.lastBlock + 2 * BLOCK_BYTES;
    this.coming = this.pasts + SPAN * FRAME_BYTES;
    this.spans = this.coming + RUN * COMING_BYTES;
    this.readyCount = -1;
    this.newestSpan = 0;
    this.progress = 0;
    return this.responses;
  }

  erase(): void {
    if (this.progress > 0) memory.fill(this.lastBlock, 0, this.stateBytes);
    this.progress = 0;
  }

  /** Adds the room's answer to two blocks of `sends` to two blocks of `ears`. */
  run(sends: usize, ears: usize, fadeStep: f32): void {
    if (this.progress === 0 && !this.isWanted) return;
    const isFed = !isSilent(sends, 2 * BLOCK_BYTES);
    if (this.progress === 0) {
      if (!isFed) return;
      this.progress = 1;
    }
    this.quietBlocks = isFed ? 0 : this.quietBlocks + 1;
    // One run a block is well ahead of the sound, and spares the audio thread a long stall.
    if (this.readyCount < 0) this.transformRun(++this.readyCount);
    if (this.readyCount < this.runCount) this.transformRun(++this.readyCount);

    const now = (this.newestFrame + 1) % SPAN;
    this.newestFrame = now;
    const frame = work;
    for (let send: usize = 0; send < 2; send++) {
      copyInto(frame + send * IMAGINARY, this.lastBlock + send * BLOCK_BYTES, 1);
      copyInto(frame + send * IMAGINARY + BLOCK_BYTES, sends + send * BLOCK_BYTES, 1);
    }
    memory.copy(this.lastBlock, sends, 2 * BLOCK_BYTES);
    forward(frame);
    for (let vector = 0; vector < VECTOR_COUNT; vector++) {
      const past = this.pasts + vector * SPAN_BYTES;
      const bins = frame + vector * VECTOR_BYTES;
      storePoint(past + now * POINT_BYTES, bins);
      sumProducts(
        past,
        SPAN_BYTES,
        now * POINT_BYTES,
        this.firstRun + vector * RUN * FILTER_BYTES,
        RUN,
        bins,
        bins + IMAGINARY,
        FRAME_BYTES,
      );
    }
    addFrames(frame);
    if (this.runCount > 0) {
      const turn = now % RUN;
      addFrames(this.coming + turn * COMING_BYTES);
      if (turn === 0) this.newestSpan = (this.newestSpan + 1) % this.runCount;
      this.lookAhead(2 * turn);
      this.lookAhead(2 * turn + 1);
    }
    clear(heard, 2 * BLOCK_BYTES);
    collectSpectra(heard);

    const next = this.isWanted ? min<f32>(1, this.progress + fadeStep) : this.progress - fadeStep;
    fadeInto(ears, heard, this.progress, next);
    fadeInto(ears + BLOCK_BYTES, heard + BLOCK_BYTES, this.progress, next);
    if (next === 0 || this.quietBlocks > (this.runCount + 1) * RUN) this.erase();
    else this.progress = next;
  }

  private filtersOf(vector: i32, point: i32): usize {
    return this.laterRuns + (vector * SPAN + point) * this.runCount * FILTER_BYTES;
  }

  private transformRun(run: i32): void {
    const span = work;
    for (let part = 0; part < RUN; part++) {
      filterFrames(this.responses + (run * RUN + part) * PART_BYTES, BLOCK, runFrames + part * PAIR_BYTES);
    }
    for (let vector = 0; vector < VECTOR_COUNT; vector++) {
      for (let ear = 0; ear < 2; ear++) {
        for (let part = 0; part < RUN; part++) {
          const first = this.firstRun + (vector * RUN + part) * FILTER_BYTES + ear * POINT_BYTES;
          const bins = runFrames + part * PAIR_BYTES + ear * FRAME_BYTES + vector * VECTOR_BYTES;
          storePoint(run === 0 ? first : span + part * POINT_BYTES, bins);
        }
        if (run === 0) continue;
        clear(span + SPAN_BYTES / 2, SPAN_BYTES / 2);
        toReversed(span, SPAN_BYTES);
        const scale = f32x4.splat(1 / f32(SPAN));
        for (let point = 0; point < SPAN; point++) {
          const filter = this.filtersOf(vector, point) + (run - 1) * FILTER_BYTES + ear * POINT_BYTES;
          v128.store(filter, mul(scale, v128.load(span + point * POINT_BYTES)));
          v128.store(filter, mul(scale, v128.load(span + point * POINT_BYTES, 16)), 16);
        }
      }
    }
  }

  /** Works out what the later runs add to one vector of bins in each of the next RUN blocks. */
  private lookAhead(vector: i32): void {
    const span = work;
    const next = this.newestFrame + 1;
    const past = this.pasts + vector * SPAN_BYTES;
    const olderBytes = SPAN_BYTES - next * POINT_BYTES;
    memory.copy(span, past + next * POINT_BYTES, olderBytes);
    memory.copy(span + olderBytes, past, next * POINT_BYTES);
    toReversed(span, SPAN_BYTES);

    const ringBytes = this.runCount * POINT_BYTES;
    const newest = this.newestSpan * POINT_BYTES;
    for (let point = 0; point < SPAN; point++) {
      const ring = this.spans + (vector * SPAN + point) * ringBytes;
      const at = span + point * POINT_BYTES;
      v128.store(ring + newest, v128.load(at));
      v128.store(ring + newest, v128.load(at, 16), 16);
      // With the real and imaginary parts swapped, the forward transform serves as the inverse.
      sumProducts(
        ring,
        ringBytes,
        newest,
        this.filtersOf(vector, point),
        this.readyCount,
        at + VECTOR_BYTES,
        at,
        SPAN_BYTES,
      );
    }
    for (let ear = 0; ear < 2; ear++) {
      const sum = span + ear * SPAN_BYTES;
      toNatural(sum, SPAN_BYTES);
      for (let ahead = 0; ahead < RUN; ahead++) {
        const to =
          this.coming + ((next + ahead) & (RUN - 1)) * COMING_BYTES + ear * FRAME_BYTES + vector * VECTOR_BYTES;
        v128.store(to, v128.load(sum + (RUN + ahead) * POINT_BYTES, 16));
        v128.store(to, v128.load(sum + (RUN + ahead) * POINT_BYTES), IMAGINARY);
      }
    }
  }
}
