/** Keeps one deck playing the current entry of the queue, and moves on when it ends or fails. */
import { effect } from '@preact/signals';
import { UNKNOWN_FILE } from '../../core/decoding/description';
import { InputError, isInputError } from '../../core/formats/input-error';
import { indexAfterEnd, indexAfterSkip } from '../../core/music/queue';
import type { Track } from '../../core/music/track';
import type { EngineStatus } from '../audio/engine';
import { prepareSound, startSound } from '../audio/sound';
import { refusalOf } from '../library/inspect-file';
import type { Deck } from './deck';
import { unlockElement } from './element';
import { bringIntoStep, crossFade } from './hand-over';
import {
  currentTrack,
  durationSeconds,
  levellingGainDb,
  playback,
  playbackFailure,
  positionSeconds,
  queue,
  stopsAfterTrack,
} from './now-playing';
import { deckFor, hasOtherPath, type Media, mediaFor, planFor, readAhead } from './open-deck';
import type { Plan } from './plan';
import { forgetUpcoming, lookAhead, type Ready, takeUpcoming } from './upcoming';

const MOST_FAILURES_IN_A_ROW = 5;
const SHORTEST_REBUILD_GAP_MS = 30_000;
/** Unseen, the position is wanted only for saving the place. */
const HIDDEN_STEP_SECONDS = 2;

let deck: Deck | undefined;
let media: Media;
/** Aborted when the player leaves the deck, which ends whatever was still being done for it. */
let trackRun = new AbortController();
/** Set while the deck is in a context that is being replaced. */
let handOver: AbortController | undefined;
let soundStarted = Promise.resolve();
/** The deck was made before the engine was known to be ready, and must not play until it is. */
let isDeckEarly = false;
let failuresInARow = 0;
let rebuiltMs = Number.NEGATIVE_INFINITY;

function showProgress(playing: Deck): void {
  positionSeconds.value = playing.positionSeconds;
  if (playing.durationSeconds > 0 && Number.isFinite(playing.durationSeconds))
    durationSeconds.value = playing.durationSeconds;
}

function adopt(playing: Deck): void {
  deck = playing;
  playing.events = {
    progressed() {
      const isUnseen =
        document.hidden && Math.abs(playing.positionSeconds - positionSeconds.peek()) < HIDDEN_STEP_SECONDS;
      if (!isUnseen) showProgress(playing);
    },
    crossed() {
      failuresInARow = 0;
      takeUpcoming(playing.plan.track);
      queue.value = { ...queue.peek(), index: indexAfterEnd(queue.peek()) ?? 0 };
      showProgress(playing);
      prepareNext();
      if (handOver) handOverFrom(playing);
    },
    ended: moveOn,
    failed: (error) => onFailure(playing.plan.track, error, playing.plan),
    pausedOutside: pause,
    resumedOutside: play,
  };
  prepareNext();
}

/** At the end of the queue, the player goes back to its start and waits. */
function moveOn(): void {
  const index = indexAfterEnd(queue.peek());
  failuresInARow = 0;
  if (index === undefined || stopsAfterTrack.peek()) playback.value = 'paused';
  stopsAfterTrack.value = false;
  goTo(index ?? 0);
}

function onFailure(track: Track, error: unknown, plan?: Plan): void {
  if (plan && !isInputError(error) && hasOtherPath(plan, media)) {
    forgetUpcoming();
    cue(positionSeconds.peek());
    return;
  }
  const unreadable = refusalOf(plan?.description ?? UNKNOWN_FILE);
  playbackFailure.value = { title: track.title, error: isInputError(error) ? error : unreadable };
  failuresInARow++;
  const next = indexAfterSkip(queue.peek(), 1);
  if (next !== undefined && failuresInARow < Math.min(MOST_FAILURES_IN_A_ROW, queue.peek().entries.length)) {
    goTo(next);
  } else {
    playback.value = 'paused';
    cue(0);
  }
}

function newDeck(plan: Plan): Deck {
  return Object.assign(deckFor(plan, media), { gainDbOf: levellingGainDb });
}

function mount(ready: Ready): void {
  media = ready.media;
  const opened = newDeck(ready.plan);
  opened.seek(positionSeconds.peek());
  adopt(opened);
}

