import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { drawnCover, drawnHand } from '../../../scripts/science/finder/clutter';
import { readLabels } from '../../../scripts/science/finder/labels';
import { cheekOf, hairOf, viewOf } from '../../../scripts/science/finder/views';
import { darkened, viewed, withSkin } from '../../../scripts/science/shape/alter';
import { tapsOf } from '../../../scripts/science/shape/examples';
import { errorsMm } from '../../../scripts/science/shape/score';
import { loadFinder } from '../../../src/cli/finder';
import { decodePhoto } from '../../../src/cli/photo';
import { seededRandom } from '../../../src/core/dsp/random';
import { wrapDeg } from '../../../src/core/geometry/direction';
import { distanceBetween } from '../../../src/core/geometry/polyline';
import { traceFault } from '../../../src/core/trace/check-trace';
import { findEar, spotEar, traceFromTaps } from '../../../src/core/vision/find-ear';
import { CANAL } from '../../../src/core/vision/finder/landmarks';
import { decodeFinder, encodeFinder } from '../../../src/core/vision/finder-file';
import { hasShared, sharedPath } from '../../support/shared';
import { drawn, sampleExample } from './pictures';

const finder = await loadFinder();
const sample = await sampleExample();
const upright = findEar(finder, sample.photo);
const canalMm = (found, trace) => distanceBetween(found.canal, trace.canal) * trace.mmPerPixel;

/** The photo, with each pixel for which `levelAt` gives a number made that grey. */
function painted({ width, height, data }, levelAt) {
  const changed = new Uint8ClampedArray(data);
  for (let at = 0; at < width * height; at++) {
    const level = levelAt(at % width, Math.floor(at / width));
    if (level !== undefined) changed.fill(level, 4 * at, 4 * at + 3);
  }
  return { width, height, data: changed };
}

describe('the drawn ear, which the finder was not fitted to', () => {
  test.each([
    ['as it is', () => sample, 0],
    ['mirrored', () => viewed(sample, { stretch: -1 }), 0],
    ['turned back', () => viewed(sample, { turnDeg: 20 }), 20],
    ['turned forward and shrunk', () => viewed(sample, { turnDeg: -20, zoom: 0.4 }), -20],
    ['darkened', () => darkened(sample, 0.25, seededRandom(1)), 0],
    ['with dark skin', () => withSkin(sample, [70, 48, 40], seededRandom(1)), 0],
  ])('is traced %s', (_, alter, turnDeg) => {
    const { photo, trace } = alter();
    const found = findEar(finder, photo);
    expect(found).toMatchObject({ side: trace.side, covered: false });
    expect(canalMm(found, trace)).toBeLessThan(3);
    const [helix, antihelix, concha] = errorsMm(trace, found.lines, turnDeg);
    expect(helix).toBeLessThan(0.9);
    expect(antihelix).toBeLessThan(1.5);
    expect(concha).toBeLessThan(1.2);
    expect(traceFault({ ...trace, canal: found.canal, ...found.lines })).toBeUndefined();
  });

  test('is found at any turn, and the turn is told', () => {
    const property = fc.property(fc.integer({ min: -180, max: 180 }), fc.boolean(), (turnDeg, mirrored) => {
      const { photo, trace } = viewed(sample, { turnDeg, zoom: 0.5, stretch: mirrored ? -1 : 1 });
      const found = findEar(finder, photo);
      expect(found.side).toBe(trace.side);
      expect(canalMm(found, trace)).toBeLessThan(3);
      expect(Math.abs(wrapDeg(found.tiltDeg - turnDeg - (mirrored ? -1 : 1) * upright.tiltDeg))).toBeLessThan(3);
    });
    fc.assert(property, { seed: 13, numRuns: 8 });
  });

  test('is found far off, at a twentieth of the picture', () => {
    const landmarks = { side: 'left', points: [upright.top, ...Array(11).fill(upright.bottom), upright.canal] };
    const far = viewOf({ photo: sample.photo, landmarks }, { earShare: 0.05, place: [0.7, 0.3] }, 700, 1000);
    expect(distanceBetween(findEar(finder, far.photo).canal, far.landmarks.points.at(-1))).toBeLessThan(3);
  });

  test('gives a concha whose height follows the ear’s', () => {
    const heightOf = ({ points }) => distanceBetween(points.bowlFloor, points.hollowTop);
    const larger = findEar(finder, viewed(sample, { zoom: 1.1 }).photo);
    expect(heightOf(larger) / heightOf(upright)).toBeCloseTo(1.1, 1.5);
  });

  test('is called covered under a fringe, or when the picture cuts it off', () => {
    const fringe = painted(sample.photo, (x, y) =>
      y < 225 + 12 * Math.sin(x) ? 35 + 10 * Math.sin(x / 2) : undefined,
    );
    expect(spotEar(finder, fringe).covered).toBe(true);
    expect(spotEar(finder, { ...sample.photo, height: 365 }).covered).toBe(true);
  });

  test('is followed from frame to frame, found again after a jump, and lost when it goes', async () => {
    const spot = spotEar(finder, sample.photo);
    expect(spot.box.height * sample.trace.mmPerPixel).toBeCloseTo(62.6, -0.7);
    const shifted =
      (by) =>
      ([x, y]) => [x + by, y];
    for (const move of [shifted(12), shifted(-300)]) {
      const last = { side: 'left', canal: move(spot.canal), top: move(spot.top), bottom: move(spot.bottom) };
      expect(canalMm(spotEar(finder, sample.photo, last), sample.trace)).toBeLessThan(3);
    }
    expect(spotEar(finder, await drawnCover(seededRandom(5)), spot)).toBeUndefined();
  });

  test('is traced from taps, with the ends of its concha', () => {
    const { lines, points } = traceFromTaps(finder, sample.photo, tapsOf(sample.trace));
    expect(Math.max(...errorsMm(sample.trace, lines))).toBeLessThan(1.5);
    expect(distanceBetween(points.hollowTop, upright.points.hollowTop)).toBeLessThan(4);
  });
});

