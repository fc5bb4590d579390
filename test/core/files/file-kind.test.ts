import { readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/core/dsp/random';
import { fileKindOf } from '../../../src/core/files/file-kind';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { serialiseBackup } from '../../../src/core/profile/backup';
import { newProfile } from '../../../src/core/profile/profile';
import { serialiseProfile } from '../../../src/core/profile/profile-file';
import { hasShared, sharedPath } from '../../support/shared';

function kindOf(content, name = 'download') {
  const bytes = new Uint8Array(typeof content === 'string' ? Buffer.from(content) : content);
  return fileKindOf({
    name,
    byteCount: bytes.length,
    read: async (start, length) => bytes.slice(start, start + length),
  });
}

function noiseWav(channelCount, seconds, decaySeconds = Infinity) {
  const random = seededRandom(1);
  const noise = (_, frame) => (random() - 0.5) * Math.exp(-frame / 8000 / decaySeconds);
  const channels = Array.from({ length: channelCount }, () => Float32Array.from({ length: 8000 * seconds }, noise));
  return writeWav({ sampleRateHz: 8000, channels });
}

const profile = newProfile('Ada');
const backup = {
  createdAt: 1,
  profiles: [{ id: 'a', createdAt: 1, updatedAt: 1, profile }],
  results: [],
  settings: [],
};
const TEXTS = [
  ['profile', serialiseProfile(profile)],
  ['profile', JSON.stringify({ ...profile, name: 'Preamp: "bands": [' }, null, 2)],
  ['backup', serialiseBackup(backup)],
  ['backup', JSON.stringify({ ...backup, format: 'auricle-backup' })],
  ['backup', serialiseBackup(backup).slice(0, -40)],
  ['room', '{ "version": 1, "format": "auricle-room" }'],
  ['eq', 'Preamp: -4 dB\r\nFilter 1: ON PK Fc 2500 Hz Gain -3 dB Q 1.4'],
  ['eq', 'GraphicEQ: 20 -1; 1000 2'],
  ['eq', '[Frequencies]\nFrequency1=100\n[Gains]\nGain1=2'],
  ['playlist', '#EXTM3U\n#EXTINF:3,Preamp: the song\nhttps://radio.example/a'],
  ['playlist', '# Mine\nAnn/01 Ash.flac\r\nC:\\Music\\Birch.MP3\r\n'],
  ['music', 'FILE "set.flac" WAVE\n  TRACK 01 AUDIO\n    INDEX 01 00:00:00'],
  ['empty', ' \n'],
  ['unknown', '[playlist]\nFile1=a.mp3\nFile2=b.mp3'],
  ['unknown', '{ "format": "constructor" }'],
  ['unknown', 'Buy milk.\nA filter on the tap.\nSend song.mp3'],
];

test.each(TEXTS)('%s, whatever its name and encoding: %j', async (kind, text) => {
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const content of [text, `\ufeff${text}`, utf16, Buffer.from(utf16).swap16()]) {
    expect(await kindOf(content)).toBe(kind);
    if (kind !== 'unknown') expect(await kindOf(content, 'wrong.mp3')).toBe(kind);
  }
});

test('a WAV is ears, a room or music by its channels, and by whether it dies away', async () => {
  for (const count of [4, 7, 14, 16]) expect(await kindOf(noiseWav(count, 1, 0.05))).toBe('ears');
  expect(await kindOf(noiseWav(14, 1, 0.05).subarray(0, 9000))).toBe('ears');
  for (const count of [1, 2]) expect(await kindOf(noiseWav(count, 1, 0.1))).toBe('room');
  for (const [count, seconds] of [
    [1, 0.2],
    [2, 1],
    [4, 3],
    [6, 1],
    [7, 3],
    [4, 11],
  ])
    expect(await kindOf(noiseWav(count, seconds)), `${count} channels`).toBe('music');
});

test('the name counts only where the contents say nothing', async () => {
  expect(await kindOf('[00:01.00]La', 'a.lrc')).toBe('music');
  expect(await kindOf('%PDF-1.7\0', 'a.pdf')).toBe('unknown');
  expect(await kindOf('', 'a.mp3')).toBe('empty');
  expect(await kindOf('\0\0\0\x18ftypheic', 'a.m4a')).toBe('picture');
});

test('a damaged file of any kind is still given a kind', async () => {
  const random = seededRandom(2);
  for (const whole of [noiseWav(4, 0.6, 0.05), noiseWav(2, 0.1), ...TEXTS.map(([, text]) => Buffer.from(text))]) {
    for (let round = 0; round < 30; round++) {
      const bytes = Uint8Array.from(whole.subarray(0, round % 2 ? Math.ceil(random() * 90) : undefined));
      for (const _ of [1, 2]) bytes[Math.floor(random() * 70)] = 256 * random();
      expect(await kindOf(bytes)).toMatch(/^\w+$/);
    }
  }
});

test.skipIf(!hasShared).each([
  ['sofa', /\.sofa$/, 'ears'],
  ['cases/ears', /./, 'ears'],
  ['cases/eq', /./, 'eq'],
  ['cases', /\.m3u$/, 'playlist'],
  ['cases', /\.(flac|mp3|m4a|ogg|aiff|cue)$|^(loud|music)\/.*wav$/, 'music'],
  ['audio', /./, 'music'],
  ['rooms', /bedroom|clap/, 'room'],
  ['faces', /\.(jpg|gif)$/, 'picture'],
  ['papers', /./, 'unknown'],
  ['tools', /\.py$/, 'unknown'],
  ['hrtf/cipic', /\.(json|csv)$/, 'unknown'],
])('real files in %s like %s are %s, without their names', async (folder, pattern, kind) => {
  const paths = readdirSync(sharedPath(folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => sharedPath(folder, path))
    .filter((path) => statSync(path).isFile());
  expect(paths.length).toBeGreaterThan(0);
  for (const path of paths) expect.soft(await kindOf(readFileSync(path)), path).toBe(kind);
});
