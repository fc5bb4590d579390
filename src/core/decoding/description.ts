/** What the player needs to know of a file to choose a playback path for it, as plain data that can leave a worker. */
import type { Role } from '../scene/speakers';
import { LARGEST_WAV_BYTES, unpackedSampleBytes } from './samples';
import type { AudioFile, PassedCodec } from './stream';

export interface Description extends Omit<AudioFile, 'stream' | 'details'> {
  sampleRateHz?: number;
  seconds?: number;
  /** The codec in which a Media Source can be given it as it is. */
  passedAs?: PassedCodec;
  /** Present if there is a decoder of our own for it. */
  own?: {
    roles: Role[];
    canPassFullScale: boolean;
    /** The browser's decoder would play it wrongly, or play its damage loud. */
    isNeeded?: boolean;
  };
}

export const UNKNOWN_FILE: Description = { name: '', kind: 'unknown' };

export const holdsPlainSamples = (kind: string): boolean => /^(wav|aiff|caf)$|-pcm/.test(kind);

export function descriptionOf(audio: AudioFile | undefined): Description {
  if (!audio) return UNKNOWN_FILE;
  const { stream, details: _, ...facts } = audio;
  if (!stream) return facts;
  const { sampleRateHz, frameCount, passed, own } = stream;
  const canUnpack = frameCount * (facts.channelCount ?? 0) * unpackedSampleBytes(stream) <= LARGEST_WAV_BYTES;
  const isStoredAsFloat = !own?.bits && /^(wav|aiff|caf)$|-pcm/.test(facts.kind);
  const isNeeded = facts.ambisonics !== undefined || (isStoredAsFloat && canUnpack);
  return {
    ...facts,
    sampleRateHz,
    seconds: Math.max(0, frameCount) / sampleRateHz,
    passedAs: passed?.codec,
    own: own && { roles: own.roles, canPassFullScale: !own.bits, isNeeded },
  };
}
