/** The lock screen, the notification and the buttons on headphones. */

import { effect } from '@preact/signals';
import { isLongRecording, JUMP_SECONDS } from '../../core/music/long-recordings';
import { logError, logged } from '../errors/log';
import { artistText } from '../language/stored-names';
import { t } from '../language/words';
import type { PlayerParts } from './parts';
import type { NowPlaying } from './state';

/** The system runs its own clock, and needs telling only when the music has jumped. */
const DRIFT_SECONDS = 1;

interface Controls {
  play(): void;
  pause(): void;
  seek(seconds: number): void;
  seekBy(seconds: number): void;
  skip(step: 1 | -1): void;
}

export function showOnLockScreen(session: MediaSession, parts: PlayerParts, now: NowPlaying, controls: Controls): void {
  const { state, currentTrack, isPaused, durationSeconds, positionSeconds } = now;
  const { play, pause, seek, seekBy, skip } = controls;
  // WebKit forgets the commands that it is told of before a page has played, so they are given again at each start.
  effect(() => {
    state.value;
    // iOS shows these in place of next and previous, so a song has none. A system that draws its own step names it.
    const jump = (sign: number): MediaSessionActionHandler | null =>
      isLongRecording(currentTrack.value) ? ({ seekOffset }) => seekBy(sign * (seekOffset || JUMP_SECONDS)) : null;
    const handlers: Partial<Record<MediaSessionAction, MediaSessionActionHandler | null>> = {
      play,
      pause,
      stop: pause,
      nexttrack: () => skip(1),
      previoustrack: () => skip(-1),
      seekforward: jump(1),
      seekbackward: jump(-1),
      seekto: ({ seekTime }) => seek(seekTime ?? Number.NaN),
    };
    for (const [action, handler] of Object.entries(handlers)) {
      try {
        session.setActionHandler(action as MediaSessionAction, handler);
      } catch (error) {
        // A browser throws on an action that it does not know.
        logError('setting a lock-screen command', error);
      }
    }
    session.playbackState = !currentTrack.value ? 'none' : isPaused.value ? 'paused' : 'playing';
  });
  effect(() => {
    const track = currentTrack.value;
    const artist = [track && artistText(track.artist), parts.sound.mode.value === 'plain' && t('Plain stereo')]
      .filter(Boolean)
      .join(' · ');
    const chapter = now.chapters.value[now.chapterIndex.value];
    const [title, album] = chapter ? [chapter.title, track?.title] : [track?.title, track?.album];
    const metadata = track ? new MediaMetadata({ title, artist, album }) : null;
    session.metadata = metadata;
    if (!metadata || !track?.coverId) return;
    parts.store.coverUrl(track.coverId).then((src) => {
      if (src) metadata.artwork = [{ src, type: 'image/jpeg' }];
    }, logged('reading a cover'));
  });
  let told = { key: '', startedAtSeconds: 0 };
  effect(() => {
    const [duration, position] = [durationSeconds.value, positionSeconds.value];
    const key = `${state.value.kind} ${duration} ${currentTrack.value?.id}`;
    const startedAtSeconds = parts.clock.nowMs() / 1000 - position;
    if (key === told.key && Math.abs(startedAtSeconds - told.startedAtSeconds) < DRIFT_SECONDS) return;
    told = { key, startedAtSeconds };
    session.setPositionState?.(duration > 0 ? { duration, position: Math.min(position, duration) } : undefined);
  });
}
