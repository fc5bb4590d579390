import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gainFromDb } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { vectorFromSpherical } from '../../../src/core/geometry/direction';
import { measureEars } from '../../../src/core/measured/interpolation';
import { sweepFinder, sweepOf } from '../../../src/core/recording/hearing';
import { CHECK_STEP_DB, checkLevel, firstLevelDb, LEVELS_DB } from '../../../src/core/recording/level-check';
import { reviewed } from '../../../src/core/recording/recorded-set';
import { seatingOf } from '../../../src/core/recording/seatings';
import { makeSweep } from '../../../src/core/recording/sweep';
import { aimFault, takeOf } from '../../../src/core/recording/take';
import { planTakes } from '../../../src/core/recording/take-plan';
import { at, distanceDb } from '../measured/support';
import { noise } from '../scene/support';
import { joined, PERSON, RATE, recording, roomResponse, withChannels } from './support';

const SWEEP = makeSweep(RATE);
const find = sweepFinder();
const from = (azimuthDeg, options = {}) => recording(SWEEP, roomResponse(at(azimuthDeg)), options);
const LEFT_30 = from(30);
const judged = (audio, wanted = at(30)) => takeOf(find(audio), wanted);
const { take: TAKE } = judged(LEFT_30);
const less = (a, b) => a.map((levelDb, bin) => levelDb - b[bin]);

test('a take keeps how two directions differ and the ITD, without the room', () => {
  const { take: behind } = judged(from(150), at(150));
  const [ahead, back] = [30, 150].map((azimuthDeg) => measureEars(PERSON, vectorFromSpherical(at(azimuthDeg))));
  const heardDb = less(TAKE.levelsDb[0], behind.levelsDb[0]);
  expect(distanceDb(heardDb, less(ahead.levelsDb.left, back.levelsDb.left))).toBeLessThan(0.3);
  // The right microphone is 1.2 samples late.
  expect(Math.abs(TAKE.itdSeconds + 1.2 / RATE - ahead.itdSeconds)).toBeLessThan(10e-6);
});

test('a recorder at another rate than the sweep, and with a fast clock, gives the same take', () => {
  const played = makeSweep(44_100 * 1.0001);
  const other = recording(played, roomResponse(at(30), 44_100), { rate: 44_100 });
  const { take } = takeOf(sweepFinder(sweepOf({ sampleRateHz: RATE, channels: [SWEEP] }))(other), at(30));
  expect(distanceDb(take.levelsDb[0], TAKE.levelsDb[0])).toBeLessThan(1);
  expect(Math.abs(take.itdSeconds - TAKE.itdSeconds)).toBeLessThan(10e-6);
});

test('at a shaded ear, the direct sound is found before an echo that is five times as loud', () => {
  const [direct] = roomResponse(at(30));
  const echoed = direct.map((sample, index) => sample + 5 * (direct[index - 0.012 * RATE] ?? 0));
  const { take } = judged(recording(SWEEP, [echoed], { gain: 0.01 }), { ...at(30), ear: 'left' });
  expect(
    distanceDb(
      take.levelsDb[0].map((levelDb) => levelDb + 14),
      TAKE.levelsDb[0],
    ),
  ).toBeLessThan(0.3);
});

const mapped = (change) => withChannels(LEFT_30, (channels) => channels.map(change));

test.each([
  ['silent', () => mapped((samples) => samples.map(() => 0))],
  ['no-sweep', () => mapped((_, ear) => noise(2, ear, 0.1))],
  ['no-sweep', () => recording(makeSweep(44_100), roomResponse(at(30)))],
  ['cut-off', () => mapped((samples) => samples.subarray(0, 1.4 * RATE))],
  ['cut-off', () => mapped((samples) => samples.subarray(0.7 * RATE))],
  ['clipped', () => mapped((samples) => samples.map((sample) => Math.max(-1, Math.min(1, 12 * sample))))],
  ['clipped', () => mapped((samples) => samples.map((sample) => Math.max(-0.4, Math.min(0.4, 12 * sample))))],
  ['noisy', () => from(30, { hiss: 0.1, gain: 0.03 })],
  ['moved', () => joined(LEFT_30, from(38))],
  ['identical', () => withChannels(LEFT_30, ([left]) => [left, left])],
  ['one-channel', () => withChannels(LEFT_30, ([left]) => [left, noise(2, 1, 1e-4).slice(0, left.length)])],
  [
    'narrow',
    () =>
      recording(
        SWEEP.map((sample, at) => sample * Math.max(0, Math.min(1, (1.18 * RATE - at) / 500))),
        roomResponse(at(30)),
      ),
  ],
])('a take that is %s is named so', (fault, make) => {
  expect(judged(make()).fault).toBe(fault);
});

test('noise makes a take less certain, and a second sweep that agrees does not', () => {
  expect(judged(from(30, { hiss: 0.1 })).take.uncertaintyDb).toBeGreaterThan(TAKE.uncertaintyDb + 0.05);
  expect(judged(joined(LEFT_30, from(30, { seed: 2 }))).take.uncertaintyDb).toBeLessThan(TAKE.uncertaintyDb + 0.02);
});

test('a take from the wrong side is told by its ITD, or with one microphone by the shadow', () => {
  const meant = (azimuthDeg) => aimFault({ ...TAKE, azimuthDeg }, []);
  expect([30, 45, 330, 90].map(meant)).toEqual([undefined, undefined, 'wrong-side', 'off-aim']);
  const one = (audio, azimuthDeg) => judged(audio, { ...at(azimuthDeg), ear: 'left' }).take;
  const first = one(LEFT_30, 30);
  expect(aimFault(one(from(330), 330), [first])).toBeUndefined();
  // Behind on the microphone's own side can be duller than ahead on the other.
  expect(aimFault(one(from(210), 150), [one(from(0), 330)])).toBeUndefined();
  expect(aimFault(one(from(60), 330), [one(from(0), 30)])).toBe('wrong-side');
});

