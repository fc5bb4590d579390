/** Ends early, with no error, when the signal is aborted. */
export function wait(durationMs: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, signal?.aborted ? 0 : durationMs);
    signal?.addEventListener('abort', finish);
  });
}

/** Throws as soon as the signal is aborted. */
export const pause = (durationMs: number, signal: AbortSignal): Promise<void> =>
  wait(durationMs, signal).then(() => signal.throwIfAborted());
