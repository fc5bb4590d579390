import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { crc8, crc16 } from '../../../src/core/decoding/crc';
import { descriptionOf } from '../../../src/core/decoding/description';
import { flacPacket, flacStreamInfo } from '../../../src/core/decoding/flac-writer';
import { segmentsOf } from '../../../src/core/decoding/segments';
import { inEnglish } from '../../../src/core/formats/message';
import { scratchFolder } from '../../support/cli';
import { encode, hasFfmpeg, sine } from '../../support/encode';
import { inspect, listOf, open, played, withItunesComment, worstGap } from '../../support/music-files';
import { noise } from '../scene/support';

const music = [noise(6)];
const made = (name, options = '', channels = music, layout = undefined) =>
  encode(name, options, channels, 48_000, layout);

/** Packets that number their frames, and do not say so. */
function oldVariableFlac(samples) {
  const info = Buffer.from(flacStreamInfo({ sampleRateHz: 8000, channelCount: 1, bits: 24 }));
  info.writeUInt32BE(samples.length, 14);
  const parts = [Buffer.from('fLaC\x80\0\0\x22', 'latin1'), info];
  for (let first = 0, index = 0; first < samples.length; index++) {
    const part = samples.subarray(first, first + [1024, 160, 2048, 600][index % 4]);
    const packet = flacPacket([part], 24, 1);
    const header = Buffer.from([
      0xff,
      0xf8,
      ...packet.subarray(2, 4),
      ...Buffer.from(String.fromCodePoint(first)),
      ...packet.subarray(5, 7),
    ]);
    const body = Buffer.concat([header, Buffer.of(crc8(header)), packet.subarray(8, -2)]);
    parts.push(body, Buffer.of(crc16(body) >> 8, crc16(body)));
    first += part.length;
  }
  return Buffer.concat(parts);
}

