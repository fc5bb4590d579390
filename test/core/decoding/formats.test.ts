import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { aacSetupOf } from '../../../src/core/decoding/aac';
import { namesOfRoles, rolesNamed, routingFor } from '../../../src/core/decoding/channels';
import { openAudio } from '../../../src/core/decoding/open-audio';
import { orderHeard, probeChannels } from '../../../src/core/decoding/probe-tones';
import { samplesFrom, wavOf } from '../../../src/core/decoding/samples';
import { segmentsOf } from '../../../src/core/decoding/segments';
import { seededRandom } from '../../../src/core/dsp/random';
import { blobBytes } from '../../../src/core/formats/bytes';
import { inEnglish } from '../../../src/core/formats/message';
import { readWav } from '../../../src/core/formats/wav';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { rolesFor } from '../../../src/core/scene/speakers';
import { encode, encodeAsItunes, hasFfmpeg, sine } from '../../support/encode';
import { ffmpegDecodes, listOf, open, worstGap } from '../../support/music-files';

/** A tone, a silence and noise, which between them take every branch of a lossless coder. Steps of 16 or 24 bits. */
function material(channelCount, bits = 16, frameCount = 14_001) {
  const random = seededRandom(channelCount);
  const scale = 2 ** (bits - 1);
  return Array.from({ length: channelCount }, (_, channel) =>
    sine(300 + 170 * channel, frameCount).map((sample, frame) => {
      const value = frame % 14_001 < 5000 ? sample : frame % 14_001 < 8192 ? 0 : 1.9 * (random() - 0.5);
      return Math.round(value * scale) / scale;
    }),
  );
}

/** In the usual order of channels. */
async function decoded(stream) {
  const { channels } = readWav(new Uint8Array(await (await wavOf(stream)).wav.arrayBuffer()));
  const { places } = routingFor(stream.own.roles);
  return places.toSorted().map((place) => channels[places.indexOf(place)]);
}

