/** The one renderer behind the worklet, the exports and the command line: it loads signal graphs into the core. */
import { BIQUAD_LENGTH, type Biquad } from '../dsp/biquad';
import { DELAY_KERNEL_LENGTH, delayKernel } from '../dsp/fractional-delay';
import type { Vector } from '../geometry/direction';
import { type HrtfSet, LONGEST_DELAY_SECONDS } from '../hrtf/hrtf-set';
import { isFinitePose, type Pose } from '../pose/pose';
import { newCore } from './core';
import type { Scene } from './scene';
import type { Place, SignalGraph } from './signal-graph';
import { coherenceSections, tailDamping, tailDelays } from './tail';

export const BLOCK = 128;
const MOST_SOURCES = 32;

/** Each field that is given replaces what plays, by a short fade. */
export interface Changes {
  /** For this and later scenes. */
  table?: HrtfSet;
  /** For this and later scenes that are convolved, as in `Convolved`. */
  responses?: Float32Array;
  scene?: Scene;
  tone?: SignalGraph;
  correction?: SignalGraph;
}

const PARTS = ['scene', 'tone', 'correction'] as const;
const THROUGH: Biquad = [1, 0, 0, 0, 0];
const UNHEARD: Place = { at: [1, 0, 0], referenceM: 0, nearestM: 1 };
/** How long a replaced signal graph's filters get to ring out, after its longest delay. */
const RING_SECONDS = 0.01;
/** A still voice whose response has died away by then is played by convolution. */
const LONGEST_RESPONSE_SECONDS = 0.016;

/** Two chains side by side, number by number, as the core's filter takes them. */
function interleaved(first: Biquad[], second: Biquad[]): number[] {
  const count = 2 * Math.ceil(Math.max(first.length, second.length) / 2);
  return Array.from({ length: 2 * BIQUAD_LENGTH * count }, (_, index) => {
    const section = (index % 2 ? second : first)[Math.floor(index / (2 * BIQUAD_LENGTH))] ?? THROUGH;
    return section[(index >> 1) % BIQUAD_LENGTH];
  });
}

let kernels: Float32Array | undefined;

function kernelTable(phaseCount: number): Float32Array {
  const table = new Float32Array(phaseCount * DELAY_KERNEL_LENGTH);
  for (let phase = 0; phase < phaseCount; phase++) {
    table.set(delayKernel(phase / phaseCount).reverse(), phase * DELAY_KERNEL_LENGTH);
  }
  return table;
}

export class Renderer {
  /** The limiter's look-ahead. */
  readonly latencySamples: number;
  /** Views of the core's memory, a block each. `change` may replace them. */
  music: Float32Array[] = [];
  dry: Float32Array[] = [];
  ears: Float32Array[] = [];
  private readonly core = newCore();
  private table: HrtfSet | undefined;

  constructor(private readonly sampleRateHz: number) {
    const { core } = this;
    this.latencySamples = core.start(sampleRateHz);
    for (const delaySamples of tailDelays(sampleRateHz)) core.addReverbDelay(delaySamples);
    const [mid, side] = coherenceSections(sampleRateHz);
    this.writeDoubles(core.coherenceCoefficients.value, interleaved([mid], [side]));
    kernels ??= kernelTable(core.DELAY_PHASES.value);
    this.floatsAt(core.delayKernels.value, kernels.length).set(kernels);
    this.makeViews();
  }

  change({ table, responses, scene, tone, correction }: Changes): void {
    this.table = table ?? this.table;
    if (responses) this.floatsAt(this.core.beginResponses(responses.length / 4), responses.length).set(responses);
    if (scene) {
      this.load('scene', scene.graph);
      this.core.setConvolved(scene.isConvolved === true);
      const damping = scene.decay && tailDamping(scene.decay, this.sampleRateHz);
      if (damping) this.floatsAt(this.core.wantedDamping.value, damping.length).set(damping);
      this.core.setReverbOn(damping !== undefined);
    }
    if (tone) this.load('tone', tone);
    if (correction) this.load('correction', correction);
    if (this.ears[0].length === 0) this.makeViews();
  }

