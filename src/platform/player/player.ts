/** What screens ask of the app's player, and what the rest of the app does while it plays. */
import { computed, effect } from '@preact/signals';
import { keepFilters, mode } from '../audio/sound';
import { logged } from '../errors/log';
import { watchConnection } from '../library/reach';
import { notePlayed } from '../library/recents';
import { keepTracking } from '../sensors/tracker';
import { currentTrack, isPaused, isPlaying, player } from './now-playing';
import { BUILT_IN_TRACK } from './open-deck';
import { reportServerPlays } from './server-plays';

export const { play: playMusic, pause: pauseMusic, togglePlay, playTracks, playAll, enqueue } = player;

/** Call once, at start-up. */
export function startPlayer(): void {
  watchConnection();
  player.start();
  effect(() => (isPaused.value ? undefined : keepFilters()));
  // Plain stereo has no use for the head's pose, so the sensors rest.
  const isSpatial = computed(() => !isPaused.value && mode.value !== 'plain');
  effect(() => (isSpatial.value ? keepTracking() : undefined));
  reportServerPlays();
  computed(() => isPlaying.value && currentTrack.value?.id).subscribe((id) => {
    if (id && id !== BUILT_IN_TRACK.id) notePlayed(id).catch(logged('noting a played track'));
  });
}
