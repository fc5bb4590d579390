import { BIQUAD_LENGTH } from '../dsp/biquad';
import { sum } from '../dsp/numbers';
import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { type HrtfSet, voiceLength } from '../hrtf/hrtf-set';

/** Returns the table if it cannot run away. An unstable section would reach the headphones as a scream. */
export function playable(table: HrtfSet): HrtfSet {
  const { values, sectionCount } = table;
  const length = voiceLength(table);
  let stable = Number.isFinite(sum(values));
  for (let voice = 0; voice < values.length; voice += length) {
    for (let section = 0; section < sectionCount; section++) {
      const end = voice + 1 + (section + 1) * BIQUAD_LENGTH;
      stable &&= Math.abs(values[end - 1]) < 1 && Math.abs(values[end - 2]) < 1 + values[end - 1];
    }
  }
  if (!stable)
    throw new InputError(
      message('profile.unstable', 'This profile gives unstable filters, so it is not played. Choose another profile.'),
    );
  return table;
}
