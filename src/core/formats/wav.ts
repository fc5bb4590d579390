/** Reads RIFF, RIFX and RF64 WAV files: integer, floating-point, A-law and µ-law samples. */

import { type ByteSource, type Parser, parseSync, textAt, viewOf } from './bytes';
import { bodyOf, type Chunk, type Chunks, chunksOf } from './chunks';
import { InputError } from './input-error';
import { figure, type Message, message } from './message';

export interface Audio {
  sampleRateHz: number;
  channels: Float32Array[];
}

export interface WavReader {
  header: WavHeader;
  frameCount: number;
  /** `into` saves a long run from making new arrays for each piece. */
  read(firstFrame: number, frameCount: number, into?: Float32Array[]): Float32Array[];
}

export type SampleReader = (view: DataView, at: number, littleEndian: boolean) => number;

const RATE_LIMITS_HZ = [8000, 384_000];
const MOST_WAV_CHANNELS = 64;

export const WAV_CODES = { integer: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe };

/** G.711: a sign, three bits of exponent and four of mantissa. */
function aLaw(byte: number): number {
  const bits = byte ^ 0x55;
  const exponent = (bits >> 4) & 7;
  const size = exponent === 0 ? ((bits & 15) << 4) + 8 : (((bits & 15) << 4) + 264) << (exponent - 1);
  return (bits & 128 ? size : -size) / 2 ** 15;
}

function muLaw(byte: number): number {
  const bits = ~byte;
  const size = ((((bits & 15) << 3) + 132) << ((bits >> 4) & 7)) - 132;
  return (bits & 128 ? -size : size) / 2 ** 15;
}

/** By format code and bytes a sample. */
export const SAMPLE_READERS: Record<number, Record<number, SampleReader>> = {
  [WAV_CODES.integer]: {
    1: (view, at) => (view.getUint8(at) - 128) / 2 ** 7,
    2: (view, at, little) => view.getInt16(at, little) / 2 ** 15,
    3: (view, at, little) =>
      (view.getInt16(little ? at + 1 : at, little) * 256 + view.getUint8(little ? at : at + 2)) / 2 ** 23,
    4: (view, at, little) => view.getInt32(at, little) / 2 ** 31,
  },
  [WAV_CODES.float]: {
    4: (view, at, little) => view.getFloat32(at, little),
    8: (view, at, little) => view.getFloat64(at, little),
  },
  [WAV_CODES.aLaw]: { 1: (view, at) => aLaw(view.getUint8(at)) },
  [WAV_CODES.muLaw]: { 1: (view, at) => muLaw(view.getUint8(at)) },
};

/** Everything is an argument, because variables of an enclosing function are read anew for each sample. */
function readChannel(
  read: SampleReader,
  view: DataView,
  first: number,
  step: number,
  little: boolean,
  samples: Float32Array,
): void {
  const count = samples.length;
  // The commonest kind by far, and several times faster without the call.
  if (read === SAMPLE_READERS[WAV_CODES.integer][2] && little && view.byteOffset % 2 === 0) {
    const whole = new Int16Array(view.buffer, view.byteOffset, view.byteLength >> 1);
    for (let frame = 0, at = first >> 1; frame < count; frame++, at += step >> 1)
      samples[frame] = whole[at] * (1 / 32_768);
  } else {
    for (let frame = 0; frame < count; frame++) samples[frame] = read(view, first + frame * step, little);
  }
}

const damaged = (fault: Message) =>
  new InputError(message('wav.damaged', 'The WAV file is damaged: {fault}. Try another copy.', { fault }));

export const isWav = (opening: Uint8Array): boolean => /^(RIF[FX]|RF64|BW64).{4}WAVE/s.test(textAt(opening, 0, 12));

export interface WavHeader {
  chunks: Chunks;
  data: Chunk;
  isLittleEndian: boolean;
  /** One of WAV_CODES, or that of a compressed format. */
  code: number;
  channelCount: number;
  sampleRateHz: number;
  blockBytes: number;
  bits: number;
  /** Zero where the file names no loudspeakers. */
  channelMask: number;
  /** The GUID of ambisonics, which begins as that of plain samples does. */
  isBFormat: boolean;
}

