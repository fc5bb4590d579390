import { useState } from 'preact/hooks';
import { describeRoom } from '../../core/rooms/describe';
import { isBinaural, LONGEST_ROOM_NAME, serialiseRoomFile } from '../../core/rooms/room-file';
import { changeRoom, removeRoom, withRoom } from '../../platform/audio/own-rooms';
import { soundSettings } from '../../platform/audio/sound';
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
    offerUndo('The room is removed.', undo);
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
            Done
          </Button>
        ) : (
          <Button kind="primary" onClick={use}>
            Use this room
          </Button>
        )
      }
    >
      <Failure error={error} />
      {description?.isTooLive && (
        <>
          {playedAs !== 'tamed' && (
            <Notice tone="warning">This room rings like a bathroom. That is not good for music.</Notice>
          )}
          <Switch
            label="Tamer version"
            detail="Sound dies away as in a living room."
            checked={playedAs === 'tamed'}
            onChange={playAs('tamed')}
          />
        </>
      )}
      {description && <p>{`Sound dies away in ${description.decaySeconds.toFixed(2)} seconds in this room.`}</p>}
      {description?.measuredSeconds.includes(undefined) && (
        <p class="small muted">An open dot is a guess. The microphone heard too little there.</p>
      )}
      {isBinaural(file) && (
        <Switch
          label="Exactly as measured"
          detail="The room keeps its own tone. Its bass may boom."
          checked={playedAs === 'exact'}
          onChange={playAs('exact')}
        />
      )}
      <TextField
        label="Name"
        value={typed ?? name}
        maxLength={LONGEST_ROOM_NAME}
        onInput={setTyped}
        onBlur={() => orToast(rename())}
        onKeyDown={({ key }) => key === 'Enter' && orToast(rename())}
      />
      <div class="cluster">
        <Button icon="download" onClick={() => orToast(save())}>
          Export
        </Button>
        <Button kind="danger" icon="trash" onClick={() => orToast(remove())}>
          Remove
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
    <Screen title="Your room" back={routes.sound()}>
      {ownRooms.value ? (
        <Empty
          icon="home"
          title="This room is not on this device"
          actions={<Button href={routes.addRoom()}>Add your room</Button>}
        />
      ) : (
        <Busy label="Opening the room…" />
      )}
    </Screen>
  );
}
