/** What the player knows, for screens to read. Only the player changes it. */
import { computed, signal } from '@preact/signals';
import { chapterAt, chaptersOf } from '../../core/music/long-recordings';
import { gainDbFor } from '../../core/music/loudness';
import { EMPTY_QUEUE, trackIdAt } from '../../core/music/queue';
import type { Track } from '../../core/music/track';
import { worded } from '../language/words';
import { BUILT_IN_TRACK } from './open-deck';
import type { PlayerParts } from './parts';

/** With no title, it is the sound as a whole that failed. */
export interface Failure {
  title?: string;
  error: unknown;
}

/** Idle has no track. Interrupted is paused by the system, as for a call, which may start the music again. */
export type PlayerState =
  { kind: 'idle' | 'loading' | 'playing' | 'paused' | 'interrupted' } | { kind: 'failed'; failure: Failure };

/** The time of day at which the music stops, in milliseconds, or the end of the track. */
export type SleepTime = number | 'after track' | undefined;

export function createNowPlaying({ tracksById, levelling, isInReach }: PlayerParts['store']) {
  const state = signal<PlayerState>({ kind: 'idle' });
  const queue = signal(EMPTY_QUEUE);
  /** The last track that was passed over. */
  const skipped = signal<Failure>();
  const isShuffled = computed(() => queue.value.isShuffled);
  const trackWithId = (id = '') => (id === BUILT_IN_TRACK.id ? BUILT_IN_TRACK : tracksById.value.get(id));
  const currentTrack = computed(() => trackWithId(trackIdAt(queue.value, queue.value.index)));
  const positionSeconds = signal(0);
  const chapters = computed(() =>
    chaptersOf(currentTrack.value).map((chapter) => ({ ...chapter, title: worded(chapter.title) })),
  );
  return {
    state,
    queue,
    skipped,
    trackWithId,
    canPlay(id: string): boolean {
      const track = trackWithId(id);
      return !track || isInReach(track);
    },
    positionSeconds,
    durationSeconds: signal(0),
    sleepTime: signal<SleepTime>(),
    currentTrack,
    chapters,
    chapterIndex: computed(() => chapterAt(chapters.value, positionSeconds.value)),
    /** Where each long recording was left, in seconds, by its id. */
    places: new Map<string, number>(),
    /** Tracks in which the decoder has muted damage. */
    damagedIds: signal<ReadonlySet<string>>(new Set()),
    isPlaying: computed(() => state.value.kind === 'playing'),
    /** Neither playing nor about to. */
    isPaused: computed(() => state.value.kind !== 'playing' && state.value.kind !== 'loading'),
    failure: computed(() => (state.value.kind === 'failed' ? state.value.failure : skipped.value)),
    /** Reading it in an effect subscribes to the setting and to shuffle. */
    levellingGainDb: (track: Track) => gainDbFor(track.loudness, levelling.value, isShuffled.value),
  };
}

export type NowPlaying = ReturnType<typeof createNowPlaying>;
