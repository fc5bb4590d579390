import type { RoomChoice } from '../../platform/audio/own-rooms';
import { openRooms, ownRooms } from '../../platform/storage/rooms';

/** The listener's rooms, for a list that has the built-in ones too. Reading them in a component subscribes to them. */
export function ownRoomOptions(): { value: string; label: string }[] {
  openRooms();
  return (ownRooms.value ?? []).map(({ id, name }) => ({ value: id, label: name }));
}

/** A built-in room's name, or the id of the listener's. One that is gone plays as the studio. */
export function roomValueOf({ room, ownRoomId = '' }: RoomChoice): string {
  if (room !== 'own') return room;
  return ownRooms.value?.every(({ id }) => id !== ownRoomId) ? 'studio' : ownRoomId;
}

export const roomChoiceOf = (value: string): RoomChoice =>
  ownRooms.peek()?.some(({ id }) => id === value)
    ? { room: 'own', ownRoomId: value }
    : { room: value as RoomChoice['room'] };
