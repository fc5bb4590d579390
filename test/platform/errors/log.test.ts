import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { describeError } from '../../../src/platform/errors/describe';
import {
  clearErrorLog,
  ERRORS_KEPT,
  logError,
  logged,
  logUnhandledErrors,
  recentErrors,
} from '../../../src/platform/errors/log';

afterEach(async () => {
  vi.unstubAllGlobals();
  await clearErrorLog();
});

async function afterReload() {
  await recentErrors();
  vi.resetModules();
  return (await import('../../../src/platform/errors/log')).recentErrors();
}

test('an error is kept with its causes and its place in the app', () => {
  const cause = new DOMException('The quota has been exceeded.', 'QuotaExceededError');
  const error = new TypeError('“My Song.flac” could not be read', { cause });
  error.stack = `TypeError: ${error.message}\n    at a (https://host.example/me/assets/index-Ab1.js:2:345)`;
  expect(describeError(error)).toEqual([
    'TypeError: … could not be read @ index-Ab1.js:2:345',
    'QuotaExceededError: the quota has been exceeded',
  ]);
  expect(describeError({ code: 3, message: '' })).toEqual(['MediaError 3']);
});

test('no name, address, password or number gets through, wherever it is', () => {
  const word = fc.stringMatching(/^[a-z]{2,8}$/).map((letters) => `zq${letters}`);
  const secret = fc.oneof(
    word,
    word.map((name) => `${name} lost.mp3`),
    word.map((name) => `https://ann:${name}@host.example/assets/${name}.js:1:2`),
    word.map((name) => `\n    at https://host.example/assets/${name}.js:1:2\n`),
    fc.nat().map((number) => `${number}.5`),
  );
  const carriers = [
    (text) => new Error(`Failed to read ${text}`),
    (text) => new Error('Failed', { cause: new RangeError(text) }),
    (text) => ({ name: text, code: text, message: text }),
    (text) => new File([], text),
    (text) => [text],
    (text) => text,
  ];
  fc.assert(
    fc.property(secret, fc.constantFrom(...carriers), (text, carry) => {
      expect(describeError(carry(text)).join()).not.toMatch(/zq|lost|host|\d/);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('an error that is its own cause ends', () => {
  const error = new Error('loop');
  error.cause = error;
  expect(describeError(error)).toHaveLength(5);
});

test('the log survives a reload, counts repeats, keeps the newest and can be cleared', async () => {
  for (let at = 0; at < ERRORS_KEPT + 5; at++) logError(`step ${at}`, null);
  await recentErrors();
  for (let at = 0; at < 100; at++) expect(await Promise.reject(new Error('busy')).catch(logged('saving', 7))).toBe(7);
  const entries = await afterReload();
  expect(entries).toHaveLength(ERRORS_KEPT);
  expect(entries[0].during).toBe('step 6');
  expect(entries.at(-1)).toMatchObject({ during: 'saving', lines: ['Error: busy'], count: 100 });
  await clearErrorLog();
  expect(await afterReload()).toEqual([]);
});

test('without storage the log lasts as long as the page, unhandled errors too', async () => {
  vi.stubGlobal('indexedDB', undefined);
  const scope = new EventTarget();
  logUnhandledErrors(scope);
  scope.dispatchEvent(Object.assign(new Event('error'), { message: 'Script error.' }));
  scope.dispatchEvent(Object.assign(new Event('unhandledrejection'), { reason: new RangeError('Out of memory') }));
  expect((await recentErrors()).map(({ during, lines }) => [during, ...lines])).toEqual([
    ['uncaught', 'script error'],
    ['unhandled rejection', 'RangeError: out of memory'],
  ]);
});
