import { readdirSync, readFileSync } from 'node:fs';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { inEnglish } from '../../../src/core/formats/message';
import {
  directionFromSpherical,
  directionFromVector,
  evenVectors,
  vectorFromSpherical,
} from '../../../src/core/geometry/direction';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { measuredSetOf, readHrirFile } from '../../../src/core/measured/import';
import { measureEars } from '../../../src/core/measured/interpolation';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { measuredEars, measuredHrtfSet } from '../../../src/core/measured/measured-ears';
import { measuredSetSchema } from '../../../src/core/measured/measured-set';
import { measurementOf } from '../../../src/core/measured/measurement';
import { unpackMeasurements } from '../../../src/core/measured/packing';
import { usableHrirs } from '../../../src/core/measured/usable-hrirs';
import { renderOffline } from '../../../src/core/scene/offline';
import { hasShared, sharedPath } from '../../support/shared';
import { noise, splatterDb, tone } from '../scene/support';
import { at, distanceDb, evenDirections, MEAN_EARS, SMALL_EARS, smallEarsAt } from './support';

const usable = (hrirs) => usableHrirs({ convention: 'SimpleFreeFieldHRIR', sampleRateHz: 48_000, hrirs });
const heardFrom = (ears, azimuthDeg, elevationDeg = 0) =>
  measureEars(ears, vectorFromSpherical(at(azimuthDeg, elevationDeg)));
const leftLeadDb = ({ levelsDb }) =>
  levelsDb.left.slice(5, 30).reduce((total, levelDb, index) => total + levelDb - levelsDb.right[index + 5], 0) / 25;

test('a set stored in format version 1 keeps its meaning', () => {
  const levels = btoa('\xa3'.repeat(129) + '\x88'.repeat(129));
  const stored = {
    highestHz: 22_050,
    commonDb: Array(129).fill(-7),
    directions: [{ azimuthDeg: 90, elevationDeg: 0, itdMicroseconds: -700, levels }],
  };
  const [{ vector, levelsDb, itdSeconds }] = unpackMeasurements(v.parse(measuredSetSchema, stored));
  expect([vector[1], levelsDb.left[40], levelsDb.right[40], itdSeconds]).toEqual([1, 1, -8, -0.0007]);
  expect(
    v.is(measuredSetSchema, { ...stored, directions: [{ ...stored.directions[0], levels: levels.slice(4) }] }),
  ).toBe(false);
});

test.each([16_000, 44_100, 96_000])('levels and ITD do not depend on a rate of %i Hz', (rate) => {
  const made = measurementOf(smallEarsAt([at(50, 20)], rate).hrirs[0], rate);
  const truth = heardFrom(SMALL_EARS, 50, 20);
  expect(Math.abs(made.itdSeconds - truth.itdSeconds)).toBeLessThan(10e-6);
  for (const bin of [5, 20, 35])
    expect(Math.abs(made.levelsDb.right[bin] - truth.levelsDb.right[bin])).toBeLessThan(0.5);
});

test('the wait before a response and the room after it are cut away', () => {
  const [dry] = smallEarsAt([at(30)]).hrirs;
  const inRoom = (samples, seed) => {
    const long = noise(0.5, seed, 0.01).fill(0, 0, 1300);
    long.set(samples, 1000);
    return long;
  };
  const [wet, wanted] = [{ ...dry, left: inRoom(dry.left, 1), right: inRoom(dry.right, 2) }, dry].map((hrir) =>
    measurementOf(hrir, 48_000),
  );
  expect(distanceDb(wet.levelsDb.right, wanted.levelsDb.right)).toBeLessThan(0.3);
  expect(wet.itdSeconds).toBeCloseTo(wanted.itdSeconds, 5);
});

describe('choosing responses', () => {
  const { hrirs } = smallEarsAt(evenDirections(24));

  test('of several distances, the farthest that is well covered is used', () => {
    const moved = (distanceM, count = 24) => hrirs.slice(0, count).map((hrir) => ({ ...hrir, distanceM }));
    const chosen = usable([...moved(0.2), ...moved(3, 4), ...hrirs, ...moved(0.5)]);
    expect(chosen.hrirs).toEqual(hrirs);
    expect(chosen.notes.map(inEnglish).join()).toContain('1.5 m');
  });

  test('a loudspeaker that was moved by hand keeps all its directions', () => {
    expect(usable(hrirs.map((hrir, index) => ({ ...hrir, distanceM: 1 + (index % 3) / 4 }))).hrirs).toHaveLength(24);
  });

  test('repeats and silence are left out, and swapped ears are put right', () => {
    const silent = { ...hrirs[0], ...at(1, 2), left: new Float32Array(256) };
    const chosen = usable(
      [...hrirs, hrirs[3], silent].map((hrir) => ({ ...hrir, left: hrir.right, right: hrir.left })),
    );
    expect(chosen.hrirs.map(({ left }) => left)).toEqual(hrirs.map(({ left }) => left));
    expect(chosen.notes.map(inEnglish)).toEqual(
      [/silent: 1 direction/, /repeats: 1 direction/, /swapped/].map((words) => expect.stringMatching(words)),
    );
  });

  test('a very dense set is thinned evenly', () => {
    const tiny = { distanceM: 1, left: Float32Array.of(1), right: Float32Array.of(0.9), extraItdSeconds: 0 };
    const kept = usable(evenDirections(6000).map((direction) => ({ ...direction, ...tiny }))).hrirs;
    expect(kept).toHaveLength(2600);
    expect(kept.filter(({ elevationDeg }) => elevationDeg > 30).length / 650).toBeCloseTo(1, 1);
  });
});

