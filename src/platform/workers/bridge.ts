/** The one way to a worker. It starts at the first job, and ends when it has been idle for a while. */

import { type Remote, wrap } from 'comlink';
import { InputError } from '../../core/formats/input-error';
import type { Message } from '../../core/formats/message';
import { logError } from '../errors/log';
import { carryCauses, unpacked } from './serve';

/** Long enough to span the pause between two trials or two taps, for which a worker keeps its model. */
const IDLE_MS = 60_000;

export interface Bridge<Api> {
  /** An aborted job rejects at once. Its worker is ended too, unless something else is using it. */
  <Answer>(job: (remote: Remote<Api>) => Promise<Answer>, signal?: AbortSignal): Promise<Answer>;
  /** Keeps the worker, with what it remembers, until the returned function is called. */
  hold(): () => void;
  /** Fails its jobs. The next one starts afresh. */
  end(reason: unknown): void;
}

export function workerBridge<Api>(create: () => Worker, failure: Message, idleMs = IDLE_MS): Bridge<Api> {
  let running: { worker: Worker; remote: Remote<Api> } | undefined;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;
  const holds = new Set<object>();
  // A race against one lasting promise would be shorter, but that promise would keep every answer alive.
  const failers = new Set<(reason: unknown) => void>();

  function start() {
    carryCauses();
    const worker = create();
    // A worker that fails to load, or runs out of memory, never answers.
    worker.addEventListener('error', ({ message }) => {
      if (running?.worker === worker) end(new InputError(failure, { cause: message }));
    });
    worker.addEventListener('message', ({ data }) => {
      if (data?.unhandled) logError('unhandled rejection in a worker', unpacked(data.unhandled));
    });
    return { worker, remote: wrap<Api>(worker) };
  }

  function end(reason?: unknown): void {
    running?.worker.terminate();
    running = undefined;
    for (const fail of failers) fail(reason);
  }

  function hold(): () => void {
    const token = {};
    clearTimeout(idleTimer);
    holds.add(token);
    return () => {
      if (holds.delete(token) && holds.size === 0) idleTimer = setTimeout(end, idleMs);
    };
  }

  async function run<Answer>(job: (remote: Remote<Api>) => Promise<Answer>, signal?: AbortSignal): Promise<Answer> {
    signal?.throwIfAborted();
    running ??= start();
    const { remote } = running;
    const release = hold();
    let fail: (reason: unknown) => void = () => {};
    const abort = () => (holds.size > 1 ? fail : end)(signal?.reason);
    try {
      return await new Promise((resolve, reject) => {
        fail = reject;
        failers.add(fail);
        signal?.addEventListener('abort', abort);
        job(remote).then(resolve, reject);
      });
    } finally {
      signal?.removeEventListener('abort', abort);
      failers.delete(fail);
      release();
    }
  }

  return Object.assign(run, { hold, end });
}
