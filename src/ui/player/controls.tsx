import { computed } from '@preact/signals';
import { useState } from 'preact/hooks';
import { indexAfterSkip } from '../../core/music/queue';
import { clockText, type Track } from '../../core/music/track';
import { isMuted, setVolume, volume } from '../../platform/audio/volume';
import { favouriteIds, setFavourite } from '../../platform/library/playlists';
import { durationSeconds, isPaused, player, positionSeconds, queue } from '../../platform/player/now-playing';
import { announce, IconButton, orToast } from '../kit';
import { ICONS } from '../kit/icons';
import { HEART, MUTED } from '../library/icons';
import './controls.css';

const REPEAT_ONE = { path: `${ICONS.repeat}M11 10.5l1.5-1v5` };
const REPEAT_LABELS = { off: 'Repeat: off', all: 'Repeat: all', one: 'Repeat: this track' };
export const KEY_STEP_SECONDS = 5;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** What is drawn follows this, and so changes at most once a second. */
export const wholeSeconds = computed(() => Math.floor(positionSeconds.value));

/** Returns the new state in words. */
export function changeRepeat(): string {
  player.cycleRepeat();
  return REPEAT_LABELS[queue.peek().repeat];
}

export function PlayButton({ kind = 'quiet' }: { kind?: 'primary' | 'quiet' }) {
  return (
    <IconButton
      kind={kind}
      class="player-play"
      data-loading={player.state.value.kind === 'loading'}
      icon={isPaused.value ? 'play' : 'pause'}
      label={isPaused.value ? 'Play' : 'Pause'}
      onClick={player.togglePlay}
    />
  );
}

export function NextButton() {
  const isLast = indexAfterSkip(queue.value, 1) === undefined;
  return (
    <IconButton icon="next" label="Next track" data-repeats aria-disabled={isLast} onClick={() => player.skip(1)} />
  );
}

export function Transport() {
  const { isShuffled, repeat } = queue.value;
  return (
    <div class="player-transport">
      <IconButton icon="shuffle" label="Shuffle" aria-pressed={isShuffled} onClick={player.toggleShuffle} />
      <IconButton icon="previous" label="Previous track" data-repeats onClick={() => player.skip(-1)} />
      <PlayButton kind="primary" />
      <NextButton />
      <IconButton
        data-repeats
        icon={repeat === 'one' ? REPEAT_ONE : 'repeat'}
        label={REPEAT_LABELS[repeat]}
        aria-pressed={repeat !== 'off'}
        onClick={() => announce(changeRepeat())}
      />
    </div>
  );
}

export function SeekBar() {
  // While the thumb is held, it shows where the finger is and not where the music is.
  const [heldSeconds, setHeldSeconds] = useState<number>();
  const length = durationSeconds.value;
  const seconds = heldSeconds ?? (isPaused.value ? positionSeconds.value : wholeSeconds.value);
  const letGo = () => setHeldSeconds(undefined);
  function onKeyDown(event: KeyboardEvent) {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    player.seek(positionSeconds.peek() + KEY_STEPS[event.key] * KEY_STEP_SECONDS);
  }
  return (
    <div class="player-seek small muted numeric">
      <span aria-hidden="true">{clockText(seconds)}</span>
      <input
        type="range"
        class="slider"
        aria-label="Position"
        aria-valuetext={`${clockText(seconds)} of ${clockText(length)}`}
        max={length}
        step="any"
        value={seconds}
        disabled={length === 0}
        style={{ '--share': length > 0 ? seconds / length : 0 }}
        onKeyDown={onKeyDown}
        onInput={(event) => setHeldSeconds(event.currentTarget.valueAsNumber)}
        onChange={(event) => {
          player.seek(event.currentTarget.valueAsNumber);
          letGo();
        }}
        onPointerUp={() => setTimeout(letGo)}
        onPointerCancel={letGo}
      />
      <span aria-hidden="true">{length > 0 ? clockText(length) : '–:––'}</span>
    </div>
  );
}

export function FavouriteButton({ track }: { track: Track }) {
  const isFavourite = favouriteIds.value.has(track.id);
  const toggle = () => orToast(setFavourite([track], !isFavourite));
  return (
    <IconButton icon={HEART} class="player-favourite" label="Favourite" aria-pressed={isFavourite} onClick={toggle} />
  );
}

export function Volume() {
  const level = isMuted.value ? 0 : volume.value;
  const toggleMute = () => {
    isMuted.value = !isMuted.value;
  };
  return (
    <div class="player-volume">
      <IconButton
        icon={level === 0 ? MUTED : 'volume'}
        label="Mute"
        aria-pressed={isMuted.value}
        onClick={toggleMute}
      />
      <input
        type="range"
        class="slider"
        aria-label="Volume"
        aria-valuetext={`${Math.round(100 * level)}%`}
        max={100}
        value={100 * level}
        style={{ '--share': level }}
        onInput={(event) => setVolume(event.currentTarget.valueAsNumber / 100)}
      />
    </div>
  );
}
