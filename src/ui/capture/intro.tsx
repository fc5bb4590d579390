import type { ComponentChildren } from 'preact';
import type { Side } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';
import { Button, Card, Details, FileButton, List, Row, Screen, Switch } from '../kit';
import { routes } from '../routes/routes';
import { DrawnEar } from '../trace/drawn-ear';
import { TurnFigure } from './turn-figure';

interface Props {
  /** The one ear that is wanted, if not both. */
  side?: Side;
  busy: boolean;
  hasCard: boolean;
  onHasCard(hasCard: boolean): void;
  onStart(): void;
  onFile(file: File): void;
  /** What went wrong, if anything did. */
  children?: ComponentChildren;
}

export function Intro({ side, busy, hasCard, onHasCard, onStart, onFile, children }: Props) {
  return (
    <Screen
      title={
        side
          ? side === 'left'
            ? t('Photograph your left ear')
            : t('Photograph your right ear')
          : t('Photograph your ears')
      }
      back={routes.home()}
      figure={
        <div class="capture-figures">
          <TurnFigure side={side ?? 'left'} />
          <DrawnEar side={side ?? 'left'} framing={hasCard ? 'card' : 'ear'} />
        </div>
      }
      actions={
        <>
          <FileButton accept="image/*" onFiles={([file]) => onFile(file)}>
            {t('Choose a photo')}
          </FileButton>
          <Button kind="primary" icon="camera" busy={busy} onClick={onStart}>
            {t('Start')}
          </Button>
        </>
      }
    >
      {children}
      <p class="muted">{t('Headphones off, hair back, sound on. Turn until the bell.')}</p>
      <Card>
        <Switch
          label={t('Use a travel or shop card')}
          detail={hasCard ? t('Blank side out.') : t('Without one, only your ear’s shape counts.')}
          checked={hasCard}
          onChange={onHasCard}
        />
      </Card>
      <List>
        <Row icon="more" title={t('Other ways')} href={routes.ear()} />
      </List>
      <Details summary={t('How it works')}>
        <p>
          {t(
            'Face the phone from a forearm away. A face model (15 MB, fetched once) follows the turn. No picture leaves this device.',
          )}
        </p>
        <p>
          {t(
            'A card of the usual wallet size tells your ear’s size. It is not read, and it is blanked out of the picture that is kept.',
          )}
        </p>
      </Details>
    </Screen>
  );
}
