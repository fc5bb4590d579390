/** A stream's sound, through its own decoder. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { wavFrames, wavHeader } from '../formats/wav-writer';
import { damageMuter, MUTE_MARGIN_FRAMES } from './damage';
import type { PacketStream } from './stream';

/** Damaged packets are passed in silence. But a file that opens with this many is not what it says it is. */
const MOST_DAMAGED_AT_START = 32;
export const LARGEST_WAV_BYTES = 500e6;
const BLOB_PART_BYTES = 2 ** 22;

export interface Samples {
  channels: Float32Array[];
  startFrame: number;
  /** Silence has taken the place of damage in them. */
  isMuted: boolean;
}

async function* decodedFrom({ own, packetsFrom }: PacketStream, frame: number): AsyncIterable<Samples> {
  if (!own) throw new TypeError('This stream has no decoder.');
  const decoder = await own.open();
  let startFrame: number | undefined;
  let [damagedCount, hasAnyDecoded] = [0, frame > 0];
  try {
    for await (const packet of packetsFrom(frame)) {
      let channels: Float32Array[];
      let isMuted = false;
      try {
        channels = await decoder.decode(packet.data);
        hasAnyDecoded = true;
      } catch (error) {
        if (!hasAnyDecoded && ++damagedCount > MOST_DAMAGED_AT_START) throw error;
        channels = own.roles.map(() => new Float32Array(Math.min(packet.frameCount, 2 ** 16)));
        isMuted = true;
      }
      // Vorbis's first packet only primes the decoder.
      if (!channels[0]?.length) continue;
      startFrame ??= packet.startFrame;
      yield { channels, startFrame, isMuted };
      startFrame += channels[0].length;
    }
    if (!hasAnyDecoded) throw new RangeError('No packet could be decoded.');
  } finally {
    decoder.close?.();
  }
}

export async function* samplesFrom(stream: PacketStream, frame: number): AsyncIterable<Samples> {
  const mute = damageMuter();
  const held: Samples[] = [];
  function release(): Samples {
    const first = held.shift() as Samples;
    const following = held.map(({ channels }) => channels);
    return mute(first.channels, following) > 0 ? { ...first, isMuted: true } : first;
  }
  for await (const samples of decodedFrom(stream, frame)) {
    held.push(samples);
    const endFrame = samples.startFrame + samples.channels[0].length;
    while (held.length > 1 && endFrame - held[1].startFrame >= MUTE_MARGIN_FRAMES) yield release();
  }
  while (held.length > 0) yield release();
}

/** Of 16 bits if that loses nothing. */
export const unpackedSampleBytes = ({ own }: PacketStream): 2 | 4 => (own?.bits === 16 ? 2 : 4);

/** The whole stream as a WAV file, with its channels in the stream's own order, for a browser without Media Source. */
export async function wavOf(stream: PacketStream): Promise<{ wav: Blob; damagedAtSeconds?: number }> {
  const { sampleRateHz, own } = stream;
  const channelCount = own?.roles.length ?? 0;
  const sampleBytes = unpackedSampleBytes(stream);
  const encoding = sampleBytes === 2 ? 'pcm16' : 'float32';
  const tooLong = () =>
    new InputError(
      message(
        'audio.tooLongUnpacked',
        'This browser can play such a file only up to {megabytes} MB unpacked. Convert it to FLAC.',
        { megabytes: LARGEST_WAV_BYTES / 1e6 },
      ),
    );
  if (stream.frameCount * channelCount * sampleBytes > LARGEST_WAV_BYTES) throw tooLong();
  const blobs: Blob[] = [];
  const loose: Uint8Array<ArrayBuffer>[] = [];
  let frameCount = 0;
  let damagedAtSeconds: number | undefined;
  for await (const { channels, startFrame, isMuted } of samplesFrom(stream, 0)) {
    if (isMuted) damagedAtSeconds ??= frameCount / sampleRateHz;
    const kept = channels.map((samples) => samples.subarray(Math.max(0, -startFrame)));
    loose.push(wavFrames(kept, encoding));
    frameCount += kept[0].length;
    const byteCount = frameCount * channelCount * sampleBytes;
    if (byteCount > LARGEST_WAV_BYTES) throw tooLong();
    // A browser may keep a Blob on disk.
    if (byteCount > (blobs.length + 1) * BLOB_PART_BYTES) blobs.push(new Blob(loose.splice(0)));
  }
  const header = wavHeader({ sampleRateHz, channelCount, frameCount, encoding });
  return { wav: new Blob([header, ...blobs, ...loose], { type: 'audio/wav' }), damagedAtSeconds };
}
