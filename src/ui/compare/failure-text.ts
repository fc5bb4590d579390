import { computed } from '@preact/signals';
import { reconnectingIds } from '../../platform/library/reach';
import { player } from '../../platform/player/now-playing';
import { messageOf } from '../kit';

export const failureText = computed(() => {
  const failure = player.failure.value;
  const isReconnecting = !player.isPaused.value && reconnectingIds.value.has(player.currentTrack.value?.id ?? '');
  if (isReconnecting) return 'The server is not answering. Auricle is trying again from the same place.';
  if (!failure) return undefined;
  return `${failure.title ? `“${failure.title}” could not be played. ` : ''}${messageOf(failure.error)}`;
});

export const damageText = computed(() => {
  const track = player.currentTrack.value;
  if (!track || !player.damagedIds.value.has(track.id)) return undefined;
  return `Part of “${track.title}” is damaged, so it is silent there.`;
});
