/** The app's engine and its real processor, in Node. The context is a stand-in whose blocks the test pulls. */
import { vi } from 'vitest';

export const RATE = 16_000;
const BLOCK = 128;

class Node extends EventTarget {
  fftSize = 1;
  constructor(public context) {
    super();
  }
  connect = (target) => target;
  disconnect() {}
  getFloatTimeDomainData() {}
}

/** Call it before importing anything of the app. It forgets earlier imports, so each test gets a new engine. */
export async function openEngine() {
  vi.resetModules();
  const state = { processor: undefined, frame: 0, port: undefined };
  const globals = {
    sampleRate: RATE,
    window: {},
    document: new EventTarget(),
    navigator: { userAgent: '', ...globalThis.navigator },
    AudioNode: Node,
    GainNode: Node,
    AnalyserNode: Node,
    AudioContext: class extends EventTarget {
      state = 'running';
      sampleRate = RATE;
      baseLatency = 0;
      audioWorklet = { addModule: async () => {} };
      close = async () => {};
      resume = async () => {};
      get currentTime() {
        return state.frame / RATE;
      }
    },
    AudioWorkletProcessor: class {
      port = {
        postMessage: (
          (page) => (data) =>
            queueMicrotask(() => page.onmessage({ data }))
        )(state.port),
      };
    },
    AudioWorkletNode: class extends Node {
      port = { postMessage: (data) => this.processor.port.onmessage({ data: structuredClone(data) }) };
      constructor(context, _name, options) {
        super(context);
        state.port = this.port;
        this.processor = state.processor = new AuricleProcessor(structuredClone(options));
      }
    },
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  const { AuricleProcessor } = await import('../../worklets/processor');
  const { engine } = await import('../../src/platform/audio/engine');

  /** Plays a sine into the music's input, or the test sounds', and returns the left ear. With no ears set, music is plain. */
  function play(seconds, { height = 0.01, frequencyHz = 1000, input = 'music' } = {}) {
    const heard = new Float32Array(BLOCK * Math.round((seconds * RATE) / BLOCK));
    for (let at = 0; at < heard.length; at += BLOCK, state.frame += BLOCK) {
      const block = new Float32Array(BLOCK);
      for (let index = 0; index < BLOCK; index++)
        block[index] = height * Math.sin((2 * Math.PI * frequencyHz * (state.frame + index)) / RATE);
      const outputs = [[heard.subarray(at, at + BLOCK), new Float32Array(BLOCK)]];
      state.processor.process(input === 'music' ? [[block, block], []] : [[], [block, block]], outputs);
    }
    return heard;
  }

  return { engine, play, ...(await import('../../src/platform/audio/volume')) };
}

/** The RMS level of each 48 ms, which is a whole number of periods of any multiple of 62.5 Hz. */
export function levelsDb(...parts) {
  const length = 6 * BLOCK;
  const samples = new Float32Array(parts.reduce((count, part) => count + part.length, 0));
  parts.reduce((at, part) => samples.set(part, at) ?? at + part.length, 0);
  return Array.from({ length: Math.floor(samples.length / length) }, (_, window) => {
    const energy = samples.subarray(window * length, (window + 1) * length).reduce((sum, x) => sum + x * x, 0);
    return 10 * Math.log10(energy / length + 1e-30);
  });
}

/** The most that the level rises within any second. What lies under `floorDb` counts as that. */
export function steepestRiseDb(levels, floorDb = -Infinity) {
  const count = Math.ceil(RATE / (6 * BLOCK));
  const least = (end) => Math.max(floorDb, Math.min(...levels.slice(Math.max(0, end - count), end + 1)));
  return Math.max(...levels.map((levelDb, index) => levelDb - least(index)));
}
