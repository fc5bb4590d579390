import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dot, evenVectors, vectorFromSpherical } from '../../../src/core/geometry/direction';
import { firTable } from '../../../src/core/hrtf/ears-hrtf-set';
import { gapVectors, regularGrid, spreadOut } from '../../../src/core/measured/coverage';
import { densifier } from '../../../src/core/measured/densify';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { responseLevelsDb } from '../../../src/core/measured/measurement';
import { sphereMesh, unitVector } from '../../../src/core/measured/mesh';
import { lagSamples, paddedSpectrum, sodnikInterpolator } from '../../../src/core/measured/sodnik';
import { errorDb } from '../scene/support';
import { at, distanceDb, evenDirections, SMALL_EARS, smallEarsAt } from './support';

const direction = fc
  .record({ azimuthDeg: fc.nat(359), elevationDeg: fc.integer({ min: -90, max: 90 }) })
  .map(vectorFromSpherical);

function expectEnclosed(vectors, targets) {
  const surrounding = sphereMesh(vectors);
  for (const target of targets) {
    const { corners, weights } = surrounding(target);
    const blend = [0, 1, 2].map((axis) =>
      corners.reduce((total, corner, place) => total + weights[place] * vectors[corner][axis], 0),
    );
    expect(Math.min(...weights)).toBeGreaterThan(-1e-6);
    expect(dot(unitVector(blend), target)).toBeCloseTo(1, 9);
    expect(Math.min(...corners.map((corner) => dot(vectors[corner], target)))).toBeGreaterThan(0.9);
  }
}

test('any direction lies inside a small triangle of any set', () => {
  expectEnclosed(regularGrid().map(vectorFromSpherical), evenVectors(50));
  const check = (some, targets) => {
    const distinct = spreadOut(some, (vector) => vector);
    expectEnclosed([...distinct, ...gapVectors(distinct, 12)], [...targets, ...distinct]);
  };
  fc.assert(
    fc.property(fc.array(direction, { minLength: 1, maxLength: 60, size: 'max' }), fc.array(direction), check),
    { seed: 1, numRuns: 10 },
  );
});

/** Smooth enough to be exact at any fraction of a sample. */
const pulse = (centre, height = 1) =>
  new Float32Array(128).map((_, index) => height * Math.exp(-(((index - centre) / 3) ** 2)));

test('two responses are aligned to a tenth of a sample', () => {
  for (const lag of [-17.3, -0.5, 0, 0.1, 6.8])
    expect(lagSamples(paddedSpectrum(pulse(50)), paddedSpectrum(pulse(50 + lag)))).toBeCloseTo(lag, 6);
});

test("Sodnik's method moves one pulse between two directions in steps of 1.25°, where a plain average would make two", () => {
  const pairAt = (azimuthDeg) => ({
    left: pulse(60 - 1.6 * azimuthDeg, 1 + azimuthDeg / 10),
    right: pulse(60 + 0.8 * azimuthDeg),
  });
  const known = [0, 10].map((azimuthDeg) => ({ vector: vectorFromSpherical(at(azimuthDeg)), ...pairAt(azimuthDeg) }));
  const rest = gapVectors(
    known.map(({ vector }) => vector),
    12,
  ).map((vector) => ({ vector, left: pulse(20), right: pulse(20) }));
  const interpolate = sodnikInterpolator([...known, ...rest]);
  for (const azimuthDeg of [0, 1.25, 2.5, 5, 8.75]) {
    const { left, right } = interpolate(vectorFromSpherical(at(azimuthDeg)));
    expect(Math.max(errorDb(left, pairAt(azimuthDeg).left), errorDb(right, pairAt(azimuthDeg).right))).toBeLessThan(
      -60,
    );
  }
});

test("a densified file has the table's rate and level and its own ITD, with delays apart and inverted polarity", () => {
  const table = firTable(SMALL_EARS, 48_000, { lateralCount: 19, polarCount: 24 }, 128);
  const { hrirs } = smallEarsAt(evenDirections(150, -0.5), 44_100);
  const odd = (samples) => samples.map((sample) => -30 * sample);
  const pairAt = densifier(table, {
    sampleRateHz: 44_100,
    hrirs: hrirs.map((hrir) => ({ ...hrir, left: odd(hrir.left), right: odd(hrir.right), extraItdSeconds: 100e-6 })),
  });
  for (const [place, extraSeconds] of [
    [at(42, 7), 100e-6],
    [at(290, 31), 100e-6],
    [at(100, -70), 0],
  ]) {
    const made = pairAt(vectorFromSpherical(place));
    const [truth] = smallEarsAt([place]).hrirs;
    expect(Math.abs(pairItdSeconds(made, 48_000) - pairItdSeconds(truth, 48_000) - extraSeconds)).toBeLessThan(25e-6);
    expect(distanceDb(responseLevelsDb(made.left, 48_000), responseLevelsDb(truth.left, 48_000))).toBeLessThan(1);
    expect(made.left.reduce((total, sample) => total + sample)).toBeGreaterThan(0);
  }
});
