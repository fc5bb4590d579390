import { mean } from '../../core/dsp/numbers';
import type { EarPicture } from '../../core/hrtf/ear-picture';

/** Under this the listener should not be led to expect a change of pitch. */
const SLIGHT_PERCENT = 1;

/** One sentence on how the notches moved, from those of each ear before and after. */
export function changeInWords(before: Pick<EarPicture, 'inUse'>[], after: Pick<EarPicture, 'inUse'>[]): string {
  const [old, now] = [before, after].map((ears) =>
    ears.flatMap(({ inUse }) => inUse.flat()).map(({ frequencyHz }) => Math.log(frequencyHz)),
  );
  const percent = 100 * Math.expm1(mean(now) - mean(old));
  if (Math.abs(percent) < SLIGHT_PERCENT) {
    return 'The change is slight.';
  }
  const direction = percent > 0 ? 'higher' : 'lower';
  return `Direction cues are ${Math.round(Math.abs(percent))}% ${direction}.`;
}
