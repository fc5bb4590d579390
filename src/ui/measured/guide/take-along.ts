/** What goes with a recorder. */

import { writeWav } from '../../../core/formats/wav-writer';
import type { Spherical } from '../../../core/geometry/direction';
import { postureFor } from '../../../core/recording/posture';
import { FILE_SWEEP_GAIN, makeSweep } from '../../../core/recording/sweep';
import { t } from '../../../platform/language/words';
import { postureText, ROOM_ADVICE } from './words';

const RATE_HZ = 48_000;
/** Time to get from the player's button back into place. */
const WAIT_SECONDS = 4;

export const RECORDER_STEPS = [
  ROOM_ADVICE,
  t('Turn off the recorder’s automatic level. Take any headphones off, and start with the volume low.'),
  t('For each direction in turn, play the sweep once. It begins after {seconds} seconds: keep still until it ends.', {
    seconds: WAIT_SECONDS,
  }),
  t('Record everything in one file, or each direction in its own, named in order.'),
];

/** On the left channel alone, so that a stereo pair sounds from one place. */
export function sweepFile(): File {
  const sweep = makeSweep(RATE_HZ, FILE_SWEEP_GAIN);
  const channels = [0, 1].map(() => new Float32Array((WAIT_SECONDS + 1) * RATE_HZ + sweep.length));
  channels[0].set(sweep, WAIT_SECONDS * RATE_HZ);
  return new File([writeWav({ sampleRateHz: RATE_HZ, channels }, 'pcm16')], 'auricle-sweep.wav', { type: 'audio/wav' });
}

export function planFile(plan: Spherical[]): File {
  const lines = plan.map(postureFor).map((posture, index) => `${index + 1}. ${postureText(posture)}`);
  return new File([[...RECORDER_STEPS, '', ...lines, ''].join('\n')], 'auricle-plan.txt', { type: 'text/plain' });
}
