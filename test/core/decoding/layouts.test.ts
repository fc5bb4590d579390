import { describe, expect, test } from 'vitest';
import { ambisonicsNotes, mixed } from '../../../src/core/decoding/ambisonics';
import { namesOfRoles } from '../../../src/core/decoding/channels';
import { coreAudioLayout } from '../../../src/core/decoding/layouts';
import { openOpusDecoder } from '../../../src/core/decoding/opus-decoder';
import { wavOf } from '../../../src/core/decoding/samples';
import { inEnglish } from '../../../src/core/formats/message';
import { readWav } from '../../../src/core/formats/wav';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { encode, hasFfmpeg, sine } from '../../support/encode';
import { ambix, bFormatWav, fuma, listOf, open, played, scaled, withSa3d, words } from '../../support/music-files';

const source = sine(700, 14_400, 48_000);
const field = ambix(source, 60);
const wav = (channels) => Buffer.from(writeWav({ sampleRateHz: 48_000, channels }, 'pcm24'));
const made = (name, options, channels, layout) => () => encode(name, options, channels, 48_000, layout);

function withChunk(bytes, name, text) {
  return Buffer.concat([bytes, Buffer.from(name), words(text.length).swap32(), Buffer.from(text)]);
}

/** Each channel's share of W, after W's own level against the source's. */
async function gainsHeard(bytes, name) {
  const { stream, ambisonics } = await open(bytes, name);
  const channels = stream.own
    ? readWav(new Uint8Array(await (await wavOf(stream)).wav.arrayBuffer())).channels
    : mixed(ambisonics.matrix, (await played(bytes)).channels);
  const product = (a, b) => a.subarray(4800, 9600).reduce((sum, sample, frame) => sum + sample * b[4800 + frame], 0);
  const [w, ...rest] = channels;
  return [
    Math.sqrt(product(w, w) / product(source, source)),
    ...rest.map((samples) => product(samples, w) / product(w, w)),
  ];
}

const near = (gains) => gains.map((gain) => expect.closeTo(gain, 1));

