/** Brings back the queue and the place in it from the last page load, paused. */
import { computed, effect } from '@preact/signals';
import * as v from 'valibot';
import { queueSchema, without } from '../../core/music/queue';
import { openLibrary } from '../library/library';
import { defineDraft } from '../storage/drafts';
import { currentTrack, isPaused, positionSeconds, queue, trackWithId } from './now-playing';

const SAVE_EVERY_SECONDS = 10;

// Apart, because the queue can be thousands long and the place is saved all the time.
const storedQueue = defineDraft('queue', queueSchema);
const storedPlace = defineDraft('place', v.object({ trackId: v.string(), seconds: v.pipe(v.number(), v.minValue(0)) }));

/** A place that cannot be saved, as on a full disk, is no reason to disturb the music. */
const ignore = () => {};

async function restore(cue: (atSeconds: number) => void): Promise<void> {
  const [stored, place] = await Promise.all([storedQueue.load(), storedPlace.load()]);
  if (!stored) return;
  await openLibrary();
  // The listener may have been quicker.
  if (queue.peek().entries.length > 0) return;
  queue.value = without(stored, ({ trackId }) => !trackWithId(trackId));
  const track = currentTrack.peek();
  // A cue sheet may have cut the track shorter since.
  const isStillThere = place && place.trackId === track?.id && !(track.span && place.seconds >= track.durationSeconds);
  cue(isStillThere ? place.seconds : 0);
}

/** Saves on each change of `read`, but not at first: a tab that is only opened must not overwrite another's place. */
function saveOnChange(read: () => unknown, save: () => Promise<void> | undefined, isChanged: boolean): void {
  const watched = computed(read);
  let isFirst = !isChanged;
  effect(() => {
    watched.value;
    if (!isFirst) save()?.catch(ignore);
    isFirst = false;
  });
}

function savePlace(): Promise<void> | undefined {
  const track = currentTrack.peek();
  return track && storedPlace.save({ trackId: track.id, seconds: positionSeconds.peek() });
}

export async function keepPlace(cue: (atSeconds: number) => void): Promise<void> {
  await restore(cue).catch(ignore);
  const hasStarted = !isPaused.peek();
  const roughSeconds = () =>
    isPaused.value ? positionSeconds.value : Math.floor(positionSeconds.value / SAVE_EVERY_SECONDS);
  saveOnChange(
    () => queue.value,
    () => storedQueue.save(queue.peek()),
    hasStarted,
  );
  saveOnChange(() => `${currentTrack.value?.id} ${isPaused.value} ${roughSeconds()}`, savePlace, hasStarted);
  // A page that is hidden may be closed with no further word.
  document.addEventListener(
    'visibilitychange',
    () => document.hidden && !isPaused.peek() && savePlace()?.catch(ignore),
  );
}
