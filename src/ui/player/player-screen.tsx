import { useEffect, useState } from 'preact/hooks';
import type { Track } from '../../core/music/track';
import { earsFailure, mode } from '../../platform/audio/sound';
import { isMuted, volume } from '../../platform/audio/volume';
import { logged } from '../../platform/errors/log';
import { artistText } from '../../platform/language/stored-names';
import { t } from '../../platform/language/words';
import { demoWav } from '../../platform/player/demo';
import { currentTrack, player } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { damageText, failureText } from '../compare/failure-text';
import { ModeSwitch, useComparedWith } from '../compare/mode-switch';
import { Icon, messageOf, Notice, Screen } from '../kit';
import { sleeveNameOf } from '../library/cover-art';
import { MOON, MUTED } from '../library/icons';
import { Tint } from '../library/tint';
import { MoreButton, useTrackMenu } from '../library/track-menu';
import { facts } from '../library/words';
import { NarrowBandNotice } from '../sound/narrow-band';
import { TrackingNotice } from '../tracking/tracking-controls';
import { BottomRow } from './bottom-row';
import { FavouriteButton, SeekBar, Transport } from './controls';
import { Face, shownFace } from './face';
import { PlayerMenuItems } from './menu-items';
import { LevellingSheet, SleepSheet, sleepText } from './sheets';
import './player-screen.css';

function Credits({ track }: { track: Track }) {
  const chapter = player.chapters.value[player.chapterIndex.value];
  return (
    <div class="player-track">
      <div class="library-lines">
        <h2 dir="auto">{track.title}</h2>
        <p class="muted">{facts(artistText(track.artist), track.album)}</p>
        {(chapter || track.hasVideo) && (
          <div class="muted small" dir="auto">
            {facts(track.hasVideo && t('Sound only, no picture'), chapter?.title)}
          </div>
        )}
      </div>
      {track !== BUILT_IN_TRACK && shownFace.value !== 'stage' && <FavouriteButton track={track} />}
    </div>
  );
}

/** What was set in the menu and makes the music quieter, or stops it, is shown beside the menu's button. */
function Reminders() {
  const sleep = sleepText();
  return (
    <div class="player-reminders small numeric">
      {sleep && (
        <span>
          <Icon name={MOON} />
          <span class="visually-hidden">{t('Sleep timer:')} </span>
          {sleep}
        </span>
      )}
      {(isMuted.value || volume.value < 1) && (
        <span>
          <Icon name={isMuted.value ? MUTED : 'volume'} />
          {isMuted.value ? t('Muted') : t('Volume {percent}%', { percent: Math.round(100 * volume.value) })}
        </span>
      )}
    </div>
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

  const comparedWith = useComparedWith();

  const extras = (close: () => void) => (
    <PlayerMenuItems comparedWith={comparedWith} onOpen={setSheet} onClose={close} />
  );
  const tools = (
    <>
      <Reminders />
      <MoreButton
        label={t('More')}
        onClick={() => openMenu({ title: track.title, tracks: [track], isPlaying: true, extras })}
      />
    </>
  );
  return (
    <Screen title={t('Now playing')} class="player-screen" fill figure={<Face track={track} />} tools={tools}>
      <Tint coverId={track.coverId} name={sleeveNameOf(track)} />
      <TrackingNotice />
      <NarrowBandNotice />
      {failureText.value && <Notice tone="error">{failureText.value}</Notice>}
      {damageText.value && <Notice tone="warning">{damageText.value}</Notice>}
      {earsFailure.value !== undefined && (
        <Notice tone="warning" title={t('You are hearing the average ear')}>
          {messageOf(earsFailure.value)}
        </Notice>
      )}
      <Credits track={track} />
      <SeekBar />
      <Transport />
      <div class="player-modes" data-off={mode.value === 'plain'}>
        <ModeSwitch />
      </div>
      <BottomRow />
      {menu}
      {sheet === 'sleep' && <SleepSheet onClose={closeSheet} />}
      {sheet === 'levelling' && <LevellingSheet onClose={closeSheet} />}
    </Screen>
  );
}
