import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { descriptionOf } from '../../../src/core/decoding/description';
import { samplesFrom, wavOf } from '../../../src/core/decoding/samples';
import { seededRandom } from '../../../src/core/dsp/random';
import { readWav } from '../../../src/core/formats/wav';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { encode, hasFfmpeg, sine } from '../../support/encode';
import { inspect, listOf, open, played, scaled, worstGap } from '../../support/music-files';

const RATE_HZ = 44_100;
const LEVEL = 0.03;

function quietMusic(seconds, seed = 1) {
  const random = seededRandom(seed);
  return sine(200 + 90 * seed, seconds * RATE_HZ, RATE_HZ, LEVEL / 2).map(
    (sample) => sample + LEVEL * (random() - 0.5),
  );
}

const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
const floatWav = (...channels) => writeWav({ sampleRateHz: RATE_HZ, channels });

async function unpacked(bytes) {
  const { wav, damagedAtSeconds } = await wavOf((await open(bytes)).stream);
  return { ...readWav(new Uint8Array(await wav.arrayBuffer())), damagedAtSeconds };
}

test('a stretch at integer scale is muted wherever it lies, and the rest is kept to the bit', async () => {
  const music = quietMusic(1);
  const property = fc.asyncProperty(fc.nat(30_000), fc.integer({ min: 10, max: 9000 }), async (from, count) => {
    const damaged = music.map((sample, frame) => (frame >= from && frame < from + count ? 32_768 * sample : sample));
    const { channels, damagedAtSeconds } = await unpacked(floatWav(music, damaged));
    const isFar = (frame) => frame < from - 2048 || frame > from + count + 2048;
    expect(peakOf(channels[1].subarray(from, from + count))).toBe(0);
    expect(channels[1].every((sample, frame) => sample === music[frame] || (sample === 0 && !isFar(frame)))).toBe(true);
    expect(Math.abs(damagedAtSeconds - from / RATE_HZ)).toBeLessThan(0.15);
  });
  await fc.assert(property, { seed: 1, numRuns: 25, examples: [[4095, 10]] });
});

test('silence, then a mix 18 dB over full scale, is music', async () => {
  const music = sine(100, 20_000, RATE_HZ, 8).fill(0, 0, 9000);
  expect(await unpacked(floatWav(music))).toMatchObject({ channels: [music], damagedAtSeconds: undefined });
});

test('what is not a number becomes silence, and takes nothing with it', async () => {
  const music = quietMusic(0.2);
  const { channels, damagedAtSeconds } = await unpacked(floatWav(music.with(9, Number.NaN).with(5000, Infinity)));
  expect([channels[0], damagedAtSeconds]).toEqual([music.with(9, 0).with(5000, 0), 0]);
});

test('a file that is at integer scale throughout is found on import, and floats never bypass our decoder', async () => {
  const music = quietMusic(2);
  expect((await inspect(floatWav(scaled(music, 32_768)))).isOutOfScale).toBe(true);
  expect((await inspect(floatWav(music.with(44_100, 1e9)))).isOutOfScale).toBe(false);
  expect(descriptionOf(await open(floatWav(music))).own.isNeeded).toBe(true);
});

describe.skipIf(!hasFfmpeg)('a hole or garbage in a file from a real encoder', () => {
  const music = [quietMusic(3), quietMusic(3, 2)];

  test.each([
    ['a.m4a', '-c:a alac -sample_fmt s16p'],
    ['a.caf', '-c:a alac -sample_fmt s16p'],
    ['a.wav', '-c:a adpcm_ms'],
    ['a.ac3', ''],
    ['a.eac3', ''],
    ['a.flac', '-sample_fmt s16'],
    ['a.mp3', '-b:a 256k'],
  ])('%s (%s) is told of, and is never loud', async (name, options) => {
    const whole = encode(name, options, music);
    const hear = (await open(whole)).stream.own ? unpacked : played;
    const clean = await hear(whole);
    expect(clean.damagedAtSeconds).toBeUndefined();
    const random = seededRandom(3);
    for (const length of [4096, 16_384]) {
      for (const byteOf of [() => 0, () => 256 * random()]) {
        const damaged = Buffer.from(whole);
        damaged.set(Uint8Array.from({ length }, byteOf), Math.floor(whole.length * (0.3 + 0.2 * random())));
        const { channels, damagedAtSeconds } = await hear(damaged);
        expect(damagedAtSeconds).toBeGreaterThan(0.6);
        expect(Math.max(...channels.map(peakOf))).toBeLessThan(2 * peakOf(clean.channels[0]));
        expect(worstGap(channels[0].subarray(0, 0.6 * RATE_HZ), clean.channels[0])).toBe(0);
        expect(peakOf(channels[0].subarray(-0.2 * RATE_HZ))).toBeGreaterThan(LEVEL / 2);
      }
    }
  });

  test.each([
    ['a.flac', '-sample_fmt s16 -frame_size 576'],
    ['a.m4a', '-c:a alac -sample_fmt s16p'],
  ])('%s goes on after a long hole, at the right time', async (name, options) => {
    const whole = encode(name, options, [quietMusic(8)]);
    const [clean] = (await played(whole)).channels;
    const [heard] = (await played(Buffer.from(whole).fill(0, whole.length >> 3, 7 * (whole.length >> 3)))).channels;
    expect(heard.length).toBe(clean.length);
    expect(worstGap(heard.subarray(-20_000), clean.subarray(-20_000))).toBe(0);
  });

  test('ALAC with a few wrong bytes is muted for that packet alone', async () => {
    const whole = encode(
      'a.m4a',
      '-c:a alac -sample_fmt s16p',
      music.map((samples) => samples.subarray(0, RATE_HZ)),
    );
    const random = seededRandom(5);
    for (let run = 0; run < 40; run++) {
      const damaged = Buffer.from(whole);
      damaged.set(
        Uint8Array.from({ length: 64 }, () => 256 * random()),
        100 + Math.floor(random() * (whole.length - 2000)),
      );
      const pieces = await listOf(samplesFrom((await open(damaged)).stream, 0));
      expect(Math.max(...pieces.flatMap(({ channels }) => channels.map(peakOf)))).toBeLessThan(2 * LEVEL);
      expect(pieces.filter(({ isMuted }) => isMuted).length).toBeLessThanOrEqual(2);
    }
  });

  test('tags after the last FLAC packet are no damage', async () => {
    const whole = encode('a.flac', '', music);
    const heard = await played(Buffer.concat([whole, Buffer.from('APETAGEX and then some fields')]));
    expect([heard.damagedAtSeconds, heard.channels[0].length]).toEqual([undefined, music[0].length]);
  });
});
