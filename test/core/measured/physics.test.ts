import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom, shuffled } from '../../../src/core/dsp/random';
import { inEnglish } from '../../../src/core/formats/message';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { directionFromSpherical, dot, vectorFromSpherical } from '../../../src/core/geometry/direction';
import { hrirsOfEars } from '../../../src/core/measured/completion';
import { measuredSetOf, readHrirFile } from '../../../src/core/measured/import';
import { measureEars } from '../../../src/core/measured/interpolation';
import { hasShared, sharedPath } from '../../support/shared';
import { noise } from '../scene/support';
import { at, evenDirections, SMALL_EARS, smallEarsAt, sofaWith } from './support';

const RATE = 48_000;
const PLACES = evenDirections(90, -0.6);
const { hrirs: TRUE } = smallEarsAt(PLACES);
const WITHOUT_DELAY = hrirsOfEars({ ...SMALL_EARS, itdSeconds: () => 0 }, RATE, PLACES, 1).hrirs;

async function imported(bytes) {
  const file = await readHrirFile(await bytes);
  return { ...measuredSetOf(file), notes: file.notes.map(inEnglish).join(' ') };
}

/** How far the worst direction's ITD is from the made-up person's. */
const worstMissMicroseconds = ({ directions }) =>
  Math.max(
    ...directions.map((direction) =>
      Math.abs(direction.itdMicroseconds - 1e6 * measureEars(SMALL_EARS, vectorFromSpherical(direction)).itdSeconds),
    ),
  );

const sofaOf = (
  hrirs,
  { place = (hrir) => [hrir.azimuthDeg, hrir.elevationDeg, 1], Type = 'spherical', ...rest } = {},
) =>
  sofaWith({
    'Data.IR': {
      shape: [hrirs.length, 2, hrirs[0].left.length],
      data: hrirs.flatMap(({ left, right }) => [...left, ...right]),
    },
    SourcePosition: { shape: [hrirs.length, 3], data: hrirs.flatMap(place), attributes: { Type } },
    ...rest,
  });

describe('channels of a WAV file', () => {
  const wavOf = (azimuthsDeg, change = (channels) => channels) => {
    const { hrirs } = smallEarsAt(azimuthsDeg.map((azimuthDeg) => at(azimuthDeg)));
    return writeWav({ sampleRateHz: RATE, channels: change(hrirs.flatMap(({ left, right }) => [left, right])) });
  };
  const inOrder = (order) => (channels) => order.map((channel) => channels[channel]);
  const HESUVI = [[30, 90, 150, 0, 330, 270, 210], inOrder([0, 1, 2, 3, 4, 5, 6, 9, 8, 11, 10, 13, 12, 7])];

  test.each([
    ['HeSuVi', ...HESUVI, /^$/],
    ['old Impulcifer', [30, 330, 0, 150, 210, 90, 270], undefined, /before 2020/],
    ['sides first', [30, 330, 0, 90, 270, 150, 210], undefined, /sides before the back/],
    ['sides first, with a subwoofer', [30, 330, 0, 0, 90, 270, 150, 210], undefined, /sides before the back/],
    ['true stereo, nearer ear first', [30, 330], inOrder([0, 1, 3, 2]), /nearer ear first/],
  ])('in the order of %s are told by their delays', async (_kind, azimuthsDeg, change, words) => {
    const set = await imported(wavOf(azimuthsDeg, change));
    expect(set.directions).toHaveLength(new Set(azimuthsDeg).size);
    expect(worstMissMicroseconds(set)).toBeLessThan(20);
    expect(set.notes).toMatch(words);
  });

  test.each([1e-5, 1e-3])('with only noise at %f in an ear are left out as silent', async (level) => {
    const hiss = (channel) => noise(1, channel, level / 3).slice(0, TRUE[0].left.length);
    const set = await imported(
      wavOf(HESUVI[0], (all) => HESUVI[1](all).map((samples, at) => ([1, 8].includes(at) ? hiss(at) : samples))),
    );
    expect(set.directions.map(({ azimuthDeg }) => azimuthDeg).sort()).toEqual([0, 150, 210, 270, 90]);
    expect(set.notes).toBe('Left out as silent: 2 directions.');
  });
});

