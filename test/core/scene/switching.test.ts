import { expect, test } from 'vitest';
import { loadPopulation } from '../../../src/cli/population';
import { steps } from '../../../src/core/dsp/numbers';
import { evenVectors } from '../../../src/core/geometry/direction';
import { parseEq } from '../../../src/core/headphones/eq';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import { measureEars } from '../../../src/core/measured/interpolation';
import { packMeasurements } from '../../../src/core/measured/packing';
import { earsOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { ROOM_NAMES } from '../../../src/core/scene/settings';
import { MEAN_EARS } from '../measured/support';
import {
  bandMeter,
  errorDb,
  figure,
  LIVE_GAIN,
  noise,
  playLive,
  RATE,
  ratioDb,
  script,
  splatterDb,
  tableOf,
  tone,
} from './support';

const tables = () => ({ personal: tableOf('personal'), average: tableOf('classic') });
const chord = () => [tone(1000, 1.3), tone(440, 1.3)];
const updates = (mixes, everySeconds) =>
  script(mixes.map((mix, step) => [0.2 + step * everySeconds, ({ update }) => update(mix)]));

test.each([
  ['mode', [{ mode: 'plain' }, { mode: 'average' }, { mode: 'personal' }, { mode: 'plain' }]],
  ['table', ['fir', 'classic', 'personal'].map((kind) => () => ({ tables: { personal: tableOf(kind) } }))],
  ['room', [{ room: 'hall' }, { room: 'lounge' }, { room: 'off' }, { room: 'studio' }]],
  ['EQ', [{ eq: parseEq('Filter: ON PK Fc 900 Hz Gain 9 dB Q 4') }, { bassDb: 9, balanceDb: 6 }, { eq: undefined }]],
])('a change of %s is silent', (_what, mixes) => {
  const changes = updates(
    mixes.map((mix) => (typeof mix === 'function' ? mix() : mix)),
    0.23,
  );
  expect(splatterDb(playLive(chord(), { tables: tables(), room: 'studio' }, changes))).toBeLessThan(-70);
});

test('a slider dragged faster than the fades stays silent, and its last value wins', () => {
  const drag = steps(10, 60, 2).map((speakerAngleDeg) => ({ speakerAngleDeg }));
  const dragged = playLive(chord(), { tables: tables() }, updates(drag, 0.008));
  const set = playLive(chord(), { tables: tables(), speakerAngleDeg: 60 });
  expect(splatterDb(dragged)).toBeLessThan(-70);
  expect(errorDb(dragged[0].subarray(0.6 * RATE), set[0].subarray(0.6 * RATE))).toBeLessThan(-80);
});

test('Plain is the untouched signal within 30 ms of the switch', () => {
  const music = [noise(0.5, 1), noise(0.5, 2)];
  const switched = playLive(music, { tables: tables() }, updates([{ mode: 'plain' }], 0));
  const plain = playLive(music, { tables: tables(), mode: 'plain' });
  const latency = plain[0].findIndex((sample) => sample !== 0);
  expect(latency / RATE).toBeLessThan(0.003);
  for (const ear of [0, 1]) {
    expect(
      errorDb(
        plain[ear].subarray(latency),
        music[ear].slice(0, 20_000).map((sample) => LIVE_GAIN * sample),
      ),
    ).toBeLessThan(-120);
    expect(errorDb(switched[ear].subarray(0.23 * RATE), plain[ear].subarray(0.23 * RATE))).toBeLessThan(-60);
  }
});

/** The gain stage is not told of these, so they must be level by themselves. */
test('no two rooms, modes or profiles are 6 dB apart, even with a set that was measured 50 dB too low', () => {
  const faint = { ...MEAN_EARS, levelsDb: (...place) => MEAN_EARS.levelsDb(...place).map((levelDb) => levelDb - 50) };
  const measured = packMeasurements(
    evenVectors(200).map((vector) => measureEars(faint, vector)),
    20_000,
  );
  const ears = earsOf(loadPopulation(), { ...newProfile(), model: 'measured', measured });
  const sets = [
    tableOf('personal'),
    tableOf('classic'),
    firTable(ears, RATE, { lateralCount: 13, polarCount: 24 }, 128),
  ];
  const placings = [
    { roomAmount: 0, speakerDistanceM: 1, speakerAngleDeg: 10 },
    { roomAmount: 2, speakerDistanceM: 4, speakerAngleDeg: 60 },
  ];
  const mixes = [
    { mode: 'plain', tables: tables() },
    ...sets.map((personal) => ({ tables: { personal }, room: 'studio' })),
    ...['off', ...ROOM_NAMES].flatMap((room) => placings.map((placing) => ({ tables: tables(), room, ...placing }))),
  ];
  const [centre, side] = [noise(1, 1), noise(1, 2, 0.02)];
  const music = [1, -1].map((sign) => centre.map((sample, frame) => sample + sign * side[frame]));
  const pink = (frequencyHz) => 1 / frequencyHz;
  const levelsDb = mixes.map((mix) => ratioDb(bandMeter(playLive(music, mix))(40, 12_000, pink), 1));
  expect(figure('between scenes', Math.max(...levelsDb) - Math.min(...levelsDb))).toBeLessThan(6);
}, 60_000);
