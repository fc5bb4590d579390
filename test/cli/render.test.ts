import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';
import { newProfile } from '../../src/core/profile/profile';
import { energy, noise, peakOf, ratioDb } from '../core/scene/support';
import { auricle, scratchFolder } from '../support/cli';
import { ambix } from '../support/music-files';

/** A word that names one of `files` stands for its path. */
function render(files, ...words) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const paths = words.map((word) => (word in files ? join(folder, word) : word));
  const run = auricle('render', join(folder, 'in.wav'), ...paths, '--out', join(folder, 'out.wav'));
  const made = readdirSync(folder).filter((name) => !(name in files));
  return { ...run, made, wav: run.status === 0 && readWav(readFileSync(join(folder, 'out.wav'))) };
}

const wavOf = (...channels) => writeWav({ sampleRateHz: 16_000, channels });
const leftLeadDb = ([left, right], from = 0, to = undefined) =>
  ratioDb(energy(left.subarray(from, to)), energy(right.subarray(from, to)));

test('a mono file starts at its direction and moves right as the head turns left', () => {
  const { wav, stdout, stderr } = render(
    { 'in.wav': wavOf(noise(1)) },
    '--azimuth',
    60,
    '--elevation',
    10,
    '--turn',
    40,
  );
  expect(stdout + stderr).toBe('');
  expect(wav.sampleRateHz).toBe(16_000);
  expect(wav.channels[0].length).toBe(48_000 + 256);
  expect(leftLeadDb(wav.channels, 0, 4000)).toBeGreaterThan(6);
  expect(Math.abs(leftLeadDb(wav.channels, 23_000, 25_000))).toBeLessThan(1);
  expect(leftLeadDb(wav.channels, 44_000)).toBeLessThan(-6);
});

test("a stereo file gets the room, the EQ and the profile's balance, and loses its NaN", () => {
  const files = {
    'in.wav': wavOf(noise(0.2).fill(Number.NaN, 9, 10), noise(0.2)),
    'eq.txt': 'Channel: R\nPreamp: -12 dB\nFilter: ON PK Fc 99 Hz Gain 0 dB Q 1',
    'me.json': JSON.stringify({ ...newProfile(), model: 'classic', listening: { balanceDb: 4, trials: [] } }),
  };
  const { wav, stderr } = render(files, '--room', 'lounge', '--eq', 'eq.txt', '--profile', 'me.json');
  expect(stderr).toContain('silenced (1)');
  expect(leftLeadDb(wav.channels)).toBeCloseTo(8, 0);
  expect(peakOf(wav.channels[0].subarray(9600 + 1600))).toBeGreaterThan(1e-3);
});

test('samples that cannot be real are silenced, with a message, and the rest is left as it is', () => {
  const clean = render({ 'in.wav': wavOf(noise(1)) }).wav.channels[0];
  const damaged = noise(1).map((sample, frame) => (frame >= 33_000 && frame < 40_000 ? 32_768 * sample : sample));
  const { wav, stderr } = render({ 'in.wav': wavOf(damaged) });
  expect(stderr).toMatch(/^auricle: .*in\.wav: Part of it is damaged/);
  expect(wav.channels[0].subarray(0, 30_000)).toEqual(clean.subarray(0, 30_000));
  expect(peakOf(wav.channels[0].subarray(32_000, 41_000))).toBeLessThan(1e-4);
  expect(peakOf(wav.channels[0])).toBeLessThanOrEqual(peakOf(clean));
});

test('second-order ambisonics is named, comes from its side, and stays there as the head turns', () => {
  const { wav, stderr } = render({ 'in.wav': wavOf(...ambix(noise(1), 90, 2)) }, '--turn', 60);
  expect(stderr).toContain('It is second-order ambisonics');
  expect(leftLeadDb(wav.channels, 0, 4000)).toBeGreaterThan(3);
  expect(Math.abs(leftLeadDb(wav.channels, 23_000, 25_000))).toBeLessThan(1);
  expect(leftLeadDb(wav.channels, 44_000)).toBeLessThan(-3);
});

test.each([
  ['no such file', {}, []],
  ['in.wav: This is not a WAV', { 'in.wav': 'ID3 and more besides' }, []],
  ['9 channels', { 'in.wav': wavOf(...Array(9).fill(noise(0.01))) }, []],
  ['place a mono file', { 'in.wav': wavOf(noise(0.01), noise(0.01)) }, ['--azimuth', 20]],
  ['studio, lounge, cinema, hall, dry', { 'in.wav': wavOf(noise(0.01)) }, ['--room', 'cave']],
  ['eq.txt: Line 1', { 'in.wav': wavOf(noise(0.01)), 'eq.txt': 'Preamp: 90 dB' }, ['--eq', 'eq.txt']],
  ['times full scale', { 'in.wav': wavOf(noise(1).map((sample) => 32_768 * sample)) }, []],
])('a refusal says "%s" in one line and leaves no file', (fault, files, words) => {
  const { status, stderr, made } = render(files, ...words);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^auricle: [^\n]+\n$/);
  expect(stderr).toContain(fault);
  expect(made).toEqual([]);
});
