import { isInputError } from '../../core/formats/input-error';
import type { Audio } from '../../core/formats/wav';
import type { RoomResponse } from '../../core/recording/room-responses';
import { deriveRoom } from '../../core/rooms/derive';
import { type RoomFile, roomFileOf } from '../../core/rooms/room-file';
import { evidenceOfRecording, evidenceOfResponses, roomOfFile } from '../../core/rooms/sources';
import { serve } from './serve';

const jobs = {
  roomOfFile,
  deriveRoom,
  roomOfRecording: (audio: Audio, name: string, sweep?: Audio | 'own') =>
    roomFileOf(evidenceOfRecording(audio, sweep), name),

  /** A measurement of ears need not hold a room that can be played. */
  roomOfResponses(responses: RoomResponse[], name: string): RoomFile | undefined {
    try {
      return roomFileOf(evidenceOfResponses(responses), name);
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  },
};

export type RoomJobs = typeof jobs;

serve(jobs);
