import { computed } from '@preact/signals';
import { t } from '../../platform/language/words';
import { reconnectingIds } from '../../platform/library/reach';
import { player } from '../../platform/player/now-playing';
import { messageOf } from '../kit';

export const failureText = computed(() => {
  const failure = player.failure.value;
  const isReconnecting = !player.isPaused.value && reconnectingIds.value.has(player.currentTrack.value?.id ?? '');
  if (isReconnecting) return t('The server is not answering. Auricle is trying again from the same place.');
  if (!failure) return undefined;
  const { title, error } = failure;
  return title ? `${t('“{title}” could not be played.', { title })} ${messageOf(error)}` : messageOf(error);
});

export const damageText = computed(() => {
  const track = player.currentTrack.value;
  if (!track || !player.damagedIds.value.has(track.id)) return undefined;
  return t('Part of “{title}” is damaged, so it is silent there.', { title: track.title });
});
