/** What can be wrong with a recording, in the words of both front ends. */

import { type Message, message } from '../formats/message';

export const FAULTS = {
  silent: [
    message('take.silent', 'Nothing was recorded'),
    message('take.silentAdvice', 'Check that the microphone is plugged in and chosen.'),
  ],
  'no-sweep': [
    message('take.noSweep', 'The sweep was not found'),
    message(
      'take.noSweepAdvice',
      'Turn the loudspeaker up, and check that it is this sweep that plays, at its own speed.',
    ),
  ],
  'cut-off': [
    message('take.cutOff', 'The sweep was cut off'),
    message('take.cutOffAdvice', 'Record from before it starts until a second after it ends.'),
  ],
  clipped: [
    message('take.clipped', 'The recording is clipped'),
    message('take.clippedAdvice', 'Turn the loudspeaker or the recording level down.'),
  ],
  noisy: [
    message('take.noisy', 'It was too noisy'),
    message('take.noisyAdvice', 'Wait for quiet, or turn the loudspeaker up.'),
  ],
  moved: [
    message('take.moved', 'The head moved'),
    message('take.movedAdvice', 'Keep still until the sweeps are over.'),
  ],
  'wrong-side': [
    message('take.wrongSide', 'The sound came from the wrong side'),
    message('take.wrongSideAdvice', 'Check which way to turn.'),
  ],
  'off-aim': [
    message('take.offAim', 'The sound came from another direction'),
    message('take.offAimAdvice', 'Check how far to turn.'),
  ],
  unchanged: [
    message('take.unchanged', 'It sounded just like another direction'),
    message(
      'take.unchangedAdvice',
      'Check that you moved, and that the microphone in your ear is the one that records.',
    ),
  ],
  'no-head': [
    message('take.noHead', 'No head was heard'),
    message(
      'take.noHeadAdvice',
      'The sound does not change with direction as it does in an ear. Put each microphone in an ear, check that it is the one that records, and measure again.',
    ),
  ],
  identical: [
    message('take.identical', 'Both channels hold the same sound'),
    message('take.identicalAdvice', 'This is a mono recording: measure one ear at a time.'),
  ],
  'one-channel': [
    message('take.oneChannel', 'Only one microphone was heard'),
    message('take.oneChannelAdvice', 'Check the other one’s plug, or measure one ear at a time.'),
  ],
  narrow: [
    message('take.narrow', 'The treble is missing'),
    message(
      'take.narrowAdvice',
      'Use cables. Bluetooth microphones record too little of it, and a phone may play through Bluetooth at call quality while it records.',
    ),
  ],
  processed: [
    message('take.processed', 'The sound is being processed'),
    message(
      'take.processedAdvice',
      'Turn off automatic gain, noise removal and voice isolation in the device’s sound settings.',
    ),
  ],
  swapped: [
    message('take.swapped', 'The right microphone heard it first'),
    message('take.swappedAdvice', 'Left and right may be swapped.'),
  ],
  headphones: [
    message('take.headphones', 'The sound seems to come from headphones'),
    message('take.headphonesAdvice', 'Take them off, and play it through a loudspeaker.'),
  ],
  loudspeaker: [
    message('take.loudspeaker', 'The sound did not come from the headphones'),
    message('take.loudspeakerAdvice', 'Put them on, and choose them as the output.'),
  ],
} as const satisfies Record<string, [cause: Message, advice: Message]>;

export type Fault = keyof typeof FAULTS;

export const faultText = (fault: Fault): Message =>
  message('take.fault', '{cause}. {advice}', { cause: FAULTS[fault][0], advice: FAULTS[fault][1] });
