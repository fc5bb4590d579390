import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { designSection, logFrequenciesHz, powerGain } from '../../../src/core/dsp/filter-design';
import { bandLines } from '../../../src/core/headphones/bands';
import { filterLinesOf, unpackCatalogue } from '../../../src/core/headphones/catalogue';
import { parseEq } from '../../../src/core/headphones/eq';
import { levelledText, withCorrection } from '../../../src/core/headphones/level';
import { correctionGraph, eqCurveDb } from '../../../src/core/scene/equaliser';
import { hasShared } from '../../support/shared';
import { bandMeter, figure, playLive, RATE, ratioDb, sharedAudio, tableOf } from '../scene/support';

const BUILT = 'generated/headphones/opra-presets.bin';
const PRESET = parseEq(levelledText(filterLinesOf('LSC 105 6 0.7;PK 200 -2 1;PK 3000 4 1.5;HSC 10000 -3 0.7')));
const WEIGHTING = [
  { kind: 'highShelf', frequencyHz: 1500, q: Math.SQRT1_2, gainDb: 4 },
  { kind: 'highPass', frequencyHz: 38, q: 0.5, gainDb: 0 },
].map((filter) => designSection(filter, RATE));

/** Tones with equal power in each octave up to 1 kHz, and less above, as music has. */
const MUSIC = [0, 1].map((ear) => {
  const pitches = logFrequenciesHz(40, 16_000, 6);
  return Float32Array.from({ length: RATE }, (_, at) =>
    pitches.reduce(
      (total, hz, part) =>
        total + (0.01 * Math.sin((2 * Math.PI * hz * at) / RATE + part ** 2 + ear)) / Math.hypot(1, hz / 1500),
      0,
    ),
  );
});

const heard = (music, mix) => bandMeter(playLive(music, { mode: 'plain', ...mix }));
const loudness = (meter) => meter(0, Infinity, (hz) => powerGain(WEIGHTING, hz, RATE));
const jumpDb = (music, eq, before) => ratioDb(loudness(heard(music, { eq })), loudness(heard(music, { eq: before })));

const pitches = logFrequenciesHz(100, 16_000, 6);
const bump = (heightDb, centreHz) => pitches.map((hz) => heightDb * Math.exp(-((Math.log2(hz / centreHz) / 0.6) ** 2)));
const LEARNT = { frequenciesHz: pitches, leftDb: bump(4, 6000), rightDb: bump(-3, 8000), isMeasured: false };
const MEASURED = { frequenciesHz: pitches, leftDb: bump(9, 500), rightDb: bump(8, 500), isMeasured: true };

test('a preset, the sliders and a correction leave the loudness as it was', () => {
  expect(Math.abs(jumpDb(MUSIC, PRESET))).toBeLessThan(0.7);
  expect(Math.abs(jumpDb(MUSIC, parseEq(levelledText(bandLines([9, 9, 9, 9, 9, 9, 9, 9, 9])))))).toBeLessThan(0.7);
  const quiet = parseEq('Preamp: -7 dB\nFilter: ON PK Fc 300 Hz Gain 3 dB Q 1');
  for (const eq of [undefined, PRESET, quiet]) {
    expect(Math.abs(jumpDb(MUSIC, withCorrection(eq, MEASURED), eq))).toBeLessThan(0.7);
  }
  expect(Math.abs(jumpDb(MUSIC, withCorrection(PRESET, LEARNT), PRESET))).toBeLessThan(0.7);
});

test('a learnt correction adds to the preset in few sections, and a measured one replaces it', () => {
  const presetDb = eqCurveDb({ eq: PRESET }, 'left', pitches);
  for (const correction of [LEARNT, MEASURED]) {
    const eq = withCorrection(PRESET, correction);
    expect(eq.left.preampDb).toBe(eq.right.preampDb);
    for (const side of ['left', 'right']) {
      const errorsDb = eqCurveDb({ eq }, side, pitches).map((levelDb, point) =>
        Math.abs(levelDb - correction[`${side}Db`][point] - (correction.isMeasured ? 0 : presetDb[point])),
      );
      // A narrow peak in the bass takes the bank that follows a GraphicEQ, and has its half a decibel.
      expect(Math.max(...errorsDb)).toBeLessThan(correction.isMeasured ? 0.5 : 0.3);
    }
  }
  expect(correctionGraph(withCorrection(undefined, LEARNT), RATE).pairs[0][0].sections.length).toBeLessThan(16);
});

test.each(['studio', 'lounge', 'hall'])("the %s adds no bass lift to a preset's", (room) => {
  // Mono is the worst case for a pair of loudspeakers. A room's own lift, left in, would be 4 to 6 dB.
  const music = [MUSIC[0], MUSIC[0]];
  const tiltDb = (meter) => ratioDb(meter(40, 150), meter(300, 3000));
  const inRoom = heard(music, { eq: PRESET, mode: 'personal', room, tables: { personal: tableOf('personal') } });
  expect(figure('added bass', tiltDb(inRoom) - tiltDb(heard(music, { eq: PRESET })))).toBeLessThan(1.5);
});

describe.skipIf(!hasShared || !existsSync(BUILT))("OPRA's presets", () => {
  async function samplePresets() {
    const models = await unpackCatalogue(readFileSync(BUILT));
    return models
      .filter((_, index) => index % (process.env.AURICLE_FIGURES ? 10 : 100) === 0)
      .map(({ presets }) => parseEq(levelledText(filterLinesOf(presets[0].bands))));
  }
  let sample = [];
  beforeAll(async () => {
    sample = await samplePresets();
  }, 120_000);

  test.each([16_000, 44_100, 96_000])('sound at %i Hz as at 48 kHz', (rate) => {
    const audibleHz = logFrequenciesHz(20, Math.min(19_000, 0.43 * rate), 12);
    const errorsDb = sample.map((eq) => {
      const drawnDb = eqCurveDb({ eq }, 'left', audibleHz);
      return Math.max(
        ...eqCurveDb({ eq }, 'left', audibleHz, rate).map((levelDb, point) => Math.abs(levelDb - drawnDb[point])),
      );
    });
    expect(figure('largest difference', Math.max(...errorsDb))).toBeLessThan(0.5);
  });

  test.each(['vibe-ace.ogg', 'hungarian-dance-5.ogg'])('keep the loudness of %s', (name) => {
    const music = sharedAudio(name, 2, ['-ss', '5', '-t', '12']);
    const plain = bandMeter(music);
    const jumpsDb = sample
      .map((eq) => {
        const [[{ taps, sections }]] = correctionGraph(eq, RATE).pairs;
        const through = plain(
          0,
          Infinity,
          (hz) => taps[0].gain ** 2 * powerGain([...WEIGHTING, ...sections], hz, RATE),
        );
        return Math.abs(ratioDb(through, loudness(plain)));
      })
      .sort((a, b) => a - b);
    expect(figure('median jump', jumpsDb[jumpsDb.length >> 1])).toBeLessThan(1);
    expect(figure('95th percentile of jumps', jumpsDb[Math.floor(0.95 * jumpsDb.length)])).toBeLessThan(2.5);
    figure('largest jump', jumpsDb.at(-1));
  });
});
