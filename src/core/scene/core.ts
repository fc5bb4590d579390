import wasmBytes from '../../../generated/renderer-wasm.js';

type Address = number;
type Constant = { value: number };

/** The exports of worklets/wasm/main.ts, where each is explained. */
export interface Core {
  memory: WebAssembly.Memory;
  musicInputs: Constant;
  dryInputs: Constant;
  ears: Constant;
  delayKernels: Constant;
  DELAY_PHASES: Constant;
  wantedDamping: Constant;
  coherenceCoefficients: Constant;
  start(sampleRateHz: number): number;
  addReverbDelay(delaySamples: number): void;
  setReverbOn(on: boolean): void;
  beginGraph(part: number, inputCount: number, ringSamples: number): void;
  addTable(
    lateralCount: number,
    polarCount: number,
    sectionCount: number,
    tapCount: number,
    reach: number,
    mostParts: number,
  ): Address;
  addPair(pastSamples: number, sectionCount: number): Address;
  addTap(second: boolean, fromLine: number, delaySamples: number, gain: number): void;
  place(second: boolean, source: number, x: number, y: number, z: number, referenceM: number, nearestM: number): void;
  beginResponses(sampleCount: number): Address;
  setConvolved(isOn: boolean): void;
  setPose(w: number, x: number, y: number, z: number, aheadM: number, leftM: number, upM: number): void;
  setSource(source: number, x: number, y: number, z: number): void;
  setGains(music: number, dry: number): void;
  render(musicMask: number, dryMask: number): number;
}

let compiled: WebAssembly.Module | undefined;

export function newCore(): Core {
  compiled ??= new WebAssembly.Module(wasmBytes);
  return new WebAssembly.Instance(compiled).exports as unknown as Core;
}
