/** Finding and deriving rooms, off the main thread. */
import { message } from '../../core/formats/message';
import type { Audio } from '../../core/formats/wav';
import type { RoomResponse } from '../../core/recording/room-responses';
import type { RoomFile } from '../../core/rooms/room-file';
import { workerBridge } from './bridge';
import type { RoomJobs } from './rooms.worker';

/** It ends soon after its work, and takes every recording with it. */
const IDLE_MS = 3000;

const ask = workerBridge<RoomJobs>(
  () => new Worker(new URL('./rooms.worker.ts', import.meta.url), { type: 'module' }),
  message('worker.noRooms', 'The part that works out rooms did not load. Check the connection and try again.'),
  IDLE_MS,
);

export const roomOfRecording = (audio: Audio, name: string, signal: AbortSignal, sweep?: Audio | 'own') =>
  ask((jobs) => jobs.roomOfRecording(audio, name, sweep), signal);

export const roomOfFile = (bytes: Uint8Array, name: string, signal: AbortSignal) =>
  ask((jobs) => jobs.roomOfFile(bytes, name), signal);

export const roomOfResponses = (responses: RoomResponse[], name: string) =>
  ask((jobs) => jobs.roomOfResponses(responses, name));

export const deriveInWorker = (file: RoomFile, sampleRateHz: number, signal: AbortSignal) =>
  ask((jobs) => jobs.deriveRoom(file, sampleRateHz), signal);
