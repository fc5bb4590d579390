/** Fades the music out and pauses it. Timers keep running behind a locked screen for as long as sound plays. */
import type { PlayerParts } from './parts';
import type { NowPlaying } from './state';
import type { Transport } from './transport';

const FADE_MS = 30_000;

/** Follows `sleepTime`. */
export function runSleepTimer({ clock, sound, page }: PlayerParts, now: NowPlaying, transport: Transport) {
  const { sleepTime } = now;
  let cancelTimer: (() => void) | undefined;
  let restoreLevel: (() => void) | undefined;

  function follow(): void {
    cancelTimer?.();
    const atMs = sleepTime.peek();
    if (typeof atMs !== 'number') return;
    const leftMs = atMs - clock.nowMs();
    if (leftMs > 0) {
      if (leftMs <= FADE_MS) restoreLevel ??= sound.fadeOut(leftMs / 1000);
      cancelTimer = clock.after(leftMs > FADE_MS ? leftMs - FADE_MS : leftMs, follow);
      return;
    }
    // A page that was frozen, and so silent, wakes after its time is up. It must not stop the next morning's music.
    if (leftMs > -FADE_MS) transport.pause();
    sleepTime.value = undefined;
  }

  sleepTime.subscribe(() => {
    restoreLevel?.();
    restoreLevel = undefined;
    transport.prepareNext();
    follow();
  });
  // A phone's timers stand still while it sleeps, and the clock does not.
  page.addEventListener('visibilitychange', follow);
}
