/** Whose ears to hear through. The hearing model is loaded only when it is needed, as it doubles the start-up time. */
import type { HrtfSet } from '../core/hrtf/hrtf-set';
import type { Profile as WholeProfile } from '../core/profile/profile';
import type { Profile } from '../core/scene/public';
import { builtAverageSet } from './average-set';
import { readInput } from './files';

/** A listener's filters, at whatever sample rate they are asked for. */
export class Ears {
  /** @internal None for the average ear. */
  readonly profile: WholeProfile | undefined;
  readonly #sets = new Map<number, HrtfSet>();

  /** @internal */
  constructor(profile?: WholeProfile) {
    this.profile = profile;
  }

  get name(): string {
    return this.profile?.name ?? 'Average ear';
  }

  /** @internal */
  async hrtfSetAt(sampleRateHz: number): Promise<HrtfSet> {
    if (!(Number.isInteger(sampleRateHz) && sampleRateHz >= 8000 && sampleRateHz <= 384_000)) {
      throw new RangeError(`sampleRateHz is ${sampleRateHz}, but should be a whole number from 8000 to 384000.`);
    }
    const known = this.#sets.get(sampleRateHz) ?? (this.profile ? undefined : builtAverageSet(sampleRateHz));
    const set = known ?? (await import('./derive')).derivedSet(this.profile, sampleRateHz);
    this.#sets.set(sampleRateHz, set);
    return set;
  }
}

/** @internal */
export async function readWholeProfile(path: string): Promise<WholeProfile> {
  const { LARGEST_PROFILE_BYTES, parseProfile } = await import('../core/profile/profile-file');
  return readInput(path, LARGEST_PROFILE_BYTES, parseProfile);
}

/** Reads and checks a file from the app or from `auricle profile`. */
export const readProfile: (path: string) => Promise<Profile> = readWholeProfile;

/** The ears that a profile's evidence points to, or with none the average ear. */
export async function deriveEars(profile?: Profile): Promise<Ears> {
  return new Ears(
    profile === undefined ? undefined : (await import('../core/profile/profile-file')).readProfile(profile),
  );
}

/** Measured ears, from a SOFA file or a WAV of HeSuVi or Impulcifer. `onNote` is told what was left out or set right. */
export async function loadEars(path: string, onNote?: (note: string) => void): Promise<Ears> {
  const [{ readMeasuredFile }, { newProfile }] = await Promise.all([
    import('./measured-file'),
    import('../core/profile/profile'),
  ]);
  const measured = await readMeasuredFile(path, onNote ?? (() => {}));
  return new Ears({ ...newProfile('Measured ears'), model: 'measured', measured });
}
