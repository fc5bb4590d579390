import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { filterBiquad } from '../../../src/core/dsp/biquad';
import { designSection } from '../../../src/core/dsp/filter-design';
import { interpolate, mean } from '../../../src/core/dsp/numbers';
import { difference } from '../../../src/core/dsp/vectors';
import { readWav } from '../../../src/core/formats/wav';
import { directionFromSpherical, vectorFromSpherical } from '../../../src/core/geometry/direction';
import { BIN_HZ } from '../../../src/core/hrtf/ears';
import { measureEars } from '../../../src/core/measured/interpolation';
import { earsOf } from '../../../src/core/profile/derive';
import { newProfile, withRecordedSet } from '../../../src/core/profile/profile';
import { readProfile } from '../../../src/core/profile/profile-file';
import { correctedAims } from '../../../src/core/recording/aim';
import { sweepFinder, sweepOf } from '../../../src/core/recording/hearing';
import { HEADPHONE_FREQUENCIES_HZ, measuredCorrectionDb } from '../../../src/core/recording/measured-headphones';
import { recordedSetOf, reviewed } from '../../../src/core/recording/recorded-set';
import { measuredHeadphonesOf, seatingOf } from '../../../src/core/recording/seatings';
import { makeSweep } from '../../../src/core/recording/sweep';
import { bandOf, takeOf } from '../../../src/core/recording/take';
import { planTakes } from '../../../src/core/recording/take-plan';
import { sharedOut } from '../../../src/core/recording/takes-file';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { hasShared, sharedPath } from '../../support/shared';
import { at, distanceDb } from '../measured/support';
import { NOTCH_HZ, PERSON, POPULATION, RATE, recording, roomResponse } from './support';

const SWEEP = makeSweep(RATE);
const find = sweepFinder();
const PLAN = planTakes(12);
const HEARD = PLAN.map((place, seed) =>
  find(recording(SWEEP, roomResponse(place, RATE, seed), { gain: 0.03 * (1 + (seed % 3) / 2), seed })),
);
const takesWith = (ear = undefined) => HEARD.map((heard, index) => takeOf(heard, { ...PLAN[index], ear }).take);
const TAKES = takesWith();
const earsFrom = (takes, profile = newProfile()) =>
  earsOf(POPULATION, readProfile(withRecordedSet(profile, recordedSetOf(takes))));
const AVERAGE = earsOf(POPULATION, newProfile());
const EARS = earsFrom(TAKES);

const heardFrom = (ears, azimuthDeg, elevationDeg = 0) =>
  measureEars(ears, vectorFromSpherical(at(azimuthDeg, elevationDeg)));
const frontToBackDb = (ears, side) =>
  difference(heardFrom(ears, 0).levelsDb[side], heardFrom(ears, 180).levelsDb[side]);
const notchDb = (ears, side) =>
  frontToBackDb(ears, side)[NOTCH_HZ / BIN_HZ] - frontToBackDb(AVERAGE, side)[NOTCH_HZ / BIN_HZ];

function expectCentred(ears) {
  const { levelsDb, itdSeconds } = heardFrom(ears, 0);
  expect(Math.abs(itdSeconds)).toBeLessThan(10e-6);
  expect(Math.abs(mean(bandOf(levelsDb.left, 400, 8000)) - mean(bandOf(levelsDb.right, 400, 8000)))).toBeLessThan(0.7);
}

test('a plan is the start of every longer one, with distinct directions within reach', () => {
  const long = planTakes(50);
  expect(long.slice(0, 12)).toEqual(PLAN);
  expect(new Set(long.map((place) => JSON.stringify(place))).size).toBe(50);
  expect(Math.min(...long.map(({ elevationDeg }) => elevationDeg))).toBe(-30);
  const polarsDeg = PLAN.slice(0, 7).map((place) => directionFromSpherical(place).polarDeg);
  expect(new Set(polarsDeg.map((polarDeg) => Math.round(polarDeg / 90)))).toEqual(new Set([0, 1, 2]));
});

test('takes bring the person’s pattern and head size to directions that were not measured, with no lean', () => {
  const missDb = (ears) => distanceDb(frontToBackDb(ears, 'right'), frontToBackDb(PERSON, 'right'));
  expect(missDb(EARS)).toBeLessThan(0.5 * missDb(AVERAGE));
  expect(notchDb(EARS, 'left')).toBeLessThan(-10);
  expect(Math.abs(heardFrom(EARS, 270).itdSeconds - heardFrom(PERSON, 270).itdSeconds)).toBeLessThan(30e-6);
  expectCentred(EARS);
});

test('the colouring of the loudspeaker and of each microphone, and each take’s gain, leave no trace', () => {
  const coloured = TAKES.map((take, index) => ({
    ...take,
    levelsDb: take.levelsDb.map((levelsDb, ear) =>
      levelsDb.map((db, bin) => db + 8 * Math.sin(bin / 5 + ear) + (index % 4)),
    ),
  }));
  const [plain, other] = [EARS, earsFrom(coloured)].map((ears) => heardFrom(ears, 20, 10).levelsDb.right);
  expect(distanceDb(plain, other)).toBeLessThan(0.15);
});

