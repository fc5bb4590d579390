import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { DEFAULT_SOUND, type RoomName } from '../../core/scene/settings';
import { hasMetRoomChoice } from '../../platform/audio/room-choice';
import { auditionedSound, mode, soundSettings } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { currentTrack, isPaused, player, positionSeconds } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { failureText } from '../compare/failure-text';
import { Button, IconButton, Notice, offerUndo, Screen } from '../kit';
import { goBack } from '../routes/router';
import { routes } from '../routes/routes';
import { ROOM_WORDS } from './words';
import './sound.css';

/** Letters, because a room's name would tell the listener what to hear. */
const VERSIONS = { A: 'studio', B: 'dry', C: 'lounge', D: 'cinema' } satisfies Record<string, RoomName>;
type Letter = keyof typeof VERSIONS;

/** After this long, the listener has moved on, and the passage starts where the music now is. */
const PASSAGE_SECONDS = 20;

const soundOf = (letter: Letter) => ({
  room: VERSIONS[letter],
  roomAmount: DEFAULT_SOUND.roomAmount,
  speakerDistanceM: DEFAULT_SOUND.speakerDistanceM,
});

export default function ChooseScreen() {
  const [chosen, setChosen] = useState<Letter>();
  const passage = useRef<{ trackId: string; startSeconds: number }>(undefined);
  const track = currentTrack.value ?? BUILT_IN_TRACK;

  useLayoutEffect(() => {
    hasMetRoomChoice.set(true);
    return () => {
      auditionedSound.value = undefined;
    };
  }, []);

  function hear(letter: Letter) {
    setChosen(letter);
    auditionedSound.value = soundOf(letter);
    mode.value = 'personal';
    const nowSeconds = positionSeconds.peek();
    const last = passage.current;
    if (last?.trackId === track.id && Math.abs(nowSeconds - last.startSeconds) < PASSAGE_SECONDS) {
      player.seek(last.startSeconds);
    } else {
      passage.current = { trackId: track.id, startSeconds: nowSeconds };
    }
    if (isPaused.peek()) player.play();
  }

  function keep(letter: Letter) {
    const undo = soundSettings.update((settings) => ({ ...settings, ...soundOf(letter) }));
    goBack(routes.sound());
    offerUndo(t('Your room is now {room}.', { room: ROOM_WORDS[VERSIONS[letter]].label }), undo);
  }

  const actions = (
    <Button kind="primary" disabled={!chosen} onClick={() => chosen && keep(chosen)}>
      {chosen ? t('Keep {letter}', { letter: chosen }) : t('Listen first')}
    </Button>
  );
  return (
    <Screen title={t('Choose by ear')} back={routes.sound()} actions={actions}>
      <fieldset class="sound-versions">
        <legend>
          <h2>{t('Which is most in front of you?')}</h2>
          <p class="muted">{t('Close your eyes. Each plays the same part, equally loud.')}</p>
        </legend>
        {(Object.keys(VERSIONS) as Letter[]).map((letter) => (
          <label key={letter}>
            {/* A click, so that the same one can be heard again. Arrow keys click too. */}
            <input type="radio" name="version" checked={letter === chosen} onClick={() => hear(letter)} />
            <span>{letter}</span>
          </label>
        ))}
      </fieldset>
      {chosen && (
        <div class="sound-passage">
          <IconButton
            kind="secondary"
            icon={isPaused.value ? 'play' : 'pause'}
            label={isPaused.value ? t('Play') : t('Pause')}
            onClick={player.togglePlay}
          />
          <span class="muted" dir="auto">
            {track.title}
          </span>
        </div>
      )}
      {failureText.value && <Notice tone="error">{failureText.value}</Notice>}
    </Screen>
  );
}
