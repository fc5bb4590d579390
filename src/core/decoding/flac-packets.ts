/** What FLAC's set-up and packets say of themselves (RFC 9639), in whichever container. */
import { BitReader } from '../formats/bytes';
import { crc8, crc16 } from './crc';
import { silentFlacPacket } from './flac-writer';
import type { Packet } from './stream';

export const STREAM_INFO_BYTES = 34;
const SHORTEST_BLOCK_FRAMES = 16;

export function streamInfoOf(bytes: Uint8Array) {
  const reader = new BitReader(bytes, 16);
  const packetFrames = reader.take(16);
  reader.at += 48;
  const [sampleRateHz, channelCount, bits] = [reader.take(20), reader.take(3) + 1, reader.take(5) + 1];
  return { packetFrames, sampleRateHz, channelCount, bits, frameCount: reader.take(4) * 2 ** 32 + reader.take(32) };
}

/** `number` counts frames if the packet says that its size is variable, and otherwise packets. */
export function packetHeaderAt(bytes: Uint8Array, at: number) {
  if (bytes[at] !== 0xff || bytes[at + 1] >> 1 !== 0x7c) return undefined;
  const [sizeCode, rateCode] = [bytes[at + 2] >> 4, bytes[at + 2] & 15];
  // The number is coded as UTF-8 codes a letter.
  const ones = Math.clz32(~bytes[at + 4] << 24);
  if (sizeCode === 0 || rateCode === 15 || ones === 1 || ones > 7) return undefined;
  let number = bytes[at + 4] & (0x7f >> ones);
  let next = at + 5;
  for (let count = 1; count < ones; count++) number = 64 * number + (bytes[next++] & 63);
  let frameCount = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6) frameCount = bytes[next++] + 1;
  if (sizeCode === 7) frameCount = 256 * bytes[next++] + bytes[next++] + 1;
  if (rateCode >= 12) next += rateCode === 12 ? 1 : 2;
  if (crc8(bytes.subarray(at, next)) !== bytes[next]) return undefined;
  return { number, frameCount, isVariable: (bytes[at + 1] & 1) === 1 };
}

/** A browser's decoder reads no checksum, and makes loud noise of a damaged packet. So silence takes its place. */
export async function* mendedFlac(packets: AsyncIterable<Packet>, setup: Uint8Array): AsyncIterable<Packet> {
  const info = streamInfoOf(setup);
  for await (const { data, startFrame, frameCount } of packets) {
    let done = crc16(data) === 0 ? Math.min(frameCount, packetHeaderAt(data, 0)?.frameCount ?? 0) : 0;
    if (done > 0) yield { data, startFrame, frameCount: done };
    while (done < frameCount) {
      const count = Math.min(frameCount - done, Math.max(SHORTEST_BLOCK_FRAMES, info.packetFrames));
      yield { data: silentFlacPacket(info, count), startFrame: startFrame + done, frameCount: count, isMuted: true };
      done += count;
    }
  }
}
