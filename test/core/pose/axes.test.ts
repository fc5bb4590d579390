import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { inEnglish } from '../../../src/core/formats/message';
import { continueAxesLesson, NEW_AXES_LESSON, withAxes } from '../../../src/core/pose/axes';
import { angleBetweenDeg, FRONT_POSE, inverse, multiply, quaternionFromAngles } from '../../../src/core/pose/pose';

const AHEAD = {};
const MOVES = [
  { pitchDeg: -25, yawDeg: 2 },
  AHEAD,
  { yawDeg: 55, pitchDeg: 2 },
  { yawDeg: 55, pitchDeg: 2 },
  { yawDeg: 53, pitchDeg: -20 },
  { yawDeg: 55 },
  { yawDeg: 6 },
  { yawDeg: 6 },
];

/** An unsteady head holds still, then passes through each of `moves` in 0.6 s. `sent` is what the tracker makes of it. */
function lessonFrom(sent, moves = MOVES) {
  const random = seededRandom(5);
  const path = [AHEAD, AHEAD, AHEAD, ...moves];
  let lesson = NEW_AXES_LESSON;
  for (let timeMs = 0; timeMs < 600 * (path.length - 1); timeMs += 25) {
    const [from, to] = path.slice(Math.floor(timeMs / 600));
    const share = Math.sin(((Math.PI / 2) * (timeMs % 600)) / 600) ** 2;
    const angle = (name) => [name, (1 - share) * (from[name] ?? 0) + share * (to[name] ?? 0) + 0.3 * gaussian(random)];
    const head = quaternionFromAngles(Object.fromEntries(['yawDeg', 'pitchDeg', 'rollDeg'].map(angle)));
    lesson = continueAxesLesson(lesson, sent(head), timeMs);
  }
  return lesson;
}

function expectTaught(sent) {
  const { axes } = lessonFrom(sent);
  const head = quaternionFromAngles({ yawDeg: -50, pitchDeg: 20, rollDeg: 15 });
  expect(angleBetweenDeg(withAxes({ ...FRONT_POSE, orientation: sent(head) }, axes).orientation, head)).toBeLessThan(6);
}

const degrees = fc.integer({ min: -180, max: 180 });
const rotation = fc.record({ yawDeg: degrees, pitchDeg: degrees, rollDeg: degrees }).map(quaternionFromAngles);

test('any mounting, in any room, sent directly or inverted, is learnt', () => {
  fc.assert(
    fc.property(rotation, rotation, fc.boolean(), (room, mount, isInverse) =>
      expectTaught((head) => {
        const reading = multiply(multiply(room, head), mount);
        return isInverse ? inverse(reading) : reading;
      }),
    ),
    { seed: 1, numRuns: 60 },
  );
});

test('so are a quaternion’s parts in any order and with any signs', () => {
  const order = fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 });
  const signs = fc.array(fc.constantFrom(1, -1), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(order, signs, (places, sign) => expectTaught((head) => places.map((at) => sign[at] * head[at]))),
    { seed: 1, numRuns: 60 },
  );
});

test('wrong moves get advice, and small ones teach nothing', () => {
  const outcome = (moves) => lessonFrom((head) => head, moves);
  expect(outcome(MOVES.with(0, { yawDeg: 25 })).step).toBe('failed');
  expect(outcome(MOVES.with(4, { yawDeg: 55, pitchDeg: 25 })).step).toBe('failed');
  expect(inEnglish(outcome(MOVES.with(4, { yawDeg: 55, rollDeg: 25 })).advice)).toContain('different ways');
  expect(outcome(MOVES.slice(0, 2).concat([{ yawDeg: 20 }, { yawDeg: 20 }])).step).toBe('turn');
  expect(outcome(MOVES.slice(0, 6)).step).toBe('return');
});

test('a place follows a taught heading', () => {
  const { axes } = lessonFrom((head) => multiply(quaternionFromAngles({ yawDeg: 90 }), head));
  const [ahead, left] = withAxes({ ...FRONT_POSE, positionM: [0, 1, 0] }, axes).positionM;
  expect([ahead, left]).toEqual([expect.closeTo(1, 1), expect.closeTo(0, 0)]);
});
