/** An MP4's sample entry says "stereo" whatever it holds. The truth is in AAC's own set-up, the AudioSpecificConfig. */
import { BitReader } from '../formats/bytes';

/** By channel configuration. 0 means that a list follows. */
const CHANNEL_COUNTS: Record<number, number> = { 1: 1, 2: 2, 3: 3, 4: 4, 5: 5, 6: 6, 7: 8, 11: 7, 12: 8 };
const LOW_COMPLEXITY = 2;
/** The code of 32 kHz. At lower rates a stream may be HE-AAC without saying so, and decode to twice its rate. */
const LOWEST_PLAIN_RATE_CODE = 5;

/** The program configuration element, which ffmpeg writes for the 5.1 of a FLAC file. */
function listedChannelCount(reader: BitReader): number {
  reader.at += 13;
  const elementCount = reader.take(4) + reader.take(4) + reader.take(4);
  let count = reader.take(2);
  reader.at += 7;
  for (const mixdownBits of [4, 4, 3]) if (reader.take(1)) reader.at += mixdownBits;
  // An element is one channel, or a pair if its first bit is set.
  for (let element = 0; element < elementCount; element++) count += 1 + (reader.take(5) >> 4);
  return count;
}

/** `isPlain` is AAC-LC in one of the first seven layouts, which every Media Source takes. */
export function aacSetupOf(setup: Uint8Array): { channelCount?: number; isListed?: boolean; isPlain?: boolean } {
  const reader = new BitReader(setup);
  const [type, rateCode, configuration] = [reader.take(5), reader.take(4), reader.take(4)];
  // All ones is an escape, after which the fields lie elsewhere.
  if (type === 31 || rateCode === 15) return {};
  if (configuration === 0) return { channelCount: listedChannelCount(reader) || undefined, isListed: true };
  const isPlain = type === LOW_COMPLEXITY && rateCode <= LOWEST_PLAIN_RATE_CODE && configuration <= 7;
  return { channelCount: CHANNEL_COUNTS[configuration], isPlain };
}

/** From the header of a bare AAC file's first packet. */
export const adtsChannelCount = (header: Uint8Array): number | undefined =>
  CHANNEL_COUNTS[((header[2] & 1) << 2) | (header[3] >> 6)];