test('taps on a picture with no ear still give lines to adjust, and claim no concha', async () => {
  const blank = await drawn(600, 600, '<rect width="600" height="600"/>');
  const { lines, points } = traceFromTaps(finder, blank, tapsOf(sample.trace));
  expect(traceFault({ ...sample.trace, ...lines })).toBeUndefined();
  expect(points).toEqual({});
});

test('covers and hands that the fit never saw hold no ear', async () => {
  const random = seededRandom(77);
  for (const draw of [drawnCover, drawnCover, drawnCover, drawnHand, drawnHand]) {
    expect(findEar(finder, await draw(random))).toBeUndefined();
  }
});

test('nor does noise or a flat colour, of any size', () => {
  const side = fc.oneof(fc.integer({ min: 0, max: 40 }), fc.integer({ min: 41, max: 300 }));
  const property = fc.property(side, side, fc.constantFrom(0, 8, 255), (width, height, spread) => {
    const random = seededRandom(width);
    const picture = { width, height, data: new Uint8Array(4 * width * height).map(() => spread * random()) };
    return !findEar(finder, picture) && !spotEar(finder, picture, upright);
  });
  fc.assert(property, { seed: 13, numRuns: 20 });
});

test('the finder’s file is under 1 MB, survives being written again, and is refused when cut short', () => {
  const bytes = encodeFinder(finder, '');
  expect(bytes.length).toBeLessThan(1e6);
  expect(distanceBetween(findEar(decodeFinder(bytes), sample.photo).canal, upright.canal)).toBeLessThan(0.5);
  expect(() => decodeFinder(bytes.subarray(0, -1))).toThrow(/cut short/);
  expect(() => decodeFinder(bytes.subarray(0, 1000))).toThrow(/The ear finder/);
});

test('no person is in two folds', () => {
  const labels = readLabels();
  const count = (keyOf) => new Set(labels.map(keyOf)).size;
  expect(count(({ person, fold }) => `${person} ${fold}`)).toBe(count(({ person }) => person));
});

// The shipped finder was fitted to these people, so this guards the code, and measures nothing.
test.skipIf(!hasShared).each(['004_05', '082_01', '135_01'])(
  'portrait %s has an ear, and its parts none',
  async (name) => {
    const { file, landmarks } = readLabels().find((label) => label.name === name);
    const shown = { photo: (await decodePhoto(readFileSync(sharedPath(file)))).photo, landmarks };
    const found = findEar(finder, shown.photo);
    expect(found.side).toBe(landmarks.side);
    expect(distanceBetween(found.canal, landmarks.points[CANAL])).toBeLessThan(8);
    expect([findEar(finder, cheekOf(shown)), findEar(finder, hairOf(shown))]).toEqual([undefined, undefined]);
  },
);
