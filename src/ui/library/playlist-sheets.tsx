import { useState } from 'preact/hooks';
import { entryFor, FAVOURITES_ID, LONGEST_PLAYLIST_NAME, type Playlist } from '../../core/music/playlist';
import type { Track } from '../../core/music/track';
import { addToPlaylist, createPlaylist, playlists, tracksOf } from '../../platform/library/playlists';
import { countOf, FormSheet, Menu, MenuItem, offerUndo, orToast, Sheet, TextField, toast } from '../kit';
import { PLAYLIST } from './icons';

interface NameProps {
  title: string;
  verb: string;
  name?: string;
  onName(name: string): Promise<unknown>;
  onClose(): void;
}

export function NameSheet({ title, verb, name: before = '', onName, onClose }: NameProps) {
  const [name, setName] = useState(before);
  return (
    <FormSheet title={title} verb={verb} onSave={() => onName(name)} onClose={onClose}>
      <TextField label="Name" autofocus maxLength={LONGEST_PLAYLIST_NAME} value={name} onInput={setName} />
    </FormSheet>
  );
}

interface AddProps {
  tracks: readonly Track[];
  /** The tracks, in a sentence. */
  what: string;
  onDone?(): void;
  onClose(): void;
}

export function AddToPlaylist({ tracks, what, onDone, onClose }: AddProps) {
  const own = playlists.value.filter(({ id }) => id !== FAVOURITES_ID);
  const [isNaming, setIsNaming] = useState(own.length === 0);
  if (isNaming) {
    const create = (name: string) =>
      createPlaylist(name, tracks.map(entryFor))
        .then(() => toast(`Added ${what} to the new playlist.`))
        .then(onDone);
    return <NameSheet title="New playlist" verb="Create" onName={create} onClose={onClose} />;
  }
  function addTo({ id, name }: Playlist) {
    orToast(addToPlaylist(id, tracks).then((undo) => offerUndo(`Added ${what} to “${name}”.`, undo)));
    onClose();
    onDone?.();
  }
  const detailOf = (playlist: Playlist) =>
    tracks.length === 1 && tracksOf(playlist).includes(tracks[0])
      ? 'Has it already'
      : countOf(playlist.entries.length, 'track');
  return (
    <Sheet open title="Add to a playlist" onClose={onClose}>
      <Menu>
        <MenuItem icon="add" label="New playlist" onClick={() => setIsNaming(true)} />
        {own.map((playlist) => (
          <MenuItem
            key={playlist.id}
            icon={PLAYLIST}
            label={playlist.name}
            detail={detailOf(playlist)}
            onClick={() => addTo(playlist)}
          />
        ))}
      </Menu>
    </Sheet>
  );
}
