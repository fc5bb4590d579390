import { BLOCK, BLOCK_BYTES, clear } from './block';
import { Network } from './network';

/** One playing, up to two ringing out, and one being built or waiting its turn. */
const NETWORK_COUNT: i32 = 4;

/**
 * Replaces one network by another without a click. The fade is at their inputs: the new one starts from rest, with no
 * state to guess, and the old one rings out.
 */
export class Switcher {
  private networks: StaticArray<Network | null> = new StaticArray<Network | null>(NETWORK_COUNT);
  private playing: Network | null = null;
  private waiting: Network | null = null;
  private started: bool = false;

  constructor(
    private outputCount: i32,
    /** A power of two, so that the steps add up exactly. */
    private fadeStep: f32,
  ) {
    for (let index = 0; index < NETWORK_COUNT; index++) this.networks[index] = new Network();
  }

  /** The network to build next. It takes over as soon as there is room, in place of any that was waiting. */
  prepare(): Network {
    for (let index = 0; !this.waiting; index++) {
      if (this.networkAt(index).outputProgress === 0) this.waiting = this.networkAt(index);
    }
    return changetype<Network>(this.waiting);
  }

  run(inputs: usize, sounding: u32, outputs: usize): void {
    this.takeTurn();
    clear(outputs, this.outputCount * BLOCK_BYTES);
    for (let index = 0; index < NETWORK_COUNT; index++) {
      const network = this.networkAt(index);
      if (network.outputProgress === 0) continue;
      let inputProgress = network.inputProgress;
      let outputProgress = network.outputProgress;
      if (network === this.playing) inputProgress = min<f32>(1, inputProgress + this.fadeStep);
      else if (inputProgress > 0) inputProgress -= this.fadeStep;
      else if (network.ringSamples > 0) network.ringSamples -= BLOCK;
      else outputProgress -= this.fadeStep;
      network.run(inputs, sounding, outputs, this.outputCount, inputProgress, outputProgress);
    }
  }

  erase(): void {
    for (let index = 0; index < NETWORK_COUNT; index++) this.networkAt(index).erase();
  }

  private takeTurn(): void {
    const waiting = this.waiting;
    const playing = this.playing;
    const first = !this.started;
    this.started = true;
    if (!waiting || (playing && playing.inputProgress < 1)) return;
    let heardCount = 0;
    for (let index = 0; index < NETWORK_COUNT; index++) heardCount += i32(this.networkAt(index).outputProgress > 0);
    if (heardCount === NETWORK_COUNT - 1) return;
    waiting.inputProgress = first ? 1 : 0;
    waiting.outputProgress = 1;
    this.playing = waiting;
    this.waiting = null;
  }

  private networkAt(index: i32): Network {
    return changetype<Network>(this.networks[index]);
  }
}
