/** Which ears the music is heard through, in the listener's words. */
import { computed } from '@preact/signals';
import { differsFromAverage } from '../../core/profile/in-use';
import { mode } from '../../platform/audio/sound';
import { activeProfile } from '../../platform/storage/profiles';

export const MODE_NAMES = { personal: 'With Auricle', average: 'Average ear', plain: 'Plain stereo' };

export const isPersonal = computed(() => differsFromAverage(activeProfile.value.profile));

/** What is heard instead of the listener's own ears, if anything. */
export const standIn = computed(() => {
  if (mode.value === 'plain') return MODE_NAMES.plain;
  return mode.value === 'average' && isPersonal.value ? MODE_NAMES.average : undefined;
});

export function turnEffectOn(): void {
  mode.value = 'personal';
}
