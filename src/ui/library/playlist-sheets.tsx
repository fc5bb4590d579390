import { useState } from 'preact/hooks';
import { entryFor, FAVOURITES_ID, LONGEST_PLAYLIST_NAME, type Playlist } from '../../core/music/playlist';
import type { Track } from '../../core/music/track';
import { plural, t } from '../../platform/language/words';
import { addToPlaylist, createPlaylist, playlists, tracksOf } from '../../platform/library/playlists';
import { FormSheet, Menu, MenuItem, offerUndo, orToast, Sheet, TextField, toast } from '../kit';
import { PLAYLIST } from './icons';
import { tracksText } from './words';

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
      <TextField label={t('Name')} autofocus maxLength={LONGEST_PLAYLIST_NAME} value={name} onInput={setName} />
    </FormSheet>
  );
}

interface AddProps {
  tracks: readonly Track[];
  onDone?(): void;
  onClose(): void;
}

export function AddToPlaylist({ tracks, onDone, onClose }: AddProps) {
  const own = playlists.value.filter(({ id }) => id !== FAVOURITES_ID);
  const [isNaming, setIsNaming] = useState(own.length === 0);
  if (isNaming) {
    const text =
      tracks.length === 1
        ? t('Added “{title}” to the new playlist.', { title: tracks[0].title })
        : plural(
            tracks.length,
            'Added {count} track to the new playlist.',
            'Added {count} tracks to the new playlist.',
          );
    const create = (name: string) =>
      createPlaylist(name, tracks.map(entryFor))
        .then(() => toast(text))
        .then(onDone);
    return <NameSheet title={t('New playlist')} verb={t('Create')} onName={create} onClose={onClose} />;
  }
  function addTo({ id, name }: Playlist) {
    const text =
      tracks.length === 1
        ? t('Added “{title}” to “{name}”.', { title: tracks[0].title, name })
        : plural(tracks.length, 'Added {count} track to “{name}”.', 'Added {count} tracks to “{name}”.', { name });
    orToast(addToPlaylist(id, tracks).then((undo) => offerUndo(text, undo)));
    onClose();
    onDone?.();
  }
  const detailOf = (playlist: Playlist) =>
    tracks.length === 1 && tracksOf(playlist).includes(tracks[0])
      ? t('Has it already')
      : tracksText(playlist.entries.length);
  return (
    <Sheet open title={t('Add to a playlist')} onClose={onClose}>
      <Menu>
        <MenuItem icon="add" label={t('New playlist')} onClick={() => setIsNaming(true)} />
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
