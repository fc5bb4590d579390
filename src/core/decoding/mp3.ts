/** MP3, with the delay and padding that LAME or iTunes noted. */
import { sampleAt } from '../dsp/numbers';
import { BitReader, type FileBytes, textAt, viewOf } from '../formats/bytes';
import { itunesTrim } from './itunes-trim';
import { findRow, packetsOfRow, type RowHeader, type RowPacket } from './packet-row';
import type { AudioFile, Details, Packet } from './stream';

const RATES_HZ = [44_100, 48_000, 32_000];
const KILOBITS = {
  first: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  later: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const SEARCH_BYTES = 2 ** 16;
const JOINED_RATIO = 1.05;
/** A varying bit rate shows within this long, even after a silent start. */
const STEADY_SECONDS = 15;
/** A packet's sound may begin this far back, in those before it. */
const RESERVOIR_BYTES = 511;

function headerAt(bytes: Uint8Array, at: number) {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== 0xe2) return undefined;
  const version = (bytes[at + 1] >> 3) & 3;
  const isFirst = version === 3;
  const kilobits = KILOBITS[isFirst ? 'first' : 'later'][bytes[at + 2] >> 4];
  const sampleRateHz = RATES_HZ[(bytes[at + 2] >> 2) & 3] / [4, 0, 2, 1][version];
  if (!kilobits || !Number.isFinite(sampleRateHz)) return undefined;
  const frameCount = isFirst ? 1152 : 576;
  const meanBytes = (125 * kilobits * frameCount) / sampleRateHz;
  const channelCount = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  const sideBytes = (isFirst ? [17, 32] : [9, 17])[channelCount - 1];
  const header: RowHeader = { byteCount: Math.floor(meanBytes) + ((bytes[at + 2] >> 1) & 1), frameCount, sampleRateHz };
  return Object.assign(header, { meanBytes, channelCount, sideBytes });
}

/** An encoder may make the first packet a silent one that describes the rest. */
function summaryIn(packet: Uint8Array, sideBytes: number) {
  if (textAt(packet, 36) === 'VBRI')
    return { byteCount: viewOf(packet).getUint32(46), packetCount: viewOf(packet).getUint32(50) };
  const mark = textAt(packet, 4 + sideBytes);
  if (mark !== 'Xing' && mark !== 'Info') return undefined;
  const reader = new BitReader(packet, 8 * (8 + sideBytes));
  const flags = reader.take(32);
  const packetCount = flags & 1 ? reader.take(32) : undefined;
  const byteCount = flags & 2 ? reader.take(32) : undefined;
  const contents = flags & 4 ? [...Array.from({ length: 100 }, () => reader.take(8) / 256), 1] : undefined;
  if (flags & 8) reader.at += 32;
  const isNoted = /^(LAME|Lav[cf]|L3\.9|GOGO)/.test(textAt(packet, reader.at / 8));
  reader.at += 8 * 21;
  const trim = isNoted ? { delay: reader.take(12), padding: reader.take(12) } : undefined;
  return {
    packetCount,
    byteCount,
    contents: mark === 'Xing' ? contents : undefined,
    isConstant: mark === 'Info',
    trim,
  };
}

/** With no side information a packet is silent, and still lends its bytes to the next. */
function muted({ data, ...packet }: Packet): Packet {
  const silent = Uint8Array.from(data);
  const checksumBytes = data[1] & 1 ? 0 : 2;
  silent[1] |= 1;
  return { ...packet, data: silent.fill(0, 4, 4 + checksumBytes + (headerAt(data, 0)?.sideBytes ?? 0)), isMuted: true };
}

/** Damage begins within the packet before it, and reaches on through the reservoir. Either would decode as a chirp. */
async function* mended(packets: AsyncIterable<RowPacket>): AsyncIterable<Packet> {
  let held: Packet | undefined;
  let spoiltBytes = 0;
  for await (const packet of packets) {
    if (packet.followsDamage) spoiltBytes = RESERVOIR_BYTES;
    if (held) yield packet.followsDamage ? muted(held) : held;
    held = spoiltBytes > 0 ? muted(packet) : packet;
    spoiltBytes -= packet.data.length - 4 - (headerAt(packet.data, 0)?.sideBytes ?? 0);
  }
  if (held) yield held;
}

