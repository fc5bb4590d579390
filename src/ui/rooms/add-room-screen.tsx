import { useEffect, useState } from 'preact/hooks';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { isWav } from '../../core/formats/wav';
import { HRIR_FILE_LIMIT_BYTES } from '../../core/measured/hrir-set';
import { type RoomFile, roomNameFrom } from '../../core/rooms/room-file';
import { addRoom } from '../../platform/audio/own-rooms';
import { t } from '../../platform/language/words';
import { type Cue, hearClaps, hearSweep } from '../../platform/microphone/hear-room';
import { decodeRecording } from '../../platform/microphone/recorded-file';
import { pauseMusic } from '../../platform/player/player';
import { roomOfFile, roomOfRecording } from '../../platform/workers/rooms';
import { ask, Button, Card, Failure, FileButton, offerUndo, readFile, Screen } from '../kit';
import { useJob } from '../measured/use-job';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { handedRoomFile } from './open-room-file';
import './rooms.css';

const NAME = t('My room');

const CUES: Record<Cue, string> = {
  opening: t('Opening the microphone…'),
  wait: t('Keep quiet'),
  clap: t('Clap now'),
  sweep: t('Keep quiet while the sweep plays'),
  working: t('Working out the room…'),
};

/** Of two files, the shorter is the sweep that was played and the longer its recording. */
async function roomOfFiles(files: File[], signal: AbortSignal): Promise<RoomFile> {
  if (files.length > 2)
    throw new InputError(
      message('room.tooManyFiles', 'Choose one file, or a recording and the sweep that was played.'),
    );
  const contents = await Promise.all(
    files.map((file) => readFile(file, message('what.file', 'The file'), HRIR_FILE_LIMIT_BYTES)),
  );
  const [{ name, type }] = files;
  if (files.length === 1 && (isWav(contents[0]) || !/^(audio|video)\//.test(type)))
    return roomOfFile(contents[0], roomNameFrom(name, NAME), signal);
  const sounds = await Promise.all(contents.map(decodeRecording));
  const [recording, sweep] = sounds.toSorted(
    (a, b) => b.channels[0].length / b.sampleRateHz - a.channels[0].length / a.sampleRateHz,
  );
  return roomOfRecording(recording, roomNameFrom(files[sounds.indexOf(recording)].name, NAME), signal, sweep);
}

export default function AddRoomScreen() {
  const job = useJob<void>();
  const [[cue, count], setCue] = useState<[Cue, number?]>(['working']);

  function add(find: (signal: AbortSignal) => Promise<RoomFile>) {
    setCue(['working']);
    job.start(async ({ signal }) => {
      const file = await find(signal);
      signal.throwIfAborted();
      const { id, undo } = await addRoom(file);
      navigate(routes.room({ id }), { replace: true });
      offerUndo(t('Music now plays in this room.'), undo);
    });
  }
  function listen(hear: typeof hearClaps) {
    pauseMusic();
    add((signal) => hear(NAME, signal, (...now) => setCue(now)));
  }
  async function sweep() {
    const text = t(
      'A rising tone will play through a loudspeaker. Put the phone where you sit, and set the volume to about half.',
    );
    if (await ask(t('Are your headphones off and disconnected?'), text, t('Play the sweep'))) listen(hearSweep);
  }
  const open = (files: File[]) => add((signal) => roomOfFiles(files, signal));
  useEffect(() => {
    if (handedRoomFile.value) open([handedRoomFile.value]);
    handedRoomFile.value = undefined;
  }, [handedRoomFile.value]);

  if (job.busy) {
    return (
      <Screen title={t('Add your room')} back={job.reset} actions={<Button onClick={job.reset}>{t('Cancel')}</Button>}>
        <div class="room-cue" data-cue={cue} role="status" aria-live="assertive">
          <strong>{CUES[cue]}</strong>
          {count && <span>{t('Clap {count} of 3', { count })}</span>}
        </div>
      </Screen>
    );
  }
  return (
    <Screen
      title={t('Add your room')}
      back={routes.sound()}
      lead={t('Music is most believable in a room like the one that you sit in.')}
      actions={
        <Button kind="primary" onClick={() => listen(hearClaps)}>
          {t('Clap three times')}
        </Button>
      }
    >
      <Failure title={t('No room was added')} error={job.error} />
      <p>
        {t(
          'Put the phone down and stand two steps away. Clap once each time that the screen tells you to. Only the room’s echo is kept.',
        )}
      </p>
      <Card title={t('More exact ways')}>
        <p class="small muted">
          {t('Use a loudspeaker, or a file: a recording, or a room from HeSuVi, Impulcifer or SOFA.')}
        </p>
        <Button icon="wave" onClick={sweep}>
          {t('Play a sweep')}
        </Button>
        <FileButton icon="upload" multiple onFiles={open}>
          {t('Choose a file')}
        </FileButton>
      </Card>
    </Screen>
  );
}
