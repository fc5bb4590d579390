import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inEnglish } from '../../../src/core/formats/message';
import { chained } from '../../../src/core/geometry/homography';
import { distanceBetween } from '../../../src/core/geometry/polyline';
import { SAMPLE_CARD_CORNERS, SAMPLE_TAPS, SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { NO_SCALE } from '../../../src/core/trace/trace';
import { contourInMm } from '../../../src/core/trace/traced-tracks';
import {
  CROP_HEIGHT,
  CROP_WIDTH,
  cutCrop,
  draftOfTrace,
  foundInCrop,
  planCrop,
  projectLine,
  traceOf,
} from '../../../src/core/vision/crop';
import { newDraft } from '../../../src/core/vision/draft';
import { draftScale, scaleInUse } from '../../../src/core/vision/draft-scale';
import { marksFault, turned } from '../../../src/core/vision/marks';
import { mirrorImage, withLines } from '../trace/shapes';

const BOWL_FLOOR = [982, 826];

/** The drawn ear, traced perfectly on a photo that shows it through `camera`. */
function draftThrough(camera, change = {}) {
  const { helix, antihelix, concha } = withLines(SAMPLE_TRACE, (line) => projectLine(camera, line));
  return {
    ...newDraft('left', new ArrayBuffer(0)),
    marks: projectLine(camera, Object.values(SAMPLE_TAPS)),
    scaleWay: 'card',
    cardCorners: projectLine(camera, SAMPLE_CARD_CORNERS),
    rulerEnds: projectLine(camera, SAMPLE_CARD_CORNERS.slice(1, 3)),
    lines: { helix, antihelix, concha },
    points: { bowlFloor: projectLine(camera, [BOWL_FLOOR])[0] },
    ...change,
  };
}

function savedTrace(draft) {
  const plan = planCrop(draft, draftScale(draft).scale);
  return traceOf(draft, plan, foundInCrop(draft, plan));
}

function worstErrorMm(trace, truth = SAMPLE_TRACE) {
  const wanted = contourInMm(truth, truth.helix);
  return Math.max(...contourInMm(trace, trace.helix).map((point, index) => distanceBetween(point, wanted[index])));
}

const AS_DRAWN = turned(0);

test('any size, quarter turn, tilt and mirroring of the photo gives the same ear, inside the crop', () => {
  const camera = [
    fc.integer({ min: 0, max: 3 }),
    fc.integer({ min: -35, max: 35 }),
    fc.boolean(),
    fc.integer({ min: 2, max: 20 }),
  ];
  fc.assert(
    fc.property(...camera, (quarters, tiltDeg, mirrored, tenths) => {
      const through = chained(turned(90 * quarters + tiltDeg), turned(0, mirrored, tenths / 10));
      const trace = savedTrace(draftThrough(through, { mirrored, levelDeg: -tiltDeg }));
      expect(worstErrorMm(trace)).toBeLessThan(0.02);
      expect(distanceBetween(contourInMm(trace, [trace.bowlFloor])[0], [-1.8, 12.6])).toBeLessThan(0.02);
      expect(trace.helix.every(([x, y]) => x > 0 && x < CROP_WIDTH && y > 0 && y < CROP_HEIGHT)).toBe(true);
    }),
    { seed: 2, numRuns: 60 },
  );
});

test('a right ear keeps its side', () => {
  const trace = savedTrace(draftThrough(turned(0, true), { side: 'right' }));
  expect(trace.side).toBe('right');
  expect(worstErrorMm(trace, mirrorImage(SAMPLE_TRACE))).toBeLessThan(0.02);
});

test('a card that slopes away with the cheek neither shrinks nor stretches the ear', () => {
  // Hinged on its side by the ear, 25° back, and seen from 350 mm in line with that side.
  const cardCorners = [0, 53.98].flatMap((mm) =>
    [-428, 428].map((y) => {
      const near = 350 / (350 + mm * Math.sin(0.436));
      return [780 - 10 * mm * Math.cos(0.436) * near, 700 + y * near];
    }),
  );
  expect(worstErrorMm(savedTrace(draftThrough(AS_DRAWN, { cardCorners })))).toBeLessThan(0.1);
});

test('an unfinished way to scale falls back on the card, and then on shape alone', () => {
  expect(scaleInUse(draftThrough(AS_DRAWN, { scaleWay: 'ruler' })).method).toBe('card');
  expect(scaleInUse(draftThrough(AS_DRAWN, { cardCorners: [] })).scaleUncertainty).toBe(NO_SCALE);
});

test('a card that reaches into the crop is blanked there', () => {
  const draft = draftThrough(AS_DRAWN, { cardCorners: SAMPLE_CARD_CORNERS.map(([x, y]) => [x + 250, y]) });
  const white = { width: 2, height: 2, data: new Uint8Array(16).fill(255) };
  const { data } = cutCrop(white, planCrop(draft, scaleInUse(draft)));
  expect([20, CROP_WIDTH / 2].map((x) => data[4 * (500 * CROP_WIDTH + x)])).toEqual([128, 255]);
});

test('each way to scale finds the size, and carries its own uncertainty into the trace', () => {
  const typed = { rulerLength: { text: '85.6', unit: 'mm' }, earHeight: { text: '6,51', unit: 'cm' } };
  const givenScale = { way: 'face', mmPerPixel: 0.1, scaleUncertainty: 0.06 };
  const [card, ruler, height, face, average] = ['card', 'ruler', 'height', 'face', 'average'].map((scaleWay) =>
    savedTrace(draftThrough(AS_DRAWN, { ...typed, givenScale, scaleWay })),
  );
  for (const trace of [card, ruler, height, face]) expect(worstErrorMm(trace)).toBeLessThan(0.03);
  expect(Math.max(card.scaleUncertainty, ruler.scaleUncertainty)).toBeLessThan(height.scaleUncertainty);
  expect(face.scaleUncertainty).toBe(0.06);
  expect(height.scaleUncertainty).toBeLessThan(average.scaleUncertainty);
});

test.each([
  [{ scaleWay: 'ruler', rulerLength: { text: '2', unit: 'cm' } }, /makes the ear 15 mm tall/],
  [
    { scaleWay: 'ruler', rulerEnds: [SAMPLE_TAPS.top, SAMPLE_TAPS.top], rulerLength: { text: '5', unit: 'cm' } },
    /too close/,
  ],
  [{ scaleWay: 'height', earHeight: { text: '6.2', unit: 'mm' } }, /Did you mean 6.2 cm/],
  [{ cardCorners: Array(4).fill([5, 5]) }, /do not outline a card/],
])('an impossible scale is explained: %#', (change, message) => {
  const { fault, ...rest } = draftScale(draftThrough(AS_DRAWN, change));
  expect([inEnglish(fault), rest]).toEqual([expect.stringMatching(message), {}]);
});

test('marks that cannot be an ear’s are explained', () => {
  expect(marksFault(SAMPLE_TAPS)).toBeUndefined();
  expect(inEnglish(marksFault({ ...SAMPLE_TAPS, bottom: SAMPLE_TAPS.top }))).toMatch(/too close/);
  expect(inEnglish(marksFault({ ...SAMPLE_TAPS, canal: SAMPLE_TAPS.top, top: SAMPLE_TAPS.canal }))).toMatch(/halfway/);
});

test('a saved ear can be reopened again and again without drifting', () => {
  const first = savedTrace(draftThrough(AS_DRAWN));
  const last = [1, 2, 3, 4, 5].reduce((trace) => savedTrace(draftOfTrace(trace, new ArrayBuffer(0))), first);
  expect(worstErrorMm(last, first)).toBeLessThan(0.01);
  expect(last.mmPerPixel).toBeCloseTo(first.mmPerPixel, 6);
  expect(distanceBetween(last.bowlFloor, last.canal)).toBeCloseTo(distanceBetween(first.bowlFloor, first.canal), 1);
  expect(last.scaleUncertainty).toBe(first.scaleUncertainty);
});
