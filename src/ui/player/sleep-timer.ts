/** Fades the music out and pauses it. Timers keep running behind a locked screen for as long as sound plays. */
import { computed, signal } from '@preact/signals';
import { fadeOut } from '../../platform/audio/volume';
import { stopsAfterTrack } from '../../platform/player/now-playing';
import { pauseMusic, stopAfterTrack } from '../../platform/player/player';

const FADE_SECONDS = 30;
/** The level comes back only when the pause has surely reached the ears. */
const SETTLE_MS = 1000;

export const sleepsAtMs = signal<number>();
export const isSleepSet = computed(() => sleepsAtMs.value !== undefined || stopsAfterTrack.value);

let timer: ReturnType<typeof setTimeout> | undefined;
let restoreLevel: (() => void) | undefined;

export function cancelSleep(): void {
  clearTimeout(timer);
  restoreLevel?.();
  restoreLevel = undefined;
  sleepsAtMs.value = undefined;
  if (stopsAfterTrack.peek()) stopAfterTrack(false);
}

function fallAsleep(): void {
  pauseMusic();
  sleepsAtMs.value = undefined;
  timer = setTimeout(cancelSleep, SETTLE_MS);
}

function startFading(atMs: number): void {
  const leftMs = atMs - Date.now();
  // A page that was frozen, and so silent, wakes after its time is up. It must not stop the next morning's music.
  if (leftMs < -FADE_SECONDS * 1000) {
    cancelSleep();
    return;
  }
  restoreLevel = fadeOut(Math.max(0, leftMs) / 1000);
  timer = setTimeout(fallAsleep, leftMs);
}

export function sleepAfter(minutes: number): void {
  cancelSleep();
  const atMs = Date.now() + 60_000 * minutes;
  sleepsAtMs.value = atMs;
  timer = setTimeout(startFading, 1000 * (60 * minutes - FADE_SECONDS), atMs);
}

export function sleepAfterTrack(): void {
  cancelSleep();
  stopAfterTrack(true);
}

// A phone's timers stand still while it sleeps, and the clock does not.
document.addEventListener('visibilitychange', () => {
  const atMs = sleepsAtMs.peek();
  if (atMs === undefined || document.hidden || restoreLevel) return;
  clearTimeout(timer);
  timer = setTimeout(startFading, atMs - 1000 * FADE_SECONDS - Date.now(), atMs);
});
