import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { tracksById } from '../../platform/library/library';
import { player, queue, trackWithId } from '../../platform/player/now-playing';
import { Button, Empty, IconButton, offerUndo, Screen } from '../kit';
import { PLAYLIST } from '../library/icons';
import { AddToPlaylist } from '../library/playlist-sheets';
import { SortableList } from '../library/sortable-list';
import { nameOfTracks } from '../library/track-menu';
import { TrackRow } from '../library/track-row';
import { extentOf, facts } from '../library/words';
import { routes } from '../routes/routes';

/** Takes back this edit only: once the queue has been changed in another way, it is too late. */
function offerQueueUndo(text: string): void {
  const { entries } = queue.peek();
  const isPossible = computed(() => queue.value.entries === entries);
  offerUndo(text, { isPossible, run: async () => void player.undoQueueEdit() });
}

export default function QueueScreen() {
  const { entries, index: currentIndex, isShuffled } = queue.value;
  const [isSaving, setIsSaving] = useState(false);
  const own = entries.flatMap(({ trackId }) => tracksById.value.get(trackId) ?? []);
  const nameAt = (index: number) => trackWithId(entries[index].trackId)?.title ?? '';

  function clear() {
    player.removeEntries((_, index) => index !== currentIndex);
    offerQueueUndo('Cleared the rest of the queue.');
  }
  function move(from: number, to: number) {
    player.moveEntry(from, to);
    offerQueueUndo(`Moved “${nameAt(from)}”.`);
  }
  function renderRow(index: number, handle: ComponentChildren) {
    const track = trackWithId(entries[index].trackId);
    if (!track) return null;
    const remove = () => {
      player.removeEntries((_, place) => place === index);
      offerQueueUndo(`Removed “${track.title}”.`);
    };
    return (
      <TrackRow track={track} isCurrent={index === currentIndex} onPlay={() => player.playEntry(index)}>
        <IconButton icon="close" label={`Remove ${track.title}`} onClick={remove} />
        {handle}
      </TrackRow>
    );
  }

  const tools = entries.length > 1 && (
    <>
      <IconButton icon={PLAYLIST} label="Save as a playlist" onClick={() => setIsSaving(true)} />
      <IconButton icon="trash" label="Clear the rest" onClick={clear} />
    </>
  );
  return (
    <Screen title="Queue" back={routes.player()} wide tools={tools}>
      {entries.length === 0 ? (
        <Empty
          icon="queue"
          title="Nothing is lined up"
          actions={<Button href={routes.library()}>Open the library</Button>}
        >
          Play an album or a track, and what comes next shows here.
        </Empty>
      ) : (
        <>
          <p class="muted small">
            {facts(extentOf(entries.flatMap(({ trackId }) => trackWithId(trackId) ?? [])), isShuffled && 'shuffled')}
          </p>
          <SortableList
            label="Queue"
            count={entries.length}
            startIndex={currentIndex}
            {...{ nameAt, renderRow }}
            onMove={move}
          />
        </>
      )}
      {isSaving && <AddToPlaylist tracks={own} what={nameOfTracks(own)} onClose={() => setIsSaving(false)} />}
    </Screen>
  );
}
