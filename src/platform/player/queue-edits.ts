/** Changes to the queue. They leave the music playing if they can. */
import {
  type Queue,
  type QueueEntry,
  REPEATS,
  withAdded,
  withMoved,
  withOrderOf,
  without,
  withShuffle,
} from '../../core/music/queue';
import type { NowPlaying } from './state';
import type { Transport } from './transport';

const MOST_UNDOS = 30;

type EntryTest = (entry: QueueEntry, index: number) => boolean;

export function createQueueEdits({ queue, currentTrack, trackWithId }: NowPlaying, transport: Transport) {
  /** The queue as it was before each edit, the latest last. */
  const earlier: Queue[] = [];
  const isDeleted: EntryTest = ({ trackId }) => !trackWithId(trackId);

  function rearrange(next: Queue): void {
    if (trackWithId(next.entries[next.index]?.trackId) !== currentTrack.peek()) transport.load(next);
    else {
      queue.value = next;
      transport.prepareNext();
    }
  }

  function drop(goes: EntryTest): void {
    const { entries, index } = queue.peek();
    if (!entries.some(goes)) return;
    if (entries.every((entry, place) => place < index || goes(entry, place))) transport.pause();
    (goes(entries[index], index) ? transport.load : rearrange)(without(queue.peek(), goes));
  }

  function remembered(): Queue {
    if (earlier.push(queue.peek()) > MOST_UNDOS) earlier.shift();
    return queue.peek();
  }

  const forgetQueueEdits = () => void earlier.splice(0);

  return {
    forgetQueueEdits,
    dropDeleted: () => drop(isDeleted),
    enqueue: (trackIds: readonly string[], where: 'next' | 'last') =>
      rearrange(withAdded(remembered(), trackIds, where)),
    moveEntry: (from: number, to: number) => rearrange(withMoved(remembered(), from, to)),
    removeEntries(goes: EntryTest): void {
      remembered();
      drop(goes);
    },
    /** False if there is no edit to take back. */
    undoQueueEdit(): boolean {
      const before = earlier.pop();
      if (before) rearrange(withOrderOf(queue.peek(), without(before, isDeleted)));
      return before !== undefined;
    },
    toggleShuffle(): void {
      forgetQueueEdits();
      rearrange(withShuffle(queue.peek(), !queue.peek().isShuffled, Math.random));
    },
    cycleRepeat: () =>
      rearrange({ ...queue.peek(), repeat: REPEATS[(REPEATS.indexOf(queue.peek().repeat) + 1) % REPEATS.length] }),
  };
}
