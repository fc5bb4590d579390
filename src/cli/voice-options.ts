import { type Command, Option } from 'commander';
import type { HrtfSet } from '../core/hrtf/hrtf-set';
import { hrtfSetOf } from '../core/profile/derive';
import { newProfile, type Profile } from '../core/profile/profile';
import { LARGEST_PROFILE_BYTES, parseProfile } from '../core/profile/profile-file';
import { readInput } from './files';
import { loadPopulation } from './population';

export interface VoiceOptions {
  profile?: string;
  hrtf?: string;
}

export function addVoiceOptions(command: Command): Command {
  return command
    .option('--profile <PROFILE.json>', 'whose ears to use (default: the average ear)')
    .addOption(new Option('--hrtf <X.sofa>', 'use a measured set in place of a profile').conflicts('profile'));
}

export async function profileFromOptions({ profile, hrtf }: VoiceOptions): Promise<Profile> {
  if (hrtf !== undefined) {
    const { readMeasuredFile } = await import('./measured-file');
    return { ...newProfile('Measured ears'), model: 'measured', measured: await readMeasuredFile(hrtf) };
  }
  return profile === undefined ? newProfile() : readInput(profile, LARGEST_PROFILE_BYTES, parseProfile);
}

export async function hrtfSetFromOptions(options: VoiceOptions, sampleRateHz: number): Promise<HrtfSet> {
  return hrtfSetOf(loadPopulation(), await profileFromOptions(options), sampleRateHz);
}
