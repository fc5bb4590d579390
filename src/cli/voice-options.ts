import { type Command, Option } from 'commander';
import { Ears, loadEars, readWholeProfile } from './ears';
import { noteAbout } from './files';

export interface VoiceOptions {
  profile?: string;
  hrtf?: string;
}

export function addVoiceOptions(command: Command): Command {
  return command
    .option('--profile <PROFILE.json>', 'whose ears to use (default: the average ear)')
    .addOption(new Option('--hrtf <X.sofa>', 'use a measured set in place of a profile').conflicts('profile'));
}

export async function earsFromOptions({ profile, hrtf }: VoiceOptions): Promise<Ears> {
  if (hrtf !== undefined) return loadEars(hrtf, noteAbout(hrtf));
  return new Ears(profile === undefined ? undefined : await readWholeProfile(profile));
}
