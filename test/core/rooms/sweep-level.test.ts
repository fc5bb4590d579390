import { expect, test } from 'vitest';
import { makeSweep } from '../../../src/core/recording/sweep';
import { roomError } from '../../../src/core/rooms/faults';
import { evidenceOfRecording } from '../../../src/core/rooms/sources';
import { nextSweepDb } from '../../../src/core/rooms/sweep-level';
import { noise } from '../scene/support';
import { convolved, RATE, response, scaledTo, through } from './support';

function failureOf(samples) {
  try {
    evidenceOfRecording({ sampleRateHz: RATE, channels: [samples] }, 'own');
  } catch (error) {
    return error;
  }
}

function levelsDb(error) {
  const levels = [];
  for (let gainDb = -36; gainDb !== undefined; gainDb = nextSweepDb(gainDb, error)) levels.push(gainDb);
  return levels;
}

function recorded(room) {
  const sound = new Float32Array(3.5 * RATE);
  sound.set(scaledTo(0.5, convolved(makeSweep(RATE), room)), 0.3 * RATE);
  return sound;
}

test('a sweep that is not heard, as through earbuds, rises less far than one that is lost in noise', () => {
  expect(levelsDb(failureOf(noise(3, 1, 0.01)))).toEqual([-36, -28, -20]);
  expect(levelsDb(roomError('noisy'))).toEqual([-36, -28, -20, -16]);
});

test('a sweep that clipped, or that met no room, is not played louder', () => {
  const clipped = failureOf(recorded(response(0.3)).map((sample) => Math.max(-1, Math.min(1, 8 * sample))));
  const dry = failureOf(recorded(through(new Float32Array(500).with(0, 1), [['peak', 2000, 2, 9]])));
  expect(clipped.message).toMatch(/clipped/);
  expect(dry.message).toMatch(/no room/);
  expect([clipped, dry].map(levelsDb)).toEqual([[-36], [-36]]);
});
