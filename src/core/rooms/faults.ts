import { InputError, isInputError } from '../formats/input-error';
import { message } from '../formats/message';

/** Of a response that is played, and so of a room's decay. */
export const LONGEST_RESPONSE_SECONDS = 2;

const FAULTS = {
  silent: message('room.silent', 'The recording is silent. Check that the microphone is on, and not covered.'),
  'no-claps': message('room.noClaps', 'No claps were heard, only steady noise. Clap harder, or wait for quiet.'),
  'not-claps': message(
    'room.notClaps',
    'This sounds like speech or music, not claps. Record three claps with quiet between them. For a sweep from another program, also give the sweep that was played.',
  ),
  'too-quick': message('room.tooQuick', 'The claps come too soon after each other. Wait two seconds after each one.'),
  clipped: message(
    'room.clipped',
    'The claps are clipped: they were too loud for the microphone. Clap further away from it.',
  ),
  noisy: message(
    'room.noisy',
    'The room is too noisy to hear the sound die away. Turn off fans and close windows, or make a louder sound.',
  ),
  processed: message(
    'room.processed',
    'The microphone’s sound is gated or compressed, which changes how it dies away. Turn off noise removal and automatic gain, or record with another app.',
  ),
  'no-room': message(
    'room.noRoom',
    'There is no room in this sound: it has only the direct sound. Choose a recording made in a room.',
  ),
  'too-long': message(
    'room.tooLong',
    'This room rings for longer than the limit of {seconds} seconds. Choose a smaller or softer room.',
    { seconds: LONGEST_RESPONSE_SECONDS },
  ),
};

export type RoomFault = keyof typeof FAULTS;

export const roomError = (fault: RoomFault): InputError => new InputError(FAULTS[fault]);

export const hasFault = (error: unknown, faults: RoomFault[]): boolean =>
  isInputError(error) && faults.some((fault) => FAULTS[fault].code === error.reason?.code);
