/** The tracks that follow are opened ahead: to be joined on, or to start inside the last one's `ended` without a wait. */
import { indexAfterEnd, trackIdAt } from '../../core/music/queue';
import { fileIdOf, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import type { Upcoming } from './deck';
import type { Opener, Ready } from './open-deck';
import type { NowPlaying } from './state';

type Waiting = Upcoming & { isTranscoded: boolean; opening?: AbortController; ready?: Ready };

export function createUpcoming(opener: Opener, { queue, sleepTime, trackWithId, canPlay }: NowPlaying) {
  let waiting: (Waiting | undefined)[] = [];

  /** Two, so that a very short track leaves time to open the one after it. */
  function tracksAhead(): (Track | undefined)[] {
    const next = sleepTime.peek() === 'after track' ? undefined : indexAfterEnd(queue.peek(), canPlay);
    const afterNext = next === undefined ? undefined : indexAfterEnd({ ...queue.peek(), index: next }, canPlay);
    return [next, afterNext].map((index) => trackWithId(trackIdAt(queue.peek(), index)));
  }

  async function makeReady(next: Waiting, playing: Ready): Promise<void> {
    if (next.opening) return;
    next.opening = new AbortController();
    const plan = await next.plan;
    if (!plan) return;
    const isShared =
      plan.playbackPath === playing.plan.playbackPath && fileIdOf(plan.track) === fileIdOf(playing.plan.track);
    // Two decoded files at once are too much for a phone.
    if (!isShared && plan.playbackPath.endsWith('buffer')) return;
    next.ready = { plan, media: isShared ? playing.media : await opener.mediaFor(plan, next.opening.signal) };
  }

  const isFor = (next: Waiting | undefined, track: Track | undefined): boolean =>
    next?.track.id === track?.id && next?.isTranscoded === (track && opener.isTranscoded(track));

  function forget(): void {
    for (const next of waiting) next?.opening?.abort();
    waiting = [];
  }

  return {
    forget,
    next: () => waiting[0]?.track,
    /** Keeps what is still wanted. A failure will come again, and be told, when it is that track's turn. */
    lookAhead(playing: Ready): (Upcoming | undefined)[] {
      waiting = tracksAhead().map((track, place) => {
        if (isFor(waiting[place], track)) return waiting[place];
        waiting[place]?.opening?.abort();
        return (
          track && {
            track,
            isTranscoded: opener.isTranscoded(track),
            plan: opener.planFor(track).catch(logUnlessAborted),
          }
        );
      });
      if (waiting[0]) makeReady(waiting[0], playing).catch(logUnlessAborted);
      return waiting;
    },
    /** Moves up by one if `track` was the next, and gives what was made ready for it. */
    take(track: Track): Ready | undefined {
      const next = isFor(waiting[0], track) ? waiting.shift() : void forget();
      next?.opening?.abort();
      return next?.ready;
    },
  };
}

export const logUnlessAborted = (error: Error): undefined =>
  error.name === 'AbortError' ? undefined : logged('opening a track ahead')(error);
