/** Moves the music from a deck in a retiring context to one in the new, with a cross-fade and no hole. */

import { type Clock, wait } from './clock';
import type { Deck } from './deck';

const LOOK_MS = 20;
const PATIENCE_MS = 4000;
/** The first guess at how long a deck takes to start. Each try corrects it. */
const START_SECONDS = 0.08;
const CLOSE_ENOUGH_SECONDS = 0.03;
const MOST_TRIES = 3;
/** A deck that has played this much is running steadily. */
const STEADY_SECONDS = 0.12;
const FADED_MS = 300;

async function untilPast(deck: Deck, seconds: number, clock: Clock, signal: AbortSignal): Promise<void> {
  const endMs = clock.nowMs() + PATIENCE_MS;
  while (deck.positionSeconds < seconds) {
    await wait(clock, LOOK_MS);
    signal.throwIfAborted();
    if (clock.nowMs() > endMs) throw new Error('The new deck did not start.');
  }
}

/** Runs `fresh` unheard until it is in step with `old`. */
export async function bringIntoStep(old: Deck, fresh: Deck, clock: Clock, signal: AbortSignal): Promise<void> {
  fresh.fadeTo(0);
  let leadSeconds = START_SECONDS;
  for (let tries = 1; tries <= MOST_TRIES; tries++) {
    const fromSeconds = old.positionSeconds + leadSeconds;
    fresh.seek(fromSeconds);
    await fresh.play();
    await untilPast(fresh, fromSeconds + STEADY_SECONDS, clock, signal);
    const lagSeconds = old.positionSeconds - fresh.positionSeconds;
    if (Math.abs(lagSeconds) < CLOSE_ENOUGH_SECONDS) break;
    // The first start also opens the file, and says little about the next.
    if (tries > 1) leadSeconds = Math.max(0, leadSeconds + lagSeconds);
  }
  signal.throwIfAborted();
}

export function crossFade(old: Deck, fresh: Deck, clock: Clock): void {
  old.events = undefined;
  old.fadeTo(0);
  fresh.fadeTo(1);
  clock.after(FADED_MS, () => old.release());
}
