/** Each long recording keeps its own place, through other tracks, reloads and tabs. */
import { effect } from '@preact/signals';
import * as v from 'valibot';
import { isLongRecording, placeToKeep } from '../../core/music/long-recordings';
import { logged } from '../errors/log';
import type { PlayerParts } from './parts';
import type { NowPlaying } from './state';
import type { Transport } from './transport';

const TOPIC = 'places';
const SAVE_EVERY_SECONDS = 10;
const MOST_KEPT = 1000;

/** Settles once the stored places are in `now.places`. */
export function keepLongPlaces({ store, page }: PlayerParts, now: NowPlaying, transport: Transport): Promise<void> {
  const { places, currentTrack, isPaused } = now;
  /** Tracks' ids and seconds, the latest last. */
  const stored = store.defineDraft(TOPIC, v.array(v.tuple([v.string(), v.number()])));
  let saved = new Map<string, number>();
  let unsavedId: string | undefined;

  /** Only this track's, as another tab may have changed others. */
  function save(): void {
    const id = unsavedId;
    if (id === undefined) return;
    const seconds = places.get(id) ?? 0;
    unsavedId = undefined;
    saved.set(id, seconds);
    const own: [string, number][] = seconds > 0 ? [[id, seconds]] : [];
    stored
      .update((all = []) => [...all.filter(([other]) => other !== id), ...own].slice(-MOST_KEPT))
      .then(() => store.tellOtherTabs(TOPIC), logged('saving a recording’s place'));
  }

  /** A paused tab follows the one that plays, so that Play goes on from the latest place. */
  async function load(): Promise<void> {
    const [before, after] = [saved, new Map(await stored.load())];
    saved = after;
    for (const id of new Set([...before.keys(), ...after.keys()])) {
      const [seconds, isCurrent] = [after.get(id) ?? 0, id === currentTrack.peek()?.id];
      if (seconds === (before.get(id) ?? 0) || (isCurrent && !isPaused.peek())) continue;
      places.set(id, seconds);
      if (isCurrent) transport.seek(seconds);
    }
  }

  effect(() => {
    const track = currentTrack.value;
    if (unsavedId !== track?.id) save();
    if (!isLongRecording(track)) return;
    const seconds = placeToKeep(track, now.positionSeconds.value);
    if (seconds !== (places.get(track.id) ?? 0)) unsavedId = track.id;
    places.set(track.id, seconds);
    if (isPaused.value || Math.abs(seconds - (saved.get(track.id) ?? 0)) >= SAVE_EVERY_SECONDS) save();
  });
  page.addEventListener('visibilitychange', save);
  const refresh = () => load().catch(logged('reading recordings’ places'));
  store.onOtherTab(TOPIC, refresh);
  return refresh();
}
