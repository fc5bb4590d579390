import { signal } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { hasMetRoomChoice } from '../../platform/audio/room-choice';
import { Button, Icon, messageOf, Screen, Segmented, toast, useLoaded } from '../kit';
import { DamagedProfiles, InstallSuggestion, mayInstall, RoomSuggestion } from './advice';
import { Hero } from './hero';
import './home.css';
import { ProfileButton } from './profile-button';
import { Steps } from './steps';

const COMPARED = [
  { value: false, label: 'With Auricle' },
  { value: true, label: 'Plain stereo' },
];

const WORDS = {
  silent: ['Hear music through your own ears', 'Put on any headphones. They become loudspeakers in a room.'],
  room: ['The music is out in front of you', 'Switch to plain stereo, and hear it move back inside your head.'],
  plain: ['This is ordinary headphone sound', 'It sits between your ears. Switch back to open up the room.'],
};

const player = signal<typeof import('./first-play')>();
const hasListened = signal(false);

async function loadPlayer() {
  player.value ??= await import('./first-play');
  return player.value;
}

export function Welcome() {
  const controls = useRef<HTMLDivElement>(null);
  const wasPressed = useRef(false);
  const hasCompared = useRef(false);
  const isPlaying = player.value?.isPaused.value === false;
  const isPlain = player.value?.mode.value === 'plain';
  const [headline, hint] = WORDS[isPlaying ? (isPlain ? 'plain' : 'room') : 'silent'];

  // The first tap plays the built-in piece, which takes a moment to make.
  useLoaded(() => loadPlayer().then(({ demoWav }) => demoWav()), []);
  // The comparison belongs to this screen, and must not leave later music plain.
  useEffect(() => () => void (hasCompared.current && compare(false)), []);
  // The switch takes the button's place, so it takes its focus too.
  useEffect(() => {
    if (isPlaying && wasPressed.current) controls.current?.querySelector('input')?.focus({ preventScroll: true });
    wasPressed.current = false;
  }, [isPlaying]);

  async function play() {
    wasPressed.current = true;
    try {
      // With no wait if it has loaded: iOS starts sound only inside the tap.
      (player.value ?? (await loadPlayer())).play();
      hasListened.value = true;
    } catch (error) {
      toast(messageOf(error));
    }
  }
  function compare(wantsPlain: boolean) {
    hasCompared.current = true;
    if (player.value) player.value.mode.value = wantsPlain ? 'plain' : 'personal';
  }

  return (
    <Screen
      title="Auricle"
      tools={<ProfileButton />}
      figure={
        <Hero isPlaying={isPlaying && !isPlain}>
          <h2>{headline}</h2>
          <p>{hint}</p>
        </Hero>
      }
      actions={
        isPlaying ? (
          <div ref={controls}>
            <Segmented label="Compare" hideLabel value={isPlain} options={COMPARED} onChange={compare} />
          </div>
        ) : (
          <Button kind="primary" icon="play" onClick={play}>
            Hear the effect
          </Button>
        )
      }
    >
      <DamagedProfiles />
      {hasListened.value && !hasMetRoomChoice.value && <RoomSuggestion />}
      <Steps />
      {/* After the first listen, and before the set-up, which on iOS would not carry over. */}
      {hasListened.value && !isPlaying && mayInstall() && <InstallSuggestion />}
      <p class="home-privacy muted small">
        <Icon name="lock" />
        No photo or sound leaves this device.
      </p>
    </Screen>
  );
}
