import type { RoomName } from '../../core/scene/settings';

/** From the least room to the most. */
export const ROOM_WORDS: Record<'off' | RoomName, { label: string; character: string }> = {
  off: { label: 'Off', character: 'The loudspeakers alone, as if outdoors.' },
  dry: { label: 'Dry', character: 'Very little room, and a tone close to plain stereo.' },
  studio: { label: 'Studio', character: 'Small and clear, with the music in front of you.' },
  lounge: { label: 'Lounge', character: 'A living room: warm and easy.' },
  cinema: { label: 'Cinema', character: 'Large and clear, for films and surround.' },
  hall: { label: 'Hall', character: 'Large, with a long echo.' },
};

export const ROOM_OPTIONS = Object.entries(ROOM_WORDS).map(([value, { label }]) => ({
  value,
  label,
}));
