import { deriveRoom } from '../../../src/core/rooms/derive';
import { diffuseTail } from '../../../src/core/rooms/diffuse-tail';
import { roomFileOf } from '../../../src/core/rooms/room-file';
import type { Room } from '../../../src/core/scene/rooms';
import { RATE_HZ } from './paths';

export interface OwnRoom {
  decaySeconds: number;
  /** Otherwise it is fitted to one microphone's response, as after claps. */
  isBinaural: boolean;
}

const rooms = new Map<string, Room>();

/** Only its length matters here, so its responses are a click and noise. */
export function ownRoomOf({ decaySeconds, isBinaural }: OwnRoom): Room {
  const key = `${decaySeconds} ${isBinaural}`;
  const responseOf = (seed: number) =>
    diffuseTail(new Array(7).fill(decaySeconds), Math.round(1.3 * decaySeconds * RATE_HZ), RATE_HZ, seed)
      .slice(0, isBinaural ? 2 : 1)
      .map((samples) => samples.fill(1, 0, 1));
  const room =
    rooms.get(key) ??
    deriveRoom(roomFileOf({ sampleRateHz: RATE_HZ, responses: [1, 2].map(responseOf) }, key), RATE_HZ);
  rooms.set(key, room);
  return room;
}
