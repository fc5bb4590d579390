/** Stands in for model.ts in `auricle/web`, because a page cannot start a worker from another origin, such as a CDN. */
import type { HrtfSet } from '../../core/hrtf/hrtf-set';
import { hrtfSetOf } from '../../core/profile/derive';
import type { Profile } from '../../core/profile/profile';
import { loadPopulation } from './population';

export async function hrtfSetFor(profile: Profile, sampleRateHz: number): Promise<HrtfSet> {
  return hrtfSetOf(await loadPopulation(), profile, sampleRateHz);
}
