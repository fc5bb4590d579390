/** Finds a FLAC file's packets, which say where they belong, so a place in an album's image is found by binary search. */
import { BitReader, type FileBytes, textAt } from '../formats/bytes';
import { flacChapters } from './chapters';
import { crc16, nextCrc16 } from './crc';
import { mendedFlac, packetHeaderAt, STREAM_INFO_BYTES, streamInfoOf } from './flac-packets';
import { rolesInComments } from './layouts';
import type { AudioFile, Details, Packet } from './stream';

const LONGEST_HEADER_BYTES = 16;
const WINDOW_BYTES = 2 ** 18;
/** Eight channels of the longest block, stored plainly. */
const LONGEST_PACKET_BYTES = 2 ** 21 + 1024;
/** A damaged header is passed over if a whole one follows within this many packets. Any later one must prove itself. */
const MOST_LOST_PACKETS = 16;
const COMMENT_BLOCK = 4;

interface Header {
  at: number;
  startFrame: number;
  frameCount: number;
}

/** Tags may follow the last packet, which ends where its checksum fits. */
function withoutTags(data: Uint8Array): Uint8Array {
  let [crc, length] = [0, 0];
  for (let at = 0; at < data.length; at++) {
    crc = nextCrc16(crc, data[at]);
    if (crc === 0) length = at + 1;
  }
  return data.subarray(0, length);
}

/** `start` is that of the "fLaC" mark. */
export async function openFlac(file: FileBytes, start: number): Promise<AudioFile> {
  const setup = (await file.read(start + 8, STREAM_INFO_BYTES)).slice();
  const { packetFrames, sampleRateHz, channelCount, frameCount } = streamInfoOf(setup);
  const found: AudioFile = { name: 'FLAC', kind: 'flac', channelCount };
  let soundStart = start + 4;
  let comments = async (): Promise<Uint8Array> => new Uint8Array();
  for (let isLast = false; !isLast && soundStart < file.byteCount; ) {
    const block = new BitReader(await file.read(soundStart, 4));
    isLast = block.take(1) === 1;
    const [type, length] = [block.take(7), block.take(24)];
    const blockStart = soundStart + 4;
    if (type === COMMENT_BLOCK) comments = () => file.read(blockStart, length);
    soundStart = blockStart + length;
  }
  if (channelCount > 2) found.roles = rolesInComments(await comments(), channelCount);
  const end = file.byteCount;
  /** Asked only for the last packet, so that sound can start before the file's end has been fetched. */
  const soundEnd = async () => (textAt(await file.read(Math.max(0, end - 128), 3), 0) === 'TAG' ? end - 128 : end);

  let framesPerNumber = 1;
  let window = { start: 0, bytes: new Uint8Array() as Uint8Array };
  async function find(from: number, fits: (header: Header) => boolean): Promise<Header | undefined> {
    for (let next = from; next < Math.min(end, from + LONGEST_PACKET_BYTES); ) {
      const isInWindow = next >= window.start && next + LONGEST_HEADER_BYTES < window.start + window.bytes.length;
      // Windows end where a source's chunks do, so none is fetched before it is needed.
      const windowEnd = WINDOW_BYTES * Math.ceil((next + 2 * LONGEST_HEADER_BYTES) / WINDOW_BYTES);
      if (!isInWindow) window = { start: next, bytes: await file.read(next, windowEnd - next) };
      const { start, bytes } = window;
      for (let at = bytes.indexOf(255, next - start); at >= 0; at = bytes.indexOf(255, at + 1)) {
        const told = packetHeaderAt(bytes, at);
        if (!told) continue;
        const startFrame = told.number * (told.isVariable ? 1 : framesPerNumber);
        const header = { at: start + at, startFrame, frameCount: told.frameCount };
        if (fits(header)) return header;
      }
      if (start + bytes.length >= end || bytes.length <= LONGEST_HEADER_BYTES) break;
      next = start + bytes.length - LONGEST_HEADER_BYTES;
    }
    return undefined;
  }

  const successorOf = ({ at, startFrame, frameCount }: Header) =>
    find(at + 1, (next) => next.startFrame === startFrame + frameCount);

  /** Sound can look like a header, so one that is met by chance counts only if the next follows from it. */
  async function findSure(from: number): Promise<Header | undefined> {
    let header = await find(from, () => true);
    for (let tries = 0; header && tries < MOST_LOST_PACKETS; tries++) {
      if (await successorOf(header)) return header;
      header = await find(header.at + 1, () => true);
    }
    return undefined;
  }

  async function after(header: Header): Promise<Header | undefined> {
    const { at, startFrame, frameCount: count } = header;
    const isNear = (next: Header) =>
      next.startFrame > startFrame && next.startFrame < startFrame + MOST_LOST_PACKETS * count;
    let next = (await successorOf(header)) ?? (await find(at + 1, isNear));
    for (let from = at + 1; !next && from < end; from += LONGEST_PACKET_BYTES) {
      const later = await findSure(from);
      if (later && later.startFrame > startFrame && later.startFrame - firstFrame < frameCount) next = later;
    }
    return next;
  }

  const opening = await find(soundStart, () => true);
  if (!opening) return found;
  // Before FLAC 1.2 a stream of variable blocks numbered frames without saying so. The second packet tells which it is.
  const second = await find(opening.at + 1, ({ startFrame }) =>
    [1, opening.frameCount].includes(startFrame - opening.startFrame),
  );
  if (second?.startFrame !== opening.startFrame + opening.frameCount)
    framesPerNumber = second ? opening.frameCount : packetFrames;
  const first = (await find(soundStart, () => true)) as Header;
  // A file that was cut from another without decoding keeps its numbers.
  const firstFrame = first.startFrame;

  /** Where a file is cut short within a packet, that packet has no frames. */
  async function* storedFrom(frame: number): AsyncIterable<Packet> {
    let low = first;
    for (let high = end; high - low.at > WINDOW_BYTES && frame > low.startFrame - firstFrame + packetFrames; ) {
      const middle = Math.floor((low.at + high) / 2);
      const header = await findSure(middle);
      if (header && header.at < high && header.startFrame - firstFrame <= frame) low = header;
      else high = middle;
    }
    for (let header: Header | undefined = low; header; ) {
      const next: Header | undefined = await after(header);
      const startFrame = header.startFrame - firstFrame;
      if (!next || next.startFrame - firstFrame > frame) {
        const data = await file.read(
          header.at,
          Math.min(Math.max(0, (next?.at ?? (await soundEnd())) - header.at), LONGEST_PACKET_BYTES),
        );
        if (next) yield { data, startFrame, frameCount: next.startFrame - header.startFrame };
        else if (startFrame + header.frameCount >= frameCount)
          yield { data: withoutTags(data), startFrame, frameCount: header.frameCount };
        else yield { data, startFrame, frameCount: crc16(data) === 0 ? header.frameCount : 0 };
      }
      header = next;
    }
  }

  async function details(): Promise<Details> {
    let heldFrames = 0;
    for await (const last of storedFrom(Infinity)) heldFrames = last.startFrame + last.frameCount;
    return {
      heldSeconds: heldFrames / sampleRateHz,
      isCutShort: heldFrames < frameCount,
      chapters: flacChapters(await comments()),
    };
  }

  const packetsFrom = (frame: number) => mendedFlac(storedFrom(frame), setup);
  return { ...found, details, stream: { sampleRateHz, frameCount, packetsFrom, passed: { codec: 'flac', setup } } };
}