describe('positions in a SOFA file', () => {
  const angles = (change) => ({ place: ({ azimuthDeg, elevationDeg }) => [...change(azimuthDeg, elevationDeg), 1] });
  const axes = (change, Type = 'cartesian') => ({ Type, place: (hrir) => change(vectorFromSpherical(hrir)) });

  test.each([
    ['as the standard has them', {}, /^$/],
    ['in radians', angles((az, el) => [az / 57.29578, el / 57.29578]), /radians/],
    ['elevation first', angles((az, el) => [el, az]), /elevation first/],
    ['down from overhead', angles((az, el) => [az, 90 - el]), /down from overhead/],
    ['with zero at the right', angles((az, el) => [az + 90, el]), /quarter of a turn/],
    ['as on a compass', angles((az, el) => [90 - az, el]), /quarter of a turn/],
    ['upside down', angles((az, el) => [az, -el]), /upside down/],
    ['with zero behind', angles((az, el) => [az + 180, el]), /front and back/],
    ['lateral and polar', { place: (hrir) => [...Object.values(directionFromSpherical(hrir)), 1] }, /lateral/],
    ['cartesian but called spherical', axes((vector) => vector, 'spherical'), /cartesian/],
    ['spherical but called cartesian', { Type: 'cartesian' }, /degrees/],
    ['with y upwards', axes(([x, y, z]) => [-y, z, -x]), /y upwards/],
  ])('%s come out where they were measured', async (_kind, options, words) => {
    const { directions, notes } = await imported(sofaOf(TRUE, options));
    const cosines = PLACES.map((place, index) => dot(...[place, directions[index]].map(vectorFromSpherical)));
    expect(Math.min(...cosines)).toBeGreaterThan(0.9999);
    expect(notes).toMatch(words);
  });

  test('of a listener who turns, with a spherical view and an up of 0 0 1, stay level', async () => {
    const azimuthsDeg = [0, 30, 90, 150, 210, 270, 330];
    const { directions } = await imported(
      sofaOf(smallEarsAt(azimuthsDeg.map((azimuthDeg) => at(azimuthDeg))).hrirs, {
        place: () => [0, 0, 1.5],
        ListenerView: {
          shape: [7, 3],
          data: azimuthsDeg.flatMap((az) => [-az, 0, 0]),
          attributes: { Type: 'spherical' },
        },
        ListenerUp: { shape: [1, 3], data: [0, 0, 1] },
      }),
    );
    expect(directions).toMatchObject(azimuthsDeg.map((azimuthDeg) => at(azimuthDeg)));
  });

  test('that belong to other responses are refused', async () => {
    const mixed = shuffled(PLACES, seededRandom(1)).map((place, index) => ({ ...TRUE[index], ...place }));
    await expect(imported(sofaOf(mixed))).rejects.toThrow(/positions do not belong/);
  });
});

describe('delays', () => {
  const delayed = (scale, offset = 0) => ({
    'Data.Delay': {
      shape: [PLACES.length, 2],
      data: PLACES.flatMap((place) => [scale * SMALL_EARS.itdSeconds(directionFromSpherical(place)) + offset, 0]),
    },
  });
  const invertedEar = TRUE.map((hrir) => ({ ...hrir, left: hrir.left.map((sample) => -sample) }));

  test.each([
    ['kept apart', WITHOUT_DELAY, delayed(RATE), 25, /^$/],
    ['given twice', TRUE, delayed(RATE), 25, /twice/],
    ['on the nearer ear', WITHOUT_DELAY, delayed(-RATE), 25, /nearer ear/],
    ['in seconds', WITHOUT_DELAY, delayed(1), 25, /in seconds/],
    ['with one channel late', TRUE, delayed(0, 12), 25, /left ear was 250 µs late/],
    ['with one ear inverted', invertedEar, {}, 25, /polarity/],
    // An average head's stand in for those of this large one.
    ['that were left out', WITHOUT_DELAY, {}, 200, /little or no delay/],
  ])('%s are heard as a head gives them', async (_kind, hrirs, options, mostMicroseconds, words) => {
    const set = await imported(sofaOf(hrirs, options));
    expect(set.notes).toMatch(words);
    expect(worstMissMicroseconds(set)).toBeLessThan(mostMicroseconds);
  });

  test.each([0, 1, 2, 3])('that stray in one direction of four (number %i) are mended', async (stray) => {
    const { hrirs } = smallEarsAt([0, 90, 180, 270].map((azimuthDeg) => at(azimuthDeg)));
    const data = hrirs.flatMap((_, index) => [index === stray ? (stray === 1 ? 34 : -34) : 0, 0]);
    const set = await imported(sofaOf(hrirs, { 'Data.Delay': { shape: [4, 2], data } }));
    expect(worstMissMicroseconds(set)).toBeLessThan(30);
    expect(set.notes).toMatch(/neighbours/);
  });
});

test.skipIf(!hasShared)('the files that were once misread come out right', async () => {
  const itdsOf = async (name) => {
    const { directions } = await imported(readFileSync(sharedPath('cases', 'ears', name)));
    return Object.fromEntries(directions.map((direction) => [direction.azimuthDeg, direction.itdMicroseconds]));
  };
  for (const name of ['impulcifer-14-channels.wav', 'spherical-view.sofa']) {
    const itds = await itdsOf(name);
    expect(Object.keys(itds)).toHaveLength(7);
    expect(Math.hypot(itds[90] + 700, itds[330] - 290)).toBeLessThan(30);
  }
  expect(Object.keys(await itdsOf('hesuvi-silent-far-ear.wav'))).toEqual(['0', '90', '150', '210', '270']);
});
