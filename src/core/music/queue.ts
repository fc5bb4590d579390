/** What plays next. A queue is plain data, so that it can be stored, and every change gives a new one. */
import * as v from 'valibot';
import { type Random, shuffled } from '../dsp/random';

export const REPEATS = ['off', 'all', 'one'] as const;
export type Repeat = (typeof REPEATS)[number];

/** A track can be queued twice, so an entry is told apart by its place in the unshuffled order. */
const entrySchema = v.object({ trackId: v.string(), rank: v.number() });

export const queueSchema = v.object({
  /** In the order of play. */
  entries: v.array(entrySchema),
  index: v.pipe(v.number(), v.integer(), v.minValue(0)),
  isShuffled: v.boolean(),
  repeat: v.picklist(REPEATS),
});

export type Queue = v.InferOutput<typeof queueSchema>;
export type QueueEntry = v.InferOutput<typeof entrySchema>;

export const EMPTY_QUEUE: Queue = { entries: [], index: 0, isShuffled: false, repeat: 'off' };

export const trackIdAt = (queue: Queue, index: number | undefined): string | undefined =>
  index === undefined ? undefined : queue.entries[index]?.trackId;

/** Shuffling puts the current track first and the others after it; undoing it goes on in order from that track. */
export function withShuffle(queue: Queue, isShuffled: boolean, random: Random): Queue {
  const current = queue.entries[queue.index];
  if (!current) return { ...queue, isShuffled };
  const others = queue.entries.filter((entry) => entry !== current);
  const entries = isShuffled
    ? [current, ...shuffled(others, random)]
    : queue.entries.toSorted((a, b) => a.rank - b.rank);
  return { ...queue, entries, index: entries.indexOf(current), isShuffled };
}

/** Replaces the tracks, and keeps shuffle and repeat. */
export function withTracks(queue: Queue, trackIds: readonly string[], index: number, random: Random): Queue {
  const entries = trackIds.map((trackId, rank) => ({ trackId, rank }));
  return withShuffle({ ...queue, entries, index }, queue.isShuffled, random);
}

export function withAdded(queue: Queue, trackIds: readonly string[], where: 'next' | 'last'): Queue {
  const isNext = where === 'next' && queue.entries.length > 0;
  const firstRank = 1 + (isNext ? queue.entries[queue.index].rank : queue.entries.reduce(highestRank, -1));
  const added = trackIds.map((trackId, place) => ({ trackId, rank: firstRank + place }));
  const kept = queue.entries.map((entry) =>
    entry.rank < firstRank ? entry : { ...entry, rank: entry.rank + added.length },
  );
  const at = isNext ? queue.index + 1 : kept.length;
  return { ...queue, entries: [...kept.slice(0, at), ...added, ...kept.slice(at)] };
}

const highestRank = (highest: number, { rank }: QueueEntry): number => Math.max(highest, rank);

/** If the current entry goes, the one after it takes its place, or else the first. */
export function without(queue: Queue, goes: (entry: QueueEntry, index: number) => boolean): Queue {
  const stays = queue.entries.map((entry, index) => !goes(entry, index));
  const entries = queue.entries.filter((_, index) => stays[index]);
  const index = stays.slice(0, queue.index).filter(Boolean).length;
  return { ...queue, entries, index: index < entries.length ? index : 0 };
}

/** A copy in which one item has gone to another place. */
export const moved = <Item>(items: readonly Item[], from: number, to: number): Item[] =>
  items.toSpliced(from, 1).toSpliced(to, 0, items[from]);

/** Without shuffle, the new order is also the one that turning shuffle on and off comes back to. */
export function withMoved(queue: Queue, from: number, to: number): Queue {
  const { entries, index, isShuffled } = queue;
  if (!entries[from] || !entries[to] || from === to) return queue;
  const reordered = moved(entries, from, to);
  return {
    ...queue,
    entries: isShuffled ? reordered : reordered.map(({ trackId }, rank) => ({ trackId, rank })),
    index: reordered.indexOf(entries[index]),
  };
}

/** Goes back to an earlier order, and stays on the track that is current now if that order has it. */
export function withOrderOf(queue: Queue, earlier: Queue): Queue {
  const currentId = trackIdAt(queue, queue.index);
  const places = earlier.entries.flatMap(({ trackId }, place) => (trackId === currentId ? [place] : []));
  const [index = earlier.index] = places.sort((a, b) => Math.abs(a - earlier.index) - Math.abs(b - earlier.index));
  return { ...queue, entries: earlier.entries, index };
}

/** Where a press of next (+1) or previous (−1) leads. */
export function indexAfterSkip({ entries, index, repeat }: Queue, step: 1 | -1): number | undefined {
  if (entries[index + step]) return index + step;
  return repeat === 'off' || entries.length === 0 ? undefined : (index + step + entries.length) % entries.length;
}

/** The same, passing over tracks that cannot play now. Undefined if no other can. */
export function playableIndexAfter(queue: Queue, step: 1 | -1, canPlay: (trackId: string) => boolean) {
  let index = indexAfterSkip(queue, step);
  for (; index !== undefined && index !== queue.index; index = indexAfterSkip({ ...queue, index }, step)) {
    if (canPlay(queue.entries[index].trackId)) return index;
  }
  return undefined;
}

/** If none that follows can play, it is the very next, whose failure tells the listener why and keeps their place. */
export function indexAfterEnd(queue: Queue, canPlay: (trackId: string) => boolean = () => true): number | undefined {
  if (queue.repeat === 'one' && queue.entries.length > 0) return queue.index;
  return playableIndexAfter(queue, 1, canPlay) ?? indexAfterSkip(queue, 1);
}
