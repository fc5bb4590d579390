import type { RoomName } from '../../core/scene/settings';
import { t, tAs } from '../../platform/language/words';

/** From the least room to the most. */
export const ROOM_WORDS: Record<'off' | RoomName, { label: string; character: string }> = {
  off: { label: tAs('room', 'Off'), character: t('The loudspeakers alone, as if outdoors.') },
  dry: { label: tAs('room', 'Dry'), character: t('Very little room, and a tone close to plain stereo.') },
  studio: { label: t('Studio'), character: t('Small and clear, with the music in front of you.') },
  lounge: { label: t('Lounge'), character: t('A living room: warm and easy.') },
  cinema: { label: t('Cinema'), character: t('Large and clear, for films and surround.') },
  hall: { label: tAs('room', 'Hall'), character: t('Large, with a long echo.') },
};

export const ROOM_OPTIONS = Object.entries(ROOM_WORDS).map(([value, { label }]) => ({
  value,
  label,
}));
