import type { HrtfSet } from '../core/hrtf/hrtf-set';
import { hrtfSetOf } from '../core/profile/derive';
import { newProfile, type Profile } from '../core/profile/profile';
import { loadPopulation } from './population';

export function derivedSet(profile: Profile | undefined, sampleRateHz: number): HrtfSet {
  return hrtfSetOf(loadPopulation(), profile ?? newProfile(), sampleRateHz);
}
