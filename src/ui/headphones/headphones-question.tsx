import { useState } from 'preact/hooks';
import {
  type Headphones,
  headphones,
  NO_CORRECTION,
  wearHeadphones,
  wornHeadphones,
  wornHeadphonesId,
} from '../../platform/audio/headphone-pairs';
import { pairNamed, pairOfModel } from '../../platform/audio/headphone-presets';
import { correctionInUse } from '../../platform/audio/headphones';
import { t } from '../../platform/language/words';
import { Button, Card, List, Row, Screen } from '../kit';
import { ModelSearch } from './model-search';
import { PairCurve } from './pair-curve';
import { PresetChoice } from './preset-choice';
import { CORRECT_ONCE } from './words';
import { NameThemButton, WornPresetAuthor } from './worn-pair';

/** The search, or the pair that is worn. A choice is stored and heard at once. */
export function HeadphonesChooser() {
  const [isChanging, setIsChanging] = useState(false);
  const worn = wornHeadphones.value;
  const { eq, fit } = correctionInUse.value;
  function choose(pair: Headphones) {
    wearHeadphones(pair);
    setIsChanging(false);
  }
  if (!worn || isChanging) {
    return (
      <>
        {headphones.value.length > 0 && (
          <List>
            {headphones.value.map((pair) => (
              <Row key={pair.id} icon="headphones" title={pair.name} onClick={() => choose(pair)} />
            ))}
          </List>
        )}
        <ModelSearch
          onModel={(model) => choose(pairOfModel(model))}
          onUnlisted={(name) => choose(pairNamed(name))}
          unlistedDetail={t('Keep the name, and use no preset')}
        />
      </>
    );
  }
  return (
    <Card title={worn.name}>
      {eq || fit ? (
        <PairCurve pair={worn} />
      ) : (
        <p class="muted">{t('No preset. You can set their tone later, under Sound.')}</p>
      )}
      <WornPresetAuthor />
      {eq && <PresetChoice pair={worn} />}
      {(eq || fit) && <p class="small muted">{CORRECT_ONCE}</p>}
      <div class="cluster">
        <NameThemButton />
        <Button small onClick={() => setIsChanging(true)}>
          {t('Other headphones')}
        </Button>
        {(eq || fit) && (
          <Button small kind="quiet" onClick={() => wornHeadphonesId.set(NO_CORRECTION)}>
            {t('Use no correction')}
          </Button>
        )}
      </div>
    </Card>
  );
}

/** `onDone` follows Back, Skip and Continue. */
export function HeadphonesQuestion({ onDone }: { onDone(): void }) {
  const isChosen = wornHeadphones.value !== undefined;
  const actions = (
    <Button kind={isChosen ? 'primary' : 'secondary'} onClick={onDone}>
      {isChosen ? t('Continue') : t('Skip')}
    </Button>
  );
  return (
    <Screen
      title={t('Which headphones?')}
      lead={t('Name yours, and Auricle corrects their tone.')}
      back={onDone}
      actions={actions}
    >
      <HeadphonesChooser />
    </Screen>
  );
}
