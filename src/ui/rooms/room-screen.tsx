import { useState } from 'preact/hooks';
import { describeRoom } from '../../core/rooms/describe';
import { isBinaural, LONGEST_ROOM_NAME, serialiseRoomFile } from '../../core/rooms/room-file';
import { changeRoom, removeRoom, withRoom } from '../../platform/audio/own-rooms';
import { soundSettings } from '../../platform/audio/sound';
import { numberText, t } from '../../platform/language/words';
import { openRooms, ownRooms, type StoredRoom } from '../../platform/storage/rooms';
import {
  Busy,
  Button,
  Empty,
  Failure,
  fileNameFor,
  Notice,
  offerUndo,
  orToast,
  Screen,
  Switch,
  saveFile,
  TextField,
  useLoaded,
} from '../kit';
import { goBack, navigate, place } from '../routes/router';
import { routes } from '../routes/routes';
import { roomValueOf } from '../sound/room-options';
import { DecayChart } from './decay-chart';
import './rooms.css';

function RoomDetails({ room }: { room: StoredRoom }) {
  const { id, createdAt, ...file } = room;
  const { name, playedAs } = file;
  const [typed, setTyped] = useState<string>();
  const { value: description, error } = useLoaded(async () => describeRoom(file), [playedAs]);
  const playAs = (version: typeof playedAs) => (isOn: boolean) =>
    orToast(changeRoom(id, { playedAs: isOn ? version : 'even' }));

  async function rename() {
    if (typed?.trim()) await changeRoom(id, { name: typed.trim() });
    setTyped(undefined);
  }
  async function remove() {
    const undo = await removeRoom(id);
    navigate(routes.sound(), { replace: true });
    offerUndo(t('The room is removed.'), undo);
  }
  const save = () =>
    saveFile(new File([serialiseRoomFile(file)], fileNameFor(`${name} room`, 'json'), { type: 'application/json' }));
  const use = () => soundSettings.update((settings) => withRoom(settings, { room: 'own', ownRoomId: id }));

  return (
    <Screen
      title={name}
      back={routes.sound()}
      figure={description && <DecayChart {...description} />}
      actions={
        roomValueOf(soundSettings.value) === id ? (
          <Button kind="primary" onClick={() => goBack(routes.sound())}>
            {t('Done')}
          </Button>
        ) : (
          <Button kind="primary" onClick={use}>
            {t('Use this room')}
          </Button>
        )
      }
    >
      <Failure error={error} />
      {description?.isTooLive && (
        <>
          {playedAs !== 'tamed' && (
            <Notice tone="warning">{t('This room rings like a bathroom. That is not good for music.')}</Notice>
          )}
          <Switch
            label={t('Tamer version')}
            detail={t('Sound dies away as in a living room.')}
            checked={playedAs === 'tamed'}
            onChange={playAs('tamed')}
          />
        </>
      )}
      {description && (
        <p>
          {t('Sound dies away in {seconds} seconds in this room.', {
            seconds: numberText(description.decaySeconds, 2),
          })}
        </p>
      )}
      {description?.measuredSeconds.includes(undefined) && (
        <p class="small muted">{t('An open dot is a guess. The microphone heard too little there.')}</p>
      )}
      {isBinaural(file) && (
        <Switch
          label={t('Exactly as measured')}
          detail={t('The room keeps its own tone. Its bass may boom.')}
          checked={playedAs === 'exact'}
          onChange={playAs('exact')}
        />
      )}
      <TextField
        label={t('Name')}
        value={typed ?? name}
        maxLength={LONGEST_ROOM_NAME}
        onInput={setTyped}
        onBlur={() => orToast(rename())}
        onKeyDown={({ key }) => key === 'Enter' && orToast(rename())}
      />
      <div class="cluster">
        <Button icon="download" onClick={() => orToast(save())}>
          {t('Export')}
        </Button>
        <Button kind="danger" icon="trash" onClick={() => orToast(remove())}>
          {t('Remove')}
        </Button>
      </div>
    </Screen>
  );
}

export default function RoomScreen() {
  openRooms();
  const room = ownRooms.value?.find(({ id }) => id === place.value.query.get('id'));
  if (room) return <RoomDetails key={room.id} room={room} />;
  return (
    <Screen title={t('Your room')} back={routes.sound()}>
      {ownRooms.value ? (
        <Empty
          icon="home"
          title={t('This room is not on this device')}
          actions={<Button href={routes.addRoom()}>{t('Add your room')}</Button>}
        />
      ) : (
        <Busy label={t('Opening the room…')} />
      )}
    </Screen>
  );
}
