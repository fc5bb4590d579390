import type { Profile } from '../../core/profile/profile';
import { ask, countOf } from '../kit';

/** A profile holds one set of measurements. */
export async function mayReplaceMeasurements({ name, measured }: Profile, directionCount: number): Promise<boolean> {
  if (!measured) return true;
  const text = `“${name}” has ${countOf(measured.directions.length, 'measured direction')}. These ${directionCount} would take their place. To keep both, first duplicate the profile under Profiles.`;
  return ask('Replace your measurements?', text, 'Replace them');
}
