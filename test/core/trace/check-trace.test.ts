import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { evenlySpaced } from '../../../src/core/geometry/points';
import { checkTrace, traceFault } from '../../../src/core/trace/check-trace';
import { SAMPLE_TRACE } from '../../../src/core/trace/sample-ear';
import { hasShared, sharedPath } from '../../support/shared';
import { arc, FRAME, mirrorImage, ROUND_EAR, withLines } from './shapes';

/** A line that makes one turn of the given radius halfway along. */
function looped(line, radiusMm) {
  const middle = Math.floor(line.length / 2);
  const [x, y] = line[middle];
  const radius = radiusMm / FRAME.mmPerPixel;
  const turn = [1, 2, 3, 4, 5, 6].map((step) => [
    x - radius * (1 - Math.cos(0.9 * step)),
    y + radius * Math.sin(0.9 * step),
  ]);
  return [...line.slice(0, middle + 1), ...turn, [x + radius / 2, y + radius / 2], ...line.slice(middle + 4)];
}

test.each([
  ['no points', { concha: [] }, /bowl \(concha\) is too short/],
  ['one spot', { helix: Array(9).fill([320, 300]) }, /outer rim \(helix\) is too short/],
  ['a short stroke', { antihelix: arc(20, 0, 30) }, /ridge \(antihelix\) is too short/],
  ['a loop', { helix: looped(arc(30), 4) }, /outer rim \(helix\) crosses itself/],
  [
    'a scribble',
    { helix: [0, 1, 2, 3, 4].flatMap((pass) => (pass % 2 ? arc(28 + pass).reverse() : arc(28 + pass))) },
    /back and forth/,
  ],
  ['centimetres for millimetres', { mmPerPixel: 0.025 }, /is 3 mm from the canal.*Check the scale/],
  ['twice the size', { mmPerPixel: 0.5 }, /is 60 mm from the canal.*Check the scale/],
  ['a stray point', { helix: [...arc(30), [100, 900]] }, /strays/],
  ['a line through the canal', { concha: arc((angleDeg) => 1 + Math.abs(angleDeg) / 4) }, /runs through the canal/],
  ['swapped lines', { antihelix: arc(14), concha: arc(20) }, /bowl \(concha\) lies outside the ridge/],
  ['the wrong side', { side: 'right' }, /in front of the canal of a right ear.*mirrored/],
])('%s is refused in plain words', (_, change, message) => {
  expect(() => checkTrace({ ...ROUND_EAR, ...change })).toThrow(
    expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) }),
  );
});

test.each([
  ['the drawn ear', SAMPLE_TRACE],
  ['a slip of the finger', { ...ROUND_EAR, helix: looped(arc(30), 1) }],
  ['a ridge that dips into the bowl', { ...ROUND_EAR, antihelix: arc((angleDeg) => (angleDeg > 60 ? 12 : 20)) }],
  ['an outline drawn nearly all the way round', { ...ROUND_EAR, helix: arc(30, -160, 160) }],
])('%s passes', (_, trace) => expect(traceFault(trace)).toBeUndefined());

describe.skipIf(!hasShared)('real tracings', () => {
  const folder = sharedPath('hrtf', 'cipic');
  const load = () =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.ear.json'))
      .map((name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')));

  test('pass as they are, mirrored, and a quarter smaller or larger', () => {
    const traces = load();
    expect(traces).toHaveLength(14);
    const sized = (trace) => [0.75, 1.25].map((size) => ({ ...trace, mmPerPixel: size * trace.mmPerPixel }));
    const variants = traces.flatMap((trace) => [trace, mirrorImage(trace), ...sized(trace)]);
    expect(variants.map(traceFault).filter(Boolean)).toEqual([]);
  });

  test('pass with a shaky hand, a hook at each end and the canal 2 mm off', () => {
    const random = seededRandom(7);
    const variants = [...load(), ...load(), ...load()].map((trace) => {
      const shaken = (point, mm) => point.map((value) => value + (mm * gaussian(random)) / trace.mmPerPixel);
      const turn = 2 * Math.PI * random();
      const canal = [Math.cos(turn), Math.sin(turn)].map(
        (sign, axis) => trace.canal[axis] + (2 * sign) / trace.mmPerPixel,
      );
      const rough = withLines(trace, (line) =>
        evenlySpaced([shaken(line[1], 1), ...line, shaken(line.at(-2), 1)], 200).map((point) => shaken(point, 0.3)),
      );
      return { ...rough, canal };
    });
    expect(variants.map(traceFault).filter(Boolean)).toEqual([]);
  });
});
