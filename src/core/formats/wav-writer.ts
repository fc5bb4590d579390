import { clamp } from '../dsp/numbers';
import { bigEndian, codesOf } from './bytes';
import { type Audio, WAV_CODES } from './wav';

const SAMPLE_BYTES = { pcm16: 2, pcm24: 3, float32: 4 };
export type WavEncoding = keyof typeof SAMPLE_BYTES;

export interface WavShape {
  sampleRateHz: number;
  channelCount: number;
  frameCount: number;
  encoding: WavEncoding;
}

/** What follows the format code in the GUID of WAVE_FORMAT_EXTENSIBLE. */
const GUID_TAIL = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const LARGEST_RIFF_BYTES = 0xffffffff;

const whole = (value: number, byteCount: number) => bigEndian(value, byteCount).reverse();
const chunk = (name: string, body: number[]) => [...codesOf(name), ...whole(body.length, 4), ...body];

/** Everything before the samples. It is extensible above two channels, and RF64 above 4 GB. */
export function wavHeader({ sampleRateHz, channelCount, frameCount, encoding }: WavShape): Uint8Array<ArrayBuffer> {
  const code = encoding === 'float32' ? WAV_CODES.float : WAV_CODES.integer;
  const bits = 8 * SAMPLE_BYTES[encoding];
  const frameBytes = channelCount * SAMPLE_BYTES[encoding];
  const dataBytes = frameCount * frameBytes;
  const format = [
    ...whole(channelCount > 2 ? WAV_CODES.extensible : code, 2),
    ...whole(channelCount, 2),
    ...whole(sampleRateHz, 4),
    ...whole(sampleRateHz * frameBytes, 4),
    ...whole(frameBytes, 2),
    ...whole(bits, 2),
  ];
  if (channelCount > 2)
    format.push(...whole(22, 2), ...whole(bits, 2), ...whole(0, 4), ...whole(code, 2), ...GUID_TAIL);
  else if (encoding === 'float32') format.push(...whole(0, 2));

  const body = [...chunk('fmt ', format), ...codesOf('data')];
  const riffBytes = 4 + body.length + 4 + dataBytes;
  if (riffBytes < LARGEST_RIFF_BYTES) {
    return Uint8Array.from([
      ...codesOf('RIFF'),
      ...whole(riffBytes, 4),
      ...codesOf('WAVE'),
      ...body,
      ...whole(dataBytes, 4),
    ]);
  }
  const unknown = whole(LARGEST_RIFF_BYTES, 4);
  const sizes = [...whole(riffBytes + 36, 8), ...whole(dataBytes, 8), ...whole(frameCount, 8), ...whole(0, 4)];
  return Uint8Array.from([
    ...codesOf('RF64'),
    ...unknown,
    ...codesOf('WAVE'),
    ...chunk('ds64', sizes),
    ...body,
    ...unknown,
  ]);
}

function putFloats(samples: Float32Array, view: DataView, first: number, step: number): void {
  for (let frame = 0, count = samples.length; frame < count; frame++)
    view.setFloat32(first + frame * step, samples[frame], true);
}

/** What the renderer writes, in one pass. Like WebAssembly's memory, this takes the processor to be little-endian. */
function putStereoFloats(left: Float32Array, right: Float32Array, frames: Float32Array): void {
  // Two frames a turn, as a turn costs more than its work. The last is written apart, in case it is left over.
  const last = left.length - 1;
  for (let frame = 0, at = 0; frame < last; frame += 2, at += 4) {
    frames[at] = left[frame];
    frames[at + 1] = right[frame];
    frames[at + 2] = left[frame + 1];
    frames[at + 3] = right[frame + 1];
  }
  if (last >= 0) frames.set([left[last], right[last]], 2 * last);
}

function putIntegers(samples: Float32Array, bytes: Uint8Array, first: number, step: number, sampleBytes: number): void {
  const fullScale = 2 ** (8 * sampleBytes - 1);
  for (let frame = 0; frame < samples.length; frame++) {
    const steps = clamp(Math.round(samples[frame] * fullScale), -fullScale, fullScale - 1);
    for (let place = 0; place < sampleBytes; place++) bytes[first + frame * step + place] = steps >> (8 * place);
  }
}

/** Interleaves a piece of sound, in `room` if that is given. Integer samples are rounded and held to full scale. */
export function wavFrames(
  channels: Float32Array[],
  encoding: WavEncoding,
  room?: ArrayBuffer,
): Uint8Array<ArrayBuffer> {
  const sampleBytes = SAMPLE_BYTES[encoding];
  const frameBytes = channels.length * sampleBytes;
  const byteCount = channels[0].length * frameBytes;
  const bytes = new Uint8Array(room ?? new ArrayBuffer(byteCount), 0, byteCount);
  if (encoding === 'float32' && channels.length === 2) {
    putStereoFloats(channels[0], channels[1], new Float32Array(bytes.buffer, 0, byteCount / sampleBytes));
    return bytes;
  }
  channels.forEach((samples, channel) => {
    if (encoding === 'float32') putFloats(samples, new DataView(bytes.buffer), channel * sampleBytes, frameBytes);
    else putIntegers(samples, bytes, channel * sampleBytes, frameBytes, sampleBytes);
  });
  return bytes;
}

export function writeWav(
  { sampleRateHz, channels }: Audio,
  encoding: WavEncoding = 'float32',
): Uint8Array<ArrayBuffer> {
  const header = wavHeader({ sampleRateHz, channelCount: channels.length, frameCount: channels[0].length, encoding });
  const frames = wavFrames(channels, encoding);
  const bytes = new Uint8Array(header.length + frames.length);
  bytes.set(header);
  bytes.set(frames, header.length);
  return bytes;
}
