import { expect, test, vi } from 'vitest';
import { parseBackup, serialiseBackup } from '../../../src/core/profile/backup';
import { MOST_ROOMS, roomFileOf } from '../../../src/core/rooms/room-file';
import { launch } from './launch';

vi.mock('../../../src/platform/audio/engine', () => ({ engine: { status: {}, onStatus() {} } }));

const FILE = roomFileOf({ sampleRateHz: 48_000, responses: [[Float32Array.of(1, 0.5)]] }, 'Den');
const opened = (disk = undefined) =>
  launch(disk, { listens: true, more: ['storage/rooms', 'audio/sound', 'audio/own-rooms'] });
const namesIn = (tab) => tab.ownRooms.value.map(({ name }) => name);

test('removing the room in use goes back to the studio, and its undo brings both back', async () => {
  const tab = await opened();
  const { id } = await tab.addRoom(FILE);
  await tab.changeRoom(id, { name: 'Study' });
  const undo = await tab.removeRoom(id);
  expect([namesIn(tab), tab.soundSettings.value.room]).toEqual([[], 'studio']);
  await undo.run();
  expect(namesIn(tab)).toEqual(['Study']);
  expect(tab.soundSettings.value).toMatchObject({ room: 'own', ownRoomId: id });
});

test('rooms are in the backup, and restoring it twice adds them once', async () => {
  const first = await opened();
  await first.addRoom(FILE);
  await first.addRoom(FILE);
  const backup = parseBackup(new TextEncoder().encode(serialiseBackup(await first.makeBackup())));
  const second = await opened();
  await second.openRooms();
  for (const _ of [1, 2])
    await second.restoreBackup({ ...backup, rooms: [...backup.rooms, { damaged: true }] }, { withSettings: false });
  await expect.poll(() => namesIn(second).sort()).toEqual(['Den', 'Den 2']);
  expect(second.ownRooms.value[0].responses).toEqual(FILE.responses);
});

test('a room past the limit is refused, and the one in use stays', async () => {
  const tab = await opened();
  for (let count = 0; count < MOST_ROOMS; count++) await tab.addRoom(FILE);
  const before = tab.soundSettings.value;
  await expect(tab.addRoom(FILE)).rejects.toThrow(/limit/);
  expect(tab.soundSettings.value).toEqual(before);
});
