/** ROOM.json, which is also what the app stores. It holds the responses, and all else is derived from them. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, numberBetween, parseJson } from '../formats/json';
import { message } from '../formats/message';

export const ROOM_FORMAT = 'auricle-room';
export const ROOM_FILE_LIMIT_BYTES = 5e6;
export const LONGEST_ROOM_NAME = 40;
export const MOST_RESPONSES = 4;
export const MOST_ROOMS = 20;
export const HIGHEST_STORED_RATE_HZ = 48_000;

const VERSION = 1;

const listOf = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.pipe(v.array(item), v.minLength(1), v.maxLength(most));

export const roomFileSchema = v.object({
  format: v.literal(ROOM_FORMAT),
  version: v.literal(VERSION),
  name: v.pipe(v.string(), v.minLength(1), v.maxLength(LONGEST_ROOM_NAME)),
  /** 'even' has the built-in rooms' tone, 'tamed' a shorter decay too, and 'exact' is a binaural room as it was measured. */
  playedAs: v.optional(v.picklist(['even', 'tamed', 'exact']), 'even'),
  sampleRateHz: numberBetween(8000, HIGHEST_STORED_RATE_HZ),
  /** By response and channel: little-endian 32-bit floats in base64. */
  responses: listOf(listOf(v.string(), 2), MOST_RESPONSES),
});

export type RoomFile = v.InferOutput<typeof roomFileSchema>;

/** Responses with one channel give only the decay. Those with two are the ears, for the left loudspeaker and the right. */
export interface Evidence {
  sampleRateHz: number;
  responses: Float32Array[][];
}

export const isBinaural = ({ responses }: Evidence | RoomFile): boolean =>
  responses.every(({ length }) => length === 2);

function encoded(samples: Float32Array): string {
  const bytes = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

const damaged = (cause?: unknown) =>
  new InputError(message('room.damaged', 'The room is damaged: its responses cannot be read. Try another copy.'), {
    cause,
  });

function decoded(base64: string): Float32Array {
  try {
    const text = atob(base64);
    return new Float32Array(new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)).buffer);
  } catch (error) {
    throw damaged(error);
  }
}

export function evidenceOf(file: RoomFile): Evidence {
  const responses = file.responses.map((channels) => channels.map(decoded));
  const isWhole = (channels: Float32Array[]) =>
    channels.every(
      (samples) => samples.length === channels[0].length && samples.every((sample) => Math.abs(sample) < 1e6),
    ) && channels[0].some((sample) => sample !== 0);
  if (!responses.every(isWhole)) throw damaged();
  return { sampleRateHz: file.sampleRateHz, responses };
}

export function roomFileOf(
  { sampleRateHz, responses }: Evidence,
  name: string,
  playedAs: RoomFile['playedAs'] = 'even',
): RoomFile {
  return {
    format: ROOM_FORMAT,
    version: VERSION,
    name: name.slice(0, LONGEST_ROOM_NAME),
    playedAs,
    sampleRateHz,
    responses: responses.map((channels) => channels.map(encoded)),
  };
}

export const roomNameFrom = (fileName: string, otherwise: string): string =>
  fileName
    .replace(/\.[^.]*$/, '')
    .replace(/[_-]/g, ' ')
    .trim()
    .slice(0, LONGEST_ROOM_NAME) || otherwise;

export function parseRoomFile(bytes: Uint8Array): RoomFile {
  const value = parseJson(message('what.room', 'The room'), bytes, ROOM_FILE_LIMIT_BYTES);
  const { format, version } = Object(value);
  if (format !== ROOM_FORMAT)
    throw new InputError(message('room.notARoom', 'This is not a room that Auricle saved. Choose another file.'));
  if (version > VERSION)
    throw new InputError(
      message('room.newer', 'This room was saved by a newer version of Auricle. Update it, then try again.'),
    );
  return checked(message('what.room', 'The room'), roomFileSchema, value);
}

export const serialiseRoomFile = (file: RoomFile): string => `${JSON.stringify(file)}\n`;
