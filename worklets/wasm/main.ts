/**
 * The renderer's core, in AssemblyScript. src/core/scene/renderer.ts is its only caller.
 *
 *   music ── scene ──┬────────────+── tone ──+── headphone correction ── limiter ── ears
 *                    ├── reverb ──┤          │
 *                    └ convolver ─┘          │
 *   test sounds ─────────────────────────────┘
 */
import { lasting } from './arena';
import { headPosition, MOST_SOURCES, setGlideRate, setOrientation, sourcePosition } from './bearing';
import { BLOCK, BLOCK_BYTES, clear, flushed, isSilent, mixInto, peakOf, SILENCE, VECTOR_BYTES } from './block';
import { Gain } from './gain';
import { Limiter } from './limiter';
import { coherenceFilter, eraseReverb, reverberate } from './reverb';
import { RoomConvolver } from './room-convolver';
import { SignalGraph } from './signal-graph';
import { Switcher } from './switcher';

export { addReverbDelay, setReverbOn, wantedDamping } from './reverb';
export { DELAY_PHASES, delayKernels } from './voice-filters';

const FADE_SECONDS: f32 = 0.02;
/** Input beyond this, 36 dB over full scale, is not sound but damage. */
const LOUDEST_INPUT: f32 = 64;
/** No stable filter takes such input this far. */
const RUNAWAY: f32 = 1e6;

export const musicInputs = lasting.take(MOST_SOURCES * BLOCK_BYTES);
export const dryInputs = lasting.take(2 * BLOCK_BYTES);
export const ears = lasting.take(2 * BLOCK_BYTES);
export const coherenceCoefficients = coherenceFilter.coefficients;

/** Two ears, then two sends to the reverb, and two to each convolver. */
const sceneOutputs = lasting.take(8 * BLOCK_BYTES);
const toneOutputs = lasting.take(2 * BLOCK_BYTES);

/** The scene's, the tone's and the correction's. */
const switchers = new StaticArray<Switcher | null>(3);
/** One fades out while the other starts. */
const convolvers: StaticArray<RoomConvolver> = [new RoomConvolver(), new RoomConvolver()];
let newestConvolver = 0;
const musicGain = new Gain();
const dryGain = new Gain();
let limiter!: Limiter;
let building!: SignalGraph;
let fadeStep: f32 = 1;

function switcherAt(part: i32): Switcher {
  return changetype<Switcher>(switchers[part]);
}

/** Returns the limiter's latency in samples. */
export function start(sampleRateHz: f32): i32 {
  fadeStep = 1 / f32(1 << i32(nearest(Mathf.log2(max<f32>(1, (FADE_SECONDS * sampleRateHz) / f32(BLOCK))))));
  for (let part = 0; part < switchers.length; part++) switchers[part] = new Switcher(part === 0 ? 4 : 2, fadeStep);
  limiter = new Limiter(sampleRateHz);
  setGlideRate(sampleRateHz);
  setOrientation(1, 0, 0, 0);
  return limiter.latencySamples;
}

export function beginGraph(part: i32, inputCount: i32, ringSamples: i32): void {
  building = switcherAt(part).prepare();
  building.begin(inputCount, ringSamples);
}

export function addTable(
  lateralCount: i32,
  polarCount: i32,
  sectionCount: i32,
  tapCount: i32,
  reach: i32,
  mostParts: i32,
): usize {
  return building.addTable(lateralCount, polarCount, sectionCount, tapCount, reach, mostParts);
}

export function addPair(pastSamples: i32, sectionCount: i32): usize {
  return building.addPair(pastSamples, sectionCount);
}

export function addTap(second: bool, fromLine: i32, delaySamples: i32, gain: f32): void {
  building.addTap(second, fromLine, delaySamples, gain);
}

export function place(second: bool, source: i32, x: f32, y: f32, z: f32, referenceM: f32, nearestM: f32): void {
  building.place(second, source, x, y, z, referenceM, nearestM);
}

