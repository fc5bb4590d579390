import { useEffect, useState } from 'preact/hooks';
import { isLongRecording } from '../../core/music/long-recordings';
import type { Track } from '../../core/music/track';
import { earsFailure, mode } from '../../platform/audio/sound';
import { logged } from '../../platform/errors/log';
import { canCaptureTab } from '../../platform/other-tab/capture';
import { demoWav } from '../../platform/player/demo';
import { currentTrack, levelling, player, queue, trackWithId } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { isPersonal } from '../compare/effect';
import { damageText, failureText } from '../compare/failure-text';
import { ModeSwitch } from '../compare/mode-switch';
import { Button, IconButton, isWide, MenuItem, messageOf, Notice, Screen } from '../kit';
import { sleeveNameOf } from '../library/cover-art';
import { KEYS, MOON } from '../library/icons';
import { ArtistLinks, albumHref } from '../library/links';
import { Tint } from '../library/tint';
import { MoreButton, useTrackMenu } from '../library/track-menu';
import { TrackRow } from '../library/track-row';
import { facts } from '../library/words';
import { routes } from '../routes/routes';
import { NarrowBandNotice } from '../sound/narrow-band';
import { TrackingNotice } from '../tracking/tracking-controls';
import { FavouriteButton, REPEAT_LABELS, SeekBar, Transport, Volume } from './controls';
import { Face, FaceTabs } from './face';
import { showsKeys } from './keys';
import { LEVELLING_WORDS, LevellingSheet, SleepSheet, sleepText } from './sheets';
import { showVolume } from './volume-strip';
import './player-screen.css';

const UP_NEXT_COUNT = 3;

function Credits({ track }: { track: Track }) {
  const isBuiltIn = track === BUILT_IN_TRACK;
  const chapter = player.chapters.value[player.chapterIndex.value];
  return (
    <div class="player-track">
      <div class="library-lines">
        <h2 dir="auto">{track.title}</h2>
        <p class="muted">
          {track.artist && <span>{isBuiltIn ? track.artist : <ArtistLinks track={track} />}</span>}
          {track.artist && track.album && '·'}
          {track.album && (
            <span>
              <a href={albumHref(track)}>{track.album}</a>
            </span>
          )}
        </p>
        {(chapter || track.hasVideo) && (
          <div class="muted small" dir="auto">
            {facts(track.hasVideo && 'Sound only, no picture', chapter?.title)}
          </div>
        )}
      </div>
      {isBuiltIn ? (
        <Button small href={routes.library()}>
          Your music
        </Button>
      ) : (
        <FavouriteButton track={track} />
      )}
    </div>
  );
}

function UpNext() {
  const { entries, index } = queue.value;
  const coming = entries
    .slice(index + 1, index + 1 + UP_NEXT_COUNT)
    .flatMap(({ trackId }) => trackWithId(trackId) ?? []);
  if (coming.length === 0) return null;
  return (
    <section class="player-next">
      <h3 class="muted small">Up next</h3>
      {coming.map((track, step) => (
        <TrackRow key={step} track={track} isCurrent={false} onPlay={() => player.playEntry(index + 1 + step)} />
      ))}
    </section>
  );
}

export default function PlayerScreen() {
  const track = currentTrack.value ?? BUILT_IN_TRACK;
  const [menu, openMenu] = useTrackMenu();
  const [sheet, setSheet] = useState<'sleep' | 'levelling'>();
  const closeSheet = () => setSheet(undefined);
  useEffect(() => {
    // Made ahead, so that the tap finds it ready, unless it only stands in while the queue is read.
    // A failure is told when it is played.
    player.start().then(() => {
      if ((currentTrack.peek() ?? BUILT_IN_TRACK) === BUILT_IN_TRACK)
        demoWav().catch(logged('making the built-in piece'));
    });
  }, [track]);

  function extras(close: () => void) {
    const then = (act: () => void) => () => {
      close();
      act();
    };
    return (
      <>
        {isLongRecording(track) && (
          <>
            <MenuItem
              icon="shuffle"
              label="Shuffle"
              isChosen={queue.value.isShuffled}
              onClick={then(player.toggleShuffle)}
            />
            <MenuItem icon="repeat" label={REPEAT_LABELS[queue.value.repeat]} onClick={player.cycleRepeat} />
          </>
        )}
        {!isWide.value && <MenuItem icon="volume" label="Volume" onClick={then(showVolume)} />}
        <MenuItem
          icon="wave"
          label="Even out loudness"
          detail={LEVELLING_WORDS[levelling.value][0]}
          onClick={then(() => setSheet('levelling'))}
        />
        <MenuItem icon="orbit" label="Playground" href={routes.playground()} />
        {canCaptureTab() && <MenuItem icon="share" label="Listen to another tab" href={routes.otherTab()} />}
        {isWide.value && (
          <MenuItem icon={KEYS} label="Keyboard shortcuts" onClick={then(() => (showsKeys.value = true))} />
        )}
      </>
    );
  }
  const tools = (
    <>
      <FaceTabs />
      <MoreButton
        label="More"
        onClick={() => openMenu({ title: track.title, tracks: [track], isPlaying: true, extras })}
      />
    </>
  );
  const sleep = sleepText();
  return (
    <Screen title="Now playing" class="player-screen" fill figure={<Face track={track} />} tools={tools}>
      <Tint coverId={track.coverId} name={sleeveNameOf(track)} />
      <TrackingNotice />
      <NarrowBandNotice />
      {failureText.value && <Notice tone="error">{failureText.value}</Notice>}
      {damageText.value && <Notice tone="warning">{damageText.value}</Notice>}
      {earsFailure.value !== undefined && (
        <Notice tone="warning" title="You are hearing the average ear">
          {messageOf(earsFailure.value)}
        </Notice>
      )}
      <Credits track={track} />
      <SeekBar />
      <Transport />
      {isWide.value && <Volume />}
      <div class="player-modes" data-off={mode.value === 'plain'}>
        <ModeSwitch />
        {!isPersonal.value && (
          <IconButton kind="secondary" icon="tune" label="Tune it to your ears" href={routes.tune()} />
        )}
      </div>
      <nav class="player-links" aria-label="More for listening">
        <Button kind="quiet" icon="sliders" href={routes.sound()}>
          Sound
        </Button>
        <Button kind="quiet" icon="head" href={routes.tracking()}>
          Head tracking
        </Button>
        <Button
          kind="quiet"
          icon={MOON}
          data-on={sleep !== undefined}
          aria-haspopup="dialog"
          onClick={() => setSheet('sleep')}
        >
          {sleep && <span class="visually-hidden">Sleep timer: </span>}
          {sleep ?? 'Sleep timer'}
        </Button>
        <Button kind="quiet" icon="queue" href={routes.queue()}>
          Queue
        </Button>
      </nav>
      {isWide.value && <UpNext />}
      {menu}
      {sheet === 'sleep' && <SleepSheet onClose={closeSheet} />}
      {sheet === 'levelling' && <LevellingSheet onClose={closeSheet} />}
    </Screen>
  );
}
