import { Button, Icon, Screen } from '../kit';
import { Advice } from './advice';
import { Hero } from './hero';
import './home.css';
import { Steps } from './steps';

export default function HomeScreen() {
  return (
    <Screen
      title="Auricle"
      figure={
        <Hero isPlaying={false}>
          <h2>Hear music through your own ears</h2>
          <p>Put on any headphones. They become loudspeakers in a room.</p>
        </Hero>
      }
      actions={
        <Button kind="primary" icon="play" href="#/player">
          Hear the effect
        </Button>
      }
    >
      <Advice hasListened={false} />
      <Steps />
      <p class="home-privacy muted small">
        <Icon name="lock" />
        No photo or sound leaves this device.
      </p>
    </Screen>
  );
}