/** Returns where a room's responses go. */
export function beginResponses(sampleCount: i32): usize {
  convolvers[newestConvolver].isWanted = false;
  newestConvolver ^= 1;
  return convolvers[newestConvolver].begin(sampleCount);
}

/** Whether the scene that was just built sends to the newest responses, and not to the reverb. */
export function setConvolved(isOn: bool): void {
  convolvers[newestConvolver].isWanted = isOn;
  if (isOn) building.sendOffset = (2 + 2 * newestConvolver) * BLOCK_BYTES;
}

export function setPose(w: f32, x: f32, y: f32, z: f32, aheadM: f32, leftM: f32, upM: f32): void {
  setOrientation(w, x, y, z);
  headPosition.set(aheadM, leftM, upM);
}

export function setSource(source: i32, x: f32, y: f32, z: f32): void {
  sourcePosition(source).set(x, y, z);
}

/** src/core/scene/gains.ts works them out. */
export function setGains(music: f32, dry: f32): void {
  musicGain.wanted = music;
  dryGain.wanted = dry;
}

/** Takes NaNs and denormals out of a block, and says whether what is left is worth playing. */
function admit(block: usize): bool {
  for (let at = block; at < block + BLOCK_BYTES; at += 2 * VECTOR_BYTES) {
    v128.store(at, flushed(v128.load(at)));
    v128.store(at, flushed(v128.load(at, 16)), 16);
  }
  const peak = peakOf(block);
  return peak >= SILENCE && peak <= LOUDEST_INPUT;
}

function soundingOf(pair: usize): u32 {
  return isSilent(pair, 2 * BLOCK_BYTES) ? 0 : 0b11;
}

/**
 * Renders a block into `ears`. The masks have a bit for each input that was written. Returns 1 if music sounded, plus 2
 * if a test sound did.
 */
export function render(musicMask: u32, dryMask: u32): u32 {
  let sounding: u32 = 0;
  for (let left = musicMask; left; left &= left - 1) {
    if (admit(musicInputs + ctz(left) * BLOCK_BYTES)) sounding |= 1 << ctz(left);
  }
  switcherAt(0).run(musicInputs, sounding, sceneOutputs);
  reverberate(sceneOutputs + 2 * BLOCK_BYTES, sceneOutputs, fadeStep);
  for (let index = 0; index < 2; index++) {
    const sends = sceneOutputs + (4 + 2 * index) * BLOCK_BYTES;
    convolvers[index].run(sends, sceneOutputs, fadeStep);
    clear(sends, 2 * BLOCK_BYTES);
  }
  switcherAt(1).run(sceneOutputs, soundingOf(sceneOutputs), toneOutputs);
  musicGain.run(toneOutputs);
  let drySounding: u32 = 0;
  for (let ear: u32 = 0; ear < 2; ear++) {
    if ((dryMask >> ear) & 1 && admit(dryInputs + ear * BLOCK_BYTES)) drySounding |= 1 << ear;
  }
  dryGain.run(dryInputs);
  for (let ear: u32 = 0; ear < 2; ear++) {
    if ((drySounding >> ear) & 1) mixInto(toneOutputs + ear * BLOCK_BYTES, dryInputs + ear * BLOCK_BYTES, 1);
  }
  switcherAt(2).run(toneOutputs, soundingOf(toneOutputs), ears);

  const peak = peakOf(ears, 2 * BLOCK_BYTES);
  if (!(peak < RUNAWAY)) {
    for (let part = 0; part < switchers.length; part++) switcherAt(part).erase();
    eraseReverb();
    for (let index = 0; index < 2; index++) convolvers[index].erase();
    clear(ears, 2 * BLOCK_BYTES);
  }
  limiter.run(ears, peak);
  return (sounding ? 1 : 0) | (drySounding ? 2 : 0);
}
