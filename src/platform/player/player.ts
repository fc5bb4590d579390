/** What a listener can ask of the music player. Anything that starts sound must be called inside their tap. */
import { computed, effect, untracked } from '@preact/signals';
import {
  indexAfterSkip,
  type Queue,
  type QueueEntry,
  REPEATS,
  withAdded,
  withMoved,
  withOrderOf,
  without,
  withShuffle,
  withTracks,
} from '../../core/music/queue';
import { engine } from '../audio/engine';
import { keepFilters, mode } from '../audio/sound';
import { tracksById } from '../library/library';
import { notePlayed } from '../library/recents';
import { keepTracking, resumeTracking } from '../sensors/tracker';
import { announceChange, onChangeElsewhere } from '../storage/changes';
import { showOnLockScreen } from './media-session';
import { currentTrack, isPaused, playback, positionSeconds, queue, stopsAfterTrack, trackWithId } from './now-playing';
import { BUILT_IN_TRACK } from './open-deck';
import { keepPlace } from './resume';
import { cue, followEngine, followRebuild, goTo, pause, play, prepareNext, seek, unlockSound } from './transport';

export { pause as pauseMusic, playback, seek };

/** Later than this into a track, "previous" goes back to its start. */
const RESTART_AFTER_SECONDS = 3;
const PLAYING_TOPIC = 'playing';
const MOST_UNDOS = 30;

/** The queue as it was before each edit, the latest last. */
let earlierQueues: Queue[] = [];

function rememberQueue(): void {
  earlierQueues = [...earlierQueues.slice(1 - MOST_UNDOS), queue.peek()];
}

let isPlaceRestored = false;

export function playMusic(): void {
  resumeTracking();
  if (queue.peek().entries.length === 0) {
    // The built-in piece must not take the place of a queue that is still being read.
    if (!isPlaceRestored) {
      if (unlockSound()) placeRestored.then(playMusic);
      return;
    }
    queue.value = withAdded(queue.peek(), [BUILT_IN_TRACK.id], 'last');
  }
  play();
}

export function togglePlay(): void {
  if (isPaused.peek()) playMusic();
  else pause();
}

export function playEntry(index: number): void {
  goTo(index);
  playMusic();
}

export function playTracks(trackIds: readonly string[], index: number): void {
  earlierQueues = [];
  queue.value = withTracks(queue.peek(), trackIds, index, Math.random);
  playEntry(queue.peek().index);
}

export function playAll(trackIds: readonly string[], isShuffled: boolean): void {
  queue.value = { ...queue.peek(), isShuffled };
  playTracks(trackIds, isShuffled ? Math.floor(Math.random() * trackIds.length) : 0);
}

export function skip(step: 1 | -1): void {
  const index = indexAfterSkip(queue.peek(), step);
  if (step < 0 && (index === undefined || positionSeconds.peek() > RESTART_AFTER_SECONDS)) seek(0);
  else if (index !== undefined) goTo(index);
}

function rearrange(change: (queue: Queue) => Queue): void {
  const wasEmpty = queue.peek().entries.length === 0;
  queue.value = change(queue.peek());
  if (wasEmpty) cue(0);
  else prepareNext();
}

export function enqueue(trackIds: readonly string[], where: 'next' | 'last'): void {
  rememberQueue();
  rearrange((before) => withAdded(before, trackIds, where));
}

export function moveEntry(from: number, to: number): void {
  rememberQueue();
  rearrange((before) => withMoved(before, from, to));
}

/** Takes back the last edit of the queue, and leaves the music playing if it can. False if there is none. */
export function undoQueueEdit(): boolean {
  const earlier = earlierQueues.pop();
  if (!earlier) return false;
  const playing = currentTrack.peek();
  queue.value = withOrderOf(
    queue.peek(),
    without(earlier, ({ trackId }) => !trackWithId(trackId)),
  );
  if (currentTrack.peek() === playing) prepareNext();
  else cue(0);
  return true;
}

export function stopAfterTrack(stops: boolean): void {
  stopsAfterTrack.value = stops;
  prepareNext();
}

export function toggleShuffle(): void {
  earlierQueues = [];
  rearrange((before) => withShuffle(before, !before.isShuffled, Math.random));
}

export function cycleRepeat(): void {
  rearrange((before) => ({ ...before, repeat: REPEATS[(REPEATS.indexOf(before.repeat) + 1) % REPEATS.length] }));
}

type EntryTest = (entry: QueueEntry, index: number) => boolean;

export function removeEntries(goes: EntryTest): void {
  rememberQueue();
  dropEntries(goes);
}

function dropEntries(goes: EntryTest): void {
  const { entries, index } = queue.peek();
  if (!entries.some(goes)) return;
  if (!goes(entries[index], index)) {
    rearrange((before) => without(before, goes));
    return;
  }
  if (entries.every((entry, place) => place < index || goes(entry, place))) pause();
  queue.value = without(queue.peek(), goes);
  cue(0);
}

engine.onStatus(followEngine);
engine.onRebuild(followRebuild);
onChangeElsewhere(PLAYING_TOPIC, pause);
showOnLockScreen({ play: playMusic, pause, seek, skip });
/** Settles once the last page load's queue is back, or there is found to be none. */
export const placeRestored = keepPlace(cue).then(() => {
  isPlaceRestored = true;
});

// Deleted tracks leave the queue, also when another tab deleted them.
effect(() => {
  tracksById.value;
  untracked(() => dropEntries(({ trackId }) => !trackWithId(trackId)));
});

effect(() => {
  if (!isPaused.value) announceChange(PLAYING_TOPIC);
});

effect(() => (isPaused.value ? undefined : keepFilters()));

// Plain stereo has no use for the head's pose, so the sensors rest.
const isSpatial = computed(() => !isPaused.value && mode.value !== 'plain');
effect(() => (isSpatial.value ? keepTracking() : undefined));

const soundingId = computed(() => (playback.value === 'playing' ? currentTrack.value?.id : undefined));
effect(() => {
  const id = soundingId.value;
  if (id && id !== BUILT_IN_TRACK.id) notePlayed(id).catch(() => {});
});
