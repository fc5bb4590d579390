import fc from 'fast-check';
import { expect, test } from 'vitest';
import { logFrequenciesHz } from '../../../src/core/dsp/filter-design';
import { parseEq } from '../../../src/core/headphones/eq';
import { correctionGraph, eqCurveDb } from '../../../src/core/scene/equaliser';
import { HEADROOM_DB } from '../../../src/core/scene/mixer';
import { energy, playLive, ratioDb, tone } from './support';

/** What each ear's level changes by, on rendered sound, apart from the player's headroom. */
function heardDb(sound, frequencyHz, rate = 48_000) {
  const input = tone(frequencyHz, 0.6, 0.01, rate);
  const steady = (samples) => energy(samples.subarray(0.35 * rate, 0.55 * rate));
  return playLive([input, input], { mode: 'plain', ...sound }, undefined, rate).map(
    (ear) => ratioDb(steady(ear), steady(input)) + HEADROOM_DB,
  );
}

test.each([
  ['PK Fc 2500 Hz Gain -3 dB Q 1.41', 2500, -3],
  ['PK Fc 20 Hz Gain 6 dB Q 2', 20, 6],
  ['PK Fc 1000 Hz Gain 8 dB BW Oct 2', 500, 4],
  ['LSC Fc 105 Hz Gain 5.5 dB Q 0.7', 105, 2.75],
  ['LSC Fc 1000 Hz Gain 6 dB Q 2', 700, 8.85],
  ['HSC Fc 1000 Hz Gain -4 dB', 15_000, -4],
  ['HP Fc 100 Hz', 100, -3],
  ['LPQ Fc 5000 Hz Q 2', 5000, 6],
  ['AP Fc 500 Hz Q 1', 400, 0],
])('%s changes %i Hz by %d dB, as heard and as drawn', (filter, frequencyHz, gainDb) => {
  const eq = parseEq(`Preamp: -2 dB\nFilter 1: ON ${filter}`);
  const [drawnDb] = eqCurveDb({ eq }, 'left', [frequencyHz]);
  expect(Math.abs(drawnDb - gainDb)).toBeLessThan(0.1);
  for (const levelDb of heardDb({ eq }, frequencyHz)) expect(levelDb).toBeCloseTo(drawnDb - 2, 1);
});

test('each ear gets its own channel', () => {
  const eq = parseEq('Channel: L\nFilter: ON PK Fc 1000 Hz Gain 6 dB Q 1\nChannel: R\nPreamp: -3 dB');
  expect(heardDb({ eq }, 1000).map((levelDb) => levelDb.toFixed(1))).toEqual(['6.0', '-3.0']);
});

test.each([16_000, 44_100, 96_000])('at %i Hz a GraphicEQ is followed within half a decibel', (rate) => {
  const filters = [
    'LSC Fc 105 Hz Gain 7 dB',
    'PK Fc 190 Hz Gain -3 dB Q 0.9',
    'PK Fc 3300 Hz Gain 6 dB Q 2.5',
    'PK Fc 5900 Hz Gain -7 dB Q 5',
    'HSC Fc 10000 Hz Gain -4 dB',
  ];
  const frequenciesHz = logFrequenciesHz(20, 19_900, 12.7);
  const gainsDb = eqCurveDb(
    { eq: parseEq(filters.map((filter) => `Filter: ON ${filter}`).join('\n')) },
    'left',
    frequenciesHz,
  ).map((gainDb) => gainDb - 7);
  const eq = parseEq(
    `GraphicEQ: ${frequenciesHz.map((hz, point) => `${hz.toFixed(1)} ${gainsDb[point].toFixed(1)}`).join('; ')}`,
  );
  const followed = frequenciesHz.filter((hz) => hz < 0.44 * rate);
  const errorsDb = eqCurveDb({ eq }, 'right', followed, rate).map((levelDb, point) =>
    Math.abs(levelDb - gainsDb[point]),
  );
  expect(Math.max(...errorsDb)).toBeLessThan(0.5);
  expect(heardDb({ eq }, 3300, rate)[0]).toBeCloseTo(eqCurveDb({ eq }, 'left', [3300], rate)[0], 1);
});

test.each([16_000, 44_100, 48_000, 96_000])('at %i Hz a filter near half the rate is heard as it is drawn', (rate) => {
  const eq = parseEq('Filter 1: ON PK Fc 19600 Hz Gain -7 dB Q 0.3');
  const frequencyHz = Math.min(9000, 0.4 * rate);
  expect(eqCurveDb({ eq }, 'left', [9000])[0]).toBeCloseTo(-2.3, 1);
  expect(Math.abs(heardDb({ eq }, frequencyHz, rate)[0] - eqCurveDb({ eq }, 'left', [frequencyHz])[0])).toBeLessThan(
    0.1,
  );
});

test('any filter is stable at any rate, follows the chart, and adds nothing above 20 kHz', () => {
  const filters = fc.record({
    name: fc.constantFrom('PK', 'LSC', 'HSC', 'LPQ', 'HPQ', 'BP', 'NO', 'LP1', 'HP1', 'AP'),
    frequencyHz: fc.integer({ min: 0, max: 100 }).map((step) => Math.round(20_000 * 2 ** -((step / 32) ** 2))),
    gainDb: fc.integer({ min: -12, max: 12 }),
    q: fc.constantFrom(0.3, 0.7, 1.4, 4),
  });
  const check = ({ name, frequencyHz, gainDb, q }, rate) => {
    const gain = name === 'BP' ? 0 : gainDb;
    const eq = parseEq(`Preamp: -12 dB\nFilter: ON ${name} Fc ${frequencyHz} Hz Gain ${gain} dB Q ${q}`);
    for (const [, , , a1, a2] of correctionGraph(eq, rate).pairs[0][0].sections) {
      expect(a2 < 1 && Math.abs(a1) < 1 + a2).toBe(true);
    }
    const audibleHz = logFrequenciesHz(20, Math.min(19_000, 0.43 * rate), 24);
    const drawnDb = eqCurveDb({ eq }, 'left', audibleHz);
    const errorsDb = eqCurveDb({ eq }, 'left', audibleHz, rate).map((levelDb, point) =>
      drawnDb[point] > -15 ? Math.abs(levelDb - drawnDb[point]) : 0,
    );
    expect(Math.max(...errorsDb)).toBeLessThan(0.5);
    const peakDb = (at) => Math.max(...eqCurveDb({ eq }, 'left', logFrequenciesHz(20, at / 2, 96), at));
    expect(peakDb(rate)).toBeLessThan(Math.max(0, peakDb(48_000)) + 3);
  };
  fc.assert(fc.property(filters, fc.constantFrom(16_000, 32_000, 44_100, 88_200, 96_000, 192_000), check), {
    seed: 2,
    numRuns: 300,
  });
});

test('bass, treble and balance move what they name', () => {
  const against1kHz = (sound, frequencyHz) => heardDb(sound, frequencyHz)[0] - heardDb(sound, 1000)[0];
  expect(against1kHz({ bassDb: 6 }, 40)).toBeCloseTo(6, 0);
  expect(against1kHz({ trebleDb: -5 }, 12_000)).toBeCloseTo(-5, 0);
  expect(heardDb({ balanceDb: 4 }, 1000).map((levelDb) => levelDb.toFixed(1))).toEqual(['-2.0', '2.0']);
});
