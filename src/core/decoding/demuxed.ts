/** MP4, Matroska and Ogg, through mediabunny. What it does not tell, ALAC's set-up and the padding, is read here. */
import {
  CustomSource,
  type EncodedPacket,
  EncodedPacketSink,
  Input,
  Logging,
  LogLevel,
  MATROSKA,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from 'mediabunny';
import { type FileBytes, findText, textAt, viewOf } from '../formats/bytes';
import { aacSetupOf } from './aac';
import { ac3Codec } from './ac3';
import { ALAC_SETUP_BYTES, alacCodec } from './alac';
import { CODEC_ORDERS, rolesNamed } from './channels';
import { EDGE_BYTES, matroskaPaddingOf, OPUS_STEP_FRAMES, oggEndOf, opusFramesIn } from './endings';
import { STREAM_INFO_BYTES, streamInfoOf } from './flac';
import { itunesTrim } from './itunes-trim';
import { loadDecoder } from './late-decoder';
import type { AudioFile, Packet, PacketStream } from './stream';

export type Container = 'mp4' | 'matroska' | 'ogg';

const MOST_BOXES = 64;
const LONGEST_MOVIE_BYTES = 64e6;
const CACHE_BYTES = 2 ** 20;
const NAMES: Record<string, string> = { aac: 'AAC', mp3: 'MP3', dts: 'DTS', truehd: 'TrueHD' };
const PROTECTED = /^(drms|aavd|enca)$/;

// It would warn of every ALAC file.
Logging.level = LogLevel.Errors;

async function movieBoxOf(file: FileBytes): Promise<Uint8Array> {
  for (let start = 0, count = 0; start + 16 <= file.byteCount && count < MOST_BOXES; count++) {
    const header = await file.read(start, 16);
    const view = viewOf(header);
    const size = view.getUint32(0) === 1 ? Number(view.getBigUint64(8)) : view.getUint32(0);
    if (textAt(header, 4) === 'moov') return file.read(start, Math.min(size, LONGEST_MOVIE_BYTES));
    start += size;
  }
  return new Uint8Array();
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
  const track = await input.getPrimaryAudioTrack();
  if (!track) {
    const isVideo = container !== 'ogg' && (await input.getTracks()).length > 0;
    return isVideo ? { name: 'video', kind: 'video', refusal: 'It is a video with no sound.' } : undefined;
  }
  const codecId = String(await track.getInternalCodecId());
  if (PROTECTED.test(codecId)) {
    return { name: 'AAC', kind: 'protected', refusal: 'It is copy-protected. Use a copy that is not.' };
  }
  const codec = /^(A_)?alac$/i.test(codecId) ? 'alac' : ((await track.getCodec()) ?? codecId.replace(/^A_|\W/g, ''));
  const told = codec === 'alac' ? undefined : (await track.getDecoderConfig())?.description;
  const setup = told ? new Uint8Array(told as Uint8Array) : new Uint8Array();
  const header = container === 'mp4' ? await movieBoxOf(file) : await file.read(0, EDGE_BYTES);
  const sink = new EncodedPacketSink(track);
  const first = await sink.getFirstPacket();
  const found: AudioFile = {
    name: NAMES[codec] ?? codec.toUpperCase(),
    kind: `${container}-${codec}`,
    channelCount: await track.getNumberOfChannels(),
  };
  if (!first) return found;

  let stream: Partial<PacketStream> | undefined;
  if (codec === 'alac') stream = alacCodec(alacCookieIn(header, container));
  else if (codec === 'ac3' || codec === 'eac3') {
    const ac3 = ac3Codec(first.data);
    [found.name, stream] = [ac3?.name ?? 'AC-3', ac3?.stream];
  } else if (codec === 'flac') {
    const info = setup.slice(8, 8 + STREAM_INFO_BYTES);
    stream = { sampleRateHz: streamInfoOf(info).sampleRateHz, passed: { codec, setup: info } };
  } else if (codec === 'aac') {
    const { channelCount = found.channelCount, isListed, isPlain } = aacSetupOf(setup);
    Object.assign(found, { channelCount, kind: found.kind + (isListed ? '-listed' : '') });
    if (isPlain && container === 'mp4') stream = { passed: { codec, setup } };
  } else if (codec === 'opus') {
    found.name = 'Opus';
    // Other mappings are ambisonics, or channels that mean nothing in particular.
    if (setup[18] <= 1) stream = { sampleRateHz: 48_000, passed: { codec, setup } };
    else if (setup[18] < 255)
      found.refusal = 'It is ambisonic, and Auricle plays loudspeaker channels. Convert it to 5.1.';
  } else if (codec === 'vorbis') {
    found.name = 'Vorbis';
    const order = CODEC_ORDERS.vorbis[(found.channelCount ?? 0) - 1];
    const open = async () => (await loadDecoder('Vorbis', () => import('./vorbis-decoder'))).openVorbisDecoder(setup);
    if (order) stream = { own: { roles: rolesNamed(order), open } };
  }
  const oggEnd = container === 'ogg' ? await oggEndOf(file) : 0;
  if (!stream || oggEnd === undefined) return found;

  const sampleRateHz = stream.sampleRateHz || (await track.getSampleRate());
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
  const fixedFrames = codec === 'aac' ? 1024 : undefined;

  // Times are counted on from the first packet, because Matroska rounds them to milliseconds.
  async function* packetsFrom(frame: number): AsyncIterable<Packet> {
    let packet = frame <= 0 ? first : ((await sink.getPacket((frame - shift) / sampleRateHz)) ?? first);
    let startFrame = packet ? startOf(packet) : 0;
    for (; packet; packet = await sink.getNextPacket(packet)) {
      const frameCount = codec === 'opus' ? opusFramesIn(packet.data) : (fixedFrames ?? framesOf(packet.duration));
      yield { data: packet.data, startFrame, frameCount };
      startFrame += frameCount;
    }
  }
  const channelCount = stream.own?.roles.length ?? found.channelCount;
  return { ...found, channelCount, stream: { ...stream, sampleRateHz, frameCount, packetsFrom } };
}
