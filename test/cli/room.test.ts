import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';
import { makeSweep } from '../../src/core/recording/sweep';
import { directToReverberantDb, reverberationSeconds } from '../../src/core/scene/room-measures';
import { claps, convolved, phone, RATE, response } from '../core/rooms/support';
import { auricle, scratchFolder } from '../support/cli';

function folder() {
  const root = scratchFolder();
  const path = (name) => join(root, name);
  return { path, write: (name, channels) => writeFileSync(path(name), writeWav({ sampleRateHz: RATE, channels })) };
}

const expectDecay = (ears, seconds, rate = RATE) =>
  expect(Math.abs(reverberationSeconds(ears, rate) / seconds - 1)).toBeLessThan(0.15);

test('claps give a room that render and export play', () => {
  const { path, write } = folder();
  write('claps.wav', [phone(claps(response(0.9)))]);
  write('click.wav', [Float32Array.of(0.1)]);
  const { stdout, stderr } = auricle('room', path('claps.wav'), '--out', path('room.json'));
  expect(stdout).toMatch(/^Decay 0\.[89]/);
  expect(stderr).toMatch(/bathroom.*--tame/);
  auricle('render', path('click.wav'), '--room', path('room.json'), '--out', path('out.wav'));
  expectDecay(readWav(readFileSync(path('out.wav'))).channels, 0.9);
  auricle(
    'export',
    '--format',
    'true-stereo',
    '--sample-rate',
    44_100,
    '--room',
    path('room.json'),
    '--out',
    path('pair.wav'),
  );
  expectDecay(readWav(readFileSync(path('pair.wav'))).channels.slice(0, 2), 0.9, 44_100);
});

test('a list of takes gives the room of the two nearest to the pair', () => {
  const { path, write } = folder();
  write('sweep.wav', [makeSweep(RATE, 0.5)]);
  const takes = [180, 35, 0, 325].map((azimuth) => {
    const isNear = azimuth % 180 !== 0;
    const ears = [1, 2].map((ear) => {
      const heard = new Float32Array(3 * RATE);
      heard.set(convolved(makeSweep(RATE, 0.05), response(isNear ? 0.4 : 0.2, azimuth + ear, 8)), RATE / 4);
      return heard;
    });
    write(`${azimuth}.wav`, ears);
    return { file: `${azimuth}.wav`, azimuth, elevation: 0 };
  });
  writeFileSync(path('takes.json'), JSON.stringify({ sweep: 'sweep.wav', takes }));
  auricle('room', path('takes.json'), '--out', path('room.json'));
  auricle('export', '--format', 'true-stereo', '--room', path('room.json'), '--out', path('pair.wav'));
  const ears = readWav(readFileSync(path('pair.wav'))).channels.slice(0, 2);
  expectDecay(ears, 0.4);
  expect(Math.abs(directToReverberantDb(ears, RATE) - 8)).toBeLessThan(1.5);
});

test('a source or a room that cannot be used is named, and nothing is written', () => {
  const { path, write } = folder();
  write('quiet.wav', [new Float32Array(RATE)]);
  writeFileSync(path('other.json'), '{}');
  expect(auricle('room', path('quiet.wav'), '--out', path('out')).stderr).toMatch(/quiet.wav: The recording is silent/);
  expect(auricle('render', path('quiet.wav'), '--room', path('other.json'), '--out', path('out')).stderr).toMatch(
    /other.json: This is not a room/,
  );
  expect(auricle('render', path('quiet.wav'), '--room', 'attic', '--out', path('out')).stderr).toMatch(
    /studio.*ROOM.json/,
  );
  expect(existsSync(path('out'))).toBe(false);
});
