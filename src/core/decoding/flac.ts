/** Finds a FLAC file's packets, which say where they belong, so a place in an album's image is found by halving. */
import { BitReader, type FileBytes, textAt } from '../formats/bytes';
import { crc8 } from './flac-writer';
import type { AudioFile, Packet } from './stream';

export const STREAM_INFO_BYTES = 34;
const LONGEST_HEADER_BYTES = 16;
const WINDOW_BYTES = 2 ** 18;
/** Eight channels of the longest block, stored plainly. */
const LONGEST_PACKET_BYTES = 2 ** 21 + 1024;
/** A damaged header is passed over if a whole one follows within this many packets. */
const MOST_LOST_PACKETS = 16;

interface Header {
  at: number;
  startFrame: number;
  frameCount: number;
}

export function streamInfoOf(bytes: Uint8Array) {
  const reader = new BitReader(bytes, 16);
  const packetFrames = reader.take(16);
  reader.at += 48;
  const [sampleRateHz, channelCount, bits] = [reader.take(20), reader.take(3) + 1, reader.take(5) + 1];
  return { packetFrames, sampleRateHz, channelCount, bits, frameCount: reader.take(4) * 2 ** 32 + reader.take(32) };
}

function headerAt(bytes: Uint8Array, at: number, packetFrames: number): Omit<Header, 'at'> | undefined {
  if (bytes[at + 1] >> 1 !== 0x7c) return undefined;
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
  return { startFrame: bytes[at + 1] & 1 ? number : number * packetFrames, frameCount };
}

/** `start` is that of the "fLaC" mark. */
export async function openFlac(file: FileBytes, start: number): Promise<AudioFile> {
  const setup = (await file.read(start + 8, STREAM_INFO_BYTES)).slice();
  const { packetFrames, sampleRateHz, channelCount, frameCount } = streamInfoOf(setup);
  let soundStart = start + 4;
  for (let isLast = false; !isLast && soundStart < file.byteCount; ) {
    const block = new BitReader(await file.read(soundStart, 4));
    isLast = block.take(8) >= 128;
    soundStart += 4 + block.take(24);
  }
  const hasOldTag = textAt(await file.read(Math.max(0, file.byteCount - 128), 3), 0) === 'TAG';
  const end = file.byteCount - (hasOldTag ? 128 : 0);

  let window = { start: 0, bytes: new Uint8Array() as Uint8Array };
  async function find(from: number, fits: (header: Header) => boolean): Promise<Header | undefined> {
    for (let next = from; next < Math.min(end, from + LONGEST_PACKET_BYTES); ) {
      const isInWindow = next >= window.start && next + LONGEST_HEADER_BYTES < window.start + window.bytes.length;
      if (!isInWindow) window = { start: next, bytes: await file.read(next, WINDOW_BYTES) };
      const { start, bytes } = window;
      for (let at = bytes.indexOf(255, next - start); at >= 0; at = bytes.indexOf(255, at + 1)) {
        const found = headerAt(bytes, at, packetFrames);
        if (found && fits({ ...found, at: start + at })) return { ...found, at: start + at };
      }
      if (start + bytes.length >= end) break;
      next = start + bytes.length - LONGEST_HEADER_BYTES;
    }
    return undefined;
  }

  const after = async ({ at, startFrame, frameCount }: Header) =>
    (await find(at + 1, (next) => next.startFrame === startFrame + frameCount)) ??
    find(
      at + 1,
      (next) => next.startFrame > startFrame && next.startFrame < startFrame + MOST_LOST_PACKETS * frameCount,
    );

  /** Sound can look like a header, so one that is met by chance counts only if the next follows from it. */
  async function findSure(from: number): Promise<Header | undefined> {
    let header = await find(from, () => true);
    for (let tries = 0; header && tries < MOST_LOST_PACKETS; tries++) {
      const { at, startFrame, frameCount } = header;
      if (await find(at + 1, (next) => next.startFrame === startFrame + frameCount)) return header;
      header = await find(at + 1, () => true);
    }
    return undefined;
  }

  const first = await find(soundStart, () => true);
  if (!first) return { name: 'FLAC', kind: 'flac', channelCount };
  // A file that was cut from another without decoding keeps its numbers.
  const firstFrame = first.startFrame;

  async function* packetsFrom(frame: number): AsyncIterable<Packet> {
    let low = first as Header;
    for (let high = end; high - low.at > WINDOW_BYTES && frame > low.startFrame - firstFrame + packetFrames; ) {
      const middle = Math.floor((low.at + high) / 2);
      const header = await findSure(middle);
      if (header && header.at < high && header.startFrame - firstFrame <= frame) low = header;
      else high = middle;
    }
    for (let header: Header | undefined = low; header; ) {
      const next: Header | undefined = await after(header);
      const frameCount = next ? next.startFrame - header.startFrame : header.frameCount;
      const startFrame = header.startFrame - firstFrame;
      const byteCount = Math.min((next?.at ?? end) - header.at, LONGEST_PACKET_BYTES);
      if (!next || startFrame + frameCount > frame)
        yield { data: await file.read(header.at, byteCount), startFrame, frameCount };
      header = next;
    }
  }

  const stream = { sampleRateHz, frameCount, packetsFrom, passed: { codec: 'flac' as const, setup } };
  return { name: 'FLAC', kind: 'flac', channelCount, stream };
}
