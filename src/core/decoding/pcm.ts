/** Sound that is stored in blocks of one size: plain samples, or ADPCM. */

import { type FileBytes, viewOf } from '../formats/bytes';
import { SAMPLE_READERS, type SampleReader, WAV_CODES } from '../formats/wav';
import type { Role } from '../scene/speakers';
import type { BlockCodec } from './adpcm';
import type { Decoder, PacketStream } from './stream';

const PACKET_FRAMES = 4096;

/** Where the sound lies in its file. */
export interface Blocks {
  file: FileBytes;
  start: number;
  byteCount: number;
  sampleRateHz: number;
  roles: Role[];
}

export interface SampleForm {
  /** One of WAV_CODES. */
  code: number;
  sampleBytes: number;
  isLittleEndian: boolean;
  /** WAV's bytes are unsigned, and everyone else's are signed. */
  hasSignedBytes?: boolean;
}

const signedByte: SampleReader = (view, at) => view.getInt8(at) / 128;

export const blockDecoder = ({ framesIn, decode }: BlockCodec, channelCount: number): Decoder => ({
  decode: (block) =>
    Array.from({ length: channelCount }, (_, channel) => {
      const samples = new Float32Array(framesIn(block.length, channelCount));
      decode(block, channel, channelCount, samples);
      return samples;
    }),
});

function blockStream(
  { file, start, byteCount, sampleRateHz, roles }: Blocks,
  blockBytes: number,
  bits: number | undefined,
  codec: BlockCodec,
): PacketStream {
  const { framesIn } = codec;
  const channelCount = roles.length;
  const blockFrames = framesIn(blockBytes, channelCount);
  const wholeCount = Math.floor(byteCount / blockBytes);
  return {
    sampleRateHz,
    frameCount: wholeCount * blockFrames + framesIn(byteCount % blockBytes, channelCount),
    own: { roles, bits, open: () => blockDecoder(codec, channelCount) },
    async *packetsFrom(frame) {
      for (let index = Math.max(0, Math.min(Math.floor(frame / blockFrames), wholeCount - 1)); ; index++) {
        const length = Math.min(blockBytes, byteCount - index * blockBytes);
        const frameCount = length > 0 ? framesIn(length, channelCount) : 0;
        if (frameCount === 0) return;
        yield {
          data: await file.read(start + index * blockBytes, length),
          startFrame: index * blockFrames,
          frameCount,
        };
      }
    },
  };
}

/** Undefined for a form that is not known. */
export function sampleCodec(form: SampleForm): (BlockCodec & { bits?: number }) | undefined {
  const { code, sampleBytes, isLittleEndian } = form;
  const isSigned = form.hasSignedBytes && code === WAV_CODES.integer && sampleBytes === 1;
  const readSample = isSigned ? signedByte : SAMPLE_READERS[code]?.[sampleBytes];
  if (!readSample) return undefined;
  return {
    bits: code === WAV_CODES.float ? undefined : Math.max(16, 8 * sampleBytes),
    framesIn: (byteCount, channelCount) => Math.floor(byteCount / (sampleBytes * channelCount)),
    decode(block, channel, channelCount, samples) {
      const view = viewOf(block);
      for (let frame = 0; frame < samples.length; frame++) {
        samples[frame] = readSample(view, (frame * channelCount + channel) * sampleBytes, isLittleEndian);
      }
    },
  };
}

export function pcmStream(blocks: Blocks, form: SampleForm): PacketStream | undefined {
  const codec = sampleCodec(form);
  return codec && blockStream(blocks, PACKET_FRAMES * form.sampleBytes * blocks.roles.length, codec.bits, codec);
}

export function adpcmStream(blocks: Blocks, blockBytes: number, codec: BlockCodec): PacketStream | undefined {
  return codec.framesIn(blockBytes, blocks.roles.length) > 0 ? blockStream(blocks, blockBytes, 16, codec) : undefined;
}
