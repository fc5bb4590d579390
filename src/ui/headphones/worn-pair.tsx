import { useState } from 'preact/hooks';
import { UNNAMED_PAIR } from '../../core/tuning/trials';
import { wornHeadphones } from '../../platform/audio/headphone-pairs';
import { correctionInUse } from '../../platform/audio/headphones';
import { t } from '../../platform/language/words';
import { Button } from '../kit';
import { NamingSheet } from './naming-sheet';
import { PresetAuthor } from './preset-choice';

/** Only while the preset is heard. */
export function WornPresetAuthor() {
  const preset = wornHeadphones.value?.preset;
  return preset && correctionInUse.value.eq ? <PresetAuthor preset={preset} /> : null;
}

export function NameThemButton() {
  const [isNaming, setIsNaming] = useState(false);
  const canName = wornHeadphones.value?.id === UNNAMED_PAIR && correctionInUse.value.fit === 'measured';
  return (
    <>
      {canName && (
        <Button small kind="primary" icon="edit" onClick={() => setIsNaming(true)}>
          {t('Name them')}
        </Button>
      )}
      {isNaming && <NamingSheet onClose={() => setIsNaming(false)} />}
    </>
  );
}
