/**
 * Fades the music out and pauses it, in whichever of the app's tabs it plays. Timers keep running behind a locked screen
 * for as long as sound does.
 */
import * as v from 'valibot';
import { logged } from '../errors/log';
import { PLAYING_TOPIC, type PlayerParts } from './parts';
import type { NowPlaying, SleepTime } from './state';
import type { Transport } from './transport';

const FADE_MS = 30_000;
const TOPIC = 'sleep-timer';

/** Follows `sleepTime`. */
export function runSleepTimer({ clock, sound, page, store }: PlayerParts, now: NowPlaying, transport: Transport) {
  const { sleepTime } = now;
  const stored = store.defineDraft(
    TOPIC,
    v.object({ time: v.optional(v.union([v.number(), v.literal('after track')])) }),
  );
  /** What the other tabs know too. */
  let shared: SleepTime;
  let cancelTimer: (() => void) | undefined;
  let restoreLevel: (() => void) | undefined;

  function wake(): void {
    restoreLevel?.();
    restoreLevel = undefined;
  }

  function take(time: SleepTime): void {
    shared = time;
    sleepTime.value = time;
  }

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
    const isDue = leftMs > -FADE_MS;
    if (isDue) transport.pause();
    // A shared tab cannot be paused, and would play aloud if it were let go. So silence holds until the listener is back.
    const endSilence = isDue ? sound.fadeOut(0) : undefined;
    take(undefined);
    restoreLevel = endSilence;
  }

  /** "After this track" is not meant for the next time that the app is opened. */
  function load(isOpening: boolean): void {
    stored.load().then(({ time } = {}) => {
      const isCurrent = typeof time === 'number' ? time > clock.nowMs() : !isOpening;
      if (isCurrent) take(time);
    }, logged('reading the sleep timer'));
  }

  sleepTime.subscribe((time) => {
    wake();
    transport.prepareNext();
    if (time !== shared) stored.save({ time }).then(() => store.tellOtherTabs(TOPIC), logged('saving the sleep timer'));
    shared = time;
    follow();
  });
  const wakeIfOver = () => sleepTime.peek() === undefined && wake();
  now.isPaused.subscribe((isPaused) => isPaused || wakeIfOver());
  for (const type of ['click', 'keydown']) page.addEventListener(type, wakeIfOver);
  // A phone's timers stand still while it sleeps, and the clock does not.
  page.addEventListener('visibilitychange', follow);
  store.onOtherTab(TOPIC, () => load(false));
  store.onOtherTab(PLAYING_TOPIC, () => sleepTime.peek() && store.tellOtherTabs(TOPIC));
  load(true);
}
