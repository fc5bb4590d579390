import { clamp } from '../../core/dsp/numbers';
import { DEFAULT_SOUND, roomShareOf, SOUND_LIMITS, type SoundSettings } from '../../core/scene/settings';
import { withRoom } from '../../platform/audio/own-rooms';
import { mode, roomFailure, soundSettings } from '../../platform/audio/sound';
import { numberText, t } from '../../platform/language/words';
import { ModeSwitch } from '../compare/mode-switch';
import { HeadphonesCard } from '../headphones/headphones-card';
import { Button, Card, Failure, messageOf, Notice, offerUndo, Screen, Segmented, Slider } from '../kit';
import { signedDbText } from '../kit/units';
import { routes } from '../routes/routes';
import { Stage } from '../stage/stage';
import { NarrowBandNotice } from './narrow-band';
import { ownRoomOptions, roomChoiceOf, roomValueOf } from './room-options';
import { ROOM_OPTIONS, ROOM_WORDS } from './words';
import './sound.css';

const CONTROLS = {
  speakerAngleDeg: {
    label: t('Loudspeaker angle'),
    step: 1,
    format: (angleDeg: number) => t('{angleDeg}° each side', { angleDeg }),
  },
  bassDb: { label: t('Bass'), step: 0.5, format: signedDbText },
  trebleDb: { label: t('Treble'), step: 0.5, format: signedDbText },
};

const change = (part: Partial<SoundSettings>) => soundSettings.update((settings) => ({ ...settings, ...part }));

function Control({ name }: { name: keyof typeof CONTROLS }) {
  const [min, max] = SOUND_LIMITS[name];
  const onInput = (value: number) => change({ [name]: value });
  return <Slider {...CONTROLS[name]} {...{ min, max, onInput }} value={soundSettings.value[name]} />;
}

/** In doublings from the usual distance. A stored `roomAmount` shows as the distance that sounds like it. */
function Distance() {
  const metresAt = (place: number) => DEFAULT_SOUND.speakerDistanceM * 2 ** place;
  return (
    <Slider
      label={t('Distance')}
      ends={[t('Near'), t('Far')]}
      min={-1}
      max={1}
      step={0.1}
      format={(place) => t('{metres} m', { metres: numberText(metresAt(place), 1) })}
      value={clamp(Math.log2(roomShareOf(soundSettings.value)), -1, 1)}
      onInput={(place) => change({ speakerDistanceM: metresAt(place), roomAmount: DEFAULT_SOUND.roomAmount })}
    />
  );
}

const chooseRoom = (value: string) => soundSettings.update((settings) => withRoom(settings, roomChoiceOf(value)));

function reset(): void {
  offerUndo(
    t('Room, loudspeakers and tone are back to normal.'),
    soundSettings.update(() => DEFAULT_SOUND),
  );
}

export default function SoundScreen() {
  const room = soundSettings.value.roomAmount === 0 ? 'off' : roomValueOf(soundSettings.value);
  const builtIn = Object.entries(ROOM_WORDS).find(([name]) => name === room)?.[1];
  const tools = (
    <Button kind="quiet" small onClick={reset}>
      {t('Reset')}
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
    <Screen title={t('Sound')} back={routes.player()} tools={tools} figure={figure}>
      <NarrowBandNotice />
      {mode.value === 'plain' && (
        <Notice>{t('Plain stereo has no loudspeakers or room. Choose “With Auricle” to hear them.')}</Notice>
      )}
      <Card title={t('Room and loudspeakers')} class="sound-room">
        <Segmented
          label={t('Room')}
          hideLabel
          value={room}
          options={[...ROOM_OPTIONS, ...ownRoomOptions()]}
          onChange={chooseRoom}
        />
        {builtIn ? (
          <p class="small muted">{builtIn.character}</p>
        ) : (
          <Button kind="quiet" small icon="chart" href={routes.room({ id: room })}>
            {t('About this room')}
          </Button>
        )}
        {roomFailure.value !== undefined && (
          <Failure title={t('Studio plays in place of this room')} error={messageOf(roomFailure.value)} />
        )}
        <div class="sound-ways">
          <Button href={routes.chooseRoom()}>{t('Choose by ear')}</Button>
          <Button href={routes.addRoom()}>{t('Add your room')}</Button>
        </div>
        {room !== 'off' && <Distance />}
        <Control name="speakerAngleDeg" />
      </Card>
      <HeadphonesCard>
        <Control name="bassDb" />
        <Control name="trebleDb" />
      </HeadphonesCard>
      <Notice title={t('Turn off your phone’s own effects')}>
        {t('Its spatial audio would place the sound a second time, and its mono audio would undo everything.')}
      </Notice>
    </Screen>
  );
}
