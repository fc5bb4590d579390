/** Which ears the music is heard through, in the listener's words. */
import { computed } from '@preact/signals';
import { newProfile, type Profile } from '../../core/profile/profile';
import { mode } from '../../platform/audio/sound';
import { activeProfile } from '../../platform/storage/profiles';

function differs(value: unknown, blank: unknown): boolean {
  if (typeof value !== 'object' || value === null) return value !== undefined && value !== blank;
  return Object.entries(value).some(([name, part]) => differs(part, Object(blank)[name]));
}

/** Whether anything but its name tells a profile from the average ear. */
const knowsListener = (profile: Profile): boolean =>
  differs(profile, { ...newProfile(profile.name), version: profile.version });

export const isPersonal = computed(() => knowsListener(activeProfile.value.profile));

/** What is heard instead of the listener's own ears, if anything. */
export const standIn = computed(() => {
  if (mode.value === 'plain') return 'Plain stereo';
  return mode.value === 'average' && isPersonal.value ? 'Average ear' : undefined;
});

export function turnEffectOn(): void {
  mode.value = 'personal';
}
