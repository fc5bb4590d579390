import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';
import { newProfile } from '../../src/core/profile/profile';
import { parseProfile, serialiseProfile } from '../../src/core/profile/profile-file';
import { makeSweep } from '../../src/core/recording/sweep';
import { at } from '../core/measured/support';
import { joined, RATE, recording, roomResponse, withChannels } from '../core/recording/support';
import { auricle, scratchFolder } from '../support/cli';

const take = (file, azimuth, rest = {}) => ({ file, azimuth, elevation: 0, ...rest });

function measure(folder, list, files, ...words) {
  for (const [name, audio] of Object.entries(files)) writeFileSync(join(folder, name), writeWav(audio, 'pcm16'));
  writeFileSync(join(folder, 'takes.json'), JSON.stringify({ sweep: 'sweep.wav', ...list }));
  const out = join(folder, 'me.json');
  const { status, stderr } = auricle('measure', join(folder, 'takes.json'), '--out', out, ...words);
  return { status, stderr, profile: existsSync(out) && parseProfile(readFileSync(out)) };
}

test('takes and headphones join a profile, and what was left out is named', () => {
  const folder = scratchFolder();
  expect(auricle('sweep', '--out', join(folder, 'sweep.wav')).status).toBe(0);
  const [sweep] = readWav(readFileSync(join(folder, 'sweep.wav'))).channels;
  const from = (azimuthDeg) => recording(sweep, roomResponse(at(azimuthDeg)));
  writeFileSync(join(folder, 'ada.json'), serialiseProfile({ ...newProfile('Ada'), head: { widthMm: 150 } }));
  const { stderr, profile } = measure(
    folder,
    {
      takes: [take('two.wav', 30), take('two.wav', 330), take('one.wav', 180, { ear: 'right' }), take('cut.wav', 90)],
      headphones: [{ file: 'worn.wav' }],
    },
    {
      'two.wav': joined(from(30), from(330)),
      'one.wav': withChannels(from(180), ([, right]) => [right]),
      'cut.wav': withChannels(from(90), (channels) => channels.map((samples) => samples.subarray(0, 1.4 * RATE))),
      'worn.wav': recording(sweep, [Float32Array.of(1, 0.5), Float32Array.of(1, 0.3)]),
    },
    '--profile',
    join(folder, 'ada.json'),
  );
  expect(stderr).toMatch(/^auricle: cut.wav: The sweep was cut off.*left out.\n$/);
  expect(profile).toMatchObject({ name: 'Ada', head: { widthMm: 150 }, measuredHeadphones: [{ seatings: 1 }] });
  const { directions } = profile.measured;
  expect(directions.map(({ ear, itdMicroseconds }) => ear ?? Math.sign(itdMicroseconds))).toEqual([-1, 1, 'right']);
});

const SWEEP = { sampleRateHz: RATE, channels: [makeSweep(RATE)] };
const LEFT = recording(SWEEP.channels[0], roomResponse(at(30)));

test.each([
  ['another sweep', { 'sweep.wav': withChannels(SWEEP, ([samples]) => [samples.toReversed()]) }, 1, /not found/],
  ['a mono file with no ear', { 'a.wav': withChannels(LEFT, ([left]) => [left]) }, 1, /Name the microphone’s "ear"/],
  ['too few sweeps', {}, 2, /a.wav: It holds 1 sweep for 2 takes/],
])('%s is refused in one line, with no file', (_kind, files, count, words) => {
  const takes = Array(count).fill(take('a.wav', 30));
  const { status, stderr, profile } = measure(
    scratchFolder(),
    { takes },
    { 'sweep.wav': SWEEP, 'a.wav': LEFT, ...files },
  );
  expect([status, profile, stderr.split('\n').length]).toEqual([1, false, 2]);
  expect(stderr).toMatch(words);
});

test('a microphone with no head beside it is refused', () => {
  const azimuthsDeg = [0, 90, 270];
  const withEchoAt = (index) => recording(SWEEP.channels[0], [new Float32Array(99).with(0, 1).with(index, 0.3)]);
  const { status, stderr, profile } = measure(
    scratchFolder(),
    { takes: azimuthsDeg.map((azimuthDeg) => take(`${azimuthDeg}.wav`, azimuthDeg, { ear: 'left' })) },
    { 'sweep.wav': SWEEP, '0.wav': withEchoAt(30), '90.wav': withEchoAt(47), '270.wav': withEchoAt(71) },
  );
  expect([status, profile]).toEqual([1, false]);
  expect(stderr).toMatch(/^auricle: 3 of 3 cannot be used. 0.wav: No head was heard.*\n$/);
});
