/** The app's one player, made of the browser's own parts, and its state for screens to read. */
import * as v from 'valibot';
import { LEVELLINGS } from '../../core/music/loudness';
import { engine } from '../audio/engine';
import { mode, prepareSound, startSound } from '../audio/sound';
import { fadeOut } from '../audio/volume';
import { largeCoverUrl } from '../library/covers';
import { openLibrary, tracksById } from '../library/library';
import { isInReach } from '../library/reach';
import { resumeTracking } from '../sensors/tracker';
import { announceChange, onChangeElsewhere } from '../storage/changes';
import { defineDraft } from '../storage/drafts';
import { defineSetting } from '../storage/settings';
import { SYSTEM_CLOCK } from './clock';
import { createPlayer } from './create-player';
import { createElementLender } from './element';
import { createOpener } from './open-deck';
import { createProber } from './path-probe';

export const levelling = defineSetting('levelling', v.picklist(LEVELLINGS), 'auto');
export const element = createElementLender(() => new Audio(), engine);
export const prober = createProber(element, engine);
export const opener = createOpener(prober, engine);

function start(): Promise<void> {
  resumeTracking();
  return startSound();
}

export const player = createPlayer({
  element,
  opener,
  engine,
  sound: { mode, prepare: prepareSound, start, fadeOut },
  clock: SYSTEM_CLOCK,
  mediaSession: navigator.mediaSession,
  page: document,
  store: {
    open: openLibrary,
    tracksById,
    isInReach,
    levelling,
    defineDraft,
    coverUrl: largeCoverUrl,
    tellOtherTabs: announceChange,
    onOtherTab: onChangeElsewhere,
  },
});

export const { queue, currentTrack, trackWithId, isPaused, isPlaying, positionSeconds, durationSeconds } = player;
