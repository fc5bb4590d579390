import { expect, test } from 'vitest';
import { parseLengthMm } from '../../../src/core/formats/length';
import { typedNumber } from '../../../src/core/formats/typed-number';
import { parseEq } from '../../../src/core/headphones/eq';
import { addressesFor } from '../../../src/core/servers/address';

test.each([
  ['6,5', 6.5],
  [' 6.5 ', 6.5],
  ['６，５', 6.5],
  ['６．５', 6.5],
  ['６。５', 6.5],
  ['６、５', 6.5],
  ['٦٫٥', 6.5],
  [',5', 0.5],
  ['１９９７', 1997],
])('%s is read as %d', (text, value) => expect(typedNumber(text)).toBe(value));

test.each(['', ' ', ',', '1,2,3', '1.2,3', '6 5', '-3', '0x10', 'Infinity', '6 cm'])('"%s" is no number', (text) =>
  expect(typedNumber(text)).toBeNaN(),
);

test('a length may be typed on a Japanese keyboard', () => {
  expect(parseLengthMm('The height', '６．５ｃｍ', 'mm', [40, 90])).toBe(65);
});

test('an EQ band may be typed on a Japanese keyboard', () => {
  expect(parseEq('Filter 1: ON PK Fc ２５００ Hz Gain －３，５ dB Q １。４')).toEqual(
    parseEq('Filter 1: ON PK Fc 2500 Hz Gain -3.5 dB Q 1.4'),
  );
});

test('a port may be typed on a Japanese keyboard, and the path is left as it is', () => {
  expect(addressesFor('https://music.example.org：４５３３/１', true)).toEqual([
    'https://music.example.org:4533/%EF%BC%91',
  ]);
});
