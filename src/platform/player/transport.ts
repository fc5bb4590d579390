/** Keeps one deck playing the current entry of the queue, and moves on when it ends or fails. */

import { batch, computed, effect } from '@preact/signals';
import { InputError, isInputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { indexAfterEnd, playableIndexAfter, type Queue, trackIdAt } from '../../core/music/queue';
import type { Track } from '../../core/music/track';
import type { EngineStatus } from '../audio/engine';
import { logError } from '../errors/log';
import type { Deck } from './deck';
import { bringIntoStep, crossFade } from './hand-over';
import { deckFor, type Ready } from './open-deck';
import type { PlayerParts } from './parts';
import type { Plan } from './plan';
import type { Failure, NowPlaying } from './state';
import { createUpcoming, logUnlessAborted } from './upcoming';

const MOST_FAILURES_IN_A_ROW = 5;
const SHORTEST_REBUILD_GAP_MS = 30_000;
/** Several of the element's reports of progress. */
const NEAR_JOIN_SECONDS = 1;
/** Unseen, the position is wanted only for saving the place. */
const HIDDEN_STEP_SECONDS = 2;

/** All that belongs to one loading of a track. Leaving it ends whatever was still being done for it. */
interface Run {
  leaving: AbortController;
  deck?: Deck;
  media?: Ready['media'];
  /** For a deck that was made before the engine was known to be ready, and must not play until it is. */
  engineStarted?: Promise<void>;
  /** Set while the deck is in a context that is being replaced. */
  handOver?: AbortController;
}

export function createTransport(parts: PlayerParts, now: NowPlaying) {
  const { element, opener, engine, sound, clock } = parts;
  const { state, queue, currentTrack, isPaused, isPlaying, positionSeconds, durationSeconds, sleepTime } = now;
  const { canPlay } = now;
  const upcoming = createUpcoming(opener, now);
  let run: Run = { leaving: new AbortController() };
  let soundStarted = Promise.resolve();
  let failuresInARow = 0;
  let rebuiltMs = Number.NEGATIVE_INFINITY;

  function showProgress(deck: Deck): void {
    positionSeconds.value = deck.positionSeconds;
    if (deck.durationSeconds > 0 && Number.isFinite(deck.durationSeconds)) durationSeconds.value = deck.durationSeconds;
  }

  /** A join is noticed only after it is heard, so a fall in gain is told ahead: on time, or else at once. */
  function level(isOnTime = false): void {
    const [{ deck }, next] = [run, upcoming.next()];
    if (!deck || isPaused.peek()) return;
    const leftSeconds = deck.durationSeconds - deck.positionSeconds;
    const gainDb = now.levellingGainDb(currentTrack.peek() ?? deck.plan.track);
    const nextDb = next && leftSeconds < NEAR_JOIN_SECONDS ? now.levellingGainDb(next) : gainDb;
    if (!isOnTime) engine.setTrackGain(Math.min(gainDb, nextDb));
    else if (nextDb < gainDb) engine.setTrackGain(nextDb, Math.max(0, leftSeconds));
  }

  function adopt(deck: Deck): void {
    run.deck = deck;
    deck.events = {
      progressed() {
        const stepSeconds = Math.abs(deck.positionSeconds - positionSeconds.peek());
        if (!parts.page.hidden || stepSeconds >= HIDDEN_STEP_SECONDS) showProgress(deck);
        level(true);
      },
      crossed() {
        failuresInARow = 0;
        upcoming.take(deck.plan.track);
        batch(() => {
          queue.value = { ...queue.peek(), index: indexAfterEnd(queue.peek(), canPlay) ?? 0 };
          showProgress(deck);
        });
        prepareNext();
        if (run.handOver) handOverFrom(deck);
      },
      foundDamage({ id }) {
        now.damagedIds.value = new Set(now.damagedIds.peek()).add(id);
      },
      ended: moveOn,
      failed: (error) => onFailure(deck.plan.track, error, deck.plan),
      interrupted() {
        if (run.handOver) return pause();
        deck.halt();
        state.value = { kind: 'interrupted' };
        showProgress(deck);
      },
      resumed: play,
    };
    prepareNext();
  }

  /** At the end of the queue, the player goes back to its start and waits. */
  function moveOn(): void {
    const index = indexAfterEnd(queue.peek(), canPlay);
    const isAsleep = sleepTime.peek() === 'after track';
    failuresInARow = 0;
    if (index === undefined || isAsleep) state.value = { kind: 'paused' };
    goTo(index ?? 0);
    if (isAsleep) sleepTime.value = undefined;
  }

  function onFailure(track: Track, error: unknown, plan?: Plan): void {
    logError('playing a track', error);
    if (plan && !isInputError(error) && opener.hasOtherPath({ plan, media: run.media })) {
      upcoming.forget();
      cue(positionSeconds.peek());
      return;
    }
    const failure = { title: track.title, error: isInputError(error) ? error : opener.refusalOf(plan) };
    // A song that has lost its connection keeps its place.
    const isCutOff = !canPlay(track.id) && positionSeconds.peek() > 0;
    const next = isCutOff ? undefined : playableIndexAfter(queue.peek(), 1, canPlay);
    if (next === undefined || ++failuresInARow >= Math.min(MOST_FAILURES_IN_A_ROW, queue.peek().entries.length)) {
      giveUp(failure);
      return;
    }
    now.skipped.value = failure;
    goTo(next);
  }

  function mount(ready: Ready): void {
    run.media = ready.media;
    const deck = deckFor(parts, ready);
    deck.seek(positionSeconds.peek());
    adopt(deck);
    if (ready.plan.damagedAtSeconds !== undefined) deck.events?.foundDamage(ready.plan.track);
  }

  async function runDeck(track: Track): Promise<void> {
    const own = run;
    const { signal } = own.leaving;
    let plan = own.deck?.plan;
    try {
      if (!own.deck) {
        plan = await opener.planFor(track, signal);
        const media = await opener.mediaFor(plan, signal);
        signal.throwIfAborted();
        // The deck fills while the engine starts.
        mount({ plan, media });
        own.engineStarted = soundStarted;
      }
      if (own.engineStarted) await own.engineStarted;
      own.engineStarted = undefined;
      if (signal.aborted || isPaused.peek()) return;
      level();
      await own.deck?.play();
      if (!signal.aborted && !isPaused.peek()) state.value = { kind: 'playing' };
    } catch (error) {
      const { name } = error as Error;
      if (signal.aborted) return;
      // A pause aborts a start, and is no failure.
      if (name === 'NotAllowedError' || (name === 'AbortError' && !own.deck)) pause();
      else if (name !== 'AbortError') onFailure(track, error, plan);
    }
  }

  /** Loads the current entry afresh, and plays it unless the player is paused. */
  function cue(atSeconds: number): void {
    run.leaving.abort();
    run.handOver?.abort();
    run.deck?.release();
    run = { leaving: new AbortController() };
    const track = currentTrack.peek();
    positionSeconds.value = atSeconds;
    durationSeconds.value = track?.durationSeconds ?? 0;
    if (track && !isPaused.peek()) {
      const ready = upcoming.take(track);
      if (ready) mount(ready);
      else state.value = { kind: 'loading' };
      runDeck(track);
      return;
    }
    state.value = { kind: track ? 'paused' : 'idle' };
    upcoming.forget();
    if (track) element.holdLockScreen();
    else element.leaveLockScreen();
    // So that Play finds the filters made and the file open.
    if (track) opener.readAhead(track, atSeconds, run.leaving.signal).catch(logUnlessAborted);
    sound.prepare();
  }

  /** In one step, so that nothing sees the new track with the old one's position. */
  function load(next: Queue, atSeconds = now.places.get(trackIdAt(next, next.index) ?? '') ?? 0): void {
    batch(() => {
      queue.value = next;
      cue(atSeconds);
    });
  }

  const goTo = (index: number) => load({ ...queue.peek(), index });

  /** Call when the queue has changed around the current entry. */
  function prepareNext(): void {
    // A recording that will be taken up in its middle is not joined on.
    const isBegun = ({ id }: Track) => id !== run.deck?.plan.track.id && now.places.get(id);
    const ahead = run.deck ? upcoming.lookAhead({ plan: run.deck.plan, media: run.media }) : [];
    run.deck?.follow(ahead.map((next) => (next && isBegun(next.track) ? undefined : next)));
    // A join may have been called off.
    level();
  }

  /** Keeps the place, so that Play tries again from there. */
  function giveUp(failure: Failure): void {
    state.value = { kind: 'paused' };
    cue(positionSeconds.peek());
    if (currentTrack.peek()) state.value = { kind: 'failed', failure };
  }

  function startSound(): void {
    soundStarted = sound.start().catch((error) => giveUp({ error }));
  }

  /** What a browser allows only inside a tap. False if it failed, which has been told. */
  function unlockSound(): boolean {
    failuresInARow = 0;
    now.skipped.value = undefined;
    try {
      // First, because starting may rebuild a stuck context and so drop the deck.
      startSound();
      element.unlock();
      return true;
    } catch (error) {
      giveUp({ error });
      return false;
    }
  }

  /** Call inside a tap. */
  function play(): void {
    const track = currentTrack.peek();
    if (!track || !unlockSound() || !isPaused.peek()) return;
    state.value = { kind: 'loading' };
    if (run.deck) runDeck(track);
    else cue(positionSeconds.peek());
  }

  function pause(): void {
    if (isPaused.peek() && state.peek().kind !== 'interrupted') return;
    state.value = { kind: 'paused' };
    run.deck?.pause();
    if (run.deck) showProgress(run.deck);
    if (!run.deck || run.handOver) cue(positionSeconds.peek());
  }

  function seek(seconds: number): void {
    if (!Number.isFinite(seconds)) return;
    positionSeconds.value = Math.max(0, Math.min(seconds, durationSeconds.peek() || seconds));
    if (run.handOver) cue(positionSeconds.peek());
    else run.deck?.seek(positionSeconds.peek());
    level();
  }

  /** A stuck or crashed context is rebuilt by itself, but not over and over. */
  function followEngine(status: EngineStatus): void {
    if (!isPlaying.peek() || (status.state !== 'stuck' && status.state !== 'failed')) return;
    if (clock.nowMs() - rebuiltMs > SHORTEST_REBUILD_GAP_MS) {
      rebuiltMs = clock.nowMs();
      startSound();
    } else
      giveUp({
        error: new InputError(
          message('player.stopped', 'The browser has stopped the sound. Tap Play to start it again.'),
        ),
      });
  }

  async function handOverFrom(old: Deck): Promise<void> {
    run.handOver?.abort();
    run.handOver = new AbortController();
    const { signal } = run.handOver;
    const fresh = deckFor(parts, { plan: old.plan, media: run.media });
    signal.addEventListener('abort', () => fresh.release());
    try {
      await bringIntoStep(old, fresh, clock, signal);
      run.handOver = undefined;
      crossFade(old, fresh, clock);
      adopt(fresh);
    } catch (error) {
      if (signal.aborted) return;
      logError('moving the music to a new context', error);
      cue(old.positionSeconds);
    }
  }

  /** The old context's element is of no more use: carry on with the new one's from the same place. */
  function followRebuild(isOldAlive: boolean): void {
    if (isOldAlive && run.deck && isPlaying.peek()) handOverFrom(run.deck);
    else if (run.deck || !isPaused.peek()) cue(run.deck?.positionSeconds ?? positionSeconds.peek());
  }

  function start(): void {
    engine.onStatus(followEngine);
    engine.onRebuild(followRebuild);
    // What comes next also changes with the bit rate, and when a server or a folder goes away or comes back.
    computed(() => {
      const next = now.trackWithId(trackIdAt(queue.value, indexAfterEnd(queue.value, canPlay)));
      return next && `${next.id} ${opener.isTranscoded(next)}`;
    }).subscribe(() => queueMicrotask(prepareNext));
    effect(() => {
      if (currentTrack.value) now.levellingGainDb(currentTrack.value);
      level();
    });
  }

  return { start, load, goTo, prepareNext, unlockSound, play, pause, seek };
}

export type Transport = ReturnType<typeof createTransport>;
