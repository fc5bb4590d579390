/**
 * Runs a SignalGraph (src/core/scene/signal-graph.ts): lines in pairs, each the filtered sum of delayed earlier lines,
 * and some of them heard through voices. The first lines are the inputs and the last ones the outputs.
 */
import { Arena, lasting } from './arena';
import { Point, sourcePosition } from './bearing';
import { add, BLOCK_BYTES, clear, copyInto, fadeInto, VECTOR_BYTES, zipHigh, zipLow } from './block';
import { Chain } from './chain';
import { Line } from './line';
import { PairFilter } from './pair-filter';
import { collectSpectra } from './spectra';
import { Table } from './table';
import { soundingTaps, sumTaps, Tap } from './taps';
import { QUAD_BLOCK_BYTES } from './voice-filters';
import { Voices } from './voices';

const MOST_LINES: i32 = 128;

const voiceMix = lasting.take(QUAD_BLOCK_BYTES);

@unmanaged
class Pair {
  first: Line;
  second: Line;
  filter: PairFilter;
  firstTaps: Tap | null;
  secondTaps: Tap | null;
  voices: Voices | null;

  run(): void {
    const firstSounding = soundingTaps(this.firstTaps);
    const secondSounding = soundingTaps(this.secondTaps);
    if (!firstSounding && !secondSounding && this.first.quietSamples > 0 && this.second.quietSamples > 0) {
      this.first.rest();
      this.second.rest();
      return;
    }
    sumTaps(this.first.advance(), firstSounding);
    sumTaps(this.second.advance(), secondSounding);
    this.filter.run(this.first.now, this.second.now);
    this.first.listen();
    this.second.listen();
  }
}

/** Moves both sources' left ears to one block and their right ears to another. */
function spreadVoiceMix(left: usize, right: usize): void {
  for (let at: usize = 0; at < BLOCK_BYTES; at += VECTOR_BYTES) {
    const samples = voiceMix + 4 * at;
    const even = add(
      zipLow(v128.load(samples), v128.load(samples, 32)),
      zipHigh(v128.load(samples), v128.load(samples, 32)),
    );
    const odd = add(
      zipLow(v128.load(samples, 16), v128.load(samples, 48)),
      zipHigh(v128.load(samples, 16), v128.load(samples, 48)),
    );
    v128.store(left + at, add(v128.load(left + at), zipLow(even, odd)));
    v128.store(right + at, add(v128.load(right + at), zipHigh(even, odd)));
  }
  clear(voiceMix, QUAD_BLOCK_BYTES);
}

const ears = lasting.take(2 * BLOCK_BYTES);

export class SignalGraph {
  /** How far its inputs and its outputs are faded in, from 0 to 1. */
  inputProgress: f32 = 0;
  outputProgress: f32 = 0;
  /** How much longer its outputs stay open once its inputs have closed. */
  ringSamples: i32 = 0;
  /** Its outputs after the two ears land this much further on, which chooses what they are sent to. */
  sendOffset: usize = 0;
  private arena: Arena = new Arena();
  private lines: StaticArray<Line | null> = new StaticArray<Line | null>(MOST_LINES);
  private pairs: StaticArray<Pair | null> = new StaticArray<Pair | null>(MOST_LINES / 2);
  private inputCount: i32 = 0;
  private pairCount: i32 = 0;
  private table: Table | null = null;
  /** The spare chain on which voices find their impulse responses. */
  private clicker: Chain | null = null;

  begin(inputCount: i32, ringSamples: i32): void {
    this.arena.reset();
    this.inputCount = inputCount;
    this.ringSamples = ringSamples;
    this.sendOffset = 0;
    this.pairCount = 0;
    this.table = null;
    for (let input = 0; input < inputCount; input++) this.lines[input] = Line.create(this.arena, 0);
  }

  /** Returns where the table's values go. */
  addTable(
    lateralCount: i32,
    polarCount: i32,
    sectionCount: i32,
    tapCount: i32,
    reachSamples: i32,
    mostParts: i32,
  ): usize {
    const table = this.arena.make<Table>();
    table.lateralCount = lateralCount;
    table.polarCount = polarCount;
    table.sectionCount = sectionCount;
    table.tapCount = tapCount;
    table.reachSamples = reachSamples;
    table.values = this.arena.take(8 * lateralCount * polarCount * table.voiceLength + VECTOR_BYTES);
    table.mostParts = mostParts;
    table.click = this.arena.take(4 * reachSamples + (mostParts + 1) * BLOCK_BYTES) + 4 * reachSamples;
    store<f32>(table.click, 1);
    this.table = table;
    this.clicker = Chain.create(this.arena, table);
    return table.values;
  }

