import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { inEnglish } from '../../../src/core/formats/message';
import { continueLesson, NEW_LESSON } from '../../../src/core/pose/mounting';
import { angleBetweenDeg, inverse, multiply, quaternionFromAngles } from '../../../src/core/pose/pose';

/** Fumbles the phone on for a second, holds still for 1.5 s, then makes a movement of 0.6 s for each of `moves`. */
function lessonFrom(mounting, moves, headingDeg = 130) {
  const random = seededRandom(3);
  let lesson = NEW_LESSON;
  for (let timeMs = 0; timeMs < 2500 + 600 * moves.length + 200; timeMs += 33) {
    const move = moves[Math.floor((timeMs - 2500) / 600)] ?? {};
    const depth = Math.sin((Math.PI * (timeMs - 2500)) / 600) ** 2;
    const angle = (name) => (timeMs < 1000 ? 30 : 0.3) * gaussian(random) + depth * (move[name] ?? 0);
    const head = quaternionFromAngles({
      yawDeg: headingDeg + angle('yawDeg'),
      pitchDeg: angle('pitchDeg'),
      rollDeg: angle('rollDeg'),
    });
    lesson = continueLesson(lesson, multiply(head, inverse(mounting)), timeMs);
  }
  return lesson;
}

const ON_TOP = quaternionFromAngles({ yawDeg: 90 });

test('two uneven nods give any mounting within 5°', () => {
  const degrees = fc.integer({ min: -180, max: 180 });
  fc.assert(
    fc.property(fc.record({ yawDeg: degrees, pitchDeg: degrees, rollDeg: degrees }), degrees, (angles, headingDeg) => {
      const mounting = quaternionFromAngles(angles);
      const nods = [
        { pitchDeg: -25, yawDeg: 3 },
        { pitchDeg: -16, rollDeg: 1 },
      ];
      expect(angleBetweenDeg(lessonFrom(mounting, nods, headingDeg).mounting, mounting)).toBeLessThan(5);
    }),
    { seed: 1 },
  );
});

test('a small lift of the chin before the nods does not swap left and right', () => {
  const { mounting } = lessonFrom(ON_TOP, [{ pitchDeg: 7 }, { pitchDeg: -25 }, { pitchDeg: -25 }]);
  expect(angleBetweenDeg(mounting, ON_TOP)).toBeLessThan(5);
});

test('a shake, or nods that disagree, get advice and teach nothing', () => {
  expect(inEnglish(lessonFrom(ON_TOP, [{ yawDeg: 30 }]).advice)).toContain('more of a turn');
  expect(inEnglish(lessonFrom(ON_TOP, [{ pitchDeg: -25 }, { pitchDeg: 25 }]).advice)).toContain('different ways');
  expect(lessonFrom(ON_TOP, [{ pitchDeg: -5 }, { pitchDeg: -5 }]).step).toBe('nod');
});