describe('a set with nothing below −30°', () => {
  const ears = measuredEars(measuredSetOf(smallEarsAt(evenDirections(500, -0.5), 44_100)), MEAN_EARS);

  test('has a flat diffuse field in each ear, whatever the microphones did', () => {
    for (const side of ['left', 'right']) {
      const spectra = evenVectors(200).map((vector) => ears.levelsDb(side, directionFromVector(vector)));
      for (let bin = 2; bin < 100; bin += 4) {
        const power = spectra.reduce((total, levelsDb) => total + 10 ** (levelsDb[bin] / 10), 0) / spectra.length;
        expect(Math.abs(10 * Math.log10(power))).toBeLessThan(0.5);
      }
    }
  });

  test("fills the gap with this person's pattern and head size", () => {
    const against = (some, elevationDeg) =>
      heardFrom(some, 40, elevationDeg).levelsDb.left.map(
        (levelDb, bin) => levelDb - heardFrom(some, 0, 60).levelsDb.left[bin],
      );
    const missDb = (some) => distanceDb(against(some, -55), against(SMALL_EARS, -55));
    expect(missDb(ears)).toBeLessThan(0.5 * missDb(MEAN_EARS));
    expect(Math.abs(heardFrom(ears, 90, -55).itdSeconds - heardFrom(SMALL_EARS, 90, -55).itdSeconds)).toBeLessThan(
      15e-6,
    );
  });
});

test('a few directions are heard where they were measured, and leave the base ears to speak elsewhere', () => {
  const set = measuredSetOf(smallEarsAt([0, 30, 90, 150, 210, 270, 330].map((azimuthDeg) => at(azimuthDeg))));
  const dipOverhead = (side, direction) =>
    MEAN_EARS.levelsDb(side, direction).map(
      (levelDb, bin) =>
        levelDb -
        (Math.abs(direction.polarDeg - 90) < 20 && Math.abs(direction.lateralDeg) < 20 && bin > 30 && bin < 60
          ? 10
          : 0),
    );
  const [plain, personal] = [MEAN_EARS, { ...MEAN_EARS, levelsDb: dipOverhead }].map((base) => measuredEars(set, base));
  const levelDb = (ears, azimuthDeg, elevationDeg) => heardFrom(ears, azimuthDeg, elevationDeg).levelsDb.left[48];
  expect(levelDb(personal, 0, 90) - levelDb(plain, 0, 90)).toBeLessThan(-9);
  const frontToBackDb = (ears) => levelDb(ears, 30, 0) - levelDb(ears, 150, 0);
  expect(Math.abs(frontToBackDb(personal) - frontToBackDb(SMALL_EARS))).toBeLessThan(0.5);
});

describe.skipIf(!hasShared)('files that other programs wrote', () => {
  const read = (name) => readHrirFile(readFileSync(sharedPath('sofa', name)));
  const TEST_PATTERNS = ['latTestAziBeRTA_Resamp1_Fran.sofa', 'tester2.sofa'];
  const names = hasShared ? readdirSync(sharedPath('sofa')).filter((name) => !TEST_PATTERNS.includes(name)) : [];

  test.each(TEST_PATTERNS)('%s is refused by its convention', async (name) => {
    await expect(read(name)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining('SimpleFreeFieldHRIR'),
    });
  });

  test.each(names)('%s has the right sides and ITD', async (name) => {
    const ears = measuredEars(v.parse(measuredSetSchema, measuredSetOf(await read(name))), MEAN_EARS);
    const [left, right] = [90, 270].map((azimuthDeg) => heardFrom(ears, azimuthDeg));
    expect(leftLeadDb(left)).toBeGreaterThan(4);
    expect(leftLeadDb(right)).toBeLessThan(-4);
    // That file is one pair of clicks, a sample apart.
    if (name === 'my_first.sofa') return expect(left.itdSeconds * 48_000).toBeCloseTo(-1, 1);
    for (const itdSeconds of [-left.itdSeconds, right.itdSeconds])
      expect(Math.abs(itdSeconds - 700e-6)).toBeLessThan(100e-6);
  });

  test('a file whose far ear has little bass has no ITD on the wrong side', async () => {
    const { directions } = measuredSetOf(await read('dtf_nh2.sofa'));
    const missesMicroseconds = directions.map((direction) =>
      Math.abs(direction.itdMicroseconds + 680 * vectorFromSpherical(direction)[1]),
    );
    expect(Math.max(...missesMicroseconds)).toBeLessThan(300);
  });

  test('a file with delays apart plays with the ITD of the same person without them, and turns with no click', async () => {
    const table = measuredHrtfSet(
      measuredEars(measuredSetOf(await read('CIPIC_subject_003_hrir_final_itdInDelayField.sofa')), MEAN_EARS),
      48_000,
    );
    const original = await readHrirFile(readFileSync(sharedPath('hrtf', 'cipic', 'cipic-003.sofa')));
    const missesSeconds = original.hrirs
      .filter(({ elevationDeg }) => Math.abs(elevationDeg) < 0.1)
      .map(
        (hrir) =>
          pairItdSeconds(impulsePair(table, directionFromSpherical(hrir)), 48_000) - pairItdSeconds(hrir, 44_100),
      );
    expect(Math.hypot(...missesSeconds) / Math.sqrt(missesSeconds.length)).toBeLessThan(10e-6);
    for (const elevationDeg of [0, 37, -48]) {
      const ears = renderOffline({ table, direction: at(0, elevationDeg), turnDegPerS: 360 }, [tone(1000, 1.25)]);
      expect(splatterDb(ears.map((ear) => ear.subarray(0, 60_000)))).toBeLessThan(-70);
    }
  });
});
