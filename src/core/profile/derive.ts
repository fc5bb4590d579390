/** From a profile's evidence to what is heard. */

import { classicEars, classicHrtfSet } from '../hrtf/classic-voice';
import type { Ears } from '../hrtf/ears';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { personalEars, personalHrtfSet } from '../hrtf/personal-voice';
import type { Population } from '../hrtf/population';
import { trimmedEars } from '../hrtf/trims';
import { measuredEars, measuredHrtfSet } from '../measured/measured-ears';
import type { MeasuredSet } from '../measured/measured-set';
import { recordedEars } from '../recording/recorded-ears';
import { earPosteriorOf } from '../tuning/tuning';
import { headRadiusMm } from './head-radius';
import { classicHead, personalHead, tunedHead } from './heads';
import { newProfile, type Profile } from './profile';

function withMeasurements(population: Population, profile: Profile, set: MeasuredSet): Ears {
  const posterior = earPosteriorOf(population.personal, profile);
  const earsWith = (mean: Float64Array) => personalEars(personalHead(population, profile, { ...posterior, mean }));
  return set.recorded
    ? recordedEars(set, { model: population.personal, coefficients: posterior, earsWith })
    : measuredEars(set, earsWith(posterior.mean));
}

export function earsOf(population: Population, profile: Profile): Ears {
  if (profile.model === 'classic') return classicEars(classicHead(population, profile));
  if (!profile.measured) return personalEars(tunedHead(population, profile));
  // A measured profile is its measurements alone: the average ear only fills their gaps.
  const base = profile.model === 'measured' ? newProfile() : profile;
  // Width and trims were judged with the measurements in place, which would overrule them if they came first.
  const untuned = { ...base, trims: newProfile().trims, listening: { ...base.listening, headRadiusMm: undefined } };
  const widthRatio = headRadiusMm(base, population.head) / headRadiusMm(untuned, population.head);
  return trimmedEars(withMeasurements(population, untuned, profile.measured), base.trims, widthRatio);
}

export function hrtfSetOf(population: Population, profile: Profile, sampleRateHz: number): HrtfSet {
  if (profile.model === 'classic') return classicHrtfSet(classicHead(population, profile), sampleRateHz);
  if (profile.measured) return measuredHrtfSet(earsOf(population, profile), sampleRateHz);
  return personalHrtfSet(tunedHead(population, profile), sampleRateHz);
}
