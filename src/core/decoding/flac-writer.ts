/** Wraps samples as FLAC without compressing them, because FLAC is the one lossless codec that Media Source takes. */
import { bigEndian } from '../formats/bytes';
import { crc8, crc16 } from './crc';

export interface FlacShape {
  sampleRateHz: number;
  channelCount: number;
  bits: 16 | 24;
}

export const LONGEST_FLAC_PACKET_FRAMES = 16_384;
const HEADER_BYTES = 8;

export function flacStreamInfo({ sampleRateHz, channelCount, bits }: FlacShape): Uint8Array {
  const packed = sampleRateHz * 2 ** 12 + (channelCount - 1) * 2 ** 9 + (bits - 1) * 2 ** 4;
  const info = new Uint8Array(34);
  info.set([...bigEndian(16, 2), ...bigEndian(LONGEST_FLAC_PACKET_FRAMES, 2)]);
  info.set(bigEndian(packed, 4), 10);
  return info;
}

/** A packet with its header and room for its subframes. The container tells the time, so each says that it is the first. */
function blankPacket(layout: number, frameCount: number, subframeBytes: number): Uint8Array {
  const header = Uint8Array.of(0xff, 0xf9, 0x70, layout, 0, ...bigEndian(frameCount - 1, 2));
  const bytes = new Uint8Array(HEADER_BYTES + subframeBytes + 2);
  bytes.set([...header, crc8(header)]);
  return bytes;
}

function withChecksum(bytes: Uint8Array): Uint8Array {
  bytes.set(bigEndian(crc16(bytes.subarray(0, -2)), 2), bytes.length - 2);
  return bytes;
}

/** A "constant" subframe of silence is all zeros. */
export const silentFlacPacket = (shape: { channelCount: number; bits: number }, frameCount: number): Uint8Array =>
  withChecksum(
    blankPacket((shape.channelCount - 1) << 4, frameCount, Math.ceil((shape.channelCount * (8 + shape.bits)) / 8)),
  );

export function flacPacket(channels: Float32Array[], bits: FlacShape['bits'], gain: number): Uint8Array {
  const frameCount = channels[0].length;
  const layout = ((channels.length - 1) << 4) | (bits === 16 ? 8 : 12);
  const bytes = blankPacket(layout, frameCount, channels.length * (1 + (frameCount * bits) / 8));
  const fullScale = 2 ** (bits - 1);
  let at = HEADER_BYTES;
  for (const samples of channels) {
    // A "verbatim" subframe.
    bytes[at++] = 2;
    for (let frame = 0; frame < frameCount; frame++) {
      const steps = Math.max(-fullScale, Math.min(fullScale - 1, samples[frame] * gain * fullScale)) | 0;
      if (bits === 24) bytes[at++] = steps >> 16;
      bytes[at++] = steps >> 8;
      bytes[at++] = steps;
    }
  }
  return withChecksum(bytes);
}