describe.skipIf(!hasFfmpeg)('files from a real encoder', () => {
  test.each([
    ['a.flac', ''],
    ['a.mp3', ''],
    ['a.mp3', '-q:a 4'],
    ['a.m4a', '-movflags faststart'],
    ['a.m4a', '-c:a alac -movflags faststart'],
    ['a.m4a', '-movflags empty_moov -frag_duration 500000'],
    ['a.wav', ''],
    ['a.wav', '-rf64 always'],
    ['a.aiff', ''],
    ['a.caf', ''],
    ['a.opus', '-page_duration 100000'],
    ['a.webm', '-cluster_time_limit 100'],
    ['a.mka', '-c:a flac'],
  ])('%s (%s), cut short, is known as such, with the length that plays', async (name, options) => {
    const whole = made(name, options);
    expect((await inspect(whole)).isCutShort).toBeFalsy();
    const cut = whole.subarray(0, Math.floor(0.45 * whole.length) + 1);
    const [{ isCutShort, heldSeconds }, { endSeconds, damagedAtSeconds }] = [await inspect(cut), await played(cut)];
    expect([isCutShort, damagedAtSeconds]).toEqual([true, undefined]);
    expect(Math.abs(heldSeconds - endSeconds)).toBeLessThan(0.11);
    expect(Math.abs(heldSeconds - 2.7)).toBeLessThan(0.3);
  });

  test.each([
    ['a.flac', ''],
    ['a.mp3', ''],
    ['a.m4a', '-movflags faststart'],
    ['a.opus', '-b:a 128k -page_duration 100000'],
  ])('%s whose download left its end blank is cut short too', async (name, options) => {
    const whole = made(name, `-b:a 320k ${options}`);
    const { isCutShort, heldSeconds } = await inspect(whole.fill(0, whole.length >> 1));
    expect([isCutShort, Math.round(heldSeconds)]).toEqual([true, 3]);
  });

  test('an MP3 file with no summary, or with that of its first part, has the length that plays', async () => {
    const rising = [music[0].map((sample, frame) => (frame < 48_000 ? 0 : sample))];
    const [bare, part] = [made('a.mp3', '-q:a 4 -write_xing 0', rising), made('a.mp3')];
    for (const [bytes, seconds] of [
      [bare, 6],
      [Buffer.concat([part, part]), 12],
    ]) {
      const { heldSeconds, isCutShort } = await inspect(bytes);
      expect([heldSeconds, isCutShort]).toEqual([expect.closeTo(seconds, 0.6), undefined]);
    }
  });

  test('an MP4 file that lost its index is refused as cut short', async () => {
    expect(inEnglish((await open(made('a.m4a').subarray(0, 20_000))).refusal)).toMatch(/^It is cut short/);
  });

  test('FLAC with the old variable blocks plays whole, and can be sought', async () => {
    const samples = sine(440, 32_000, 8000);
    const bytes = oldVariableFlac(samples);
    expect(await inspect(bytes)).toMatchObject({ heldSeconds: 4, isCutShort: false });
    expect(worstGap(samples, (await played(bytes)).channels[0])).toBeLessThan(1e-6);
    const [{ startSeconds }] = await listOf(segmentsOf((await open(bytes)).stream, 1, { fromSeconds: 3 }));
    expect(startSeconds).toBeCloseTo(2.75, 0.5);
  });

  test.each(['latin1', 'utf16le'])('iTunes’s MP3 ends where its comment in %s says', async (encoding) => {
    const bare = (frameCount) => made('a.mp3', '-write_xing 0 -id3v2_version 0', [sine(440, frameCount)]);
    const tagged = withItunesComment(bare(33_902), 33_902, encoding);
    const segments = await listOf(segmentsOf((await open(tagged)).stream, 1, { fromSeconds: 0 }));
    expect([segments[0].startSeconds, segments.at(-1).endSeconds]).toEqual([-576 / 48_000, 33_902 / 48_000]);
    const stale = Buffer.concat([tagged.subarray(0, 266), bare(96_000)]);
    expect((await open(stale)).stream.frameCount).toBeGreaterThan(96_000);
  });

  const PICTURE = '-f lavfi -i color=size=32x32:rate=5:duration=1';
  const second = [sine(440, 48_000, 48_000)];

  test.each([
    ['a.mp4', '-c:v mpeg4 -c:a aac'],
    ['a.m4v', '-c:v mpeg4 -c:a ac3'],
    ['a.mov', '-c:v mpeg4 -c:a pcm_s16be'],
    ['a.mkv', '-c:v mpeg4 -c:a aac'],
    ['a.mkv', '-c:v mpeg4 -c:a libmp3lame'],
    ['a.mkv', '-c:v mpeg4 -c:a flac'],
    ['a.mkv', '-c:v mpeg4 -c:a pcm_s24le'],
    ['a.webm', '-c:v libvpx -c:a libopus'],
  ])('the sound of the video %s (%s) plays without its picture', async (name, options) => {
    const bytes = made(name, `${PICTURE} ${options}`, second);
    const { hasVideo, seconds } = descriptionOf(await open(bytes));
    const { channels, endSeconds } = await played(bytes);
    expect([hasVideo, seconds, endSeconds]).toEqual([true, expect.closeTo(1, 0.8), expect.closeTo(1, 0.8)]);
    const heard = channels[0].subarray(12_000, 36_000);
    expect(heard.filter((sample, frame) => sample > 0 && heard[frame - 1] <= 0).length).toBeCloseTo(220, -0.5);
  });

  test('of several sound tracks, the widest that can be decoded is played', async () => {
    const tracks = '-map 1 -map 0 -map 0 -map 0 -c:v mpeg4 -strict -2 -c:a:0 dca -c:a:1 aac -ac:a:1 2 -c:a:2 ac3';
    const bytes = made('a.mkv', `${PICTURE} ${tracks}`, Array(6).fill(second[0]), '5.1(side)');
    expect(await open(bytes)).toMatchObject({ name: 'AC-3', channelCount: 6 });
  });

  const CHAPTERS = [
    { title: 'Opening', startSeconds: 0 },
    { title: 'Вторая глава', startSeconds: 1.5 },
    { title: 'Café', startSeconds: 4.25 },
  ];

  const COMMENTS = CHAPTERS.map(
    ({ title, startSeconds }, at) =>
      `-metadata chapter00${at}=00:00:0${startSeconds} -metadata CHAPTER00${at}NAME=${title.replace(' ', '\u00a0')}`,
  ).join(' ');

  function book(name, options) {
    const path = join(scratchFolder(), 'chapters.txt');
    const entryOf = ({ title, startSeconds }, index) =>
      `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${1000 * startSeconds}\nEND=${1000 * (CHAPTERS[index + 1]?.startSeconds ?? 6)}\ntitle=${title}\n`;
    writeFileSync(path, `;FFMETADATA1\n${CHAPTERS.map(entryOf).join('')}`);
    return made(name, `-i ${path} ${options}`);
  }

  test.each([
    ['QuickTime’s text track', () => book('a.m4b', '-movflags disable_chpl')],
    ['Nero’s list', () => Buffer.from(book('a.m4b', '').toString('latin1').replace('tref', 'free'), 'latin1')],
    ['Matroska', () => book('a.mka', '-c:a flac')],
    ...['a.flac', 'a.opus', 'a.ogg'].map((name) => [`the comments of ${name}`, () => made(name, COMMENTS)]),
    ['ID3 2.4', () => book('a.mp3', '')],
    ['ID3 2.3', () => book('a.mp3', '-id3v2_version 3')],
  ])('chapters are read from %s', async (_, make) => {
    const bytes = make();
    expect((await inspect(bytes)).chapters).toEqual(CHAPTERS);
    expect((await open(bytes)).hasVideo).toBeUndefined();
  });

  test('chapters past the end of a file that is cut short are left out', async () => {
    const whole = book('a.mp3', '');
    expect((await inspect(whole.subarray(0, whole.length >> 1))).chapters).toEqual(CHAPTERS.slice(0, 2));
  });
});
