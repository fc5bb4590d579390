/** Cuts a stream into the pieces that are appended to a Media Source, and says where its music begins and ends. */
import { concatenated } from '../formats/bytes';
import { type FlacShape, flacPacket, flacStreamInfo, LONGEST_FLAC_PACKET_FRAMES } from './flac-writer';
import { openingFragment, soundFragment } from './fragments';
import { samplesFrom } from './samples';
import type { Packet, PacketStream, PassedCodec } from './stream';

export const SOURCE_TYPES: Record<PassedCodec, string> = {
  flac: 'audio/mp4; codecs="flac"',
  aac: 'audio/mp4; codecs="mp4a.40.2"',
  opus: 'audio/mp4; codecs="opus"',
  mp3: 'audio/mpeg',
};

/** FLAC holds whole numbers, so samples that can pass full scale go in this much lower, and are raised after. */
export const FLOAT_HEADROOM = 4;

/** The first is short, so that sound starts soon. */
const SEGMENT_SECONDS = { first: 1, later: 6 };
const SEGMENT_BYTES = 2 ** 19;
/** A lossy decoder needs this long to settle after a jump. */
const PREROLL_SECONDS = 0.15;
/** More sound than this after the stated end is music, and the statement is wrong. */
const LONGEST_PADDING_FRAMES = 8192;

export interface Cut {
  fromSeconds: number;
  /** Absent for the end of the file. */
  toSeconds?: number;
  /** It takes up where the cut before it ended, in the same file. */
  isContinuation?: boolean;
  /** Counts the streams in a Media Source. */
  streamNumber?: number;
  /** The `tail` of the track before. */
  lead?: Uint8Array;
}

export interface Segment {
  bytes: Uint8Array<ArrayBuffer>;
  /** In the file's time. The first may start before the cut does, and the last one's end is the music's. */
  startSeconds: number;
  endSeconds: number;
  isLast: boolean;
  /** Where silence first takes the place of damage in it. */
  damagedAtSeconds?: number;
  /**
   * MP3's decoder lags, so the packet after the music's end still holds some of it. A browser drops that packet, unless
   * it comes again just before the next track's first.
   */
  tail?: Uint8Array<ArrayBuffer>;
}

async function* asFlac(stream: PacketStream, frame: number, { bits }: FlacShape): AsyncIterable<Packet> {
  const gain = stream.own?.bits ? 1 : 1 / FLOAT_HEADROOM;
  for await (const { channels, startFrame, isMuted } of samplesFrom(stream, frame)) {
    for (let at = 0; at < channels[0].length; at += LONGEST_FLAC_PACKET_FRAMES) {
      const part = channels.map((samples) => samples.subarray(at, at + LONGEST_FLAC_PACKET_FRAMES));
      yield { data: flacPacket(part, bits, gain), startFrame: startFrame + at, frameCount: part[0].length, isMuted };
    }
  }
}

export async function* segmentsOf(stream: PacketStream, channelCount: number, cut: Cut): AsyncIterable<Segment> {
  const { sampleRateHz } = stream;
  const flac: FlacShape = { sampleRateHz, channelCount, bits: stream.own?.bits === 16 ? 16 : 24 };
  const { codec, setup } = stream.passed ?? { codec: 'flac', setup: flacStreamInfo(flac) };
  const [from, to] = [cut.fromSeconds, cut.toSeconds ?? Infinity].map((seconds) => Math.round(seconds * sampleRateHz));
  // A lossy packet leans on those before it, so a file's parts divide between packets and none is decoded twice.
  const isLossy = codec !== 'flac';
  const early = from - PREROLL_SECONDS * sampleRateHz;
  const packets = stream.passed ? stream.packetsFrom(early) : asFlac(stream, early, flac);

  const { streamNumber = 0, lead } = cut;
  let held: Packet[] = [];
  let [heldBytes, isFirst] = [0, true];
  function segment(endFrame: number, isLast: boolean): Segment {
    const opening =
      isFirst && codec !== 'mp3' ? [openingFragment({ codec, setup, sampleRateHz, channelCount, streamNumber })] : [];
    const sound = codec === 'mp3' ? held.map(({ data }) => data) : soundFragment(held);
    const startSeconds = held[0].startFrame / sampleRateHz;
    const muted = held.find(({ isMuted }) => isMuted);
    const damagedAtSeconds = muted && Math.max(0, muted.startFrame) / sampleRateHz;
    [held, heldBytes, isFirst] = [[], 0, false];
    return {
      bytes: concatenated([...opening, ...sound]),
      startSeconds,
      endSeconds: endFrame / sampleRateHz,
      isLast,
      damagedAtSeconds,
    };
  }

  const isPadding = (frame: number) => frame > stream.frameCount && frame <= stream.frameCount + LONGEST_PADDING_FRAMES;
  let endFrame = 0;
  for await (const packet of packets) {
    const { startFrame, frameCount, data } = packet;
    if (startFrame >= to && held.length > 0) break;
    if (isLossy && cut.isContinuation && startFrame < from) continue;
    const seconds = (startFrame - Math.max(from, held[0]?.startFrame ?? startFrame)) / sampleRateHz;
    const isFull =
      seconds >= SEGMENT_SECONDS[isFirst ? 'first' : 'later'] || (heldBytes >= SEGMENT_BYTES && seconds > 0);
    if (isFull && !isPadding(startFrame)) yield segment(startFrame, false);
    if (lead && isFirst && held.length === 0)
      held.push({ data: lead, startFrame: startFrame - frameCount, frameCount });
    held.push(packet);
    heldBytes += data.length;
    endFrame = startFrame + frameCount;
  }
  if (held.length === 0) throw new RangeError('There is no sound in this part of the file.');
  if (isPadding(endFrame)) endFrame = stream.frameCount;
  const tail = codec === 'mp3' ? held.find(({ startFrame }) => startFrame >= endFrame)?.data.slice() : undefined;
  yield { ...segment(isLossy ? endFrame : Math.min(endFrame, to), true), tail };
}
