import type { ComponentChildren } from 'preact';
import type { Side } from '../../core/geometry/direction';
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
      title={side ? `Photograph your ${side} ear` : 'Photograph your ears'}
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
            Choose a photo
          </FileButton>
          <Button kind="primary" icon="camera" busy={busy} onClick={onStart}>
            Start
          </Button>
        </>
      }
    >
      {children}
      <p class="muted">
        Headphones off, hair back, sound on. Face the phone from a forearm away, and turn your head with the ticks until
        the bell. No picture leaves this device.
      </p>
      <Card>
        <Switch
          label="I have a bank card to hand"
          detail={
            hasCard
              ? 'At the bell, hold it flat on your cheek. It gives your ear’s size, which counts most.'
              : 'Without one, only your ear’s shape counts.'
          }
          checked={hasCard}
          onChange={onHasCard}
        />
      </Card>
      <List>
        <Row icon="more" title="Other ways" detail="A friend, or a drawn ear" href={routes.ear()} />
      </List>
      <Details summary="How it works">
        <p>
          A face model on this device checks your distance and follows the turn. It is fetched once (15 MB). Auricle
          then finds your ear and the card, and draws the lines for you to check.
        </p>
        <p>
          Any card of that size will do, such as a travel or shop card. It is not read, and it is blanked out of the
          small picture of your ear that is kept.
        </p>
      </Details>
    </Screen>
  );
}
