/** MP4, Matroska and Ogg, through mediabunny. What it does not tell, such as the padding, is read here. */

import {
  CustomSource,
  type EncodedPacket,
  EncodedPacketSink,
  Input,
  type InputAudioTrack,
  Logging,
  LogLevel,
  MATROSKA,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from 'mediabunny';
import { type FileBytes, findText, viewOf } from '../formats/bytes';
import { message } from '../formats/message';
import { ALAC_SETUP_BYTES } from './alac';
import { ambisonicsInBox } from './ambisonics';
import { boxAt, endsWithinBox, movieOf, trackIn } from './boxes';
import { commentChapters, mp4Chapters } from './chapters';
import { codecOf } from './codecs';
import {
  EDGE_BYTES,
  endsBlank,
  endsWithinPage,
  endsWithinSegment,
  matroskaPaddingOf,
  OPUS_STEP_FRAMES,
  oggEndOf,
  opusFramesIn,
} from './endings';
import { mendedFlac } from './flac-packets';
import { itunesTrim } from './itunes-trim';
import { matroskaChapters } from './matroska-chapters';
import type { AudioFile, Details, Packet } from './stream';

export type Container = 'mp4' | 'matroska' | 'ogg';

const CACHE_BYTES = 2 ** 20;
/** Those that the browser or Auricle decodes. */
const DECODED_CODECS = /^(aac|mp3|opus|vorbis|flac|alac|e?ac3|pcm-.*|[au]law)$/;
/** Covers and the pictures of chapters are stored as video. */
const STILL_PICTURES = /jpeg|png/i;
const PROTECTED = /^(drms|aavd|enca)$/;

// It would warn of every ALAC file.
Logging.level = LogLevel.Errors;

async function codecNameOf(track: InputAudioTrack): Promise<string> {
  const id = String(await track.getInternalCodecId());
  return /^(A_)?alac$/i.test(id) ? 'alac' : ((await track.getCodec()) ?? id.replace(/^A_|\W/g, ''));
}

/** A concert often has its surround mix beside stereo, or beside DTS. So: the widest that plays, in the main language. */
async function bestTrackOf(input: Input): Promise<InputAudioTrack | null> {
  const primary = await input.getPrimaryAudioTrack();
  if (!primary) return null;
  const language = await primary.getLanguageCode();
  const scoreOf = async (track: InputAudioTrack) =>
    !DECODED_CODECS.test(await codecNameOf(track))
      ? 0
      : (await track.getLanguageCode()) === language
        ? 1 + (await track.getNumberOfChannels())
        : 1;
  const tracks = [primary, ...(await input.getAudioTracks())];
  const scores = await Promise.all(tracks.map(scoreOf));
  return tracks[scores.indexOf(Math.max(...scores))];
}

/** In a file that is cut short, the index still lists the packets that are gone. */
async function heldSecondsOf(sink: EncodedPacketSink, first: EncodedPacket, statedSeconds: number): Promise<number> {
  let last = first;
  for (let high = statedSeconds, low = first.timestamp; high - low > first.duration / 2 + 0.001; ) {
    const middle = (low + high) / 2;
    const packet = await sink.getPacket(middle);
    if (packet?.data.some(Boolean)) [last, low] = [packet, middle];
    else high = middle;
  }
  return last.timestamp + last.duration;
}

/** With no index, only its packets tell how far a file goes. */
async function endOfPackets(sink: EncodedPacketSink, first: EncodedPacket): Promise<number> {
  let last = first;
  for (let packet: EncodedPacket | null = first; packet; packet = await sink.getNextPacket(packet)) last = packet;
  return last.timestamp + last.duration;
}

function alacCookieIn(header: Uint8Array, container: Container): Uint8Array {
  // In MP4 it is a box of 36 bytes; in Matroska, the track's private data, whose size takes one byte or eight.
  const marks = container === 'mp4' ? ['\0\0\0\x24alac\0\0\0\0'] : ['\x63\xa2\x98', '\x63\xa2\x01\0\0\0\0\0\0\x18'];
  const mark = marks.find((text) => findText(header, text) >= 0);
  const at = mark ? findText(header, mark) + mark.length : header.length;
  return header.slice(at, at + ALAC_SETUP_BYTES);
}

export async function openDemuxed(file: FileBytes, container: Container): Promise<AudioFile | undefined> {
  const source = new CustomSource({
    getSize: () => file.byteCount,
    read: (start, end) => file.read(start, end - start),
    maxCacheSize: CACHE_BYTES,
    prefetchProfile: 'fileSystem',
    handleUnhandledError() {},
  });
  const input = new Input({ source, formats: [MP4, QTFF, WEBM, MATROSKA, OGG] });
  const header = container === 'mp4' ? await movieOf(file) : await file.read(0, EDGE_BYTES);
  if (container === 'mp4' && header.length === 0 && (await endsWithinBox(file)))
    return {
      name: 'MP4',
      kind: 'mp4',
      refusal: message('audio.cutShort', 'It is cut short, and none of it can play. Try another copy.'),
    };
  const track = await bestTrackOf(input);
  const pictureIds = await Promise.all((await input.getVideoTracks()).map((video) => video.getInternalCodecId()));
  const hasVideo = pictureIds.some((id) => !STILL_PICTURES.test(String(id))) || undefined;
  if (!track)
    return (
      hasVideo && {
        name: 'video',
        kind: 'video',
        refusal: message('audio.silentVideo', 'It is a video with no sound.'),
      }
    );
  if (PROTECTED.test(String(await track.getInternalCodecId()))) {
    return {
      name: 'AAC',
      kind: 'protected',
      refusal: message('audio.protected', 'It is copy-protected. Use a copy that is not.'),
    };
  }
  const codec = await codecNameOf(track);
  const entry = container === 'mp4' ? boxAt(trackIn(header, track.id), 'mdia/minf/stbl/stsd') : new Uint8Array();
  const told =
    codec === 'alac'
      ? alacCookieIn(container === 'mp4' ? entry : header, container)
      : (await track.getDecoderConfig())?.description;
  const setup = told ? new Uint8Array(told as Uint8Array) : new Uint8Array();
  const sink = new EncodedPacketSink(track);
  const first = await sink.getFirstPacket();
  const { stream, framesIn, isListed, ...facts } = codecOf(codec, {
    setup,
    entry,
    firstPacket: first?.data ?? new Uint8Array(),
    channelCount: await track.getNumberOfChannels(),
    sampleRateHz: await track.getSampleRate(),
  });

  async function details(): Promise<Details> {
    const chapters = await {
      mp4: () => mp4Chapters(file, header),
      matroska: () => matroskaChapters(file, header),
      ogg: async () => commentChapters((await input.getMetadataTags()).raw ?? {}),
    }[container]();
    if (!track || !first) return { chapters };
    // Zeros at an MP4 file's end may be only padding, so its last packet must be blank too.
    const isBlank =
      !codec.startsWith('pcm') &&
      (await endsBlank(file)) &&
      (container !== 'mp4' || !(await sink.getPacket(Infinity))?.data.some(Boolean));
    const isCutShort =
      isBlank ||
      (container === 'matroska'
        ? endsWithinSegment(header, file.byteCount)
        : await (container === 'mp4' ? endsWithinBox : endsWithinPage)(file));
    if (!isCutShort) return { chapters };
    const statedSeconds = container === 'mp4' ? await track.getDurationFromMetadata() : null;
    const endSeconds = statedSeconds
      ? await heldSecondsOf(sink, first, statedSeconds)
      : (await track.computeDuration()) || (await endOfPackets(sink, first));
    return { chapters, isCutShort, heldSeconds: endSeconds - Math.max(0, first.timestamp) };
  }

  const found: AudioFile = {
    ...facts,
    kind: `${container}-${codec}${isListed ? '-listed' : ''}`,
    ambisonics: ambisonicsInBox(entry) ?? facts.ambisonics,
    hasVideo,
    details,
  };
  const oggEnd = container === 'ogg' ? await oggEndOf(file) : 0;
  if (!stream || !first || oggEnd === undefined) return found;

  const { sampleRateHz, passed } = stream;
  const framesOf = (seconds: number) => Math.round(seconds * sampleRateHz);
  const trim = codec === 'aac' ? itunesTrim(header) : undefined;
  const preSkip = codec === 'opus' ? viewOf(setup).getUint16(10, true) : undefined;
  const delay = trim?.delay ?? preSkip ?? Math.max(0, -framesOf(first.timestamp));
  const shift = -delay - framesOf(first.timestamp);
  const step = codec === 'opus' ? OPUS_STEP_FRAMES : 1;
  const startOf = ({ timestamp }: EncodedPacket) =>
    step * Math.round(framesOf(timestamp - first.timestamp) / step) - delay;
  let frameCount = trim?.frameCount ?? 0;
  if (container === 'ogg') frameCount = oggEnd - (preSkip ?? 0) + shift;
  else if (container === 'matroska' && codec === 'opus') {
    const last = (await sink.getPacket(Number.POSITIVE_INFINITY)) ?? first;
    frameCount = startOf(last) + opusFramesIn(last.data) - (await matroskaPaddingOf(file));
  }
  frameCount ||= framesOf((await track.getDurationFromMetadata()) ?? (await track.computeDuration())) + shift;

  // Times are counted on from the first packet, because Matroska rounds them to milliseconds.
  async function* storedFrom(frame: number): AsyncIterable<Packet> {
    let packet = frame <= 0 ? first : ((await sink.getPacket((frame - shift) / sampleRateHz)) ?? first);
    let startFrame = packet ? startOf(packet) : 0;
    for (; packet; packet = await sink.getNextPacket(packet)) {
      const frameCount = framesIn?.(packet.data) ?? framesOf(packet.duration);
      yield { data: packet.data, startFrame, frameCount };
      startFrame += frameCount;
    }
  }
  const packetsFrom =
    passed?.codec === 'flac' ? (frame: number) => mendedFlac(storedFrom(frame), passed.setup) : storedFrom;
  return { ...found, stream: { ...stream, frameCount, packetsFrom } };
}
