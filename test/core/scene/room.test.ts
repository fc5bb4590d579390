import { describe, expect, test } from 'vitest';
import { filterBiquad } from '../../../src/core/dsp/biquad';
import { designSection } from '../../../src/core/dsp/filter-design';
import { FRONT_POSE, quaternionFromAngles } from '../../../src/core/pose/pose';
import { DRY_DECAY } from '../../../src/core/scene/dry-room';
import { renderOffline, speakerImpulses } from '../../../src/core/scene/offline';
import { ROOMS } from '../../../src/core/scene/rooms';
import { ROOM_NAMES } from '../../../src/core/scene/settings';
import { coherenceOf, energy, errorDb, noise, playLive, RATE, ratioDb, script, tableOf } from './support';

const during = (samples, fromSeconds, toSeconds = 9) => samples.subarray(fromSeconds * RATE, toSeconds * RATE);

function around(frequencyHz, samples) {
  const band = designSection({ kind: 'bandPass', frequencyHz, q: 1.4, gainDb: 0 }, RATE);
  return filterBiquad(band, filterBiquad(band, samples));
}

/** From the fall of the remaining energy between two times after the reflections. */
function decaySeconds(impulse, aboutSeconds) {
  const [from, to] = [0.08, 0.08 + 0.4 * aboutSeconds];
  return (60 * (to - from)) / ratioDb(energy(during(impulse, from)), energy(during(impulse, to)));
}

describe.each(ROOM_NAMES)('the %s', (room) => {
  test('decays as it should, the treble sooner, and keeps a centred voice centred', () => {
    const [{ left, right }] = speakerImpulses(tableOf('personal'), 1, { room });
    const { bassSeconds, trebleSeconds } = ROOMS[room]?.decay ?? DRY_DECAY;
    expect(Math.abs(decaySeconds(around(600, left), bassSeconds) / bassSeconds - 1)).toBeLessThan(0.15);
    expect(Math.abs(decaySeconds(around(4000, left), trebleSeconds) / trebleSeconds - 1)).toBeLessThan(0.15);
    expect(Math.abs(ratioDb(energy(left), energy(right)))).toBeLessThan(0.5);
  });
});

test('the tail is as coherent as a diffuse field is at real ears', () => {
  // Measured heads give about 0.9 at 125 Hz, 0.7 at 250 Hz, and nearly nothing from 500 Hz up.
  const [{ left, right }] = speakerImpulses(tableOf('personal'), 1, { room: 'hall' });
  const tail = [left, right].map((ear) => during(ear, 0.1, 1.1).map((sample, frame) => sample * 100 ** (frame / RATE)));
  expect(coherenceOf(...tail, 90, 160)).toBeGreaterThan(0.8);
  expect(Math.abs(coherenceOf(...tail, 210, 290) - 0.7)).toBeLessThan(0.15);
  expect(Math.abs(coherenceOf(...tail, 600, 1200))).toBeLessThan(0.2);
  expect(Math.abs(coherenceOf(...tail, 2000, 6000))).toBeLessThan(0.1);
});

describe('the early reflections', () => {
  const early = (kind, yawDeg) => {
    const turn = ({ renderer }) => renderer.setPose({ ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg }) });
    const click = new Float32Array(0.02 * RATE).fill(0.1, 0, 1);
    const ears = playLive(
      [click, click.map(() => 0)],
      { tables: { personal: tableOf(kind) }, room: 'studio' },
      script([[0, turn]]),
    );
    return ears.map((ear) => during(around(4000, ear), 0.006, 0.012));
  };

  test('stay in the room when the head turns round', () => {
    const leftLeadDb = ([left, right]) => ratioDb(energy(left), energy(right));
    expect(leftLeadDb(early('personal', 0))).toBeGreaterThan(2);
    expect(leftLeadDb(early('personal', 180))).toBeLessThan(-2);
  });

  test("come through the listener's own profile", () => {
    expect(errorDb(early('classic', 0)[0], early('personal', 0)[0])).toBeGreaterThan(-10);
  });
});

test.each(['lounge', 'dry'])(
  'in the %s, more of the room or more distance changes the share of room and not the level',
  (room) => {
    const heard = (sound) => {
      const [{ left }] = speakerImpulses(tableOf('personal'), 1, { room, ...sound });
      const band = around(1000, left);
      return {
        roomDb: ratioDb(energy(during(band, 0.04)), energy(during(band, 0, 0.004))),
        levelDb: ratioDb(energy(band), 1),
      };
    };
    const [usual, doubled, further] = [{}, { roomAmount: 2 }, { speakerDistanceM: 4 }].map(heard);
    expect(doubled.roomDb - usual.roomDb).toBeCloseTo(6, -0.3);
    expect(further.roomDb - usual.roomDb).toBeGreaterThan(4);
    for (const other of [doubled, further]) expect(Math.abs(other.levelDb - usual.levelDb)).toBeLessThan(1);
  },
);

test('none of the room is the same as no room', () => {
  const render = (sound) => renderOffline({ table: tableOf('personal'), sound }, [noise(0.05)]);
  expect(render({ room: 'hall', roomAmount: 0 })).toEqual(render({ room: 'off' }));
});
