/** Apple Lossless: adaptive Rice codes, a predictor that adapts by sign, and a matrix for each pair of channels. */
import { BitReader, viewOf } from '../formats/bytes';
import { CODEC_ORDERS, rolesNamed } from './channels';
import type { PacketStream } from './stream';

export const ALAC_SETUP_BYTES = 24;
const LONGEST_PACKET_FRAMES = 65_536;
const ELEMENT = { single: 0, pair: 1, lfe: 3, data: 4, fill: 6, end: 7 };
/** A Rice code with this many leading ones is followed by the plain value. */
const ESCAPE_ONES = 9;
/** The order that stands for plain differences. */
const DIFFERENCES = 31;

function setupOf(bytes: Uint8Array) {
  const view = viewOf(bytes);
  const [bits, adaptation, firstMean, mostRiceBits, channelCount] = bytes.subarray(5);
  const [packetFrames, sampleRateHz] = [view.getUint32(0), view.getUint32(20)];
  return { packetFrames, bits, adaptation, firstMean, mostRiceBits, channelCount, sampleRateHz };
}

type Setup = ReturnType<typeof setupOf>;

function takeRice(reader: BitReader, riceBits: number, escapeBits: number): number {
  const ones = Math.min(Math.clz32(~reader.peekWord()), ESCAPE_ONES);
  if (ones === ESCAPE_ONES) {
    reader.at += ones;
    return reader.take(escapeBits);
  }
  reader.at += ones + 1;
  const rest = reader.take(riceBits);
  // The divisor is one less than a power of two, so a remainder of zero is written a bit short.
  if (rest < 2) reader.at--;
  return (ones << riceBits) - ones + Math.max(0, rest - 1);
}

function takeResiduals(reader: BitReader, count: number, bits: number, setup: Setup, pace: number): Int32Array {
  const residuals = new Int32Array(count);
  let mean = setup.firstMean;
  let afterZeros = 0;
  for (let index = 0; index < count; index++) {
    const riceBits = Math.min(31 - Math.clz32((mean >> 9) + 3), setup.mostRiceBits);
    const code = takeRice(reader, riceBits, bits) + afterZeros;
    residuals[index] = (code >>> 1) ^ -(code & 1);
    mean = code > 0xffff ? 0xffff : mean + code * pace - ((mean * pace) >>> 9);
    afterZeros = 0;
    if (mean >= 128 || index + 1 === count) continue;
    const zeroCount = takeRice(reader, Math.min(Math.clz32(mean) - 24 + ((mean + 16) >> 6), setup.mostRiceBits), 16);
    index += zeroCount;
    afterZeros = zeroCount < 0xffff ? 1 : 0;
    mean = 0;
  }
  return residuals;
}

/** Turns residuals into samples, in place. */
function predict(samples: Int32Array, weights: Int16Array, order: number, shift: number, bits: number): void {
  if (order === 0) return;
  const spare = 32 - bits;
  const warmCount = order === DIFFERENCES ? samples.length : Math.min(order + 1, samples.length);
  for (let at = 1; at < warmCount; at++) samples[at] = ((samples[at] + samples[at - 1]) << spare) >> spare;
  const half = (1 << shift) >> 1;
  for (let at = warmCount; at < samples.length; at++) {
    const base = samples[at - order - 1];
    let total = half;
    for (let tap = 0; tap < order; tap++) total = (total + Math.imul(weights[tap], samples[at - 1 - tap] - base)) | 0;
    let residual = samples[at];
    samples[at] = (((total >> shift) + base + residual) << spare) >> spare;
    const sign = residual > 0 ? 1 : -1;
    for (let tap = order - 1; tap >= 0 && residual * sign > 0; tap--) {
      const gap = base - samples[at - 1 - tap];
      const step = gap > 0 ? sign : gap < 0 ? -sign : 0;
      weights[tap] -= step;
      residual -= (Math.imul(gap, step) >> shift) * (order - tap);
    }
  }
}

function takeInterleaved(count: number, channelCount: number, take: () => number): Int32Array[] {
  const channels = Array.from({ length: channelCount }, () => new Int32Array(count));
  for (let at = 0; at < count; at++) for (const samples of channels) samples[at] = take();
  return channels;
}

