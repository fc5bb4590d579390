import { logged } from '../errors/log';
/**
 * Keeps the screen on until `signal` is aborted, and says whether the first request was granted.
 *
 * WebKit grants a page its first lock only within 5 s of a tap, so call this in the tap, before any wait. A lock that
 * was refused, or lost while the page was hidden, is asked for again at the next tap or return. Battery savers, and
 * installed apps before iOS 18.4, refuse for good: the screen may then go off.
 */
export function keepScreenOn(signal: AbortSignal): Promise<boolean> {
  let lock: WakeLockSentinel | undefined;
  let isAsking = false;
  async function ask(): Promise<boolean> {
    if (isAsking || signal.aborted || document.hidden || (lock && !lock.released)) return false;
    isAsking = true;
    lock = await navigator.wakeLock?.request('screen').catch(logged('keeping the screen on'));
    isAsking = false;
    if (signal.aborted) lock?.release();
    return lock !== undefined;
  }
  for (const type of ['click', 'visibilitychange']) document.addEventListener(type, ask, { signal, capture: true });
  signal.addEventListener('abort', () => lock?.release());
  return ask();
}
