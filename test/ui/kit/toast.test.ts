import { signal } from '@preact/signals';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { InputError } from '../../../src/core/formats/input-error';
import { guardAgainstDoubleTaps } from '../../../src/ui/kit/double-taps';
import { dismissToast, holdToast, noteInput, noteNewScreen, shownToast, toast } from '../../../src/ui/kit/toast';
import { offerUndo } from '../../../src/ui/kit/undo';

const shown = () => shownToast.value?.text;
const undoOf = (run = async () => {}) => ({ isPossible: signal(true), run });

beforeEach(() => vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] }));
afterEach(() => {
  holdToast(false);
  dismissToast();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test.each([
  ['with Undo', () => offerUndo('Removed.', undoOf())],
  ['that is long', () => toast('Long. '.repeat(99))],
])('a toast %s leaves after ten seconds', (_, show) => {
  show();
  vi.advanceTimersByTime(9999);
  expect(shown()).toBeDefined();
  vi.advanceTimersByTime(1);
  expect(shown()).toBeUndefined();
});

test('one that is in use stays until it is let go', () => {
  offerUndo('Removed.', undoOf());
  holdToast(true);
  vi.advanceTimersByTime(60_000);
  expect(shown()).toBe('Removed.');
  holdToast(false);
  expect(shown()).toBeUndefined();
});

test('it outlives the change of screen that came with it, but not the next', () => {
  offerUndo('Deleted.', undoOf());
  noteNewScreen({ isNewAddress: true });
  vi.advanceTimersByTime(2000);
  noteNewScreen();
  expect(shown()).toBe('Deleted.');
  noteInput();
  noteNewScreen();
  expect(shown()).toBeUndefined();

  offerUndo('Deleted.', undoOf());
  vi.advanceTimersByTime(2000);
  noteNewScreen({ isNewAddress: true });
  expect(shown()).toBeUndefined();
});

test('an Undo that no longer applies is withdrawn, and takes no other toast with it', () => {
  const [first, second] = [undoOf(), undoOf()];
  offerUndo('First.', first);
  offerUndo('Second.', second);
  first.isPossible.value = false;
  offerUndo('Too late.', first);
  offerUndo('Nothing changed.', { ...undoOf(), isEmpty: true });
  expect(shown()).toBe('Second.');
  second.isPossible.value = false;
  expect(shown()).toBeUndefined();
});

test('an Undo that fails says why, and stays on offer while it is possible', async () => {
  const undo = undoOf(() => Promise.reject(new InputError('There is no room.')));
  offerUndo('Removed.', undo);
  await shownToast.value.action.run();
  expect(shownToast.value).toMatchObject({ text: 'There is no room.', action: { label: 'Undo' } });
  const failing = shownToast.value.action.run();
  undo.isPossible.value = false;
  await failing;
  expect(shownToast.value).toEqual({ text: 'There is no room.' });
});

test('a finger that was on its way to Undo as the toast left does not press what has taken its place', () => {
  const listeners = {};
  vi.stubGlobal('addEventListener', (type, listener) => Object.assign(listeners, { [type]: listener }));
  vi.stubGlobal('innerHeight', 640);
  guardAgainstDoubleTaps();
  offerUndo('Removed.', undoOf());
  vi.advanceTimersByTime(10_000);
  const leftMs = performance.now();
  function isTaken(afterMs, clientY, pointerType = 'touch') {
    const [preventDefault, stopPropagation] = [vi.fn(), vi.fn()];
    const tap = { timeStamp: leftMs + afterMs, detail: 1, clientX: 0, clientY, target: { closest: () => null } };
    listeners.pointerdown({ pointerType });
    listeners.click({ ...tap, preventDefault, stopPropagation });
    return stopPropagation.mock.calls.length === 0;
  }
  expect([isTaken(1, 600), isTaken(1, 100), isTaken(1, 600, 'mouse'), isTaken(500, 600)]).toEqual([
    false,
    true,
    true,
    true,
  ]);
});
