import { useRef } from 'preact/hooks';
import type { Mode } from '../../core/scene/settings';
import { mode } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { Segmented } from '../kit';
import { isPersonal, MODE_NAMES } from './effect';

/** The other half of the switch: plain stereo, or the average ear once that has been chosen on this screen. */
export function useComparedWith(): Mode {
  const last = useRef<Mode>('plain');
  if (mode.value !== 'personal') last.current = mode.value;
  return isPersonal.value ? last.current : 'plain';
}

/** A profile that knows nothing is the average ear, so the two are then one choice. */
export function ModeSwitch({ offersAll = false }) {
  const other = useComparedWith();
  const offered: Mode[] = offersAll && isPersonal.value ? ['personal', 'average', 'plain'] : ['personal', other];
  return (
    <Segmented
      label={t('Listen through')}
      hideLabel
      value={offered.includes(mode.value) ? mode.value : 'personal'}
      options={offered.map((value) => ({ value, label: MODE_NAMES[value] }))}
      onChange={(chosen) => (mode.value = chosen)}
    />
  );
}
