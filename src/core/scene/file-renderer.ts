/**
 * Renders a long file as fast as it can be. With the head still and no room, the renderer is a short fixed filter and a
 * limiter. A file has no latency to keep low, so that filter is measured once and applied with long transforms.
 */
import wasmBytes from '../../../generated/file-convolver-wasm.js';
import { wavFrames } from '../formats/wav-writer';
import { type OfflineOptions, OfflineRenderer, type Stereo } from './offline';
import { BLOCK } from './renderer';

/** The exports of worklets/wasm/file-convolver.ts, where each is explained. */
interface FileCore {
  memory: WebAssembly.Memory;
  LONG_FFT_SIZE: { value: number };
  startFile(sampleRateHz: number, channelCount: number, overlap: number): number;
  reserve(byteCount: number): number;
  pastOf(channel: number): number;
  takeResponse(channel: number, ear: number): void;
  convolvePiece(frames: number): void;
}

export const PIECE_FRAMES = 1 << 15;

/** Gives the frames that are ready as the bytes of a float WAV file. They are good until the next call but one. */
export interface FileRenderer {
  /** How many more frames come out than went in. */
  tailFrames: number;
  /** Up to PIECE_FRAMES of each channel, every sample finite. */
  push(channels: Float32Array[]): Uint8Array;
  finish(): Uint8Array;
}

/** Under this, measuring the filter takes longer than it saves. */
const FEWEST_CONVOLVED_FRAMES = 1 << 18;
const FRAME_BYTES = 8;
const MEASURED_FRAMES = 8192;
const LONGEST_RESPONSE = 7168;
/** Of a response's energy, what may be cut off with its tail: −120 dB. */
const LOST_SHARE = 1e-12;
/** Small enough that the limiter leaves it alone. */
const CLICK = 2 ** -8;

function lengthOf(response: Float32Array): number {
  let spare = LOST_SHARE * response.reduce((energy, sample) => energy + sample ** 2, 0);
  let length = response.length;
  while (length > 1 && response[length - 1] ** 2 <= spare) spare -= response[--length] ** 2;
  return length;
}

/** By channel and ear. None if they ring too long. */
function responsesOf(renderer: OfflineRenderer, channelCount: number): Stereo[] | undefined {
  const clicks = Array.from({ length: channelCount }, (_, channel) => {
    const samples = new Float32Array((channelCount + 0.125) * MEASURED_FRAMES);
    samples[channel * MEASURED_FRAMES] = CLICK;
    return samples;
  });
  const ears = renderer.push(clicks);
  const responses = clicks.map((_, channel) =>
    ears.map((ear) => {
      const response = ear.subarray(channel * MEASURED_FRAMES, (channel + 1) * MEASURED_FRAMES);
      return response.subarray(0, lengthOf(response)).map((sample) => sample / CLICK);
    }),
  );
  return responses.flat().every(({ length }) => length <= LONGEST_RESPONSE) ? (responses as Stereo[]) : undefined;
}

function convolving(responses: Stereo[], sampleRateHz: number, tailFrames: number): FileRenderer {
  const core = new WebAssembly.Instance(new WebAssembly.Module(wasmBytes)).exports as unknown as FileCore;
  const overlap = 16 * Math.ceil(Math.max(...responses.flat().map(({ length }) => length)) / 16);
  const runFrames = 8 * (core.LONG_FFT_SIZE.value - overlap);
  const latencyFrames = core.startFile(sampleRateHz, responses.length, overlap);
  const outputs = [0, 1].map(() => core.reserve(FRAME_BYTES * runFrames));
  const floatsAt = (address: number, count: number) => new Float32Array(core.memory.buffer, address, count);
  responses.forEach((pair, channel) => {
    pair.forEach((response, ear) => {
      floatsAt(core.pastOf(channel), overlap).set(response);
      core.takeResponse(channel, ear);
    });
  });
  const inputs = responses.map((_, channel) => floatsAt(core.pastOf(channel) + 4 * overlap, runFrames));
  let filledFrames = 0;
  let skippedFrames = latencyFrames;

  function run(): Uint8Array {
    const [address] = outputs.reverse();
    core.convolvePiece(address);
    const bytes = new Uint8Array(core.memory.buffer, address, FRAME_BYTES * runFrames).subarray(
      FRAME_BYTES * skippedFrames,
    );
    [filledFrames, skippedFrames] = [0, 0];
    return bytes;
  }

  function push(channels: Float32Array[]): Uint8Array {
    const count = Math.min(channels[0].length, runFrames - filledFrames);
    for (const [channel, input] of inputs.entries()) input.set(channels[channel].subarray(0, count), filledFrames);
    filledFrames += count;
    if (filledFrames < runFrames) return new Uint8Array();
    const bytes = run();
    push(channels.map((samples) => samples.subarray(count)));
    return bytes;
  }

  function finish(): Uint8Array {
    const rest = new Uint8Array(FRAME_BYTES * (filledFrames + latencyFrames - skippedFrames + tailFrames));
    for (let at = 0; at < rest.length; ) {
      for (const input of inputs) input.fill(0, filledFrames);
      const bytes = run().subarray(0, rest.length - at);
      rest.set(bytes, at);
      at += bytes.length;
    }
    return rest;
  }

  return { tailFrames, push, finish };
}

function blockByBlock(renderer: OfflineRenderer): FileRenderer {
  const ears = [0, 1].map(() => new Float32Array(PIECE_FRAMES + BLOCK)) as Stereo;
  const outputs = [0, 1].map(() => new ArrayBuffer(2 * ears[0].byteLength));
  return {
    tailFrames: renderer.tailFrames,
    push: (channels) => wavFrames(renderer.push(channels, ears), 'float32', outputs.reverse()[0]),
    finish: () => wavFrames(renderer.finish(), 'float32'),
  };
}

export function fileRenderer(options: OfflineOptions, frameCount: number): FileRenderer {
  const renderer = new OfflineRenderer(options);
  const isFixed = !options.turnDegPerS && renderer.tailFrames < LONGEST_RESPONSE;
  if (!isFixed || frameCount < FEWEST_CONVOLVED_FRAMES) return blockByBlock(renderer);
  const responses = responsesOf(renderer, options.channelCount);
  return responses
    ? convolving(responses, options.table.sampleRateHz, renderer.tailFrames)
    : blockByBlock(new OfflineRenderer(options));
}
