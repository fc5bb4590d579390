/** From a profile's evidence to what is heard. */
import { beliefOf } from '../calibration/tuning';
import { classicEars, classicTable } from '../hrtf/classic-voice';
import type { Ears } from '../hrtf/ears';
import { personalEars, personalTable } from '../hrtf/personal-voice';
import type { Population } from '../hrtf/population';
import type { VoiceTable } from '../hrtf/voice-table';
import { measuredEars, measuredTable } from '../measured/measured-ears';
import { classicHead, personalHead } from './heads';
import { newProfile, type Profile } from './profile';

export function earsOf(population: Population, profile: Profile): Ears {
  if (profile.model === 'classic') return classicEars(classicHead(population, profile));
  // A measured profile is its measurements alone: the average ear only fills their gaps.
  const base = profile.model === 'measured' ? newProfile() : profile;
  const ears = personalEars(personalHead(population, base, beliefOf(population.personal, base)));
  return profile.measured ? measuredEars(profile.measured, ears) : ears;
}

export function voiceTableOf(population: Population, profile: Profile, sampleRateHz: number): VoiceTable {
  if (profile.model === 'classic') return classicTable(classicHead(population, profile), sampleRateHz);
  if (profile.measured) return measuredTable(earsOf(population, profile), sampleRateHz);
  return personalTable(personalHead(population, profile, beliefOf(population.personal, profile)), sampleRateHz);
}
