import { InputError } from '../formats/input-error';
import { checked, parseJson } from '../formats/json';
import { message } from '../formats/message';
import { SIDES } from '../geometry/direction';
import { checkTrace } from '../trace/check-trace';
import { PROFILE_FORMAT, PROFILE_VERSION, type Profile, profileSchema } from './profile';

export const LARGEST_PROFILE_BYTES = 16e6;

/** Checks a profile from a file, a backup or the database. */
export function readProfile(value: unknown): Profile {
  const { format, version } = Object(value) as Record<string, unknown>;
  if (format !== PROFILE_FORMAT) {
    throw new InputError(
      message(
        'profile.notAProfile',
        'This is not an Auricle profile. Choose a file saved by the app or by "auricle profile".',
      ),
    );
  }
  if (typeof version === 'number' && version > PROFILE_VERSION) {
    throw new InputError(
      message('profile.newer', 'This profile is from a newer Auricle (format {version}). Update Auricle to open it.', {
        version,
      }),
    );
  }
  const profile = checked(message('what.profile', 'The profile'), profileSchema, value);
  for (const side of SIDES) {
    const trace = profile.ears[side];
    if (trace) checkTrace(trace);
  }
  if (profile.model === 'measured' && !profile.measured) {
    throw new InputError(
      message(
        'profile.noMeasurements',
        'The profile is damaged: its measurements are missing. Import the SOFA file again.',
      ),
    );
  }
  // A name is one line in a list, and the only thing to tap there.
  return { ...profile, name: profile.name.replace(/\p{Cc}+/gu, ' ').trim() || 'Unnamed ears' };
}

export function parseProfile(bytes: Uint8Array): Profile {
  return readProfile(parseJson(message('what.profile', 'The profile'), bytes, LARGEST_PROFILE_BYTES));
}

export function serialiseProfile(profile: Profile): string {
  return `${JSON.stringify(profile)}\n`;
}
