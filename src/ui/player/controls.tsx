import { computed } from '@preact/signals';
import { useState } from 'preact/hooks';
import { isLongRecording, JUMP_SECONDS } from '../../core/music/long-recordings';
import { indexAfterSkip } from '../../core/music/queue';
import { clockText, type Track } from '../../core/music/track';
import { isMuted, setVolume, volume } from '../../platform/audio/volume';
import { t } from '../../platform/language/words';
import { favouriteIds, setFavourite } from '../../platform/library/playlists';
import {
  currentTrack,
  durationSeconds,
  isPaused,
  player,
  positionSeconds,
  queue,
} from '../../platform/player/now-playing';
import { announce, IconButton, orToast } from '../kit';
import { ICONS } from '../kit/icons';
import { percentText } from '../kit/units';
import { HEART, MUTED } from '../library/icons';
import './controls.css';

const REPEAT_ONE = { path: `${ICONS.repeat}M11 10.5l1.5-1v5` };
const THIRTY = 'M8.3 10.2h2.5l-1.4 2a1.6 1.6 0 1 1-1.2 2.7M14.5 10.2c-2 0-2 5.3 0 5.3s2-5.3 0-5.3Z';
const JUMP_ICONS = {
  back: { path: `M3 13a9 9 0 1 0 5-8.3M9.5 1.5 7.5 5l3.5 1.8${THIRTY}` },
  forward: { path: `M21 13a9 9 0 1 1-5-8.3M14.5 1.5l2 3.5L13 6.8${THIRTY}` },
};
const REPEAT_LABELS = { off: t('Repeat: off'), all: t('Repeat: all'), one: t('Repeat: this track') };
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
      label={isPaused.value ? t('Play') : t('Pause')}
      onClick={player.togglePlay}
    />
  );
}

const hasNextChapter = computed(() => player.chapterIndex.value + 1 < player.chapters.value.length);
export const canSkipOn = computed(() => hasNextChapter.value || indexAfterSkip(queue.value, 1) !== undefined);
export const skipLabels = computed(() => ({
  previous: player.chapterIndex.value > 0 ? t('Previous chapter') : t('Previous track'),
  next: hasNextChapter.value ? t('Next chapter') : t('Next track'),
}));

function PreviousButton() {
  return <IconButton icon="previous" label={skipLabels.value.previous} data-repeats onClick={() => player.skip(-1)} />;
}

export function NextButton() {
  const label = skipLabels.value.next;
  return (
    <IconButton
      icon="next"
      label={label}
      data-repeats
      aria-disabled={!canSkipOn.value}
      onClick={() => player.skip(1)}
    />
  );
}

function JumpButton({ direction }: { direction: keyof typeof JUMP_ICONS }) {
  const jump = () => player.seekBy(direction === 'back' ? -JUMP_SECONDS : JUMP_SECONDS);
  return (
    <IconButton
      icon={JUMP_ICONS[direction]}
      label={
        direction === 'back'
          ? t('{seconds} seconds back', { seconds: JUMP_SECONDS })
          : t('{seconds} seconds forward', { seconds: JUMP_SECONDS })
      }
      data-repeats
      onClick={jump}
    />
  );
}

export function ShuffleButton() {
  return (
    <IconButton
      icon="shuffle"
      label={t('Shuffle')}
      aria-pressed={queue.value.isShuffled}
      onClick={player.toggleShuffle}
    />
  );
}

export function RepeatButton() {
  const { repeat } = queue.value;
  return (
    <IconButton
      data-repeats
      icon={repeat === 'one' ? REPEAT_ONE : 'repeat'}
      label={REPEAT_LABELS[repeat]}
      aria-pressed={repeat !== 'off'}
      onClick={() => announce(changeRepeat())}
    />
  );
}

/** A long recording has jumps in the place of Previous and Next, which move to the player's menu. */
export function Transport() {
  const isLong = isLongRecording(currentTrack.value);
  return (
    <div class="player-transport" data-long={isLong}>
      {isLong ? <JumpButton direction="back" /> : <PreviousButton />}
      <PlayButton kind="primary" />
      {isLong ? <JumpButton direction="forward" /> : <NextButton />}
    </div>
  );
}

/** For the bar of a wide window, which has room for all. */
export function WideTransport() {
  const isLong = isLongRecording(currentTrack.value);
  return (
    <div class="player-transport" data-long={isLong}>
      {isLong ? <JumpButton direction="back" /> : <ShuffleButton />}
      <PreviousButton />
      <PlayButton kind="primary" />
      <NextButton />
      {isLong ? <JumpButton direction="forward" /> : <RepeatButton />}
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
    player.seekBy(KEY_STEPS[event.key] * KEY_STEP_SECONDS);
  }
  return (
    <div class="player-seek small muted numeric">
      <span aria-hidden="true">{clockText(seconds)}</span>
      <input
        type="range"
        class="slider"
        aria-label={t('Position')}
        aria-valuetext={t('{position} of {length}', { position: clockText(seconds), length: clockText(length) })}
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
    <IconButton
      icon={HEART}
      class="player-favourite"
      label={t('Favourite')}
      aria-pressed={isFavourite}
      onClick={toggle}
    />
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
        label={t('Mute')}
        aria-pressed={isMuted.value}
        onClick={toggleMute}
      />
      <input
        type="range"
        class="slider"
        aria-label={t('Volume')}
        aria-valuetext={percentText(level)}
        max={100}
        value={100 * level}
        style={{ '--share': level }}
        onInput={(event) => setVolume(event.currentTarget.valueAsNumber / 100)}
      />
    </div>
  );
}