describe.skipIf(!hasFfmpeg)('files from a real encoder', () => {
  test.each([
    ['a.m4a', '-c:a alac -sample_fmt s16p', 2, 16],
    ['a.m4a', '-c:a alac -sample_fmt s32p', 2, 24],
    ['a.m4a', '-c:a alac -sample_fmt s16p -compression_level 0', 1, 16],
    ['a.m4a', '-c:a alac -sample_fmt s32p -max_prediction_order 30', 6, 24],
    ['a.mka', '-c:a alac -sample_fmt s16p', 2, 16],
    ['a.caf', '-c:a alac -sample_fmt s16p', 2, 16],
    ['a.caf', '-c:a pcm_s24le', 2, 24],
    ['a.aiff', '-c:a pcm_s16be', 2, 16],
    ['a.aiff', '-c:a pcm_s24be', 6, 24],
    ['a.aiff', '-c:a pcm_s16le', 2, 16],
    ['a.aiff', '-c:a pcm_s8', 1, 8],
    ['a.aiff', '-c:a pcm_f32be', 2, 24],
    ['a.wav', '-c:a pcm_s24le -rf64 always', 8, 24],
  ])('%s (%s, %i channels) comes back to the bit', async (name, options, channelCount, bits) => {
    const channels = material(channelCount, bits);
    const { stream } = await open(encode(name, options, channels));
    const result = await decoded(stream);
    expect(stream.sampleRateHz).toBe(44_100);
    expect(result.map(({ length }) => length)).toEqual(channels.map(({ length }) => length));
    // The WAV file in between holds no sample of full scale, and neither does the material.
    expect(result.map((samples, channel) => worstGap(samples, channels[channel]))).toEqual(channels.map(() => 0));
  });

  test.each([
    ['adpcm_ms', 1],
    ['adpcm_ms', 2],
    ['adpcm_ima_wav', 2],
  ])('%s in %i channels decodes as ffmpeg decodes it', async (codec, channelCount) => {
    const bytes = encode('a.wav', `-c:a ${codec}`, material(channelCount));
    const [ours, theirs] = [await decoded((await open(bytes)).stream), ffmpegDecodes(bytes)];
    for (const [channel, samples] of theirs.entries()) expect(worstGap(samples, ours[channel])).toBeLessThan(1e-4);
  });

  test.each([
    ['a.ac3', 'ac3', '5.1(side)', 'L R C LFE Ls Rs'],
    ['a.ac3', 'ac3', '4.0', 'L R C Cs'],
    ['a.ac3', 'ac3', '2.1', 'L R LFE'],
    ['a.eac3', 'eac3', '5.1(side)', 'L R C LFE Ls Rs'],
    ['a.mp4', 'eac3', 'stereo', 'L R'],
    ['a.mka', 'ac3', '5.1(side)', 'L R C LFE Ls Rs'],
    ['a.m4a', 'alac', '6.1(back)', 'L R C LFE Ls Rs Cs'],
    ['a.ogg', 'libvorbis', '5.1', 'L R C LFE Ls Rs'],
    ['a.webm', 'libvorbis', '7.1', 'L R C LFE Lb Rb Lw Rw'],
    ['a.wav', 'pcm_s16le', '3.1', 'L R C LFE'],
  ])('each channel of %s (%s, %s) is named for its loudspeaker', async (name, codec, layout, names) => {
    const sent = rolesNamed(names);
    const { stream } = await open(encode(name, `-c:a ${codec}`, probeChannels(sent, 48_000), 48_000, layout));
    const { channels } = readWav(new Uint8Array(await (await wavOf(stream)).wav.arrayBuffer()));
    const order = orderHeard(
      channels.map((samples) => samples.subarray(4096, 8192)),
      sent,
      48_000,
    );
    expect(namesOfRoles(order.map((place) => sent[place]))).toBe(namesOfRoles(stream.own.roles));
  });

  test.each([
    ['a.flac', '', 44_100],
    ['a.mp3', '-c:a libmp3lame -q:a 2', 44_100],
    ['a.opus', '', 48_000],
    ['a.ogg', '-c:a libvorbis', 44_100],
    ['a.m4a', 'as iTunes', 44_100],
  ])('%s (%s) ends at the sample at which its music does', async (name, options, rateHz) => {
    const channels = [sine(440, 70_001, rateHz), sine(660, 70_001, rateHz)];
    const { stream } = await open(
      options === 'as iTunes' ? encodeAsItunes(channels) : encode(name, options, channels, rateHz),
    );
    const segments = await listOf(segmentsOf(stream, 2, { fromSeconds: 0 }));
    expect([stream.frameCount, Math.round(segments.at(-1).endSeconds * rateHz)]).toEqual([70_001, 70_001]);
  });

  test('any place in a long FLAC file is found in a few reads, and the segments from it hold its sound', async () => {
    const channels = material(2, 16, 2_000_000);
    const file = blobBytes(new Blob([encode('a.flac', '-sample_fmt s16 -compression_level 0', channels)]));
    let readBytes = 0;
    const read = async (start, length) => {
      readBytes += length;
      return file.read(start, length);
    };
    const { stream } = await openAudio({ ...file, read });
    for (const fromSeconds of [0.3, 21.7, 44.9]) {
      readBytes = 0;
      const segments = await listOf(segmentsOf(stream, 2, { fromSeconds, toSeconds: fromSeconds + 0.2 }));
      expect(readBytes).toBeLessThan(0.75 * file.byteCount);
      const firstFrame = Math.round(segments[0].startSeconds * 44_100);
      expect(fromSeconds * 44_100 - firstFrame).toBeLessThan(12_000);
      const [left] = ffmpegDecodes(segments[0].bytes);
      expect(left.length).toBeGreaterThan(0.2 * 44_100);
      expect(worstGap(left, channels[0].subarray(firstFrame))).toBe(0);
    }
  });

  test('two MP3 files that were joined end to end play whole, though the first states its own length', async () => {
    const parts = [44_100, 32_000].map((rateHz) => encode('a.mp3', '', [sine(440, 2 * rateHz, rateHz)], rateHz));
    const segments = await listOf(segmentsOf((await open(Buffer.concat(parts))).stream, 1, { fromSeconds: 0 }));
    expect(segments.at(-1).endSeconds).toBeCloseTo(4.1, 0.7);
  });

  test.each([
    ['a.wv', '', 'WavPack'],
    ['a.wma', '', 'WMA'],
    ['a.dts', '-strict -2', 'DTS'],
    ['a.mka', '-strict -2 -c:a dca', 'DTS'],
    ['a.mp2', '', 'MP2'],
    ['a.wav', '-ar 8000 -c:a libgsm_ms', 'GSM in WAV'],
    ['a.aiff', '-c:a adpcm_ima_qt', 'AIFF-C (ima4)'],
  ])('%s (%s) is named as %s', async (fileName, options, name) => {
    const audio = await open(encode(fileName, options, [sine(440, 9000)]));
    expect([audio.name, audio.stream]).toEqual([name, undefined]);
  });

  test('a surround bitstream in a WAV file is refused, and not played as noise', async () => {
    const bursts = encode('a.spdif', '-c:a ac3 -f spdif', [sine(440, 20_000), sine(550, 20_000)]);
    const header = writeWav(
      { sampleRateHz: 44_100, channels: [0, 1].map(() => new Float32Array(bursts.length / 4)) },
      'pcm16',
    );
    expect(inEnglish((await open(Buffer.concat([header.subarray(0, 44), bursts]))).refusal)).toMatch(
      /^It is AC-3 packed/,
    );
  });

  test('a damaged file is read to some end or refused, and never hangs', async () => {
    const channels = material(2, 16, 9000);
    const files = [
      'a.m4a -c:a alac',
      'a.caf -c:a alac',
      'a.aiff',
      'a.flac',
      'a.mp3',
      'a.ac3',
      'a.wav -c:a adpcm_ms',
    ].map((words) => encode(words.split(' ')[0], words.replace(/^\S+ ?/, ''), channels));
    const place = fc.oneof(fc.nat(100), fc.nat(30_000));
    const property = fc.asyncProperty(
      fc.constantFrom(...files),
      place,
      fc.nat(255),
      fc.nat(3000),
      async (whole, at, byte, lost) => {
        const bytes = Uint8Array.from(whole)
          .with(at % whole.length, byte)
          .subarray(0, Math.max(0, whole.length - lost));
        const audio = await open(bytes).catch((error) => void expect(error.name).toBe('InputError'));
        if (!audio?.stream) return;
        const segments = await listOf(segmentsOf(audio.stream, audio.channelCount, { fromSeconds: 0 })).catch(() => []);
        expect(segments.reduce((count, segment) => count + segment.bytes.length, 0)).toBeLessThan(1e6);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([16, 24])('samples of %i bits pass through our FLAC to the bit, from any place', async (bits) => {
    const channels = material(6, bits);
    const { stream } = await open(writeWav({ sampleRateHz: 96_000, channels }, `pcm${bits}`));
    const [{ startFrame }] = await listOf(samplesFrom(stream, 9000));
    expect(startFrame).toBe(8192);
    const [segment] = await listOf(segmentsOf(stream, 6, { fromSeconds: 0 }));
    expect(ffmpegDecodes(segment.bytes).map((samples, channel) => worstGap(channels[channel], samples))).toEqual([
      0, 0, 0, 0, 0, 0,
    ]);
  });
});

test.each([
  [48_000, 48_000],
  [88_200, 44_100],
  [192_000, 48_000],
  [352_800, 44_100],
  [70_001, 65_535],
])('FLAC at %i Hz states %i Hz in its MP4 sample entry', async (sampleRateHz, statedHz) => {
  const { stream } = await open(writeWav({ sampleRateHz, channels: [sine(440, 100)] }, 'pcm16'));
  const bytes = Buffer.from((await listOf(segmentsOf(stream, 1, { fromSeconds: 0 })))[0].bytes);
  expect(bytes.readUInt16BE(bytes.indexOf('fLaC') + 28)).toBe(statedHz);
});

test.each([
  ['1208', 1],
  ['1210', 2],
  ['11b0', 6],
  ['11b8', 8],
  ['1200050844002000c4', 6],
  ['1180', undefined],
])('the AAC set-up %s has %s channels', (hex, count) => {
  expect(aacSetupOf(Buffer.from(hex, 'hex')).channelCount).toBe(count);
});

test('a probe tells an order, a lost or leaking channel, and silence apart', () => {
  const roles = rolesFor(6);
  const [left, right, centre, lfe, ...rear] = probeChannels(roles, 48_000).map((samples) => samples.subarray(0, 4096));
  const verdictOn = (...heard) => orderHeard(heard, roles, 48_000);
  const nothing = new Float32Array(4096);
  expect(verdictOn(centre, left, right, ...rear, lfe)).toEqual([2, 0, 1, 4, 5, 3]);
  expect(verdictOn(left, right, centre, lfe, rear[0], nothing)).toBe('garbled');
  expect(
    verdictOn(
      left.map((sample, frame) => sample + centre[frame] / 5),
      right,
      centre,
      lfe,
      ...rear,
    ),
  ).toBe('garbled');
  expect(verdictOn(nothing, nothing)).toBe('silent');
});
