/** Files that are a bare row of packets, each of which tells its own length but not its place: MP3 and AC-3. */
import { type FileBytes, textAt } from '../formats/bytes';
import type { Packet } from './stream';

export interface RowHeader {
  byteCount: number;
  frameCount: number;
  sampleRateHz: number;
}

export type HeaderReader<Header> = (bytes: Uint8Array, at: number) => Header | undefined;

export interface Row {
  file: FileBytes;
  headerAt: HeaderReader<RowHeader>;
  /** Of the first packet. */
  start: number;
  startFrame: number;
  sampleRateHz: number;
  packetFrames: number;
  /** A guess at the byte at which a frame lies. */
  guessByte(frame: number): number;
}

/** With its margin, it lies within a server's first range. */
const WINDOW_BYTES = 2 ** 17;
/** Room for the longest packet and its dependants, twice, and the header after them. */
const MARGIN_BYTES = 2 ** 15;
/** Counting packets is exact, but past this much a listener would wait for it. */
const LONGEST_COUNT_BYTES = { local: 32e6, remote: 2e6 };

/** Some encoders leave a few stray bytes between packets, and nothing is lost there. */
const SHORTEST_DAMAGE_BYTES = 64;

export interface RowPacket extends Packet {
  /** Something that is neither sound nor a tag lies before it. */
  followsDamage: boolean;
}

/** The first header that leads on to two more, or to the file's end. -1 if there is none. */
export function findRow(bytes: Uint8Array, from: number, headerAt: HeaderReader<RowHeader>, isEnd: boolean): number {
  for (let start = from; start < bytes.length; start++) {
    let [at, count] = [start, 0];
    for (let header = headerAt(bytes, at); header && count < 3; header = headerAt(bytes, at)) {
      at += header.byteCount;
      count++;
    }
    if (count === 3 || (count > 0 && isEnd && at === bytes.length)) return start;
  }
  return -1;
}

export function packetsOfRow(row: Row): (frame: number) => AsyncIterable<RowPacket> {
  const { file, headerAt, packetFrames } = row;
  /** Places that have been passed, one a window. */
  const marks = new Map([[row.start, row.startFrame]]);

  function startFor(frame: number): { at: number; startFrame: number; isInStep: boolean } {
    const [at, startFrame] = [...marks].reduce((best, mark) => (mark[1] <= frame && mark[1] > best[1] ? mark : best));
    const near = row.startFrame + packetFrames * (Math.floor((frame - row.startFrame) / packetFrames) - 1);
    // A little early, so that at a constant bit rate the next header is the very packet.
    const guess = Math.min(Math.floor(row.guessByte(near)) - 8, file.byteCount - MARGIN_BYTES);
    return guess - at > LONGEST_COUNT_BYTES[file.isRemote ? 'remote' : 'local']
      ? { at: guess, startFrame: near, isInStep: false }
      : { at, startFrame, isInStep: true };
  }

  return async function* (frame) {
    let { at: windowStart, startFrame, isInStep } = startFor(frame);
    let passed: RowPacket | undefined;
    let damageStart: number | undefined;
    while (windowStart < file.byteCount) {
      if (isInStep) marks.set(windowStart, startFrame);
      const bytes = await file.read(windowStart, WINDOW_BYTES + MARGIN_BYTES);
      const isEnd = windowStart + bytes.length >= file.byteCount;
      const limit = isEnd ? bytes.length : WINDOW_BYTES;
      let at = 0;
      while (at < limit) {
        const header = isInStep ? headerAt(bytes, at) : undefined;
        if (!header || at + header.byteCount > bytes.length) {
          // Tags and damage lie between packets.
          if (isInStep) damageStart ??= /^(TAG|ID3|APE|LYR)/.test(textAt(bytes, at)) ? Infinity : windowStart + at;
          const found = findRow(bytes, isInStep ? at + 1 : at, headerAt, isEnd);
          isInStep = found >= 0 && found < limit;
          at = isInStep ? found : limit;
          continue;
        }
        // Files that were joined end to end can change their rate. Time is counted at the first one's.
        const frameCount = (header.frameCount * row.sampleRateHz) / header.sampleRateHz;
        const followsDamage = windowStart + at - (damageStart ?? Infinity) >= SHORTEST_DAMAGE_BYTES;
        passed = { data: bytes.subarray(at, at + header.byteCount), startFrame, frameCount, followsDamage };
        damageStart = undefined;
        at += header.byteCount;
        startFrame += frameCount;
        if (startFrame <= frame) continue;
        yield passed;
        passed = undefined;
      }
      windowStart += at;
    }
    if (passed) yield passed;
  };
}
