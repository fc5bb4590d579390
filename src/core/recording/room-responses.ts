/** The room that a measurement of the ears records on the way. Only the two responses that a stereo pair needs are kept. */
import * as v from 'valibot';
import type { Side, Spherical } from '../geometry/direction';
import { peakOf } from '../measured/measurement';
import { nearestToPair } from '../measured/room-pair';
import { type Heard, recordingFault, withChannelsSwapped } from './hearing';

export const roomResponseSchema = v.object({
  azimuthDeg: v.number(),
  elevationDeg: v.number(),
  sampleRateHz: v.number(),
  /** The left ear's and the right's, or one microphone's. */
  channels: v.array(v.custom<Float32Array>((value) => value instanceof Float32Array)),
});

export type RoomResponse = v.InferOutput<typeof roomResponseSchema>;

/** `kept`, with this take's room if it is nearer to one of the pair. A recording with a fault adds nothing. */
export function withRoomOf(
  kept: RoomResponse[],
  heard: Heard,
  { azimuthDeg, elevationDeg, ear }: Spherical & { ear?: Side },
): RoomResponse[] {
  const arrival = heard.arrivals.at(-1);
  if (!arrival?.whole || recordingFault(heard)) return kept;
  const channels = ear ? [arrival.whole.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a))] : arrival.whole;
  return nearestToPair([...kept, { azimuthDeg, elevationDeg, sampleRateHz: arrival.sampleRateHz, channels }]);
}

export function roomOfTakes(
  heard: Heard[],
  wanted: (Spherical & { ear?: Side })[],
  isSwapped: boolean,
): RoomResponse[] {
  return heard.reduce<RoomResponse[]>(
    (kept, one, index) => withRoomOf(kept, isSwapped ? withChannelsSwapped(one) : one, wanted[index]),
    [],
  );
}
