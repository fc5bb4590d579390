/** Keeping, choosing and removing the listener's own rooms. */

import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { LONGEST_ROOM_NAME, MOST_ROOMS, type RoomFile } from '../../core/rooms/room-file';
import { DEFAULT_SOUND, type SoundSettings } from '../../core/scene/settings';
import { change, type Undo, update } from '../storage/change';
import { askToKeepStorage, newId } from '../storage/database';
import { openRooms, roomRecord, storedRooms } from '../storage/rooms';
import { settingsSaved } from '../storage/settings';
import { soundSettings } from './sound';

export type RoomChoice = Pick<SoundSettings, 'room' | 'ownRoomId'>;

/** With none of it, a room would have no effect. */
export const withRoom = (settings: SoundSettings, choice: RoomChoice): SoundSettings => ({
  ...settings,
  ...choice,
  roomAmount: settings.roomAmount || DEFAULT_SOUND.roomAmount,
});

/** Music plays in it at once. A name that is taken gets a number. */
export async function addRoom(file: RoomFile): Promise<{ id: string; undo: Undo }> {
  await Promise.all([openRooms(), settingsSaved()]);
  const id = newId();
  const undo = await change(async (edit) => {
    const names = (await storedRooms(edit.transaction)).map((room) => Object(room).name);
    if (names.length >= MOST_ROOMS)
      throw new InputError(
        message('room.tooMany', 'You have {most} rooms, which is the limit. Remove one first.', { most: MOST_ROOMS }),
      );
    let { name } = file;
    for (let number = 2; names.includes(name); number++)
      name = `${file.name.slice(0, LONGEST_ROOM_NAME - 3)} ${number}`;
    await edit.update(roomRecord(id), () => ({ ...file, name, id, createdAt: Date.now() }));
    await edit.update(soundSettings.record, (settings) => withRoom(settings, { room: 'own', ownRoomId: id }));
  });
  askToKeepStorage();
  return { id, undo };
}

export const changeRoom = (id: string, part: Partial<Pick<RoomFile, 'name' | 'playedAs'>>): Promise<Undo> =>
  update(roomRecord(id), (room) => room && { ...room, ...part });

export async function removeRoom(id: string): Promise<Undo> {
  await settingsSaved();
  return change(async (edit) => {
    await edit.update(roomRecord(id), () => undefined);
    await edit.update(soundSettings.record, (settings) =>
      settings.room === 'own' && settings.ownRoomId === id ? { ...settings, room: DEFAULT_SOUND.room } : settings,
    );
  });
}