  /** Returns where the pair's coefficients go. */
  addPair(pastSamples: i32, sectionCount: i32): usize {
    const pair = this.arena.make<Pair>();
    const firstLine = this.inputCount + 2 * this.pairCount;
    assert(firstLine + 2 <= MOST_LINES);
    this.lines[firstLine] = pair.first = Line.create(this.arena, pastSamples);
    this.lines[firstLine + 1] = pair.second = Line.create(this.arena, pastSamples);
    pair.filter = PairFilter.create(this.arena, sectionCount);
    this.pairs[this.pairCount++] = pair;
    return pair.filter.coefficients;
  }

  /** Into the newest pair. */
  addTap(second: bool, fromLine: i32, delaySamples: i32, gain: f32): void {
    const pair = this.pairAt(this.pairCount - 1);
    const tap = this.arena.make<Tap>();
    tap.from = this.lineAt(fromLine);
    tap.delaySamples = delaySamples;
    tap.gain = gain;
    tap.next = second ? pair.secondTaps : pair.firstTaps;
    if (second) pair.secondTaps = tap;
    else pair.firstTaps = tap;
  }

  /** Gives a line of the newest pair a place: a source's, or for a negative `source` the fixed point. */
  place(second: bool, source: i32, x: f32, y: f32, z: f32, referenceM: f32, nearestM: f32): void {
    const pair = this.pairAt(this.pairCount - 1);
    let voices = pair.voices;
    if (!voices)
      pair.voices = voices = Voices.create(this.arena, changetype<Table>(this.table), pair.first, pair.second);
    const bearing = second ? voices.secondBearing : voices.firstBearing;
    bearing.position = source < 0 ? this.arena.make<Point>() : sourcePosition(source);
    if (source < 0) bearing.position.set(x, y, z);
    bearing.referenceM = referenceM;
    bearing.nearestM = nearestM;
  }

  /** Adds a block to each output, while the fades move to the given progress. `sounding` has a bit for each input. */
  run(inputs: usize, sounding: u32, outputs: usize, outputCount: i32, inputProgress: f32, outputProgress: f32): void {
    const open = this.inputProgress > 0 || inputProgress > 0;
    for (let input = 0; input < this.inputCount; input++) {
      const line = this.lineAt(input);
      if (open && (sounding >> input) & 1) {
        const block = inputs + input * BLOCK_BYTES;
        if (this.inputProgress === 1 && inputProgress === 1) {
          copyInto(line.advance(), block, 1);
        } else {
          clear(line.advance());
          fadeInto(line.now, block, this.inputProgress, inputProgress);
        }
        line.quietSamples = 0;
      } else {
        line.rest();
      }
    }
    let isMixed = false;
    for (let index = 0; index < this.pairCount; index++) {
      const pair = this.pairAt(index);
      const voices = pair.voices;
      pair.run();
      if (voices) isMixed = voices.render(voiceMix, changetype<Chain>(this.clicker)) || isMixed;
    }
    if (this.table) {
      clear(ears, 2 * BLOCK_BYTES);
      if (isMixed) spreadVoiceMix(ears, ears + BLOCK_BYTES);
      collectSpectra(ears);
      fadeInto(outputs, ears, this.outputProgress, outputProgress);
      fadeInto(outputs + BLOCK_BYTES, ears + BLOCK_BYTES, this.outputProgress, outputProgress);
    }
    for (let output = 0; output < outputCount; output++) {
      const line = this.lineAt(this.inputCount + 2 * this.pairCount - outputCount + output);
      const target = outputs + output * BLOCK_BYTES + (output < 2 ? 0 : this.sendOffset);
      if (line.soundsAt(0)) fadeInto(target, line.now, this.outputProgress, outputProgress);
    }
    this.inputProgress = inputProgress;
    this.outputProgress = outputProgress;
  }

  erase(): void {
    for (let index = 0; index < this.pairCount; index++) {
      const pair = this.pairAt(index);
      const voices = pair.voices;
      pair.first.erase();
      pair.second.erase();
      pair.filter.erase();
      if (voices) voices.erase();
    }
  }

  private lineAt(index: i32): Line {
    return changetype<Line>(this.lines[index]);
  }

  private pairAt(index: i32): Pair {
    return changetype<Pair>(this.pairs[index]);
  }
}
