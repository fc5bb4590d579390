import { computed } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { QueueEntry } from '../../core/music/queue';
import { tellingPartsOf } from '../../core/music/title-ends';
import { t } from '../../platform/language/words';
import { tracksById } from '../../platform/library/library';
import { player, queue, trackWithId } from '../../platform/player/now-playing';
import { Button, Empty, IconButton, MenuItem, offerUndo, Screen } from '../kit';
import { PLAYLIST } from '../library/icons';
import { AddToPlaylist } from '../library/playlist-sheets';
import { SortableList } from '../library/sortable-list';
import { MoreButton, useTrackMenu } from '../library/track-menu';
import { extentOf, facts } from '../library/words';
import { routes } from '../routes/routes';
import { RepeatButton, ShuffleButton } from './controls';
import { QueueRow } from './queue-row';

/** Takes back this edit only: once the queue has been changed in another way, it is too late. */
function offerQueueUndo(text: string): void {
  const { entries } = queue.peek();
  const isPossible = computed(() => queue.value.entries === entries);
  offerUndo(text, { isPossible, run: async () => void player.undoQueueEdit() });
}

/** By the entry and not its place, as the queue can change while the menu is open. */
function EntryItems({ entry, title, onDone }: { entry: QueueEntry; title: string; onDone(): void }) {
  const { entries, index } = queue.value;
  const place = entries.indexOf(entry);
  if (place < 0) return null;
  function playNext() {
    onDone();
    player.moveEntry(place, place < index ? index : index + 1);
    offerQueueUndo(t('“{title}” will play next.', { title }));
  }
  function remove() {
    onDone();
    player.removeEntries((each) => each === entry);
    offerQueueUndo(t('Removed “{title}”.', { title }));
  }
  return (
    <>
      {place !== index && place !== index + 1 && <MenuItem icon="next" label={t('Play next')} onClick={playNext} />}
      <MenuItem icon="close" label={t('Remove from the queue')} onClick={remove} />
    </>
  );
}

export default function QueueScreen() {
  const { entries, index: currentIndex, isShuffled } = queue.value;
  const [isSaving, setIsSaving] = useState(false);
  const own = entries.flatMap(({ trackId }) => tracksById.value.get(trackId) ?? []);
  const nameAt = (index: number) => trackWithId(entries[index].trackId)?.title ?? '';
  const tellingStarts = useMemo(
    () => tellingPartsOf(entries.map((_, index) => nameAt(index))),
    [entries, tracksById.value],
  );
  const [menu, openMenu] = useTrackMenu();

  function clear() {
    player.removeEntries((_, index) => index !== currentIndex);
    offerQueueUndo(t('Cleared the rest of the queue.'));
  }
  function move(from: number, to: number) {
    player.moveEntry(from, to);
    offerQueueUndo(t('Moved “{title}”.', { title: nameAt(from) }));
  }
  function renderRow(index: number, handle: ComponentChildren) {
    const track = trackWithId(entries[index].trackId);
    if (!track) return null;
    const { title } = track;
    const extras = (close: () => void) => <EntryItems entry={entries[index]} title={title} onDone={close} />;
    return (
      <QueueRow
        track={track}
        tellingStart={tellingStarts.get(title) ?? 0}
        isCurrent={index === currentIndex}
        onPlay={() => player.playEntry(index)}
      >
        <MoreButton
          label={t('More for {title}', { title })}
          onClick={() => openMenu({ title, tracks: [track], isPlaying: true, keepsTracks: true, extras })}
        />
        {handle}
      </QueueRow>
    );
  }

  const tools = entries.length > 1 && (
    <>
      <IconButton icon={PLAYLIST} label={t('Save as a playlist')} onClick={() => setIsSaving(true)} />
      <IconButton icon="trash" label={t('Clear the rest')} onClick={clear} />
    </>
  );
  return (
    <Screen title={t('Queue')} back={routes.player()} wide tools={tools}>
      {entries.length === 0 ? (
        <Empty
          icon="queue"
          title={t('The queue is empty')}
          actions={<Button href={routes.library()}>{t('Open the library')}</Button>}
        >
          {t('Play an album or a track, and what comes next shows here.')}
        </Empty>
      ) : (
        <>
          <div class="player-queue-order">
            <p class="muted small">
              {facts(
                extentOf(entries.flatMap(({ trackId }) => trackWithId(trackId) ?? [])),
                isShuffled && t('shuffled'),
              )}
            </p>
            <ShuffleButton />
            <RepeatButton />
          </div>
          <SortableList
            label={t('Queue')}
            count={entries.length}
            startIndex={currentIndex}
            {...{ nameAt, renderRow }}
            onMove={move}
          />
        </>
      )}
      {menu}
      {isSaving && <AddToPlaylist tracks={own} onClose={() => setIsSaving(false)} />}
    </Screen>
  );
}
