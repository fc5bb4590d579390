import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { mean } from '../../../src/core/dsp/numbers';
import { directionFromSpherical } from '../../../src/core/geometry/direction';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { speakerImpulses } from '../../../src/core/scene/offline';
import {
  colourDb,
  directSound,
  directToReverberantDb,
  interauralCorrelation,
  mixingSeconds,
  reverberationSeconds,
  roomSound,
  THIRDS_HZ,
  thirdOctavesDb,
} from '../../../src/core/scene/room-measures';
import { ROOMS } from '../../../src/core/scene/rooms';
import { RATE, tableOf } from './support';

const earsOf = ({ left, right }) => [left, right];
const together = (first, second) => first.map((ear, side) => ear.map((sample, at) => sample + second[side][at]));
const bare = (azimuthDeg) =>
  earsOf(impulsePair(tableOf('personal'), directionFromSpherical({ azimuthDeg, elevationDeg: 0 })));

function pairIn(sound, rate = RATE) {
  const [left, right] = speakerImpulses(tableOf('personal', rate), 2, sound).map(earsOf);
  return { left, voice: together(left, right) };
}

const within = (levelsDb, lowHz, highHz) =>
  levelsDb.filter((_, band) => THIRDS_HZ[band] >= lowHz && THIRDS_HZ[band] <= highHz);

/** The rise near 4 kHz over the dip near 8 kHz, in the direct sound. */
function cueDb(ears) {
  const levelsDb = thirdOctavesDb(directSound(ears, RATE), RATE);
  return mean(within(levelsDb, 3400, 5200)) - mean(within(levelsDb, 6300, 9200));
}

describe('the cue for "in front"', () => {
  const bareVoiceDb = cueDb(together(bare(30), bare(-30)));

  test.each(Object.keys(ROOMS))('stays in the direct sound of the voice, the pair and the centre in the %s', (room) => {
    const { left, voice } = pairIn({ room });
    const centre = earsOf(speakerImpulses(tableOf('personal'), 3, { room })[2]);
    expect(bareVoiceDb).toBeGreaterThan(8);
    expect(Math.abs(cueDb(voice) - bareVoiceDb)).toBeLessThan(1);
    expect(Math.abs(cueDb(left) - cueDb(bare(30)))).toBeLessThan(1);
    expect(Math.abs(cueDb(centre) - cueDb(bare(0)))).toBeLessThan(1);
  });

  test('is flattened in the dry room, which keeps its figures', () => {
    const { left, voice } = pairIn({ room: 'dry' });
    expect(cueDb(voice)).toBeLessThan(bareVoiceDb - 4);
    expect(colourDb(voice, RATE)).toBeCloseTo(1.65, 1);
    expect(directToReverberantDb(left, RATE)).toBeCloseTo(7.9, 1);
    expect(interauralCorrelation(voice, RATE)).toBeCloseTo(0.82, 1);
  });
});

test.each([44_100, 48_000])('at %i Hz the studio is even in tone, dense, and as live as a real room', (rate) => {
  const { left, voice } = pairIn({ room: 'studio' }, rate);
  expect(colourDb(voice, rate)).toBeLessThan(1.9);
  expect(Math.abs(directToReverberantDb(left, rate) - 4)).toBeLessThan(1.5);
  expect(Math.abs(reverberationSeconds(left, rate) - 0.275)).toBeLessThan(0.075);
  expect(interauralCorrelation(voice, rate)).toBeLessThan(0.6);
  for (const ears of [left, voice]) expect(mixingSeconds(ears, rate)).toBeLessThanOrEqual(0.02);
});

test.each(Object.keys(ROOMS))('the %s has no hole at 4 kHz, no dip at 1.6 kHz and no peak at 2 kHz', (room) => {
  const { left, voice } = pairIn({ room });
  const [roomDb, leftDb, voiceDb] = [roomSound(left, RATE), left, voice].map((ears) => thirdOctavesDb(ears, RATE));
  expect(Math.min(...within(roomDb, 3000, 5200)) - mean(within(roomDb, 500, 2600))).toBeGreaterThan(-4);
  expect(Math.min(...within(voiceDb, 1200, 2100))).toBeGreaterThan(-2.5);
  // In plain stereo, one channel brings the two ears a mean of −3 dB.
  expect(Math.max(...within(leftDb, 1700, 2600)) + 3).toBeLessThan(2.8);
});

test('a larger room is less dry and rings longer', () => {
  const [dry, studio, lounge, hall] = ['dry', 'studio', 'lounge', 'hall'].map((room) => pairIn({ room }).left);
  for (const [smaller, larger] of [
    [dry, studio],
    [studio, lounge],
    [lounge, hall],
  ]) {
    expect(directToReverberantDb(larger, RATE)).toBeLessThan(directToReverberantDb(smaller, RATE) - 1);
    expect(reverberationSeconds(larger, RATE)).toBeGreaterThan(reverberationSeconds(smaller, RATE));
  }
});

test('from near to far the room grows against the direct sound, with the same loudness and tone', () => {
  const octavesDb = (ears) =>
    [125, 250, 500, 1000, 2000, 4000, 8000].map((hz) => {
      const powers = within(thirdOctavesDb(ears, RATE), 0.75 * hz, 1.3 * hz).map((levelDb) => 10 ** (levelDb / 10));
      return 10 * Math.log10(mean(powers));
    });
  const distances = fc.double({ min: 1, max: 4, noNaN: true });
  const property = fc.property(fc.constantFrom(...Object.keys(ROOMS)), distances, (room, speakerDistanceM) => {
    const [usual, moved] = [pairIn({ room }), pairIn({ room, speakerDistanceM })];
    const usualDb = octavesDb(usual.voice);
    const changesDb = octavesDb(moved.voice).map((levelDb, octave) => levelDb - usualDb[octave]);
    expect(Math.max(...changesDb.map(Math.abs))).toBeLessThan(1);
    expect(Math.abs(mean(changesDb))).toBeLessThan(0.4);
    const fallDb = directToReverberantDb(usual.left, RATE) - directToReverberantDb(moved.left, RATE);
    expect(Math.abs(fallDb - 20 * Math.log10(speakerDistanceM / 2))).toBeLessThan(1.7);
  });
  const ends = Object.keys(ROOMS).flatMap((room) => [1, 4].map((distanceM) => [room, distanceM]));
  fc.assert(property, { seed: 1, numRuns: 12, examples: ends });
});
