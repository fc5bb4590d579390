import { expect, test } from 'vitest';
import { seededRandom } from '../../../src/core/dsp/random';
import { byField, byItem, CONFLICT, isSame } from '../../../src/core/profile/revert';

const revertList = byItem(String);

test('sameness is by content, bytes included', () => {
  const bytes = (...values) => Uint8Array.from(values).buffer;
  expect(isSame({ a: [1, { b: undefined }], c: bytes(1) }, { c: bytes(1), a: [1, {}] })).toBe(true);
  for (const other of [bytes(1, 3), bytes(1), [1, 2], {}, undefined]) {
    expect([isSame(bytes(1, 2), other), isSame(other, bytes(1, 2))]).toEqual([false, false]);
  }
});

test('a field that was changed again is a conflict, and any other is kept', () => {
  expect(byField()({ a: 1 }, {}, { b: 2 })).toEqual({ a: 1, b: 2 });
  expect(byField()({ a: 1 }, {}, { a: 2 })).toBe(CONFLICT);
});

test('a removed item returns to its place, though its neighbours have gone', () => {
  expect(revertList([...'abcd'], [...'abd'], [...'bd'])).toEqual([...'bcd']);
  expect(revertList([...'abcd'], [...'abd'], [...'ade'])).toEqual([...'acde']);
  expect(revertList([...'aba'], [...'ab'], [...'abc'])).toEqual([...'abac']);
});

test('reverting one of two random edits of a list leaves the other, in order', () => {
  const random = seededRandom(1);
  for (let round = 0; round < 500; round++) {
    let next = 0;
    const edited = (items) => [
      ...items.filter(() => random() < 0.7),
      ...[0, 0, 0].flatMap(() => (random() < 0.6 ? next++ : [])),
    ];
    const before = edited(edited([]));
    const after = edited(before);
    const current = edited(after);
    const removed = before.filter((item) => !after.includes(item));
    const kept = current.filter((item) => before.includes(item) || !after.includes(item));
    expect(revertList(before, after, current)).toEqual([...removed, ...kept].sort((a, b) => a - b));
  }
});
