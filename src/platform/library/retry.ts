/** Tries a server again while its failure may pass. */
import { failedWith, isPassing } from '../../core/servers/failure';

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 5000;
/** A song that has begun waits out a tunnel. One that has not is soon named, so that nobody waits for nothing. */
const PATIENCE_MS = { begun: 60_000, busy: 10_000, fresh: 1000 };

/** Cut short when the device comes online. */
function wait(ms: number, signal?: AbortSignal): Promise<void> {
  const done = new AbortController();
  return new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, ms);
    done.signal.addEventListener('abort', () => clearTimeout(timer));
    signal?.addEventListener('abort', () => resolve(), { signal: done.signal });
    globalThis.addEventListener?.('online', () => resolve(), { signal: done.signal });
  }).finally(() => done.abort());
}

interface Retrying {
  hasBegun: boolean;
  signal?: AbortSignal;
  /** Once two tries in a row have failed. */
  onTrouble(): void;
}

export async function retried<Value>(attempt: () => Promise<Value>, { hasBegun, signal, onTrouble }: Retrying) {
  const startMs = Date.now();
  for (let count = 0; ; count++) {
    signal?.throwIfAborted();
    try {
      return await attempt();
    } catch (error) {
      // Once a song has begun, a reply with no CORS header is a proxy's error page, or a connection that comes and goes.
      if (!(isPassing(error) || (hasBegun && failedWith(error, 'cors')))) throw error;
      const waitMs = Math.max(
        Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** count),
        1000 * (error.retryAfterSeconds ?? 0),
      );
      const patienceMs = PATIENCE_MS[hasBegun ? 'begun' : failedWith(error, 'busy') ? 'busy' : 'fresh'];
      if (Date.now() - startMs + waitMs > patienceMs) throw error;
      if (count > 0) onTrouble();
      await wait(waitMs, signal);
    }
  }
}
