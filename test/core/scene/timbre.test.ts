import { describe, expect, test } from 'vitest';
import { loadEars } from '../../../src/cli/ears';
import { designSection, powerGain } from '../../../src/core/dsp/filter-design';
import { steps } from '../../../src/core/dsp/numbers';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { DEMO_SECONDS } from '../../../src/core/scene/demo/about';
import { demoPiece } from '../../../src/core/scene/demo/piece';
import { renderOffline, speakerImpulses } from '../../../src/core/scene/offline';
import { hasShared, sharedPath } from '../../support/shared';
import {
  bandMeter,
  coherenceOf,
  energy,
  figure,
  peakOf,
  playLive,
  RATE,
  ratioDb,
  sharedAudio,
  splatterDb,
  tableOf,
  tone,
} from './support';

const K_WEIGHTING = [
  designSection({ kind: 'highShelf', frequencyHz: 1500, q: Math.SQRT1_2, gainDb: 4 }, RATE),
  designSection({ kind: 'highPass', frequencyHz: 38, q: 0.5, gainDb: 0 }, RATE),
];
const loudness = (meter) => meter(0, Infinity, (frequencyHz) => powerGain(K_WEIGHTING, frequencyHz, RATE));

function expectLikePlain(plain, ears) {
  const heard = bandMeter(ears);
  const changeDb = (...band) => ratioDb(heard(...band), plain(...band));
  const octavesDb = [63, 125, 250, 500, 1000, 2000, 4000].map((hz) => changeDb(hz * Math.SQRT1_2, hz * Math.SQRT2));
  figure('octaves', ...octavesDb);
  expect(Math.max(...octavesDb.map(Math.abs))).toBeLessThan(3);
  for (const fromHz of [5657, 8000]) {
    expect(figure(`treble from ${fromHz} Hz`, changeDb(fromHz))).toBeGreaterThan(-4);
    expect(changeDb(fromHz)).toBeLessThan(1);
  }
  expect(Math.abs(figure('level', changeDb()))).toBeLessThan(2);
  expect(Math.abs(figure('loudness', ratioDb(loudness(heard), loudness(plain))))).toBeLessThan(1);
}

const SETUPS = [
  ['personal', { room: 'off' }],
  ['personal', { room: 'studio' }],
  ['personal', { room: 'hall', roomAmount: 2, speakerAngleDeg: 45, speakerDistanceM: 3 }],
  ['classic', { room: 'lounge' }],
];

describe('the built-in piece', () => {
  const { channels, sampleRateHz } = demoPiece();

  test('is real stereo with treble, gentle in level, and starts and ends without a click', () => {
    const meter = bandMeter(channels.map((samples) => samples.subarray(0, 10 * RATE)));
    expect(channels[0].length / sampleRateHz).toBeCloseTo(DEMO_SECONDS, 3);
    expect(peakOf(...channels)).toBeLessThan(0.7);
    expect(ratioDb(energy(channels[0]), channels[0].length)).toBeGreaterThan(-24);
    expect(Math.abs(ratioDb(energy(channels[0]), energy(channels[1])))).toBeLessThan(1.5);
    expect(coherenceOf(...channels.map((samples) => samples.subarray(0, 5 * RATE)), 200, 400)).toBeLessThan(0.7);
    expect(ratioDb(meter(6000, 12_000), meter())).toBeGreaterThan(-30);
    expect(peakOf(...channels.flatMap((samples) => [samples.subarray(0, 2), samples.subarray(-500)]))).toBeLessThan(
      1e-3,
    );
  });

  test('keeps its level and timbre on the loudspeakers', () => {
    const excerpt = channels.map((samples) => samples.subarray(16 * RATE, 26 * RATE));
    expectLikePlain(
      bandMeter(excerpt),
      renderOffline({ table: tableOf('personal'), sound: { room: 'studio' } }, excerpt),
    );
  });
});

