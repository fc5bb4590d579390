/** The benchmark's side in the browser. */

import { steps } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { parseEq } from '../../../src/core/headphones/eq';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import type { HrtfSet } from '../../../src/core/hrtf/hrtf-set';
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { earsOf, hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { changesBetween } from '../../../src/core/scene/mixer';
import { sourcesScene } from '../../../src/core/scene/scene';
import { DEFAULT_SOUND } from '../../../src/core/scene/settings';
import { engine } from '../../../src/platform/audio/engine';
import { loadPopulation } from '../../../src/platform/workers/population';
import workletUrl from './bench.worklet?worker&url';
import { type OwnRoom, ownRoomOf } from './own-room';
import { LAP_BLOCKS, lapOf, RATE_HZ } from './paths';
import { playThroughResonance } from './resonance';

export interface Case {
  /**
   * 'sources' are dry voices, and 'room' the same in a room; 'player' is stereo with room, EQ and limiter; 'silence' is
   * that after a short burst; 'empty' is a worklet that only passes a source on; 'bare' is the sources alone.
   */
  kind: 'panner' | 'resonance' | 'bare' | 'empty' | 'sources' | 'room' | 'player' | 'silence';
  table: 'personal' | 'classic' | 'measured';
  sourceCount: number;
  moving: boolean;
  /** That are timed. */
  blockCount: number;
  /** For 'player', in place of the studio. */
  ownRoom?: OwnRoom;
  /** The browser convolves its responses, beside a player with no room. */
  usesConvolverNode?: boolean;
}

/** Ten filters, as AutoEq gives. */
const EQ = parseEq(
  steps(0, 9)
    .map((band) => `Filter: ON PK Fc ${30 * 2 ** band} Hz Gain ${(band % 3) - 1.5} dB Q 1`)
    .join('\n'),
);

/** About 60 times a second, as from a sensor or an animation. */
const BLOCKS_A_MOVE = 6;

/** Rendered before the timing starts, so that the code is compiled and still voices have settled. Between two moves. */
const WARM_BLOCKS = 100 * BLOCKS_A_MOVE + 1;

const tables = new Map<string, HrtfSet>();
let prepared: OfflineAudioContext;

async function tableOf(name: Case['table'], sampleRateHz = RATE_HZ): Promise<HrtfSet> {
  const population = await loadPopulation();
  const key = `${name} ${sampleRateHz}`;
  // Only the shape of a measured table matters here: 128 taps and no sections.
  const table =
    tables.get(key) ??
    (name === 'measured'
      ? firTable(earsOf(population, newProfile()), sampleRateHz, { lateralCount: 19, polarCount: 72 }, 128)
      : hrtfSetOf(population, { ...newProfile(), model: name }, sampleRateHz));
  tables.set(key, table);
  return table;
}

function noiseSource(context: BaseAudioContext, seed: number, numberOfChannels: number, peak: number, loop = true) {
  const random = seededRandom(seed);
  const buffer = new AudioBuffer({ length: 8192, sampleRate: RATE_HZ, numberOfChannels });
  for (let channel = 0; channel < numberOfChannels; channel++) {
    buffer.copyToChannel(
      new Float32Array(buffer.length).map(() => peak * (2 * random() - 1)),
      channel,
    );
  }
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  source.start();
  return source;
}

/** Its position changes once a block, as ours does. */
function pannerFor(context: BaseAudioContext, source: number, { moving, blockCount }: Case): PannerNode {
  const seconds = (128 * (WARM_BLOCKS + blockCount)) / RATE_HZ;
  const panner = new PannerNode(context, { panningModel: 'HRTF' });
  const lap = lapOf(source).map(([ahead, left, up]) => [-left, up, -ahead]);
  [panner.positionX, panner.positionY, panner.positionZ].forEach((position, axis) => {
    position.automationRate = 'k-rate';
    position.value = lap[0][axis];
    const curve = Float32Array.from(
      { length: WARM_BLOCKS + blockCount + 1 },
      (_, block) => lap[block % LAP_BLOCKS][axis],
    );
    if (moving) position.setValueCurveAtTime(curve, 0, seconds);
  });
  return panner;
}

/** Resonance Audio is moved from the page, so the context has to stop for it. Auricle is stopped as often. */
function stopForMoves(context: OfflineAudioContext, move: (block: number) => void): void {
  for (let block = 0; 128 * (block + 1) < context.length; block += BLOCKS_A_MOVE) {
    context.suspend((128 * (block + 0.25)) / RATE_HZ).then(() => {
      move(block);
      context.resume();
    });
  }
}

async function build(context: OfflineAudioContext, spec: Case): Promise<void> {
  const { kind, sourceCount, moving } = spec;
  const sources = steps(0, sourceCount - 1);
  if (kind === 'bare') {
    for (const source of sources) noiseSource(context, source, 1, 0.05).connect(context.destination);
    return;
  }
  if (kind === 'panner') {
    for (const source of sources)
      noiseSource(context, source, 1, 0.05)
        .connect(pannerFor(context, source, spec))
        .connect(context.destination);
    return;
  }
  if (kind === 'resonance') {
    const inputs = sources.map((source) => noiseSource(context, source, 1, 0.05));
    return stopForMoves(context, await playThroughResonance(context, inputs));
  }
  await context.audioWorklet.addModule(workletUrl);
  if (kind === 'room') stopForMoves(context, () => {});
  const isPlayer = kind === 'player' || kind === 'silence';
  const tablesInUse = { personal: await tableOf(spec.table) };
  const ownRoom = spec.ownRoom && ownRoomOf(spec.ownRoom);
  const mix = {
    ...DEFAULT_SOUND,
    ...(ownRoom && { ownRoom, room: spec.usesConvolverNode ? ('off' as const) : ('own' as const) }),
    mode: 'personal' as const,
    fromPoint: false,
    tables: tablesInUse,
    eq: isPlayer ? EQ : undefined,
  };
  const changes = changesBetween(undefined, mix, RATE_HZ);
  if (!isPlayer) changes.scene = sourcesScene(sourceCount, kind === 'room' ? 'studio' : 'off', RATE_HZ);
  const node = new AudioWorkletNode(context, isPlayer ? 'player' : kind === 'empty' ? 'empty' : 'sources', {
    numberOfInputs: isPlayer ? 2 : sourceCount,
    outputChannelCount: [2],
    processorOptions: { ...changes, moving },
  });
  await new Promise((resolve) => {
    node.port.onmessage = resolve;
  });
  // The player's noise is at full scale, so that the limiter works all the time.
  if (!isPlayer) for (const source of sources) noiseSource(context, source, 1, 0.05).connect(node, 0, source);
  else noiseSource(context, 0, 2, 1, kind === 'player').connect(node);
  node.connect(context.destination);
  const responses = spec.usesConvolverNode && ownRoom?.convolved?.responses;
  if (!responses) return;
  const buffer = new AudioBuffer({ length: responses.length / 4, sampleRate: RATE_HZ, numberOfChannels: 4 });
  for (let channel = 0; channel < 4; channel++)
    buffer.copyToChannel(
      responses.filter((_, at) => at % 4 === channel),
      channel,
    );
  noiseSource(context, 0, 2, 1).connect(new ConvolverNode(context, { buffer })).connect(context.destination);
}

let rendering: Promise<AudioBuffer>;
let rendered: AudioBuffer;

export async function prepare(spec: Case): Promise<void> {
  prepared = new OfflineAudioContext(2, 128 * (WARM_BLOCKS + spec.blockCount), RATE_HZ);
  await build(prepared, spec);
  const warmed = prepared.suspend((128 * (WARM_BLOCKS + 0.25)) / RATE_HZ);
  rendering = prepared.startRendering();
  await warmed;
}

/** Returns the milliseconds that it took. */
export async function render(): Promise<number> {
  const startMs = performance.now();
  prepared.resume();
  rendered = await rendering;
  return performance.now() - startMs;
}

/** To check that what was timed made sound from start to end. */
export function peaks(): number[] {
  const samples = rendered.getChannelData(0);
  return [samples.subarray(0, 8192), samples.subarray(-8192)].map((part) => Math.max(...part.map(Math.abs)));
}

/** Milliseconds from each new pose to the first changed block leaving the worklet, in a live context. */
export async function poseLatenciesMs(count: number): Promise<number[]> {
  engine.holdLowLatency();
  const { context } = engine;
  // The engine plays into this in place of the headphones.
  const output = new GainNode(context);
  output.connect(context.destination);
  Object.defineProperty(context, 'destination', { value: output });
  await context.audioWorklet.addModule(workletUrl);
  const watch = output.connect(
    new AudioWorkletNode(context, 'change-watch', { numberOfOutputs: 0 }),
  ) as AudioWorkletNode;

  const buffer = new AudioBuffer({ length: 128, sampleRate: context.sampleRate });
  buffer.copyToChannel(
    new Float32Array(128).map((_, frame) => 0.2 * Math.sin((2 * Math.PI * frame) / 32)),
    0,
  );
  const tone = new AudioBufferSourceNode(context, { buffer, loop: true });
  const table = (sampleRateHz: number) => tableOf('personal', sampleRateHz);
  engine.update({ room: 'off' });
  await engine.setEars({ personal: table, average: table });
  await engine.start();
  engine.connect(tone);
  tone.start();

  const latenciesMs: number[] = [];
  for (let turn = 1; turn <= count; turn++) {
    // Until the last turn has settled, and to another moment of the audio thread's cycle.
    const settled = context.currentTime + 0.25;
    while (context.currentTime < settled) await new Promise((resolve) => setTimeout(resolve, 20 + (turn % 11)));
    const heardAt = new Promise<number>((resolve) => {
      watch.port.onmessage = ({ data }) => resolve(data);
    });
    const sentAt = Date.now();
    engine.setPose({ ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg: 5 * (turn % 2) }) });
    latenciesMs.push((await heardAt) - sentAt);
  }
  return latenciesMs;
}
