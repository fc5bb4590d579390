import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { artistsOf, isStored, type Track } from '../../core/music/track';
import { plural, t, tAs } from '../../platform/language/words';
import { deleteTracks, tracksById } from '../../platform/library/library';
import { favouriteIds, setFavourite } from '../../platform/library/playlists';
import { bytesOf, idsOf } from '../../platform/library/shelves';
import { enqueue } from '../../platform/player/player';
import {
  Button,
  formatBytes,
  IconButton,
  Menu,
  MenuItem,
  Notice,
  offerUndo,
  orToast,
  Sheet,
  toast,
  useTask,
} from '../kit';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { HEART, MORE, PERSON, PLAYLIST, RECORD } from './icons';
import { albumHref, artistHref } from './links';
import { AddToPlaylist } from './playlist-sheets';

const MOST_ARTIST_LINKS = 3;

interface Subject {
  title: string;
  tracks: readonly Track[];
  keepsTracks?: boolean;
  /** It is the track that plays, which needs no queueing. */
  isPlaying?: boolean;
  /** Items that belong to the screen that opened the menu. */
  extras?(close: () => void): ComponentChildren;
  /** Something was chosen, and the menu was not just dismissed. */
  onDone?(): void;
}

type Props = Subject & { onClose(): void };

export function MoreButton(props: { label: string; onClick(): void }) {
  return <IconButton icon={MORE} class="library-more" aria-haspopup="dialog" {...props} />;
}

/** The menu to put in the page, and the function that opens it. */
export function useTrackMenu(): [ComponentChildren, (subject: Subject) => void] {
  const [subject, setSubject] = useState<Subject>();
  return [subject && <TrackMenu {...subject} onClose={() => setSubject(undefined)} />, setSubject];
}

function DeleteSheet({ tracks, onClose, onDone }: Props) {
  const deletion = useTask();
  const byteCount = bytesOf(tracks);
  async function remove() {
    await deleteTracks(idsOf(tracks));
    toast(
      tracks.length === 1
        ? t('Deleted “{title}”.', { title: tracks[0].title })
        : plural(tracks.length, 'Deleted {count} track.', 'Deleted {count} tracks.'),
    );
    onClose();
    onDone?.();
  }
  const actions = (
    <>
      <Button onClick={onClose}>{tAs('do not delete', 'Keep')}</Button>
      <Button kind="danger" icon="trash" busy={deletion.busy} onClick={() => deletion.run(remove)}>
        {t('Delete')}
      </Button>
    </>
  );
  return (
    <Sheet
      open
      title={
        tracks.length === 1
          ? t('Delete “{title}”?', { title: tracks[0].title })
          : plural(tracks.length, 'Delete {count} track?', 'Delete {count} tracks?')
      }
      onClose={onClose}
      actions={actions}
    >
      <p class="muted">
        {byteCount > 0 && t('This frees {size}.', { size: formatBytes(byteCount) })}
        {byteCount === 0 && tracks.some(isStored) && t('This frees no space, as other tracks share the file.')}{' '}
        {tracks.some(isStored)
          ? t('Only Auricle’s copy goes: the files you imported stay where they are.')
          : t('The files stay where they are.')}
      </p>
      {deletion.error && <Notice tone="error">{deletion.error}</Notice>}
    </Sheet>
  );
}

function PlacesOf({ track, onClose }: { track: Track; onClose(): void }) {
  return (
    <>
      {place.value.path !== routes.album.path && (
        <MenuItem icon={RECORD} label={t('Go to the album')} href={albumHref(track)} onClick={onClose} />
      )}
      {artistsOf(track)
        .slice(0, MOST_ARTIST_LINKS)
        .map((name) => (
          <MenuItem
            key={name}
            icon={PERSON}
            label={t('Go to {name}', { name })}
            href={artistHref(name)}
            onClick={onClose}
          />
        ))}
      <MenuItem icon="download" label={t('Save as binaural WAV')} href={routes.export({ track: track.id })} />
    </>
  );
}

/** What can be done with one track, an album, or everything in view. */
function TrackMenu(props: Props) {
  const { title, tracks, keepsTracks, isPlaying, extras, onClose, onDone } = props;
  const [step, setStep] = useState<'menu' | 'playlist' | 'delete'>('menu');
  // The next sync would bring a server's songs back.
  const deletable = tracks.filter(({ origin }) => origin?.kind !== 'server');
  if (step === 'delete') return <DeleteSheet {...props} tracks={deletable} />;
  if (step === 'playlist') return <AddToPlaylist tracks={tracks} onClose={onClose} onDone={onDone} />;
  const isInLibrary = tracks.some(({ id }) => tracksById.value.has(id));
  const areFavourites = tracks.every(({ id }) => favouriteIds.value.has(id));
  function finish() {
    onClose();
    onDone?.();
  }
  function add(where: 'next' | 'last') {
    enqueue(idsOf(tracks), where);
    if (where === 'next') {
      toast(
        tracks.length === 1
          ? t('“{title}” will play next.', { title: tracks[0].title })
          : plural(tracks.length, '{count} track will play next.', '{count} tracks will play next.'),
      );
    } else {
      toast(
        tracks.length === 1
          ? t('Added “{title}” to the queue.', { title: tracks[0].title })
          : plural(tracks.length, 'Added {count} track to the queue.', 'Added {count} tracks to the queue.'),
      );
    }
    finish();
  }
  function toggleFavourite() {
    const text = areFavourites
      ? tracks.length === 1
        ? t('Removed “{title}” from your favourites.', { title: tracks[0].title })
        : plural(
            tracks.length,
            'Removed {count} track from your favourites.',
            'Removed {count} tracks from your favourites.',
          )
      : tracks.length === 1
        ? t('Added “{title}” to your favourites.', { title: tracks[0].title })
        : plural(tracks.length, 'Added {count} track to your favourites.', 'Added {count} tracks to your favourites.');
    orToast(setFavourite(tracks, !areFavourites).then((undo) => offerUndo(text, undo)));
    finish();
  }
  return (
    <Sheet open title={title} onClose={onClose}>
      {isInLibrary && (
        <Menu>
          {!isPlaying && <MenuItem icon="next" label={t('Play next')} onClick={() => add('next')} />}
          {!isPlaying && <MenuItem icon="queue" label={t('Add to the queue')} onClick={() => add('last')} />}
          <MenuItem icon={PLAYLIST} label={t('Add to a playlist')} onClick={() => setStep('playlist')} />
          <MenuItem
            icon={HEART}
            label={areFavourites ? t('Remove from favourites') : t('Add to favourites')}
            onClick={toggleFavourite}
          />
        </Menu>
      )}
      <Menu>
        {extras?.(finish)}
        {isInLibrary && tracks.length === 1 && <PlacesOf track={tracks[0]} onClose={onClose} />}
        {isInLibrary && !keepsTracks && deletable.length > 0 && (
          <MenuItem icon="trash" label={t('Delete from the library')} onClick={() => setStep('delete')} />
        )}
      </Menu>
    </Sheet>
  );
}
