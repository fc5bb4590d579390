import { wrapDeg } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';

/** An azimuth or a yaw, as it is shown and spoken. */
export function sidewaysText(leftDeg: number): string {
  const angleDeg = Math.round(wrapDeg(leftDeg));
  if (angleDeg === 0) return t('straight ahead');
  if (Math.abs(angleDeg) === 180) return t('behind');
  const degrees = Math.abs(angleDeg);
  return angleDeg > 0 ? t('{degrees}° left', { degrees }) : t('{degrees}° right', { degrees });
}