function takeElement(reader: BitReader, channelCount: number, setup: Setup): Int32Array[] {
  reader.at += 4;
  if (reader.take(12) !== 0) throw new RangeError('An ALAC packet has a damaged header.');
  const [isShort, lowBits, isPlain] = [reader.take(1), 8 * reader.take(2), reader.take(1)];
  const count = isShort ? reader.take(32) : setup.packetFrames;
  if (count > setup.packetFrames) throw new RangeError('An ALAC packet is longer than its stream allows.');
  if (isPlain) return takeInterleaved(count, channelCount, () => reader.takeSigned(setup.bits));

  const bits = setup.bits - lowBits + channelCount - 1;
  const [mixShift, mixWeight] = [reader.take(8), reader.takeSigned(8)];
  const predictors = Array.from({ length: channelCount }, () => {
    const [mode, shift, paceQuarters, order] = [reader.take(4), reader.take(4), reader.take(3), reader.take(5)];
    return { mode, shift, paceQuarters, weights: Int16Array.from({ length: order }, () => reader.takeSigned(16)) };
  });
  const lows = lowBits > 0 ? takeInterleaved(count, channelCount, () => reader.take(lowBits)) : [];
  const channels = predictors.map(({ mode, shift, paceQuarters, weights }) => {
    const samples = takeResiduals(reader, count, bits, setup, (setup.adaptation * paceQuarters) >> 2);
    if (mode !== 0) predict(samples, weights, DIFFERENCES, 0, bits);
    predict(samples, weights, weights.length, shift, bits);
    return samples;
  });
  const [left, right] = channels;
  for (let at = 0; right && mixWeight !== 0 && at < count; at++) {
    const difference = right[at];
    right[at] = left[at] - (Math.imul(difference, mixWeight) >> mixShift);
    left[at] = right[at] + difference;
  }
  for (const [channel, low] of lows.entries()) {
    for (let at = 0; at < count; at++) channels[channel][at] = (channels[channel][at] << lowBits) | low[at];
  }
  return channels;
}

function skipElement(reader: BitReader, type: number): void {
  if (type === ELEMENT.fill) {
    const count = reader.take(4);
    const byteCount = count === 15 ? 14 + reader.take(8) : count;
    reader.at += 8 * byteCount;
  } else if (type === ELEMENT.data) {
    const isAligned = reader.take(5) & 1;
    const count = reader.take(8);
    const byteCount = count === 255 ? count + reader.take(8) : count;
    reader.at = (isAligned ? (reader.at + 7) & ~7 : reader.at) + 8 * byteCount;
  } else throw new RangeError('An ALAC packet has an element where none belongs.');
}

function decodePacket(data: Uint8Array, setup: Setup): Float32Array[] {
  const reader = new BitReader(data);
  const channels: Int32Array[] = [];
  while (channels.length < setup.channelCount) {
    const type = reader.take(3);
    if (type === ELEMENT.pair) channels.push(...takeElement(reader, 2, setup));
    else if (type === ELEMENT.single || type === ELEMENT.lfe) channels.push(...takeElement(reader, 1, setup));
    else skipElement(reader, type);
    if (reader.isPastEnd) throw new RangeError('An ALAC packet is cut short.');
  }
  // ALAC has no checksum. But damage puts the codes out of step, and then they do not end where the packet does.
  for (let type = reader.take(3); type !== ELEMENT.end; type = reader.take(3)) skipElement(reader, type);
  if (reader.isPastEnd || data.subarray((reader.at + 7) >> 3).some(Boolean))
    throw new RangeError('An ALAC packet does not end with its sound.');
  const scale = 2 ** (1 - setup.bits);
  return channels.slice(0, setup.channelCount).map((whole) => {
    const samples = new Float32Array(whole);
    for (let at = 0; at < samples.length; at++) {
      samples[at] *= scale;
      if (Math.abs(samples[at]) > 1) throw new RangeError('An ALAC sample is beyond full scale.');
    }
    return samples;
  });
}

/** From the stream's "magic cookie". Undefined if that makes no sense. */
export function alacCodec(cookie: Uint8Array): Pick<PacketStream, 'sampleRateHz' | 'own'> | undefined {
  if (cookie.length < ALAC_SETUP_BYTES) return undefined;
  const setup = setupOf(cookie);
  const order = CODEC_ORDERS.alac[setup.channelCount - 1];
  if (!order || ![16, 20, 24, 32].includes(setup.bits) || setup.packetFrames > LONGEST_PACKET_FRAMES) return undefined;
  const open = () => ({ decode: (data: Uint8Array) => decodePacket(data, setup) });
  return { sampleRateHz: setup.sampleRateHz, own: { roles: rolesNamed(order), bits: setup.bits, open } };
}
