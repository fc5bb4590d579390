import type { ComponentChildren } from 'preact';
import { Button, Details, List, Row, Screen } from '../kit';
import { TurnFigure } from './turn-figure';

interface Props {
  busy: boolean;
  onStart(): void;
  /** What went wrong, if anything did. */
  children?: ComponentChildren;
}

export function Intro({ busy, onStart, children }: Props) {
  return (
    <Screen
      title="Photograph your ears"
      back="/ear"
      figure={<TurnFigure side="left" />}
      actions={
        <Button kind="primary" icon="camera" busy={busy} onClick={onStart}>
          Start
        </Button>
      }
    >
      {children}
      <p class="muted">Face the phone, then turn your head slowly. Tones guide you. No picture leaves this device.</p>
      <List>
        <Row icon="ear" title="Uncover your ears" detail="Headphones off, hair tucked away." />
        <Row icon="phone" title="Phone still, at eye level" detail="A forearm away, in good light." />
        <Row icon="volume" title="Sound on" detail="Turn with the ticks, stop at the bell." />
      </List>
      <Details summary="How it works">
        <p>
          A face model on this device checks your distance and follows the turn. It is fetched once (15 MB). When your
          face has turned out of its sight, the rest of the turn is reckoned from how the picture moves.
        </p>
        <p>
          Your eyes give a rough scale. For an exact one, hold a bank card flat against your head, beside the ear, with
          its number facing you.
        </p>
      </Details>
    </Screen>
  );
}