describe.skipIf(!hasFfmpeg)('files from a real encoder', () => {
  test.each([
    ['the B-format GUID', 'a.wav', () => bFormatWav(fuma(field)), 1],
    ['the GUID, with floats', 'a.amb', () => bFormatWav(fuma(ambix(source, 60, 2)), 48_000, 'float32'), 2],
    ['the GUID, with no height', 'a.amb', () => bFormatWav(fuma(field).slice(0, 3)), 1],
    ['the extension alone', 'a.amb', () => wav(fuma(field)), 1],
    [
      'iXML',
      'a.wav',
      () => withChunk(wav(field), 'iXML', [...'WYZX'].map((name) => `<NAME>${name}</NAME>`).join('')),
      1,
    ],
    ['bext', 'a.wav', () => withChunk(wav(fuma(field)), 'bext', 'zTRK1=W\r\nzTRK2=X\r\nzTRK3=Y\r\nzTRK4=Z\r\n'), 1],
    ['its name', 'Rain_AmbiX.wav', () => wav(field), 1],
    ['its name, with N3D', 'Rain ACN-N3D.wav', () => wav(field.map((one, at) => scaled(one, at ? 3 ** 0.5 : 1))), 1],
    ['its nine channels and their energies', 'a.wav', () => wav(ambix(source, 60, 2)), 2],
    ['its name, in FLAC', 'Rain (FuMa).flac', made('a.flac', '', fuma(field), 'quad'), 1],
    ['its name, in Vorbis', 'ambix.ogg', made('a.ogg', '-c:a libvorbis', field, 'quad'), 1],
    ['its name, in ALAC', 'ambix.m4a', made('a.m4a', '-c:a alac', field, '4.0'), 1],
    [
      'being CAF with no layout',
      'a.caf',
      () => Buffer.from(made('a.caf', '', field, 'quad')().toString('latin1').replace('chan', 'free'), 'latin1'),
      1,
    ],
    ['SA3D, in AAC', 'a.mp4', () => withSa3d(made('a.mp4', '-b:a 384k', field, '4.0')(), [0, 1, 2, 3]), 1],
    [
      'SA3D with a map, in PCM',
      'a.mov',
      () =>
        withSa3d(
          made(
            'a.mov',
            '-c:a pcm_s24le',
            [0, 3, 1, 2].map((at) => field[at]),
            '4.0',
          )(),
          [0, 2, 3, 1],
        ),
      1,
    ],
    ['Opus’s family 2', 'a.opus', made('a.opus', '-c:a libopus -mapping_family 2', field), 1],
    ['Opus’s family 2, in WebM', 'a.webm', made('a.webm', '-c:a libopus -mapping_family 2', ambix(source, 60, 2)), 2],
  ])('ambisonics is told by %s, and gives W, Y, Z and X', async (_, name, make, order) => {
    const bytes = make();
    expect(await open(bytes, name)).toMatchObject({ channelCount: 4, ambisonics: { order } });
    expect(await gainsHeard(bytes, name)).toEqual(near([1, Math.sin(Math.PI / 3), 0, 0.5]));
  });

  test('Opus’s projections are undone by their matrix', async () => {
    const { stream } = await open(made('a.opus', '-c:a libopus -mapping_family 2', field)(), 'a.opus');
    const header = Buffer.alloc(21 + 32);
    header.set([4], 9);
    header.set([3, 4, 0], 18);
    // Column by column: the first coded channel goes, halved, to the last.
    header.writeInt16LE(16_384, 21 + 2 * 3);
    const decoder = await openOpusDecoder(header);
    const [last] = (await listOf(stream.packetsFrom(0)))
      .slice(0, 6)
      .map(({ data }) => decoder.decode(data))
      .slice(-1);
    expect(last.map((samples) => Math.max(...samples) / 0.2)).toEqual(near([0, 0, 0, 0.5]));
  });

  test.each([
    ['a.flac', '3.1', 'L R C LFE'],
    ['a.flac', '2.1', 'L R LFE'],
    ['a.flac', '4.0', 'L R C Cs'],
    ['a.flac', '6.0', 'L R C Cs Ls Rs'],
    ['a.mka -c:a flac', '4.1', 'L R C LFE Cs'],
    ['a.aiff', '3.1', 'L R C LFE'],
    ['a.aiff', '6.0', 'L R C Cs Ls Rs'],
    ['a.aiff', '7.1', 'L R C LFE Lb Rb Lw Rw'],
    ['a.caf', '2.1', 'L R LFE'],
    ['a.mov -c:a pcm_s16le', '3.1', 'L R C LFE'],
  ])('%s names the loudspeakers of %s', async (command, layout, names) => {
    const [name, ...options] = command.split(' ');
    const { roles, stream } = await open(
      made(
        name,
        options.join(' '),
        names.split(' ').map(() => source),
        layout,
      )(),
    );
    expect(namesOfRoles(roles ?? stream.own.roles)).toBe(names);
  });
});

test('loudspeakers are not taken for ambisonics', async () => {
  const same = (count) => wav(Array(count).fill(source));
  expect((await open(wav(field), 'Perfumados.wav')).ambisonics).toBeUndefined();
  expect((await open(same(6), 'Ambisonics (5.1 mix).wav')).ambisonics).toBeUndefined();
  expect((await open(same(2), 'AmbiX, binaural.wav')).ambisonics).toBeUndefined();
  expect(inEnglish((await open(same(16), 'Multitrack.wav')).refusal)).toMatch(/^It has 16 channels/);
});

test('a higher order is named, and so is a guess at the format', async () => {
  const notesOf = async (bytes, name) =>
    ambisonicsNotes((await open(bytes, name)).ambisonics)
      .map(inEnglish)
      .join(' ');
  expect(await notesOf(bFormatWav(fuma(field)), 'a.amb')).toBe('');
  expect(await notesOf(bFormatWav(Array(16).fill(source)), 'a.amb')).toMatch(/^It is third-order ambisonics/);
  expect(await notesOf(wav(field), 'Rain B-format.wav')).toMatch(/FuMa format\. If it is AmbiX/);
});

test.each([
  [[124 << 16], 'C L R Ls Rs LFE'],
  [[0, 0, 4, ...[3, 1, 2, 4].flatMap((label) => [label, 0, 0, 0, 0])], 'C L R LFE'],
  [[0, 0, 8, ...[1, 2, 3, 4, 5, 6, 33, 34].flatMap((label) => [label, 0, 0, 0, 0])], 'L R C LFE Lw Rw Lb Rb'],
  [[0, 0, 4, ...[1, 1, 99, 4].flatMap((label) => [label, 0, 0, 0, 0])], 'L R Ls Rs'],
])('Core Audio’s layout %# is read', (layout, names) => {
  expect(namesOfRoles(coreAudioLayout(words(...layout), names.split(' ').length).roles)).toBe(names);
});
