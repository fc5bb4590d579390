import { DEFAULT_SOUND, SOUND_LIMITS, type SoundSettings } from '../../core/scene/settings';
import { mode, soundSettings } from '../../platform/audio/sound';
import { ModeSwitch } from '../compare/mode-switch';
import { HeadphonesCard } from '../headphones/headphones-card';
import { Button, Card, Notice, Screen, Segmented, Slider, toast } from '../kit';
import { signedDbText } from '../kit/units';
import { routes } from '../routes/routes';
import { Stage } from '../stage/stage';
import { NarrowBandNotice } from './narrow-band';
import './sound.css';

const ROOMS: { value: SoundSettings['room']; label: string; character: string }[] = [
  { value: 'off', label: 'Off', character: 'The loudspeakers alone, as if outdoors.' },
  { value: 'studio', label: 'Studio', character: 'Small and well damped: close and clear.' },
  { value: 'lounge', label: 'Lounge', character: 'A furnished living room: warm and easy.' },
  { value: 'hall', label: 'Hall', character: 'Large and live, with a long tail.' },
];

const CONTROLS: Record<keyof typeof SOUND_LIMITS, { label: string; step: number; format(value: number): string }> = {
  roomAmount: { label: 'Amount of room', step: 0.05, format: (share) => `${Math.round(100 * share)}%` },
  speakerAngleDeg: { label: 'Speaker angle', step: 1, format: (angleDeg) => `${angleDeg}° each side` },
  speakerDistanceM: { label: 'Speaker distance', step: 0.1, format: (metres) => `${metres.toFixed(1)} m` },
  bassDb: { label: 'Bass', step: 0.5, format: signedDbText },
  trebleDb: { label: 'Treble', step: 0.5, format: signedDbText },
};

const change = (part: Partial<SoundSettings>) => soundSettings.set({ ...soundSettings.value, ...part });

function Control({ name, disabled }: { name: keyof typeof SOUND_LIMITS; disabled?: boolean }) {
  const [min, max] = SOUND_LIMITS[name];
  const onInput = (value: number) => change({ [name]: value });
  return <Slider {...CONTROLS[name]} {...{ min, max, disabled, onInput }} value={soundSettings.value[name]} />;
}

function reset(): void {
  const before = soundSettings.value;
  soundSettings.set(DEFAULT_SOUND);
  toast('Room, loudspeakers and tone are back to normal.', { action: { label: 'Undo', run: () => change(before) } });
}

export default function SoundScreen() {
  const { room } = soundSettings.value;
  const tools = (
    <Button kind="quiet" small onClick={reset}>
      Reset
    </Button>
  );
  const figure = (
    <>
      <div class="sound-stage">
        <Stage />
      </div>
      <ModeSwitch />
    </>
  );
  return (
    <Screen title="Sound" back={routes.player()} tools={tools} figure={figure}>
      <NarrowBandNotice />
      {mode.value === 'plain' && (
        <Notice>Plain stereo has no loudspeakers or room. Choose Personal to hear them.</Notice>
      )}
      <Card title="Loudspeakers and room">
        <Control name="speakerAngleDeg" />
        <Control name="speakerDistanceM" />
        <Segmented label="Room" value={room} options={ROOMS} onChange={(chosen) => change({ room: chosen })} />
        <p class="small muted">{ROOMS.find(({ value }) => value === room)?.character}</p>
        <Control name="roomAmount" disabled={room === 'off'} />
      </Card>
      <HeadphonesCard>
        <Control name="bassDb" />
        <Control name="trebleDb" />
      </HeadphonesCard>
      <Notice title="Turn off your phone’s own effects">
        Its spatial audio would place the sound a second time, and its mono audio would undo everything.
      </Notice>
    </Screen>
  );
}
