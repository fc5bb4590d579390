import type { Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { Card, Notice, Segmented, useTask } from '../kit';

const MODELS = [
  {
    value: 'personal',
    label: t('Standard'),
    text: t('Uses all that the profile knows. Best for most listeners.'),
  },
  {
    value: 'classic',
    label: t('Classic'),
    text: t('The 2011 research model as published. It uses only the traced lines, and cannot tell front from back.'),
  },
  { value: 'measured', label: t('Measured'), text: t('Plays the measurements as they are, and nothing else.') },
] as const;

export function ModelChoice({ entry: { id, profile } }: { entry: ProfileEntry }) {
  const task = useTask();
  const options = MODELS.filter(({ value }) => value !== 'measured' || profile.measured);
  const choose = (model: Profile['model']) => task.run(() => updateProfile(id, (stored) => ({ ...stored, model })));
  return (
    <Card title={t('Model')}>
      <Segmented label={t('Model')} hideLabel value={profile.model} options={options} onChange={choose} />
      <p class="muted small">{MODELS.find(({ value }) => value === profile.model)?.text}</p>
      {task.error && <Notice tone="error">{task.error}</Notice>}
    </Card>
  );
}