  /** A pose that is not finite is passed over. */
  setPose(pose: Pose): void {
    const { orientation: turn, positionM: at } = pose;
    if (isFinitePose(pose)) this.core.setPose(turn[0], turn[1], turn[2], turn[3], at[0], at[1], at[2]);
  }

  setSource(source: number, positionM: Vector): void {
    if (Number.isFinite(positionM[0] + positionM[1] + positionM[2])) {
      this.core.setSource(source, positionM[0], positionM[1], positionM[2]);
    }
  }

  /** Of music and of test sounds, just before the headphone correction. They are reached by the end of the next block. */
  setGains(music: number, dry: number): void {
    this.core.setGains(music, dry);
  }

  /** Fills `ears` from the blocks of `music` and `dry` whose bits are set, and says what sounded. Allocates nothing. */
  render(musicMask: number, dryMask = 0): number {
    return this.core.render(musicMask, dryMask);
  }

  private load(part: (typeof PARTS)[number], { inputCount, pairs }: SignalGraph): void {
    const { core } = this;
    const reachSamples = Math.ceil(LONGEST_DELAY_SECONDS * this.sampleRateHz) + DELAY_KERNEL_LENGTH;
    const mostParts = Math.ceil((LONGEST_RESPONSE_SECONDS * this.sampleRateHz) / BLOCK);
    const placed = pairs.map((pair) => pair.some(({ place }) => place));
    const pastSamples = placed.map((isPlaced) => (isPlaced ? reachSamples : 0));
    for (const { from, delaySamples } of pairs.flat().flatMap(({ taps }) => taps)) {
      const pair = (from - inputCount) >> 1;
      if (pair >= 0) pastSamples[pair] = Math.max(pastSamples[pair], delaySamples);
    }
    core.beginGraph(PARTS.indexOf(part), inputCount, Math.max(...pastSamples) + RING_SECONDS * this.sampleRateHz);
    if (placed.includes(true)) this.loadTable(reachSamples, mostParts);

    pairs.forEach((pair, index) => {
      const coefficients = interleaved(pair[0].sections ?? [], pair[1].sections ?? []);
      const keptSamples = pastSamples[index] + (placed[index] ? mostParts * BLOCK : 0);
      this.writeDoubles(core.addPair(keptSamples, coefficients.length / (2 * BIQUAD_LENGTH)), coefficients);
      pair.forEach(({ taps, place: { at, referenceM, nearestM } = UNHEARD }, line) => {
        for (const { from, delaySamples, gain } of taps) core.addTap(line === 1, from, delaySamples, gain);
        if (!placed[index]) return;
        if (typeof at === 'number') core.place(line === 1, at, 0, 0, 0, referenceM, nearestM);
        else core.place(line === 1, -1, ...at, referenceM, nearestM);
      });
    });
  }

  private loadTable(reachSamples: number, mostParts: number): void {
    if (!this.table) throw new Error('A scene with places needs a table.');
    const { lateralCount, polarCount, sectionCount, tapCount, values } = this.table;
    const address = this.core.addTable(lateralCount, polarCount, sectionCount, tapCount, reachSamples, mostParts);
    this.floatsAt(address, values.length).set(values);
  }

  /** When the core's memory grows, the old views become empty. */
  private makeViews(): void {
    const blocks = (address: number, count: number) =>
      Array.from({ length: count }, (_, index) => this.floatsAt(address + 4 * BLOCK * index, BLOCK));
    this.music = blocks(this.core.musicInputs.value, MOST_SOURCES);
    this.dry = blocks(this.core.dryInputs.value, 2);
    this.ears = blocks(this.core.ears.value, 2);
  }

  private floatsAt(address: number, count: number): Float32Array {
    return new Float32Array(this.core.memory.buffer, address, count);
  }

  private writeDoubles(address: number, values: number[]): void {
    new Float64Array(this.core.memory.buffer, address, values.length).set(values);
  }
}
