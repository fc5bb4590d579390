import { BLOCK, BLOCK_BYTES, clear } from './block';
import { SignalGraph } from './signal-graph';

/** One playing, up to two ringing out, and one being built or waiting its turn. */
const GRAPH_COUNT: i32 = 4;

/**
 * Replaces one signal graph by another without a click. The fade is at their inputs: the new one starts from rest, with no
 * state to guess, and the old one rings out.
 */
export class Switcher {
  private graphs: StaticArray<SignalGraph | null> = new StaticArray<SignalGraph | null>(GRAPH_COUNT);
  private playing: SignalGraph | null = null;
  private waiting: SignalGraph | null = null;
  private started: bool = false;

  constructor(
    private outputCount: i32,
    /** A power of two, so that the steps add up exactly. */
    private fadeStep: f32,
  ) {
    for (let index = 0; index < GRAPH_COUNT; index++) this.graphs[index] = new SignalGraph();
  }

  /** The signal graph to build next. It takes over as soon as there is room, in place of any that was waiting. */
  prepare(): SignalGraph {
    for (let index = 0; !this.waiting; index++) {
      if (this.graphAt(index).outputProgress === 0) this.waiting = this.graphAt(index);
    }
    return changetype<SignalGraph>(this.waiting);
  }

  run(inputs: usize, sounding: u32, outputs: usize): void {
    this.takeTurn();
    clear(outputs, this.outputCount * BLOCK_BYTES);
    for (let index = 0; index < GRAPH_COUNT; index++) {
      const graph = this.graphAt(index);
      if (graph.outputProgress === 0) continue;
      let inputProgress = graph.inputProgress;
      let outputProgress = graph.outputProgress;
      if (graph === this.playing) inputProgress = min<f32>(1, inputProgress + this.fadeStep);
      else if (inputProgress > 0) inputProgress -= this.fadeStep;
      else if (graph.ringSamples > 0) graph.ringSamples -= BLOCK;
      else outputProgress -= this.fadeStep;
      graph.run(inputs, sounding, outputs, this.outputCount, inputProgress, outputProgress);
    }
  }

  erase(): void {
    for (let index = 0; index < GRAPH_COUNT; index++) this.graphAt(index).erase();
  }

  private takeTurn(): void {
    const waiting = this.waiting;
    const playing = this.playing;
    const first = !this.started;
    this.started = true;
    if (!waiting || (playing && playing.inputProgress < 1)) return;
    let heardCount = 0;
    for (let index = 0; index < GRAPH_COUNT; index++) heardCount += i32(this.graphAt(index).outputProgress > 0);
    if (heardCount === GRAPH_COUNT - 1) return;
    waiting.inputProgress = first ? 1 : 0;
    waiting.outputProgress = 1;
    this.playing = waiting;
    this.waiting = null;
  }

  private graphAt(index: i32): SignalGraph {
    return changetype<SignalGraph>(this.graphs[index]);
  }
}
