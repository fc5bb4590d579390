/** What can be wrong with a recording, in the words of both front ends. */

export const FAULTS = {
  silent: ['Nothing was recorded', 'Check that the microphone is plugged in and chosen.'],
  'no-sweep': [
    'The sweep was not found',
    'Turn the loudspeaker up, and check that it is this sweep that plays, at its own speed.',
  ],
  'cut-off': ['The sweep was cut off', 'Record from before it starts until a second after it ends.'],
  clipped: ['The recording is clipped', 'Turn the loudspeaker or the recording level down.'],
  noisy: ['It was too noisy', 'Wait for quiet, or turn the loudspeaker up.'],
  moved: ['The head moved', 'Keep still until the sweeps are over.'],
  'wrong-side': ['The sound came from the wrong side', 'Check which way to turn.'],
  'off-aim': ['The sound came from another direction', 'Check how far to turn.'],
  unchanged: [
    'It sounded just like another direction',
    'Check that you moved, and that the microphone in your ear is the one that records.',
  ],
  'no-head': [
    'No head was heard',
    'The sound does not change with direction as it does in an ear. Put each microphone in an ear, check that it is the one that records, and measure again.',
  ],
  identical: ['Both channels hold the same sound', 'This is a mono recording: measure one ear at a time.'],
  'one-channel': ['Only one microphone was heard', 'Check the other one’s plug, or measure one ear at a time.'],
  narrow: [
    'The treble is missing',
    'Use cables. Bluetooth microphones record too little of it, and a phone may play through Bluetooth at call quality while it records.',
  ],
  processed: [
    'The sound is being processed',
    'Turn off automatic gain, noise removal and voice isolation in the device’s sound settings.',
  ],
  swapped: ['The right microphone heard it first', 'Left and right may be swapped.'],
  headphones: ['The sound seems to come from headphones', 'Take them off, and play it through a loudspeaker.'],
  loudspeaker: ['The sound did not come from the headphones', 'Put them on, and choose them as the output.'],
} as const satisfies Record<string, [cause: string, advice: string]>;

export type Fault = keyof typeof FAULTS;

export const faultText = (fault: Fault): string => FAULTS[fault].join('. ');
