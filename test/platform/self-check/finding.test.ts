import { expect, test } from 'vitest';
import { inEnglish } from '../../../src/core/formats/message';
import { findingOf } from '../../../src/platform/self-check/finding';

test('a check that hangs is a fault, and does not hold up the rest', async () => {
  expect(await findingOf('Camera', () => new Promise(() => {}), 0.01)).toMatchObject({ verdict: 'fault' });
});

test("a browser's message, which may name a device or a file, stays out of the report", async () => {
  const failing = () => Promise.reject(new DOMException('Could not open "My phone"', 'NotReadableError'));
  expect(inEnglish((await findingOf('Camera', failing)).text)).toBe('failed with NotReadableError');
});
