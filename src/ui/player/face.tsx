/** The large part of Now Playing: the cover, the stage, the lyrics or the chapters. Only the one in view is in the page. */

import { computed, signal } from '@preact/signals';
import { useRef } from 'preact/hooks';
import type { Track } from '../../core/music/track';
import { t, tAs } from '../../platform/language/words';
import { currentTrack, player } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { isTracking } from '../../platform/sensors/tracker';
import { TrackCover } from '../library/cover-art';
import { RECORD } from '../library/icons';
import { Stage } from '../stage/stage';
import { canRecentre } from '../tracking/tracking-controls';
import { Chapters } from './chapters';
import { Lyrics } from './lyrics';

export const FACES = {
  cover: { label: tAs('album art', 'Cover'), icon: RECORD },
  stage: {
    label: t('Loudspeakers'),
    icon: {
      path: 'M8 3h8a2 2 0 0 1 2 2v14a2 2 0 0 1-2 2H8a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2Zm4 8.5a3 3 0 1 0 0 6 3 3 0 0 0 0-6ZM12 7v.5',
    },
  },
  lyrics: {
    label: t('Lyrics'),
    icon: { path: 'M6 4h12a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2h-6l-4 4v-4H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2Zm2 4.5h8m-8 4h5' },
  },
  chapters: { label: t('Chapters'), icon: 'library' },
} as const;
export type FaceName = keyof typeof FACES;

const SWIPE_PIXELS = 48;

/** A choice made before tracking began gives way to the stage. */
const chosen = signal<{ face: FaceName; wasTracking: boolean }>();

export const offeredFaces = computed((): FaceName[] => [
  'cover',
  'stage',
  ...(currentTrack.value?.hasLyrics ? (['lyrics'] as const) : []),
  ...(player.chapters.value.length > 0 ? (['chapters'] as const) : []),
]);

/** The built-in piece has no cover, and is there to show what the stage does. */
export const shownFace = computed((): FaceName => {
  const { face, wasTracking } = chosen.value ?? {};
  if (face && offeredFaces.value.includes(face) && (wasTracking || !isTracking.value)) return face;
  return isTracking.value || (currentTrack.value ?? BUILT_IN_TRACK) === BUILT_IN_TRACK ? 'stage' : 'cover';
});

export function showFace(face: FaceName): void {
  chosen.value = { face, wasTracking: isTracking.peek() };
}

/** A tap or a swipe on the cover brings the stage, and a swipe the other way the lyrics. */
function Cover({ track }: { track: Track }) {
  const downX = useRef<number>(undefined);
  function onPointerUp({ clientX }: PointerEvent) {
    if (downX.current !== undefined)
      showFace(clientX - downX.current > SWIPE_PIXELS && track.hasLyrics ? 'lyrics' : 'stage');
  }
  return (
    <div
      class="player-cover"
      onPointerDown={({ button, clientX }) => {
        downX.current = button === 0 ? clientX : undefined;
      }}
      onPointerUp={onPointerUp}
    >
      <TrackCover track={track} isLarge />
    </div>
  );
}

export function Face({ track }: { track: Track }) {
  return (
    <div class="player-face">
      {shownFace.value === 'cover' && <Cover track={track} />}
      {shownFace.value === 'stage' && <Stage />}
      {shownFace.value === 'stage' && !canRecentre.value && <span class="player-hint muted">{t('Drag to turn')}</span>}
      {shownFace.value === 'lyrics' && <Lyrics key={track.id} track={track} />}
      {shownFace.value === 'chapters' && <Chapters />}
    </div>
  );
}
