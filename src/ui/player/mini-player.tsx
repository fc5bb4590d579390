import { computed, effect } from '@preact/signals';
import type { Track } from '../../core/music/track';
import { logged } from '../../platform/errors/log';
import { artistText } from '../../platform/language/stored-names';
import { t } from '../../platform/language/words';
import { openPlaylists } from '../../platform/library/playlists';
import { currentTrack, durationSeconds, isPaused } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { startPlayer } from '../../platform/player/player';
import { standIn, turnEffectOn } from '../compare/effect';
import { damageText, failureText } from '../compare/failure-text';
import { IconButton, isWide, toast } from '../kit';
import { holdUpdates } from '../kit/updates';
import { TrackCover } from '../library/cover-art';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { FavouriteButton, NextButton, PlayButton, SeekBar, Volume, WideTransport, wholeSeconds } from './controls';
import { Keys } from './keys';
import { VolumeStrip } from './volume-strip';

/** A finer step would move the line by less than can be seen. */
const ELAPSED_STEPS = 120;

/** Call once, at start-up: it keeps watch for every screen. */
export function startListening(): void {
  startPlayer();
  effect(() => (isPaused.value ? undefined : holdUpdates()));
  for (const message of [failureText, damageText])
    message.subscribe((text) => text && place.peek().path !== routes.player.path && toast(text));
  // If this fails, the library says so when it is opened.
  openPlaylists().catch(logged('opening the playlists'));
}

const elapsedShare = computed(() =>
  durationSeconds.value > 0
    ? Math.round((ELAPSED_STEPS * wholeSeconds.value) / durationSeconds.value) / ELAPSED_STEPS
    : 0,
);

const Elapsed = () => <span class="player-mini-elapsed" style={{ scale: `${elapsedShare.value} 1` }} />;

function EffectOff() {
  if (!standIn.value) return null;
  return (
    <button type="button" class="player-off" onClick={turnEffectOn}>
      <span>{standIn.value === 'plain' ? t('Plain stereo: the effect is off') : t('Average ear, not your own')}</span>
      <strong>{standIn.value === 'plain' ? t('Turn it on') : t('Use mine')}</strong>
    </button>
  );
}

function Playing({ track }: { track: Track }) {
  return (
    <a href={routes.player()}>
      <TrackCover track={track} />
      <span class="row-text library-lines">
        <span>{track.title}</span>
        {track.artist && <span class="muted small">{artistText(track.artist)}</span>}
      </span>
    </a>
  );
}

function Bar({ track }: { track: Track }) {
  if (!isWide.value) {
    return (
      <div class="player-mini">
        <Elapsed />
        <Playing track={track} />
        <PlayButton />
        <NextButton />
      </div>
    );
  }
  return (
    <div class="player-bar">
      <div class="player-mini">
        <Playing track={track} />
        {track !== BUILT_IN_TRACK && <FavouriteButton track={track} />}
      </div>
      <WideTransport />
      <SeekBar />
      <Volume />
      <IconButton icon="queue" label={t('Queue')} href={routes.queue()} />
    </div>
  );
}

/** Hidden where the screen has controls of its own. */
export default function MiniPlayer({ isHidden }: { isHidden: boolean }) {
  const track = currentTrack.value;
  return (
    <>
      {track && !isHidden && <VolumeStrip />}
      {track && !isHidden && <EffectOff />}
      {track && !isHidden && <Bar track={track} />}
      <Keys />
    </>
  );
}
