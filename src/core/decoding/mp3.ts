/** MP3, with the delay and padding that LAME noted. */
import { sampleAt } from '../dsp/numbers';
import { BitReader, type FileBytes, textAt, viewOf } from '../formats/bytes';
import { findRow, packetsOfRow, type RowHeader } from './packet-row';
import type { AudioFile } from './stream';

const RATES_HZ = [44_100, 48_000, 32_000];
const KILOBITS = {
  first: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  later: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
const SEARCH_BYTES = 2 ** 16;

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
  if (textAt(packet, 36) === 'VBRI') return { packetCount: viewOf(packet).getUint32(50) };
  const mark = textAt(packet, 4 + sideBytes);
  if (mark !== 'Xing' && mark !== 'Info') return undefined;
  const reader = new BitReader(packet, 8 * (8 + sideBytes));
  const flags = reader.take(32);
  const packetCount = flags & 1 ? reader.take(32) : undefined;
  if (flags & 2) reader.at += 32;
  const contents = flags & 4 ? [...Array.from({ length: 100 }, () => reader.take(8) / 256), 1] : undefined;
  if (flags & 8) reader.at += 32;
  const isNoted = /^(LAME|Lav[cf]|L3\.9|GOGO)/.test(textAt(packet, reader.at / 8));
  reader.at += 8 * 21;
  const trim = isNoted ? { delay: reader.take(12), padding: reader.take(12) } : undefined;
  return { packetCount, contents: mark === 'Xing' ? contents : undefined, isConstant: mark === 'Info', trim };
}

/** `tagEnd` is where the ID3 tags end. Undefined if no row of packets begins near it. */
export async function openMp3(file: FileBytes, tagEnd: number): Promise<AudioFile | undefined> {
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
  const { delay = 0, padding = 0 } = summary?.trim ?? {};
  function guessByte(frame: number): number {
    const share = Math.min(1, (frame + delay) / codedFrames);
    if (!summary || summary.isConstant) return start + ((frame + delay) / packetFrames) * meanBytes;
    return start + soundBytes * (summary.contents ? sampleAt(summary.contents, 100 * share) : share);
  }
  const stream = {
    sampleRateHz,
    frameCount: codedFrames - delay - padding,
    packetsFrom: packetsOfRow({ file, headerAt, start, startFrame: -delay, sampleRateHz, packetFrames, guessByte }),
    passed: { codec: 'mp3' as const, setup: new Uint8Array() },
  };
  return { name: 'MP3', kind: 'mp3', channelCount, stream };
}
