import { signal } from '@preact/signals';
import { hasMetRoomChoice } from '../../platform/audio/room-choice';
import { t } from '../../platform/language/words';
import { isIos } from '../../platform/offline/install';
import { Button, Icon, orToast, Screen, useLoaded } from '../kit';
import { DamagedProfiles, InstallSuggestion, mayInstall, RoomSuggestion } from './advice';
import { Hero } from './hero';
import './home.css';
import { ProfileButton } from './profile-button';
import { Steps } from './steps';

let demo: typeof import('../demo/demo-screen') | undefined;
let hasTapped = false;
const hasListened = signal(false);

async function loadDemo() {
  demo ??= await import('../demo/demo-screen');
  return demo;
}

/** A tap that came first knows the device's sample rate, so no filters are derived for a guess ahead of it. */
async function prepare(): Promise<void> {
  const { prepareWalk } = await loadDemo();
  if (!hasTapped) await prepareWalk();
}

async function start(): Promise<void> {
  hasTapped = true;
  // With no wait if it has loaded: iOS starts sound only inside the tap.
  (demo ?? (await loadDemo())).startDemo();
  hasListened.value = true;
}

/** On iOS installing comes before all else, since nothing that is stored would carry over. */
function suggestion() {
  if (isIos && mayInstall()) return <InstallSuggestion />;
  if (!hasListened.value) return undefined;
  if (!hasMetRoomChoice.value) return <RoomSuggestion />;
  return mayInstall() ? <InstallSuggestion /> : undefined;
}

export function Welcome() {
  useLoaded(prepare, []);
  return (
    <Screen
      title="Auricle"
      class="home-welcome"
      tools={<ProfileButton />}
      figure={
        <Hero>
          <h2>{t('Hear loudspeakers through headphones')}</h2>
          <p>{t('Play your own music anywhere. Streaming services need a computer.')}</p>
        </Hero>
      }
      actions={
        <Button kind="primary" icon="play" onClick={() => orToast(start())}>
          {t('Hear the effect')}
        </Button>
      }
    >
      <DamagedProfiles />
      <Steps />
      {suggestion()}
      <p class="home-privacy muted small">
        <Icon name="lock" />
        {t('Nothing is uploaded.')}
      </p>
    </Screen>
  );
}
