import { mean } from '../../core/dsp/numbers';
import type { EarPicture } from '../../core/hrtf/ear-picture';
import { t } from '../../platform/language/words';

/** Under this the listener should not be led to expect a change of pitch. */
const SLIGHT_PERCENT = 1;

/** One sentence on how the notches moved, from those of each ear before and after. */
export function changeInWords(before: Pick<EarPicture, 'inUse'>[], after: Pick<EarPicture, 'inUse'>[]): string {
  const [old, now] = [before, after].map((ears) =>
    ears.flatMap(({ inUse }) => inUse.flat()).map(({ frequencyHz }) => Math.log(frequencyHz)),
  );
  const percent = 100 * Math.expm1(mean(now) - mean(old));
  if (Math.abs(percent) < SLIGHT_PERCENT) {
    return t('The change is slight.');
  }
  const size = Math.round(Math.abs(percent));
  return percent > 0
    ? t('Direction cues are {percent}% higher.', { percent: size })
    : t('Direction cues are {percent}% lower.', { percent: size });
}