describe.skipIf(!hasShared).each(['vibe-ace.ogg', 'hungarian-dance-5.ogg'])('%s', (name) => {
  const music = hasShared ? sharedAudio(name, 2, ['-ss', '5', '-t', '12']) : [];
  const plain = hasShared && bandMeter(music);

  test.each(SETUPS)('keeps its level and timbre through a %s profile with %o', (kind, sound) => {
    expectLikePlain(plain, renderOffline({ table: tableOf(kind), sound }, music));
  });

  test('keeps its level and timbre as a mono file', () => {
    expectLikePlain(bandMeter([music[0], music[0]]), renderOffline({ table: tableOf('personal') }, [music[0]]));
  });

  test('keeps its level, matches Plain and stays under full scale as a very loud master', () => {
    const drive = 0.5 / Math.sqrt(energy(music[0]) / music[0].length);
    const master = music.map((samples) => samples.subarray(0, 5 * RATE).map((sample) => Math.tanh(drive * sample)));
    const ears = renderOffline({ table: tableOf('personal'), sound: { room: 'studio' } }, master);
    expect(ratioDb(energy(master[0]), master[0].length)).toBeGreaterThan(-10);
    expect(peakOf(...ears)).toBeLessThan(1);
    expect(
      figure('level', ratioDb(energy(ears[0]) + energy(ears[1]), energy(master[0]) + energy(master[1]))),
    ).toBeGreaterThan(-2);
    const inApp = (mode) =>
      loudness(bandMeter(playLive(master, { mode, room: 'studio', tables: { personal: tableOf('personal') } })));
    expect(Math.abs(figure('loudness in the app', ratioDb(inApp('personal'), inApp('plain'))))).toBeLessThan(1);
  });
});

test.skipIf(!hasShared)('measured ears keep the level and timbre of music, and a moving tone clean', async () => {
  const table = await (await loadEars(sharedPath('hrtf/cipic/cipic-048.sofa'))).hrtfSetAt(RATE);
  const music = sharedAudio('vibe-ace.ogg', 2, ['-t', '12']);
  expectLikePlain(bandMeter(music), renderOffline({ table }, music));
  const moving = renderOffline({ table, direction: { azimuthDeg: 0, elevationDeg: 0 }, turnDegPerS: 360 }, [
    tone(1000, 1.2),
  ]);
  expect(splatterDb(moving.map((ear) => ear.subarray(0, 1.2 * RATE)))).toBeLessThan(-70);
  const sound = { room: 'lounge', roomAmount: 2, speakerDistanceM: 4 };
  const inRoom = renderOffline({ table, sound, turnDegPerS: 360 }, [tone(1000, 1.5)]);
  expect(splatterDb(inRoom.map((ear) => ear.subarray(0.4 * RATE, 1.5 * RATE)))).toBeLessThan(-70);
});

test.each(['personal', 'classic'])('the notches of a %s profile stay where they are, and deep', (kind) => {
  const size = 1024;
  const bins = steps(Math.round((5500 * size) / RATE), Math.round((13_000 * size) / RATE));
  const notchesOf = (impulse) => {
    const levelsDb = spectrumDb(impulse, size);
    const depthAt = (bin) => (levelsDb[bin - 15] + levelsDb[bin + 15]) / 2 - levelsDb[bin];
    const dips = bins.filter(
      (bin) => levelsDb[bin] < Math.min(levelsDb[bin - 1], levelsDb[bin + 1]) && depthAt(bin) > 1,
    );
    return dips.map((bin) => ({ bin, depthDb: depthAt(bin) }));
  };
  const own = notchesOf(impulsePair(tableOf(kind), { lateralDeg: -30, polarDeg: 0 }).left);
  const played = notchesOf(speakerImpulses(tableOf(kind), 2)[0].left);
  expect(own.length).toBeGreaterThan(0);
  expect(played).toHaveLength(own.length);
  own.forEach(({ bin, depthDb }, notch) => {
    expect(Math.abs(played[notch].bin / bin - 1)).toBeLessThan(0.02);
    expect(played[notch].depthDb).toBeGreaterThan(depthDb - 0.7);
  });
});
