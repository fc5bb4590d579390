/** Brings back the stored queue and the place in it, paused, and keeps both stored. */
import { computed } from '@preact/signals';
import * as v from 'valibot';
import { queueSchema, without } from '../../core/music/queue';
import { logged } from '../errors/log';
import type { PlayerParts } from './parts';
import { keepLongPlaces } from './places';
import type { NowPlaying } from './state';
import type { Transport } from './transport';

const SAVE_EVERY_SECONDS = 10;

const placeSchema = v.object({ trackId: v.string(), seconds: v.pipe(v.number(), v.minValue(0)) });

export async function keepPlace(parts: PlayerParts, now: NowPlaying, transport: Transport): Promise<void> {
  const { store, page } = parts;
  const { queue, currentTrack, isPaused, positionSeconds, trackWithId } = now;
  // Apart, because the queue can be thousands long and the place is saved all the time.
  const [storedQueue, storedPlace] = [store.defineDraft('queue', queueSchema), store.defineDraft('place', placeSchema)];

  const placesRead = keepLongPlaces(parts, now, transport);

  async function restore(): Promise<void> {
    const [stored, place] = await Promise.all([storedQueue.load(), storedPlace.load(), placesRead]);
    if (!stored) return;
    await store.open();
    // The listener may have been quicker.
    if (queue.peek().entries.length > 0) return;
    const kept = without(stored, ({ trackId }) => !trackWithId(trackId));
    const track = trackWithId(kept.entries[kept.index]?.trackId);
    // A cue sheet may have cut the track shorter since.
    const isThere = place && place.trackId === track?.id && !(track.span && place.seconds >= track.durationSeconds);
    transport.load(kept, isThere && !now.places.get(place.trackId) ? place.seconds : undefined);
  }

  /** Not at first, unless it plays: a tab that is only opened must not overwrite another's place. */
  function saveOnChange(read: () => unknown, save: () => void): void {
    let isWanted = !isPaused.peek();
    computed(read).subscribe(() => isWanted && save());
    isWanted = true;
  }

  function savePlace(): void {
    const track = currentTrack.peek();
    if (track)
      storedPlace.save({ trackId: track.id, seconds: positionSeconds.peek() }).catch(logged('saving the place'));
  }

  await restore().catch(logged('restoring the queue'));
  const roughSeconds = () =>
    isPaused.value ? positionSeconds.value : Math.floor(positionSeconds.value / SAVE_EVERY_SECONDS);
  saveOnChange(
    () => queue.value,
    () => storedQueue.save(queue.peek()).catch(logged('saving the queue')),
  );
  saveOnChange(() => `${currentTrack.value?.id} ${isPaused.value} ${roughSeconds()}`, savePlace);
  // A page that is hidden may be closed with no further word.
  page.addEventListener('visibilitychange', () => page.hidden && !isPaused.peek() && savePlace());
}
