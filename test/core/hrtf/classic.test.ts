import { describe, expect, test } from 'vitest';
import { loadPopulation } from '../../../src/cli/population';
import { BINS_HZ } from '../../../src/core/hrtf/ears';
import { algaziRadiusMm } from '../../../src/core/hrtf/head';
import { voiceAt } from '../../../src/core/hrtf/hrtf-set';
import { sectionLevels } from '../../../src/core/hrtf/section-levels';
import { bandSection, headShadow, peakSection } from '../../../src/core/hrtf/sections';
import { separate } from '../../../src/core/hrtf/separation';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { headRadiusMm } from '../../../src/core/profile/head-radius';
import { newProfile } from '../../../src/core/profile/profile';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { tracedTracks, trackHzAt } from '../../../src/core/trace/traced-tracks';
import { quietestHz, renderedLevels } from '../../support/levels';

const levelDb = (section, frequencyHz) => sectionLevels([frequencyHz], 48_000).cascadeDb([section])[0];

describe("the paper's sections", () => {
  test('a peak has its gain at its centre, 3 dB less at its edges, and none in the bass', () => {
    const section = peakSection({ frequencyHz: 12_000, gainDb: 30, bandwidthHz: 1000 }, 48_000);
    expect([0, 12_000, 12_500].map((hz) => Math.round(levelDb(section, hz)) + 0)).toEqual([0, 30, 27]);
  });

  test('a notch is the inverse of the same peak', () => {
    const [boost, cut] = [12, -12].map((gainDb) =>
      peakSection({ frequencyHz: 7000, gainDb, bandwidthHz: 600 }, 48_000),
    );
    for (const hz of [1000, 6500, 7000, 9000]) expect(levelDb(cut, hz)).toBeCloseTo(-levelDb(boost, hz), 6);
  });

  test('the second resonance passes no bass', () => {
    const section = bandSection({ frequencyHz: 13_000, gainDb: 6, bandwidthHz: 4000 }, 48_000);
    expect(levelDb(section, 13_000)).toBeCloseTo(6, 6);
    expect(levelDb(section, 100)).toBeLessThan(-40);
  });

  test('the head doubles the treble on its own side, and takes 20 dB at 150°', () => {
    expect(levelDb(headShadow(87, 150, 48_000), 0)).toBeCloseTo(0, 6);
    expect(levelDb(headShadow(87, 0, 48_000), 24_000 - 1)).toBeCloseTo(6.02, 1);
    expect(levelDb(headShadow(87, 150, 48_000), 24_000 - 1)).toBeCloseTo(-20, 1);
  });
});

test('the separation finds known notches under a resonance', () => {
  const peaks = [
    { frequencyHz: 4000, gainDb: 12, bandwidthHz: 3000 },
    { frequencyHz: 7500, gainDb: -14, bandwidthHz: 600 },
    { frequencyHz: 12_000, gainDb: -10, bandwidthHz: 800 },
  ];
  const { notches, resonantDb } = separate(
    sectionLevels(BINS_HZ, 48_000).cascadeDb(peaks.map((at) => peakSection(at, 48_000))),
  );
  const deep = notches.filter(({ gainDb }) => gainDb < -5);
  expect(deep.map(({ frequencyHz }) => Math.round(frequencyHz / 250) * 250)).toEqual([7500, 12_000]);
  expect(resonantDb[BINS_HZ.indexOf(3937.5)]).toBeGreaterThan(10);
  expect(resonantDb[BINS_HZ.indexOf(7500)]).toBeGreaterThan(-2);
});

describe('a Classic profile', () => {
  const head = { widthMm: 160, heightMm: 220, depthMm: 200 };
  const profile = { ...newProfile(), model: 'classic', ears: { left: SAMPLE_TRACE }, head };

  test.each([44_100, 48_000, 96_000])('has its notches where the trace puts them at %d Hz, in both ears', (rateHz) => {
    const table = hrtfSetOf(loadPopulation(), profile, rateHz);
    for (const polarDeg of [-20, 0, 22]) {
      for (const track of tracedTracks(SAMPLE_TRACE)) {
        const tracedHz = trackHzAt(track, polarDeg);
        for (const side of ['left', 'right']) {
          const levels = renderedLevels(table, side, { lateralDeg: 0, polarDeg });
          expect(Math.abs(quietestHz(levels, 0.92 * tracedHz, 1.08 * tracedHz) / tracedHz - 1)).toBeLessThan(0.03);
        }
      }
    }
  });

  test("delays the far ear by Woodworth's ITD for Algazi's radius", () => {
    expect(algaziRadiusMm(160, 220, 200)).toBeCloseTo(92.89);
    expect(headRadiusMm(profile)).toBeCloseTo(92.89);
    const table = hrtfSetOf(loadPopulation(), profile, 48_000);
    const [left, right] = ['left', 'right'].map((side) => voiceAt(table, side, { lateralDeg: 90, polarDeg: 0 }));
    expect((1e6 * (left.delaySamples - right.delaySamples)) / 48_000).toBeCloseTo(696.2, 0);
  });
});
