import { describe, expect, test } from 'vitest';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { makeSweep } from '../../../src/core/recording/sweep';
import { deriveRoom } from '../../../src/core/rooms/derive';
import { describeEvidence, describeRoom } from '../../../src/core/rooms/describe';
import { roomFileOf } from '../../../src/core/rooms/room-file';
import { evidenceOfRecording } from '../../../src/core/rooms/sources';
import { speakerImpulses } from '../../../src/core/scene/offline';
import { reverberationSeconds } from '../../../src/core/scene/room-measures';
import { tableOf } from '../scene/support';
import { claps, convolved, phone, RATE, response, ridden, scaledTo, tail, through, tones } from './support';

const evidenceOf = (samples, sampleRateHz = RATE) => evidenceOfRecording({ sampleRateHz, channels: [samples] });

function renderedSeconds(samples, playedAs = 'even', band = [500, 4000]) {
  const ownRoom = deriveRoom(roomFileOf(evidenceOf(samples), 'Room', playedAs), RATE);
  const [{ left, right }] = speakerImpulses(tableOf('classic'), 2, { room: 'own', ownRoom });
  return reverberationSeconds([left, right], RATE, ...band);
}

const expectNear = (seconds, trueSeconds) => expect(Math.abs(seconds / trueSeconds - 1)).toBeLessThan(0.15);

test.each([0.2, 0.35, 0.6, 1])('claps through a noisy phone give a room with a decay of %s s', (seconds) => {
  expectNear(renderedSeconds(phone(claps(response(seconds)), { noiseDb: 55 })), seconds);
});

test('each octave gets its own decay', () => {
  const low = through(tail(0.9, 1), new Array(4).fill(['lowPass', 1000]));
  const high = through(tail(0.35, 2), new Array(4).fill(['highPass', 1400]));
  const room = low.map((sample, at) => sample + (high[at] ?? 0) + (at === 20 ? 1 : 0));
  expectNear(renderedSeconds(room, 'even', [354, 707]), 0.9);
  expectNear(renderedSeconds(room, 'even', [2828, 5657]), 0.35);
});

test('a sweep gives the decay through noise that hides claps', () => {
  const sound = new Float32Array(3.5 * RATE);
  sound.set(convolved(makeSweep(RATE), response(0.5)), 0.3 * RATE);
  expectNear(renderedSeconds(phone(sound, { noiseDb: 35 })), 0.5);
});

test('a bathroom is called too live, and its tamer version is a living room', () => {
  expect(describeEvidence(evidenceOf(response(0.5))).isTooLive).toBe(false);
  expect(describeRoom(roomFileOf(evidenceOf(response(1.3)), 'Bath')).isTooLive).toBe(true);
  expectNear(renderedSeconds(response(1.3), 'tamed'), 0.4);
});

test('nothing is kept but the claps’ own responses', () => {
  const { responses } = evidenceOf(phone(claps(response(0.3), { gapSeconds: 2.5 })));
  expect(responses).toHaveLength(3);
  for (const [samples] of responses) expect(samples.length).toBeLessThan(0.9 * RATE);
});

describe('a recording that cannot be used names its cause', () => {
  const good = () => phone(claps(response(0.5)), { noiseDb: 66 });
  const inRoom = (sound) => phone(convolved(sound, response(0.4)));
  const random = seededRandom(3);
  const speech = () =>
    tones(
      (time) => Math.max(0, Math.sin(2 * Math.PI * 3.1 * time)) * (time % 2 < 1.4),
      (time) => 130 + 15 * Math.sin(5 * time),
    );
  const piano = () =>
    tones(
      (time) => (time < 0.3 ? 0 : Math.exp(-8 * ((time - 0.3) % 1.5))),
      () => 262,
    );
  // From 10 Hz, and loudest in the treble.
  const slowSweep = () =>
    new Float32Array(9 * RATE)
      .map(
        (_, at) =>
          Math.min(1, (at / RATE / 3) ** 4) * Math.sin(2 * Math.PI * 4 * Math.exp(Math.min(3, at / RATE) / 0.4)),
      )
      .fill(0, 3 * RATE);
  const drums = () =>
    new Float32Array(6 * RATE).map((_, at) => gaussian(random) * Math.exp(-40 * ((at / RATE) % 0.25)));
  test.each([
    ['silence', () => new Float32Array(3 * RATE), /silent/],
    ['steady noise', () => new Float32Array(3 * RATE).map(() => 0.01 * gaussian(random)), /No claps/],
    ['speech', () => inRoom(speech()), /speech or music/],
    ['a piano', () => inRoom(piano()), /speech or music/],
    ['drums', () => inRoom(drums()), /speech or music/],
    ['clipping', () => good().map((sample) => Math.max(-1, Math.min(1, 10 * sample))), /clipped/],
    ['a noisy room', () => phone(claps(response(0.5)), { noiseDb: 32 }), /noisy/],
    ['a gate', () => ridden(good(), 0.01, (level) => (level > 0.01 ? 1 : 0.01)), /gated or compressed/],
    [
      'a compressor',
      () => ridden(good(), 0.02, (level) => Math.min(1, (level / 0.004) ** -0.8)),
      /gated or compressed/,
    ],
    [
      'automatic gain',
      () => ridden(good(), 0.3, (level) => Math.min(1, (level / 0.02) ** -0.8)),
      /gated or compressed/,
    ],
    [
      'automatic gain that brings the noise right up',
      () => ridden(good(), 0.3, (level) => Math.min(1, (level / 0.002) ** -0.75)),
      /gated or compressed/,
    ],
    ['another program’s sweep', () => inRoom(slowSweep()), /give the sweep/],
    ['hasty claps', () => phone(claps(response(0.5), { gapSeconds: 0.3 })), /too soon/],
    ['claps outdoors', () => phone(claps(Float32Array.of(1)), { noiseDb: 70 }), /no room/],
    ['a bare impulse', () => new Float32Array(RATE).fill(0.5, 100, 101), /no room/],
    ['a cathedral', () => scaledTo(0.5, response(3.5)), /limit of 2 seconds/],
  ])('%s', (_, make, message) => {
    expect(() => evidenceOf(make())).toThrow(message);
  });
});
