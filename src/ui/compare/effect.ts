/** Which ears the music is heard through, in the listener's words. */

import { computed } from '@preact/signals';
import { differsFromAverage } from '../../core/profile/in-use';
import { mode } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';

export const MODE_NAMES = { personal: t('With Auricle'), average: t('Average ear'), plain: t('Plain stereo') };

export const isPersonal = computed(() => differsFromAverage(activeProfile.value.profile));

/** What is heard instead of the listener's own ears, if anything. */
export const standIn = computed(() => {
  if (mode.value === 'plain') return 'plain';
  return mode.value === 'average' && isPersonal.value ? 'average' : undefined;
});

export function turnEffectOn(): void {
  mode.value = 'personal';
}
