/** The large part of Now Playing: the cover, the stage, the lyrics or the chapters. Only the one in view is in the page. */
import { computed, signal } from '@preact/signals';
import { useRef } from 'preact/hooks';
import type { Track } from '../../core/music/track';
import { currentTrack, player } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { isTracking } from '../../platform/sensors/tracker';
import { TrackCover } from '../library/cover-art';
import { Tabs } from '../library/tabs';
import { StageWithControls } from '../tracking/tracking-controls';
import { Chapters } from './chapters';
import { Lyrics } from './lyrics';

const NAMES = { cover: 'Cover', stage: 'Stage', lyrics: 'Lyrics', chapters: 'Chapters' };
type FaceName = keyof typeof NAMES;

const SWIPE_PIXELS = 48;

/** A choice made before tracking began gives way to the stage. */
const chosen = signal<{ face: FaceName; wasTracking: boolean }>();

const offered = computed((): FaceName[] => [
  'cover',
  'stage',
  ...(currentTrack.value?.hasLyrics ? (['lyrics'] as const) : []),
  ...(player.chapters.value.length > 0 ? (['chapters'] as const) : []),
]);

/** The built-in piece has no cover, and is there to show what the stage does. */
const shown = computed((): FaceName => {
  const { face, wasTracking } = chosen.value ?? {};
  if (face && offered.value.includes(face) && (wasTracking || !isTracking.value)) return face;
  return isTracking.value || (currentTrack.value ?? BUILT_IN_TRACK) === BUILT_IN_TRACK ? 'stage' : 'cover';
});

function show(face: FaceName): void {
  chosen.value = { face, wasTracking: isTracking.peek() };
}

export function FaceTabs() {
  const names = Object.fromEntries(offered.value.map((face) => [face, NAMES[face]]));
  return <Tabs<FaceName> label="Show" value={shown.value} names={names} onChange={show} />;
}

/** A tap or a swipe on the cover brings the stage, and a swipe the other way the lyrics. */
function Cover({ track }: { track: Track }) {
  const downX = useRef<number>(undefined);
  function onPointerUp({ clientX }: PointerEvent) {
    if (downX.current !== undefined)
      show(clientX - downX.current > SWIPE_PIXELS && track.hasLyrics ? 'lyrics' : 'stage');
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
  if (shown.value === 'stage') return <StageWithControls />;
  return (
    <div class="player-face">
      {shown.value === 'cover' && <Cover track={track} />}
      {shown.value === 'lyrics' && <Lyrics key={track.id} track={track} />}
      {shown.value === 'chapters' && <Chapters />}
    </div>
  );
}