async function runDeck(track: Track, signal: AbortSignal): Promise<void> {
  let plan = deck?.plan;
  try {
    if (!deck) {
      plan = await planFor(track, signal);
      const opened = await mediaFor(plan, signal);
      signal.throwIfAborted();
      // The deck fills while the engine starts.
      mount({ plan, media: opened });
      isDeckEarly = true;
    }
    if (isDeckEarly) {
      await soundStarted;
      signal.throwIfAborted();
      isDeckEarly = false;
    }
    if (playback.peek() === 'paused') return;
    await deck?.play();
    if (!signal.aborted && playback.peek() !== 'paused') playback.value = 'playing';
  } catch (error) {
    const { name } = error as Error;
    if (signal.aborted) return;
    // A pause aborts a start, and is no failure.
    if (name === 'NotAllowedError' || (name === 'AbortError' && !deck)) pause();
    else if (name !== 'AbortError') onFailure(track, error, plan);
  }
}

/** Loads the current entry afresh, and plays it unless the player is paused. */
export function cue(atSeconds: number): void {
  trackRun.abort();
  trackRun = new AbortController();
  handOver?.abort();
  handOver = undefined;
  deck?.release();
  [deck, media, isDeckEarly] = [undefined, undefined, false];
  const track = currentTrack.peek();
  positionSeconds.value = atSeconds;
  durationSeconds.value = track?.durationSeconds ?? 0;
  if (!track) playback.value = 'paused';
  if (!track || playback.peek() === 'paused') {
    forgetUpcoming();
    // So that Play finds the filters made and the file open.
    if (track) readAhead(track, atSeconds).catch(() => {});
    prepareSound();
    return;
  }
  const ready = takeUpcoming(track);
  if (ready) mount(ready);
  else playback.value = 'loading';
  runDeck(track, trackRun.signal);
}

export function goTo(index: number): void {
  queue.value = { ...queue.peek(), index };
  cue(0);
}

/** Call when the queue has changed around the current entry. */
export function prepareNext(): void {
  deck?.follow(lookAhead({ plan: deck.plan, media }));
}

function giveUp(error: unknown): void {
  pause();
  playbackFailure.value = { error };
}

/** What a browser allows only inside a tap. False if it failed, which has been told. */
export function unlockSound(): boolean {
  failuresInARow = 0;
  playbackFailure.value = undefined;
  try {
    // First, because starting may rebuild a stuck context and so drop the deck.
    soundStarted = startSound().catch(giveUp);
    unlockElement();
    return true;
  } catch (error) {
    giveUp(error);
    return false;
  }
}

/** Call inside a tap. */
export function play(): void {
  const track = currentTrack.peek();
  if (!track || !unlockSound()) return;
  if (playback.peek() !== 'paused') return;
  playback.value = 'loading';
  if (deck) runDeck(track, trackRun.signal);
  else cue(positionSeconds.peek());
}

export function pause(): void {
  playback.value = 'paused';
  if (!deck) return;
  deck.pause();
  showProgress(deck);
  if (handOver) cue(positionSeconds.peek());
}

export function seek(seconds: number): void {
  if (!Number.isFinite(seconds)) return;
  positionSeconds.value = Math.max(0, Math.min(seconds, durationSeconds.peek() || seconds));
  if (handOver) cue(positionSeconds.peek());
  else deck?.seek(positionSeconds.peek());
}

/** A stuck or crashed context is rebuilt by itself, but not over and over. */
export function followEngine({ state }: EngineStatus): void {
  if (playback.peek() !== 'playing' || (state !== 'stuck' && state !== 'failed')) return;
  if (performance.now() - rebuiltMs > SHORTEST_REBUILD_GAP_MS) {
    rebuiltMs = performance.now();
    soundStarted = startSound().catch(giveUp);
  } else giveUp(new InputError('The browser has stopped the sound. Tap Play to start it again.'));
}

async function handOverFrom(old: Deck): Promise<void> {
  handOver?.abort();
  handOver = new AbortController();
  const { signal } = handOver;
  const fresh = newDeck(old.plan);
  const drop = () => fresh.release();
  signal.addEventListener('abort', drop);
  try {
    await bringIntoStep(old, fresh, signal);
    handOver = undefined;
    crossFade(old, fresh);
    adopt(fresh);
  } catch {
    if (!signal.aborted) cue(old.positionSeconds);
  }
}

/** The old context's element is of no more use: carry on with the new one's from the same place. */
export function followRebuild(isOldAlive: boolean): void {
  if (isOldAlive && deck && playback.peek() === 'playing') handOverFrom(deck);
  else cue(deck?.positionSeconds ?? positionSeconds.peek());
}

effect(() => {
  if (currentTrack.value) levellingGainDb(currentTrack.value);
  deck?.levelAgain();
});
