/** Wraps samples as FLAC without compressing them, because FLAC is the one lossless codec that Media Source takes. */
import { bigEndian } from '../formats/bytes';

export interface FlacShape {
  sampleRateHz: number;
  channelCount: number;
  bits: 16 | 24;
}

export const LONGEST_FLAC_PACKET_FRAMES = 16_384;

function crcTable(polynomial: number, bits: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (bits - 1) ? polynomial : 0)) & (2 ** bits - 1);
    return crc;
  });
}

const CRC_8 = crcTable(0x07, 8);
const CRC_16 = crcTable(0x8005, 16);

export const crc8 = (bytes: Uint8Array): number => bytes.reduce((crc, byte) => CRC_8[crc ^ byte], 0);

export function flacStreamInfo({ sampleRateHz, channelCount, bits }: FlacShape): Uint8Array {
  const packed = sampleRateHz * 2 ** 12 + (channelCount - 1) * 2 ** 9 + (bits - 1) * 2 ** 4;
  const info = new Uint8Array(34);
  info.set([...bigEndian(16, 2), ...bigEndian(LONGEST_FLAC_PACKET_FRAMES, 2)]);
  info.set(bigEndian(packed, 4), 10);
  return info;
}

/** The container tells the time, so every packet says that it is the first. */
export function flacPacket(channels: Float32Array[], bits: FlacShape['bits'], gain: number): Uint8Array {
  const frameCount = channels[0].length;
  const layout = ((channels.length - 1) << 4) | (bits === 16 ? 8 : 12);
  const header = Uint8Array.of(0xff, 0xf9, 0x70, layout, 0, ...bigEndian(frameCount - 1, 2));
  const bytes = new Uint8Array(header.length + 3 + channels.length * (1 + (frameCount * bits) / 8));
  bytes.set([...header, crc8(header)]);
  const fullScale = 2 ** (bits - 1);
  let at = header.length + 1;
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
  let crc = 0;
  for (let index = 0; index < at; index++) crc = ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ bytes[index]];
  bytes.set(bigEndian(crc, 2), at);
  return bytes;
}
