import { getEventListeners } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expose } from 'comlink';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError, isInputError } from '../../../src/core/formats/input-error';
import { recentErrors } from '../../../src/platform/errors/log';
import { workerBridge } from '../../../src/platform/workers/bridge';
import { serve } from '../../../src/platform/workers/serve';

const API = {
  double: (value) => 2 * value,
  bytes: () => new Uint8Array(1000),
  hang: () => new Promise(() => {}),
  refuse() {
    throw new InputError('It is damaged.', { cause: new RangeError('Past the end', { cause: 7 }) });
  },
};

/** Real messages over a real channel, with both ends in this thread. */
function setUp() {
  const workers = [];
  const ask = workerBridge(() => {
    const { port1, port2 } = new MessageChannel();
    expose(API, port2);
    workers.push(Object.assign(port1, { terminate: vi.fn(() => port1.close()) }));
    return port1;
  }, 'It did not load.');
  return { ask, workers, ended: () => workers.map(({ terminate }) => terminate.mock.calls.length > 0) };
}

afterEach(() => vi.useRealTimers().unstubAllGlobals());

test('a worker ends after a minute with no job and no hold, and the next job starts another', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { ask, ended } = setUp();
  for (const value of [1, 2]) {
    expect(await ask((api) => api.double(value))).toBe(2 * value);
    vi.advanceTimersByTime(59_000);
  }
  const release = ask.hold();
  vi.advanceTimersByTime(600_000);
  expect(ended()).toEqual([false]);
  release();
  vi.advanceTimersByTime(60_000);
  expect(await ask((api) => api.double(3))).toBe(6);
  expect(ended()).toEqual([true, false]);
});

test('aborting a job ends its worker, but not under another job', async () => {
  const { ask, ended } = setUp();
  const [first, second] = [new AbortController(), new AbortController()];
  const jobs = [first, second].map(({ signal }) => ask((api) => api.hang(), signal));
  first.abort('first');
  await expect(jobs[0]).rejects.toBe('first');
  expect(ended()).toEqual([false]);
  second.abort('second');
  await expect(jobs[1]).rejects.toBe('second');
  await expect(ask((api) => api.double(1), second.signal)).rejects.toBe('second');
  expect(ended()).toEqual([true]);
});

test('a worker that fails fails every job with the cause, and the next job works', async () => {
  const { ask, workers } = setUp();
  const jobs = Promise.allSettled([ask((api) => api.hang()), ask((api) => api.hang())]);
  workers[0].dispatchEvent(Object.assign(new Event('error'), { message: 'out of memory' }));
  for (const { reason } of await jobs)
    expect([reason.message, reason.cause]).toEqual(['It did not load.', 'out of memory']);
  expect(await ask((api) => api.double(4))).toBe(8);
});

test('an error crosses with its name and its causes', async () => {
  const error = await setUp()
    .ask((api) => api.refuse())
    .catch((thrown) => thrown);
  expect([isInputError(error), error.message]).toEqual([true, 'It is damaged.']);
  expect(error.cause).toMatchObject({ name: 'RangeError', message: 'Past the end', cause: 7 });
});

test('a rejection that a worker leaves unhandled reaches the log, and ends nothing', async () => {
  const { ask, workers, ended } = setUp();
  await ask((api) => api.double(1));
  const scope = new EventTarget();
  vi.stubGlobal('addEventListener', scope.addEventListener.bind(scope));
  vi.stubGlobal('postMessage', (data) => workers[0].dispatchEvent(new MessageEvent('message', { data })));
  serve(API);
  scope.dispatchEvent(Object.assign(new Event('unhandledrejection'), { reason: new RangeError('Out of memory') }));
  expect(await recentErrors()).toMatchObject([{ lines: ['RangeError: out of memory'] }]);
  expect(ended()).toEqual([false]);
});

test('neither the bridge nor a lasting signal keeps an answer alive', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const { ask, ended } = setUp();
  const { signal } = new AbortController();
  const answers = [];
  for (let count = 0; count < 20; count++) answers.push(new WeakRef(await ask((api) => api.bytes(), signal)));
  await new Promise(setImmediate);
  collect();
  // The last may still be in a register.
  expect(answers.slice(0, -1).filter((answer) => answer.deref())).toEqual([]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
  expect(ended()).toEqual([false]);
});
