/** Music files with the marks that other programs give them, and the sound that the player makes of a file. */
import { execFileSync } from 'node:child_process';
import { inspectAudio } from '../../src/core/decoding/inspect';
import { openAudio } from '../../src/core/decoding/open-audio';
import { segmentsOf } from '../../src/core/decoding/segments';
import { blobBytes } from '../../src/core/formats/bytes';
import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';

export const open = (bytes, name = 'a') => openAudio(blobBytes(new File([bytes], name)));
export const inspect = async (bytes) => inspectAudio(await open(bytes));

export async function listOf(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

export const worstGap = (a, b) => a.reduce((worst, sample, frame) => Math.max(worst, Math.abs(sample - b[frame])), 0);

/** FFmpeg has the decoders that Chromium and Firefox use. */
export function ffmpegDecodes(bytes) {
  const words = '-v quiet -i - -c:a pcm_f32le -f wav -'.split(' ');
  return readWav(execFileSync('ffmpeg', words, { input: bytes, maxBuffer: 1e8 })).channels;
}

/** What a Media Source would be given, decoded. Samples that can pass full scale come a quarter of their size. */
export async function played(bytes) {
  const { stream, channelCount } = await open(bytes);
  const segments = await listOf(segmentsOf(stream, channelCount, { fromSeconds: 0 }));
  // Each fragment's time starts at zero, and the player says where it belongs.
  const placed = segments.map(({ bytes, startSeconds }) => {
    const fragment = Buffer.from(bytes);
    const frame = Math.round((startSeconds - segments[0].startSeconds) * stream.sampleRateHz);
    if (stream.passed?.codec !== 'mp3') fragment.writeUInt32BE(frame, fragment.indexOf('tfdt') + 8);
    return fragment;
  });
  return {
    channels: ffmpegDecodes(Buffer.concat(placed)),
    damagedAtSeconds: segments.find((segment) => segment.damagedAtSeconds !== undefined)?.damagedAtSeconds,
    endSeconds: segments.at(-1).endSeconds,
  };
}

export const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
export const scaled = (samples, gain) => samples.map((sample) => gain * sample);

/** One source on the horizon, in ACN order with SN3D, up to the second order. Azimuth 90° is left. */
export function ambix(samples, azimuthDeg, order = 1) {
  const angle = (azimuthDeg * Math.PI) / 180;
  const gains = [1, Math.sin(angle), 0, Math.cos(angle)];
  gains.push(0.866 * Math.sin(2 * angle), 0, -0.5, 0, 0.866 * Math.cos(2 * angle));
  return gains.slice(0, (order + 1) ** 2).map((gain) => scaled(samples, gain));
}

export const fuma = ([w, y, z, x, ...higher]) => [scaled(w, Math.SQRT1_2), x, y, z, ...higher];

export function bFormatWav(channels, sampleRateHz = 48_000, encoding = 'pcm24') {
  const bytes = Buffer.from(writeWav({ sampleRateHz, channels }, encoding));
  bytes.write('2107d3118644c8c1ca000000', 48, 'hex');
  return bytes;
}

/** Adds Google's spatial audio box to the one track of an MP4 file whose index comes last. */
export function withSa3d(bytes, channelMap) {
  const box = Buffer.concat([
    words(20 + 4 * channelMap.length),
    Buffer.from('SA3D\0\0\0\0\0\x01\0\0'),
    words(channelMap.length, ...channelMap),
  ]);
  const starts = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'stsd'].map((name) => bytes.lastIndexOf(name) - 4);
  const entry = starts.at(-1) + 16;
  const end = entry + bytes.readUInt32BE(entry);
  const marked = Buffer.concat([bytes.subarray(0, end), box, bytes.subarray(end)]);
  for (const start of [...starts, entry]) marked.writeUInt32BE(marked.readUInt32BE(start) + box.length, start);
  return marked;
}

/** As iTunes writes MP3: no LAME header, and the delay and padding in a comment of ID3 2.2. */
export function withItunesComment(mp3, frameCount, encoding = 'latin1') {
  const hex = (value, length = 8) => value.toString(16).toUpperCase().padStart(length, '0');
  const padding = ffmpegDecodes(mp3)[0].length - 576 - frameCount;
  const text = `iTunSMPB\0 00000000 ${hex(576)} ${hex(padding)} ${hex(frameCount, 16)}`;
  const body = Buffer.concat([Buffer.from(encoding === 'latin1' ? '\0eng' : '\x01eng'), Buffer.from(text, encoding)]);
  const tag = Buffer.alloc(10 + 256);
  tag.write('ID3\x02\0\0\0\0\x02\0COM');
  tag[15] = body.length;
  body.copy(tag, 16);
  return Buffer.concat([tag, mp3]);
}
