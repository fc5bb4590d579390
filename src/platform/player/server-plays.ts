import { computed, effect } from '@preact/signals';
import { startListening } from '../servers/plays';
import { currentTrack, isPlaying, positionSeconds } from './now-playing';

/** Lets a server know how far its track has been heard. */
export function reportServerPlays(): void {
  const trackId = computed(() => currentTrack.value?.id);
  effect(() => {
    const track = trackId.value ? currentTrack.peek() : undefined;
    if (track?.origin?.kind !== 'server') return;
    const listening = startListening(track.origin.serverId, track.origin.songId, track.durationSeconds);
    const stop = positionSeconds.subscribe((seconds) => isPlaying.peek() && listening.reach(seconds));
    return () => {
      stop();
      listening.end();
    };
  });
}
