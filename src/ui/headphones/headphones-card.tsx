import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { UNNAMED_PAIR } from '../../core/tuning/trials';
import {
  type Headphones,
  headphones,
  NO_CORRECTION,
  wornHeadphones,
  wornHeadphonesId,
} from '../../platform/audio/headphone-pairs';
import { correctionInUse, wornEq } from '../../platform/audio/headphones';
import { soundSettings } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { Button, Card, messageOf, Notice, Select } from '../kit';
import { HeadphonesSheet } from './headphones-sheet';
import { PairCurve } from './pair-curve';
import { CORRECT_ONCE } from './words';
import { NameThemButton, WornPresetAuthor } from './worn-pair';

/** `children` are the tone controls, whose effect the curve includes. */
export function HeadphonesCard({ children }: { children: ComponentChildren }) {
  const [editing, setEditing] = useState<{ pair?: Headphones }>();
  const worn = wornHeadphones.value;
  const { failure } = wornEq.value;
  const { bassDb, trebleDb } = soundSettings.value;
  const options = [
    { value: NO_CORRECTION, label: t('No correction') },
    ...headphones.value.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <Card title={t('Headphones and tone')}>
      {options.length > 1 && (
        <Select
          label={t('Headphone EQ')}
          value={worn?.id ?? NO_CORRECTION}
          options={options}
          onChange={wornHeadphonesId.set}
        />
      )}
      <WornPresetAuthor />
      {failure !== undefined && (
        <Notice tone="error" title={t('This EQ is not in use')}>
          {messageOf(failure)}
        </Notice>
      )}
      <div class="cluster">
        <NameThemButton />
        {worn && worn.id !== UNNAMED_PAIR && (
          <Button small icon="edit" onClick={() => setEditing({ pair: worn })}>
            {t('Edit')}
          </Button>
        )}
        <Button key="add" small icon="add" onClick={() => setEditing({})}>
          {worn?.id === UNNAMED_PAIR ? t('Add another pair') : t('Add headphones')}
        </Button>
      </div>
      <PairCurve pair={worn} {...{ bassDb, trebleDb }} />
      {children}
      {worn?.preset && correctionInUse.value.eq && bassDb > 0 && (
        <Notice>{t('Most presets already lift the bass as a room does. The Bass slider adds to that.')}</Notice>
      )}
      <p class="small muted">{CORRECT_ONCE}</p>
      {editing && <HeadphonesSheet pair={editing.pair} onClose={() => setEditing(undefined)} />}
    </Card>
  );
}
