import { InputError } from '../formats/input-error';

/** Of a response that is played, and so of a room's decay. */
export const LONGEST_RESPONSE_SECONDS = 2;

const FAULTS = {
  silent: 'The recording is silent. Check that the microphone is on, and not covered.',
  'no-claps': 'No claps were heard, only steady noise. Clap harder, or wait for quiet.',
  'not-claps':
    'This sounds like speech or music, not claps. Record three claps with quiet between them. For a sweep from another program, also give the sweep that was played.',
  'too-quick': 'The claps come too soon after each other. Wait two seconds after each one.',
  clipped: 'The claps are clipped: they were too loud for the microphone. Clap further away from it.',
  noisy: 'The room is too noisy to hear the sound die away. Turn off fans and close windows, or make a louder sound.',
  processed:
    'The microphone’s sound is gated or compressed, which changes how it dies away. Turn off noise removal and automatic gain, or record with another app.',
  'no-room': 'There is no room in this sound: it has only the direct sound. Choose a recording made in a room.',
  'too-long': `This room rings for longer than the limit of ${LONGEST_RESPONSE_SECONDS} seconds. Choose a smaller or softer room.`,
};

export type RoomFault = keyof typeof FAULTS;

export const roomError = (fault: RoomFault): InputError => new InputError(FAULTS[fault], { cause: fault });
