/** The tracks that follow are opened ahead: to be joined on, or to start inside the last one's `ended` without a wait. */
import { indexAfterEnd, trackIdAt } from '../../core/music/queue';
import type { Track } from '../../core/music/track';
import type { Upcoming } from './deck';
import { nextIndexAtEnd, queue, trackWithId } from './now-playing';
import { isSameFile, type Media, mediaFor, planFor } from './open-deck';
import type { Plan } from './plan';

export interface Ready {
  plan: Plan;
  media: Media;
}

interface Waiting extends Upcoming {
  opening?: AbortController;
  ready?: Ready;
}

let waiting: (Waiting | undefined)[] = [];

/** Two, so that a very short track leaves time to open the one after it. */
function tracksAhead(): (Track | undefined)[] {
  const next = nextIndexAtEnd();
  const afterNext = next === undefined ? undefined : indexAfterEnd({ ...queue.peek(), index: next });
  return [next, afterNext].map((index) => trackWithId(trackIdAt(queue.peek(), index)));
}

async function makeReady(next: Waiting, playing: Ready): Promise<void> {
  if (next.opening) return;
  next.opening = new AbortController();
  const plan = await next.plan;
  const isShared = plan?.playbackPath === playing.plan.playbackPath && isSameFile(plan.track, playing.plan.track);
  // Two decoded files at once are too much for a phone.
  if (!plan || (!isShared && plan.playbackPath.endsWith('buffer'))) return;
  next.ready = { plan, media: isShared ? playing.media : await mediaFor(plan, next.opening.signal) };
}

/** Keeps what is still wanted. A failure will come again, and be told, when it is that track's turn. */
export function lookAhead(playing: Ready): (Upcoming | undefined)[] {
  waiting = tracksAhead().map((track, place) => {
    if (waiting[place]?.track.id === track?.id) return waiting[place];
    waiting[place]?.opening?.abort();
    return track && { track, plan: planFor(track).catch(() => undefined) };
  });
  if (waiting[0]) makeReady(waiting[0], playing).catch(() => {});
  return waiting;
}

export function forgetUpcoming(): void {
  for (const next of waiting) next?.opening?.abort();
  waiting = [];
}

/** Moves up by one if `track` was the next, and gives what was made ready for it. */
export function takeUpcoming(track: Track): Ready | undefined {
  const [next] = waiting;
  if (next?.track.id !== track.id) forgetUpcoming();
  next?.opening?.abort();
  waiting = waiting.slice(1);
  return next?.track.id === track.id ? next.ready : undefined;
}