export function* wavHeaderOf(byteCount: number): Parser<WavHeader> {
  if (byteCount === 0) throw new InputError(message('file.empty', 'The file is empty. Choose another file.'));
  const opening = yield [0, 12];
  if (!isWav(opening))
    throw new InputError(
      message('wav.notWav', 'This is not a WAV file. Convert it first, for example with ffmpeg -i FILE out.wav.'),
    );
  const isLittleEndian = textAt(opening, 0) !== 'RIFX';
  const chunks = yield* chunksOf(byteCount, isLittleEndian ? 'little' : 'big');
  const format = viewOf(yield* bodyOf(chunks, 'fmt '));
  const data = chunks.get('data');
  if (format.byteLength < 16) throw damaged(message('wav.noFormat', 'it does not say how its sound is stored'));
  if (!data) throw damaged(message('wav.noSound', 'it has no sound in it'));
  const short = (at: number) => format.getUint16(at, isLittleEndian);
  const isExtensible = short(0) === WAV_CODES.extensible && format.byteLength >= 26;
  return {
    chunks,
    data,
    isLittleEndian,
    code: short(isExtensible ? 24 : 0),
    channelCount: short(2),
    sampleRateHz: format.getUint32(4, isLittleEndian),
    blockBytes: short(12),
    bits: short(14),
    channelMask: isExtensible ? format.getUint32(20, isLittleEndian) : 0,
    isBFormat: isExtensible && format.byteLength >= 32 && short(28) === 0x0721 && short(30) === 0x11d3,
  };
}

/** Reads only the header; the samples are read when they are asked for. */
export function openWav(source: ByteSource): WavReader {
  const header = parseSync(source, wavHeaderOf(source.byteCount));
  const { data, isLittleEndian, code, channelCount, sampleRateHz, blockBytes: frameBytes } = header;
  if (!SAMPLE_READERS[code]) {
    throw new InputError(
      message('wav.compressed', 'The WAV file is compressed (format {code}). Save it as PCM or floating point.', {
        code: String(code),
      }),
    );
  }
  if (channelCount < 1 || channelCount > MOST_WAV_CHANNELS)
    throw damaged(message('wav.channels', 'it claims {channelCount} channels', { channelCount }));
  const [lowestHz, highestHz] = RATE_LIMITS_HZ;
  if (sampleRateHz < lowestHz || sampleRateHz > highestHz) {
    throw new InputError(
      message('wav.rate', 'Its sample rate is {sampleRateHz} Hz. Resample it to {lowestHz} to {highestHz} Hz.', {
        sampleRateHz,
        lowestHz,
        highestHz,
      }),
    );
  }
  const sampleBytes = frameBytes / channelCount;
  const readSample = SAMPLE_READERS[code][sampleBytes];
  if (!readSample)
    throw damaged(
      message('wav.frameSize', 'it claims {frameBytes} bytes for {channelCount} samples', { frameBytes, channelCount }),
    );
  const frameCount = Math.floor(data.length / frameBytes);
  if (data.isCutShort)
    throw damaged(
      message('wav.cutShortAfter', 'it is cut short after {seconds} seconds', {
        seconds: figure(frameCount / sampleRateHz, 1),
      }),
    );

  return {
    header,
    frameCount,
    read(firstFrame, frameCount, into) {
      const view = viewOf(source.read(data.start + firstFrame * frameBytes, frameCount * frameBytes));
      if (view.byteLength < frameCount * frameBytes) throw damaged(message('wav.cutShort', 'it is cut short'));
      return Array.from({ length: channelCount }, (_, channel) => {
        const samples = into?.[channel].subarray(0, frameCount) ?? new Float32Array(frameCount);
        readChannel(readSample, view, channel * sampleBytes, frameBytes, isLittleEndian, samples);
        return samples;
      });
    },
  };
}

/** Floating-point samples come as they are stored, NaN included. */
export function readWav(bytes: Uint8Array): Audio {
  const { header, frameCount, read } = openWav({
    byteCount: bytes.length,
    read: (start, length) => bytes.subarray(start, start + length),
  });
  return { sampleRateHz: header.sampleRateHz, channels: read(0, frameCount) };
}