test('one microphone gives both ears the pattern, and the head’s size gives the ITD', () => {
  const takes = takesWith('left');
  const ears = earsFrom(takes, { ...newProfile(), listening: { trials: [], headRadiusMm: 100 } });
  expect(Math.max(notchDb(ears, 'left'), notchDb(ears, 'right'))).toBeLessThan(-5);
  expect(heardFrom(ears, 270).itdSeconds).toBeGreaterThan(1.05 * heardFrom(AVERAGE, 270).itdSeconds);
  expectCentred(ears);
});

test('doubtful takes move the ear less, and leave more to the photo', () => {
  const doubted = TAKES.map((take) => ({ ...take, uncertaintyDb: 15 }));
  const doubtful = earsFrom(doubted);
  expect(notchDb(doubtful, 'left')).toBeGreaterThan(0.5 * notchDb(EARS, 'left'));
  const largeEar = { ...newProfile(), ears: { left: { ...SAMPLE_TRACE, mmPerPixel: 1.2 * SAMPLE_TRACE.mmPerPixel } } };
  const photoMovesDb = (takes, without) =>
    distanceDb(frontToBackDb(earsFrom(takes, largeEar), 'left'), frontToBackDb(without, 'left'));
  expect(photoMovesDb(doubted, doubtful)).toBeGreaterThan(2 * photoMovesDb(TAKES, EARS));
});

test('the ITD corrects a take that was aimed badly, and swapped channels are put right', () => {
  const misnamed = TAKES.with(0, { ...TAKES[0], azimuthDeg: 10 });
  const expectedSeconds = (direction) => heardFrom(PERSON, -direction.lateralDeg).itdSeconds / 1.1;
  expect(correctedAims(recordedSetOf(misnamed), expectedSeconds).takes[0].direction.lateralDeg).toBeLessThan(-26);
  const swapped = TAKES.map((take) => ({
    ...take,
    levelsDb: take.levelsDb.toReversed(),
    itdSeconds: -take.itdSeconds,
  }));
  expect(reviewed(swapped.map((take) => ({ take })))).toMatchObject({ isSwapped: true, takes: TAKES });
});

const gainAt = (gainsDb, frequencyHz) => interpolate(HEADPHONE_FREQUENCIES_HZ, gainsDb, frequencyHz);

test('a headphone’s peak is cut and its narrow dip is not filled', () => {
  const correctionFor = (filters) => {
    const response = filters.reduce(
      (samples, filter) => filterBiquad(designSection({ kind: 'peak', ...filter }, RATE), samples),
      new Float32Array(2000).with(0, 1),
    );
    const { seating } = seatingOf(
      find(recording(SWEEP, [response, response.map((sample) => sample / 2)], { hiss: 1e-3 })),
    );
    return measuredCorrectionDb(measuredHeadphonesOf([seating, seating, seating], { id: 'a', name: 'A' }), 'right');
  };
  const resonance = { frequencyHz: 4500, q: 0.6, gainDb: 9 };
  const plain = correctionFor([resonance]);
  const flawed = correctionFor([
    resonance,
    { frequencyHz: 1000, q: 2, gainDb: 8 },
    { frequencyHz: 6000, q: 12, gainDb: -25 },
  ]);
  expect(gainAt(flawed, 1000) - gainAt(flawed, 300) - gainAt(plain, 1000) + gainAt(plain, 300)).toBeLessThan(-5);
  expect(gainAt(flawed, 6000) - (gainAt(flawed, 5000) + gainAt(flawed, 7200)) / 2).toBeLessThan(1.5);
  expect(seatingOf(HEARD[0]).fault).toBe('loudspeaker');
});

describe.skipIf(!hasShared)('real recordings', () => {
  const read = (name) => readWav(readFileSync(sharedPath('recordings', `${name}.wav`)));
  const heardIn = (name, sweep) => sweepFinder(sweepOf(read(sweep)))(read(name));

  test('give the known peak, plausible delays and a centred image', () => {
    const centre = heardIn('centre', 'centre-sweep');
    expect(centre.arrivals.map(({ peakIndex }) => peakIndex)).toEqual([120_531]);
    expect(centre.arrivals[0].peakToNoiseDb).toBeGreaterThan(88);
    expect(Math.abs(takeOf(centre, at(0)).take.itdSeconds)).toBeLessThan(60e-6);
    const takes = sharedOut(heardIn('stereo-loudspeakers', 'stereo-sweep'), 2).map(
      (heard, index) => takeOf(heard, PLAN[index]).take,
    );
    expect(Math.abs(takes[0].itdSeconds + 250e-6)).toBeLessThan(80e-6);
    expect(Math.abs(takes[1].itdSeconds - 250e-6)).toBeLessThan(80e-6);
    expectCentred(earsFrom(takes));
  });

  test('give a mild and smooth headphone correction', () => {
    const { seating } = seatingOf(heardIn('stereo-headphones', 'stereo-sweep'));
    const gainsDb = measuredCorrectionDb(measuredHeadphonesOf([seating], { id: '', name: '' }), 'left');
    expect(Math.max(...gainsDb.map(Math.abs))).toBeLessThan(7);
    expect(Math.max(...gainsDb.slice(1).map((gainDb, point) => Math.abs(gainDb - gainsDb[point])))).toBeLessThan(1.2);
  });
});
