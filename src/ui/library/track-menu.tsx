import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { artistsOf, isStored, type Track } from '../../core/music/track';
import { deleteTracks, tracksById } from '../../platform/library/library';
import { favouriteIds, setFavourite } from '../../platform/library/playlists';
import { bytesOf, idsOf } from '../../platform/library/shelves';
import { enqueue } from '../../platform/player/player';
import {
  Button,
  countOf,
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

export const nameOfTracks = (tracks: readonly Track[]): string =>
  tracks.length === 1 ? `“${tracks[0].title}”` : countOf(tracks.length, 'track');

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
    toast(`Deleted ${nameOfTracks(tracks)}.`);
    onClose();
    onDone?.();
  }
  const actions = (
    <>
      <Button onClick={onClose}>Keep</Button>
      <Button kind="danger" icon="trash" busy={deletion.busy} onClick={() => deletion.run(remove)}>
        Delete
      </Button>
    </>
  );
  return (
    <Sheet open title={`Delete ${nameOfTracks(tracks)}?`} onClose={onClose} actions={actions}>
      <p class="muted">
        {byteCount > 0 && `This frees ${formatBytes(byteCount)}. `}
        {byteCount === 0 && tracks.some(isStored) && 'This frees no space, as other tracks share the file. '}
        {tracks.some(isStored)
          ? 'Only Auricle’s copy goes: the files you imported stay where they are.'
          : 'The files stay where they are.'}
      </p>
      {deletion.error && <Notice tone="error">{deletion.error}</Notice>}
    </Sheet>
  );
}

function PlacesOf({ track, onClose }: { track: Track; onClose(): void }) {
  return (
    <>
      {place.value.path !== routes.album.path && (
        <MenuItem icon={RECORD} label="Go to the album" href={albumHref(track)} onClick={onClose} />
      )}
      {artistsOf(track)
        .slice(0, MOST_ARTIST_LINKS)
        .map((name) => (
          <MenuItem key={name} icon={PERSON} label={`Go to ${name}`} href={artistHref(name)} onClick={onClose} />
        ))}
      <MenuItem icon="download" label="Save as binaural WAV" href={routes.export({ track: track.id })} />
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
  if (step === 'playlist')
    return <AddToPlaylist tracks={tracks} what={nameOfTracks(tracks)} onClose={onClose} onDone={onDone} />;
  const isInLibrary = tracks.some(({ id }) => tracksById.value.has(id));
  const areFavourites = tracks.every(({ id }) => favouriteIds.value.has(id));
  function finish() {
    onClose();
    onDone?.();
  }
  function add(where: 'next' | 'last') {
    enqueue(idsOf(tracks), where);
    toast(where === 'next' ? `${nameOfTracks(tracks)} will play next.` : `Added ${nameOfTracks(tracks)} to the queue.`);
    finish();
  }
  function toggleFavourite() {
    const text = areFavourites
      ? `Removed ${nameOfTracks(tracks)} from your favourites.`
      : `Added ${nameOfTracks(tracks)} to your favourites.`;
    orToast(setFavourite(tracks, !areFavourites).then((undo) => offerUndo(text, undo)));
    finish();
  }
  return (
    <Sheet open title={title} onClose={onClose}>
      {isInLibrary && (
        <Menu>
          {!isPlaying && <MenuItem icon="next" label="Play next" onClick={() => add('next')} />}
          {!isPlaying && <MenuItem icon="queue" label="Add to the queue" onClick={() => add('last')} />}
          <MenuItem icon={PLAYLIST} label="Add to a playlist" onClick={() => setStep('playlist')} />
          <MenuItem
            icon={HEART}
            label={areFavourites ? 'Remove from favourites' : 'Add to favourites'}
            onClick={toggleFavourite}
          />
        </Menu>
      )}
      <Menu>
        {extras?.(finish)}
        {isInLibrary && tracks.length === 1 && <PlacesOf track={tracks[0]} onClose={onClose} />}
        {isInLibrary && !keepsTracks && deletable.length > 0 && (
          <MenuItem icon="trash" label="Delete from the library" onClick={() => setStep('delete')} />
        )}
      </Menu>
    </Sheet>
  );
}
