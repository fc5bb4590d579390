import { existsSync } from 'node:fs';
import { InvalidArgumentError } from 'commander';
import { ROOM_NAMES } from '../core/scene/settings';
import { readInput } from './files';

const NAMES = ['off', ...ROOM_NAMES] as const;

const builtInRoom = (text: string) => NAMES.find((name) => name === text);

export const ROOM_CHOICES = `${NAMES.join(', ')}, or a ROOM.json`;

export function roomOption(text: string): string {
  if (builtInRoom(text) || /\.json$/i.test(text) || existsSync(text)) return text;
  throw new InvalidArgumentError(`Allowed choices are ${ROOM_CHOICES}.`);
}

export async function roomFromOption(text: string) {
  const room = builtInRoom(text);
  if (room) return { room };
  const [{ parseRoomFile, ROOM_FILE_LIMIT_BYTES }, { deriveRoom }] = await Promise.all([
    import('../core/rooms/room-file'),
    import('../core/rooms/derive'),
  ]);
  const file = await readInput(text, ROOM_FILE_LIMIT_BYTES, parseRoomFile);
  return { ownRoomAt: (sampleRateHz: number) => deriveRoom(file, sampleRateHz) };
}
