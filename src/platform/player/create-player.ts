/** What a listener can ask of the music player. Anything that starts sound must be called inside their tap. */
import { effect, untracked } from '@preact/signals';
import { indexAfterSkip, playableIndexAfter, withAdded, withTracks } from '../../core/music/queue';
import { showOnLockScreen } from './media-session';
import { BUILT_IN_TRACK } from './open-deck';
import { PLAYING_TOPIC, type PlayerParts } from './parts';
import { createQueueEdits } from './queue-edits';
import { keepPlace } from './resume';
import { runSleepTimer } from './sleep-timer';
import { createNowPlaying, type SleepTime } from './state';
import { createTransport } from './transport';

/** Later than this into a track, "previous" goes back to its start. */
const RESTART_AFTER_SECONDS = 3;

/** It does nothing until it is started or played. */
export function createPlayer(parts: PlayerParts) {
  const { store } = parts;
  const now = createNowPlaying(store);
  const transport = createTransport(parts, now);
  const { dropDeleted, forgetQueueEdits, ...edits } = createQueueEdits(now, transport);
  const { queue, isPaused } = now;
  const { pause, seek } = transport;
  let restoring: Promise<void> | undefined;
  let isRestored = false;

  /** Settles once the stored queue is back, or there is found to be none. */
  function start(): Promise<void> {
    if (restoring) return restoring;
    restoring = keepPlace(parts, now, transport).then(() => {
      isRestored = true;
    });
    transport.start();
    runSleepTimer(parts, now, transport);
    if (parts.mediaSession) showOnLockScreen(parts.mediaSession, parts, now, { play, pause, seek, seekBy, skip });
    store.onOtherTab(PLAYING_TOPIC, pause);
    effect(() => (isPaused.value ? undefined : store.tellOtherTabs(PLAYING_TOPIC)));
    effect(() => {
      store.tracksById.value;
      untracked(dropDeleted);
    });
    return restoring;
  }

  /** An empty queue plays the built-in piece, which must not take the place of a queue that is still being read. */
  function play(): void {
    const restored = start();
    const isEmpty = queue.peek().entries.length === 0;
    if (isEmpty && isRestored) transport.load(withAdded(queue.peek(), [BUILT_IN_TRACK.id], 'last'));
    if (!isEmpty || isRestored) transport.play();
    else if (transport.unlockSound()) restored.then(play);
  }

  function playTracks(trackIds: readonly string[], index: number, isShuffled = queue.peek().isShuffled): void {
    forgetQueueEdits();
    transport.load(withTracks({ ...queue.peek(), isShuffled }, trackIds, index, Math.random));
    play();
  }

  /** By chapters while there are any, and then by tracks. */
  function skip(step: 1 | -1): void {
    const [chapters, chapter] = [now.chapters.peek(), now.chapterIndex.peek()];
    const startSeconds = chapters[chapter]?.startSeconds ?? 0;
    const index = playableIndexAfter(queue.peek(), step, now.canPlay) ?? indexAfterSkip(queue.peek(), step);
    if (step < 0 && now.positionSeconds.peek() - startSeconds > RESTART_AFTER_SECONDS) seek(startSeconds);
    else if (chapters[chapter + step]) seek(chapters[chapter + step].startSeconds);
    else if (index !== undefined) transport.goTo(index);
    else if (step < 0) seek(0);
  }

  const seekBy = (seconds: number) => seek(now.positionSeconds.peek() + seconds);

  return {
    ...now,
    ...edits,
    start,
    play,
    pause,
    seek,
    seekBy,
    skip,
    playTracks,
    /** Inside a tap, so that `play` may be called later without one. */
    unlockSound: transport.unlockSound,
    /** Pauses, and lets go of the element. */
    stop(): void {
      pause();
      transport.load(queue.peek(), now.positionSeconds.peek());
    },
    /** With nothing, it turns the timer off. */
    sleepAfter(minutes: SleepTime): void {
      now.sleepTime.value = typeof minutes === 'number' ? parts.clock.nowMs() + 60_000 * minutes : minutes;
    },
    togglePlay: () => (isPaused.peek() ? play() : pause()),
    playAll(trackIds: readonly string[], isShuffled: boolean): void {
      const playable = trackIds.flatMap((id, index) => (now.canPlay(id) ? [index] : []));
      playTracks(trackIds, playable[isShuffled ? Math.floor(Math.random() * playable.length) : 0] ?? 0, isShuffled);
    },
    playEntry(index: number): void {
      transport.goTo(index);
      play();
    },
  };
}
