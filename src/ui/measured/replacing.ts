import type { Profile } from '../../core/profile/profile';
import { plural, t } from '../../platform/language/words';
import { ask } from '../kit';

/** A profile holds one set of measurements. */
export async function mayReplaceMeasurements({ name, measured }: Profile, directionCount: number): Promise<boolean> {
  if (!measured) return true;
  const text = plural(
    measured.directions.length,
    '“{name}” has {count} measured direction. These {directionCount} would take their place. To keep both, first duplicate the profile under Profiles.',
    '“{name}” has {count} measured directions. These {directionCount} would take their place. To keep both, first duplicate the profile under Profiles.',
    { name, directionCount },
  );
  return ask(t('Replace your measurements?'), text, t('Replace them'));
}
