import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mergedList } from '../../../src/core/servers/merge-lists';

test.each([
  ['both add', 'ab', 'abc', 'abd', 'abdc'],
  ['one removes and one adds', 'abc', 'ac', 'abcd', 'acd'],
  ['moved here, added there', 'abc', 'cab', 'abcd', 'cabd'],
  ['moved there, removed here', 'abc', 'ab', 'cba', 'ba'],
  ['a song twice', 'ab', 'aba', 'b', 'ba'],
])('%s', (_, base, here, there, merged) => {
  expect(mergedList([...base], [...here], [...there]).join('')).toBe(merged);
});

test('an edit on one side is taken as it is, and one that is sent twice counts once', () => {
  const list = fc.array(fc.constantFrom('a', 'b', 'c', 'd e'), { maxLength: 8 });
  const property = fc.property(list, list, (base, edited) => {
    expect(mergedList(base, base, edited)).toEqual(edited);
    expect(mergedList(base, edited, base)).toEqual(edited);
    expect(mergedList(base, edited, edited)).toEqual(edited);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