test('a microphone that is not in an ear is told by hearing two directions alike', () => {
  const [first, second] = [30, 330].map(
    (azimuthDeg, seed) => judged(from(30, { seed }), { ...at(azimuthDeg), ear: 'left' }).take,
  );
  expect(aimFault(second, [first])).toBe('unchanged');
});

describe('microphones with no head between them', () => {
  const PLAN = planTakes(7);
  /** Spaced like ears, in a room whose echoes differ from one direction to the next. */
  function bare(place, seed) {
    const random = seededRandom(seed + 1);
    const lag = 16 * vectorFromSpherical(place)[1];
    const responses = [-lag, lag].map((offset) => {
      const response = new Float32Array(400).with(20 + Math.round(offset), 1);
      for (const _ of [1, 2, 3]) response[45 + Math.floor(80 * random())] += 0.2;
      return response;
    });
    return find(recording(SWEEP, responses, { seed }));
  }
  const review = (heard, places, ear) => reviewed(heard.map((one, index) => takeOf(one, { ...places[index], ear })));
  const HEARD = PLAN.map(bare);
  const IN_EARS = PLAN.map((place) => find(recording(SWEEP, roomResponse(place))));

  test.each([undefined, 'left'])('are refused, and ears are not (one microphone: %s)', (ear) => {
    expect(review(HEARD, PLAN, ear)).toMatchObject({ takes: [], faults: Array(7).fill('no-head') });
    const worn = IN_EARS.map((one) => ({
      ...one,
      arrivals: one.arrivals.map((arrival) => ({ ...arrival, channels: arrival.channels.slice(0, ear ? 1 : 2) })),
    }));
    expect(review(worn, PLAN, ear)).toMatchObject({ takes: { length: 7 }, isDoubtful: false });
  });

  test('are refused from three directions far apart, and doubted from two that are near', () => {
    const places = [0, 90, 270].map((azimuthDeg) => at(azimuthDeg));
    expect(review(places.map(bare), places, 'left').faults).toEqual(Array(3).fill('no-head'));
    expect(review(HEARD.slice(0, 2), PLAN)).toMatchObject({ takes: { length: 2 }, isDoubtful: true });
  });
});

describe('the search for a level', () => {
  const pairAt = (responses, gainDb, { stepDb = CHECK_STEP_DB, ...options } = {}) =>
    find(
      joined(
        ...[gainDb - stepDb, gainDb].map((db) => recording(SWEEP, responses, { ...options, gain: gainFromDb(db) })),
      ),
    );
  const SIDE = roomResponse(at(90));

  function search(hear, source = 'loudspeaker') {
    const playedDb = [LEVELS_DB[source].first];
    for (;;) {
      const check = checkLevel(hear(playedDb.at(-1)), playedDb, source);
      if (!('nextDb' in check)) return { ...check, playedDb };
      playedDb.push(check.nextDb);
    }
  }

  test('rises until the sweep is clear of the noise', () => {
    const { playedDb, clearanceDb } = search((gainDb) => pairAt(SIDE, gainDb - 15, { hiss: 1.5e-3 }));
    expect(playedDb.length).toBeGreaterThan(1);
    expect(clearanceDb).toBeGreaterThan(45);
  });

  test('stays quiet while nothing is heard, and more so for headphones', () => {
    const nothing = () => ({ arrivals: [], isSilent: false });
    expect(search(nothing)).toMatchObject({ fault: 'no-sweep', playedDb: [-36, -28, -20] });
    expect(Math.max(...search(nothing, 'headphones').playedDb)).toBe(-32);
  });

  test.each([1, 0.5, 0.1, 0.03])('starts below quiet music with the volume at %f', (volume) => {
    for (const source of ['loudspeaker', 'headphones']) {
      expect(firstLevelDb(source, volume ** 2)).toBeLessThanOrEqual(
        Math.min(LEVELS_DB[source].first, -24 + 40 * Math.log10(volume)),
      );
    }
  });

  test('names headphones that play at the quality of a call', () => {
    const cup = Float32Array.from({ length: 97 }, (_, index) => {
      const angle = (2 * Math.PI * 7500 * (index - 48)) / RATE;
      return (index === 48 ? 1 : Math.sin(angle) / angle) * Math.sin((Math.PI * index) / 96) ** 2;
    });
    const heard = pairAt([cup, cup.map((sample) => sample / 100)], -30);
    expect(search(() => heard, 'headphones').fault).toBe('narrow');
    expect(seatingOf(heard, 'left').fault).toBe('narrow');
  });

  test.each([
    ['headphones', () => pairAt([Float32Array.of(1), Float32Array.of(0.01)], -30)],
    ['processed', () => pairAt(SIDE, -30, { stepDb: 1 })],
    ['swapped', () => pairAt(SIDE.toReversed(), -30)],
    ['identical', () => pairAt([SIDE[0], SIDE[0]], -30, { hiss: 1e-6 })],
  ])('stops at once for %s', (fault, hear) => {
    expect(search(hear)).toEqual({ fault, playedDb: [-36] });
  });
});

test('any short recording gives a take or a fault', () => {
  const samples = fc.float32Array({ minLength: 1, maxLength: 40, noNaN: true, min: -2, max: 2 });
  const isJudged = (left) => judged({ sampleRateHz: 16_000, channels: [left, left.toReversed()] }).fault !== undefined;
  fc.assert(fc.property(samples, isJudged), { seed: 1, numRuns: 8 });
});
