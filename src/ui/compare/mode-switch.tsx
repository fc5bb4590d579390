import type { Mode } from '../../core/scene/settings';
import { mode } from '../../platform/audio/sound';
import { Segmented } from '../kit';
import { isPersonal, MODE_NAMES } from './effect';

/** A profile that knows nothing is the average ear, so the two are then one choice. */
export function ModeSwitch({ others = ['average', 'plain'] }: { others?: Mode[] }) {
  const offered: Mode[] = ['personal', ...others.filter((other) => other !== 'average' || isPersonal.value)];
  return (
    <Segmented
      label="Listen through"
      hideLabel
      value={offered.includes(mode.value) ? mode.value : 'personal'}
      options={offered.map((value) => ({ value, label: MODE_NAMES[value] }))}
      onChange={(chosen) => (mode.value = chosen)}
    />
  );
}
