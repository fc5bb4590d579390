import type { Mode } from '../../core/scene/settings';
import { mode } from '../../platform/audio/sound';
import { Segmented } from '../kit';
import { isPersonal } from './effect';

type Modes = { value: Mode; label: string }[];

const WITH_OWN_EARS: Modes = [
  { value: 'personal', label: 'With Auricle' },
  { value: 'average', label: 'Average' },
  { value: 'plain', label: 'Plain stereo' },
];

/** A profile that knows nothing is the average ear, and becomes personal by itself once it does. */
const WITHOUT: Modes = [
  { value: 'personal', label: 'With Auricle' },
  { value: 'plain', label: 'Plain stereo' },
];

export function ModeSwitch() {
  const choose = (chosen: Mode) => {
    mode.value = chosen;
  };
  const [options, value] = isPersonal.value
    ? [WITH_OWN_EARS, mode.value]
    : ([WITHOUT, mode.value === 'plain' ? 'plain' : 'personal'] as const);
  return <Segmented label="Listen through" hideLabel value={value} options={options} onChange={choose} />;
}