/** `tags` are the ID3 tags, which end at `tagEnd`. Undefined if no row of packets begins near there. */
export async function openMp3(
  file: FileBytes,
  tagEnd: number,
  tags: () => Promise<Uint8Array>,
): Promise<AudioFile | undefined> {
  const bytes = await file.read(tagEnd, SEARCH_BYTES);
  const at = findRow(bytes, 0, headerAt, bytes.length < SEARCH_BYTES);
  const first = headerAt(bytes, at);
  if (!first) return undefined;
  const { sampleRateHz, channelCount, frameCount: packetFrames } = first;
  const summary = summaryIn(bytes.subarray(at, at + first.byteCount), first.sideBytes);
  const start = tagEnd + at + (summary ? first.byteCount : 0);
  const soundBytes = file.byteCount - start;
  const { meanBytes } = headerAt(bytes, start - tagEnd) ?? first;
  const codedFrames = packetFrames * (summary?.packetCount || Math.round(soundBytes / meanBytes));
  // Both count without the 529 frames by which a decoder lags. Media Source takes those off by itself.
  const noted = summary?.trim?.padding ? undefined : itunesTrim(await tags());
  // A converter may have carried the tag over from another file.
  const missedFrames = noted ? Math.abs(noted.delay + noted.frameCount + noted.padding - codedFrames) : Infinity;
  const itunes =
    missedFrames <= (summary?.packetCount ? packetFrames : codedFrames / 100 + 3 * packetFrames) ? noted : undefined;
  const { delay = 0, padding = 0 } = itunes ?? summary?.trim ?? {};
  const frameCount = itunes?.frameCount || codedFrames - delay - padding;
  const statedBytes = Math.max(soundBytes, summary?.byteCount ?? 0);
  function guessByte(frame: number): number {
    const share = Math.min(1, (frame + delay) / codedFrames);
    if (!summary || summary.isConstant) return start + ((frame + delay) / packetFrames) * meanBytes;
    return start + statedBytes * (summary.contents ? sampleAt(summary.contents, 100 * share) : share);
  }
  const stored = packetsOfRow({ file, headerAt, start, startFrame: -delay, sampleRateHz, packetFrames, guessByte });

  /** Its bit rate varies and no summary says so, or it is several files joined under the first one's summary. */
  async function isLengthInDoubt(): Promise<boolean> {
    if (summary?.packetCount) return soundBytes > JOINED_RATIO * (summary.byteCount ?? Infinity);
    if (itunes) return false;
    for await (const { data, startFrame } of stored(0)) {
      if (Math.abs(data.length - meanBytes) > 1) return true;
      if (startFrame > STEADY_SECONDS * sampleRateHz) break;
    }
    return false;
  }

  /** Counting packets reads the whole file, so it is done only in doubt, or where bytes are missing or blank. */
  async function details(): Promise<Details> {
    const tail = await file.read(Math.max(start, file.byteCount - SEARCH_BYTES), SEARCH_BYTES);
    const isWhole = statedBytes - soundBytes <= 2 * (first?.byteCount ?? 0) && tail.some(Boolean);
    if (isWhole && !(await isLengthInDoubt())) return {};
    let heldFrames = 0;
    for await (const packet of stored(0)) heldFrames = packet.startFrame + packet.frameCount;
    if (isWhole)
      return heldFrames > frameCount + 2 * packetFrames || !summary ? { heldSeconds: heldFrames / sampleRateHz } : {};
    return heldFrames < frameCount - packetFrames ? { heldSeconds: heldFrames / sampleRateHz, isCutShort: true } : {};
  }

  const packetsFrom = (frame: number) => mended(stored(frame));
  const passed = { codec: 'mp3' as const, setup: new Uint8Array() };
  return { name: 'MP3', kind: 'mp3', channelCount, details, stream: { sampleRateHz, frameCount, packetsFrom, passed } };
}
