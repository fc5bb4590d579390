import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { writeM3u } from '../../core/music/m3u';
import { entryFor, FAVOURITES_ID, type Playlist, type PlaylistEntry } from '../../core/music/playlist';
import { serverPartsOf } from '../../core/music/server-ids';
import { plural, t } from '../../platform/language/words';
import {
  deletePlaylist,
  findTrack,
  moveEntry,
  playlists,
  removeEntries,
  renamePlaylist,
  tracksOf,
} from '../../platform/library/playlists';
import { idsOf } from '../../platform/library/shelves';
import { currentTrack } from '../../platform/player/now-playing';
import { playTracks } from '../../platform/player/player';
import { ask, fileNameFor, IconButton, MenuItem, offerUndo, orToast, saveFile, toast } from '../kit';
import { goBack, place } from '../routes/router';
import { routes } from '../routes/routes';
import { PlaylistArt } from './cards';
import { Collection, Gone } from './collection';
import { Keep } from './keeping';
import { NameSheet } from './playlist-sheets';
import { SelectableRow, SelectItem, selection, useSelectable } from './selection';
import { SortableList } from './sortable-list';
import { PlayAll } from './track-list';
import { MoreButton, useTrackMenu } from './track-menu';
import { TrackRow } from './track-row';
import { extentOf, facts } from './words';

const nameOf = (entry: PlaylistEntry): string =>
  findTrack.value(entry)?.title ?? (entry.title || entry.path.split('/').at(-1) || t('Untitled'));

function saveAsM3u({ name, entries }: Playlist): void {
  const current = entries.map((entry) => {
    const track = findTrack.peek()(entry);
    return track ? entryFor(track) : entry;
  });
  saveFile(new File([writeM3u(name, current)], fileNameFor(name, 'm3u8'), { type: 'audio/x-mpegurl' }));
}

async function remove(playlist: Playlist): Promise<void> {
  const isOnServer = serverPartsOf(playlist.id) !== undefined;
  const warning = t('It is deleted on the server too, and this cannot be undone. Its music stays.');
  if (isOnServer && !(await ask(t('Delete this playlist?'), warning, t('Delete')))) return;
  goBack(routes.library());
  const undo = await deletePlaylist(playlist.id);
  const text = t('Deleted the playlist “{name}”.', { name: playlist.name });
  if (isOnServer) toast(text);
  else offerUndo(text, undo);
}

function Entries({ playlist }: { playlist: Playlist }) {
  const { id, name, entries } = playlist;
  const [menu, openMenu] = useTrackMenu();
  const [find, currentId] = [findTrack.value, currentTrack.value?.id];
  const isSelecting = selection.value !== undefined;
  async function takeOut(ids: string[]) {
    const first = entries.find((entry) => entry.id === ids[0]);
    const text =
      first && ids.length === 1
        ? t('Removed “{title}”.', { title: nameOf(first) })
        : plural(ids.length, 'Removed {count} track.', 'Removed {count} tracks.');
    offerUndo(text, await removeEntries(id, ids));
  }
  const removal = (ids: string[], close: () => void) => (
    <MenuItem
      icon="close"
      label={t('Remove from this playlist')}
      onClick={() => orToast(takeOut(ids).finally(close))}
    />
  );
  const rows = () => entries.map((entry) => ({ id: entry.id, track: find(entry) }));
  useSelectable({ rows, extras: removal, keepsTracks: true }, [entries, find]);
  function renderRow(index: number, handle: ComponentChildren) {
    const entry = entries[index];
    const [track, title] = [find(entry), nameOf(entry)];
    if (isSelecting) return <SelectableRow id={entry.id} track={track} title={title} />;
    if (!track) {
      return (
        <div class="library-row">
          <span class="library-lacking row-text library-lines muted">
            <span>{title}</span>
            <span class="small">{facts(t('Not in the library'), entry.artist)}</span>
          </span>
          <IconButton
            icon="close"
            label={t('Remove {title}', { title })}
            onClick={() => orToast(takeOut([entry.id]))}
          />
          {handle}
        </div>
      );
    }
    const extras = (close: () => void) => (
      <>
        {id !== FAVOURITES_ID && removal([entry.id], close)}
        {entries.length > 1 && <SelectItem id={entry.id} onClose={close} />}
      </>
    );
    const play = () => playTracks(idsOf(tracksOf(playlist)), entries.slice(0, index).filter(find).length);
    return (
      <TrackRow track={track} isCurrent={track.id === currentId} onPlay={play}>
        <MoreButton
          label={t('More for {title}', { title })}
          onClick={() => openMenu({ title, tracks: [track], extras })}
        />
        {handle}
      </TrackRow>
    );
  }
  const move = (from: number, to: number) =>
    orToast(moveEntry(id, entries[from].id, entries.at(to > from ? to + 1 : to)?.id));
  return (
    <>
      <SortableList
        label={name}
        count={entries.length}
        nameAt={(index) => nameOf(entries[index])}
        renderRow={renderRow}
        onMove={move}
      />
      {menu}
    </>
  );
}

export default function PlaylistScreen() {
  const playlist = playlists.value.find(({ id }) => id === place.value.query.get('id'));
  const [isRenaming, setIsRenaming] = useState(false);
  const [menu, openMenu] = useTrackMenu();
  if (!playlist) return <Gone kind="Playlist" />;
  const { id, name, entries } = playlist;
  const tracks = tracksOf(playlist);
  const lackingCount = entries.length - tracks.length;
  const isOwn = id !== FAVOURITES_ID;
  function extras(close: () => void) {
    const then = (act: () => void) => () => {
      close();
      act();
    };
    return (
      playlist && (
        <>
          {entries.length > 0 && (
            <MenuItem icon="download" label={t('Save as M3U')} onClick={then(() => saveAsM3u(playlist))} />
          )}
          {isOwn && <MenuItem icon="edit" label={t('Rename')} onClick={then(() => setIsRenaming(true))} />}
          {isOwn && (
            <MenuItem icon="trash" label={t('Delete this playlist')} onClick={then(() => orToast(remove(playlist)))} />
          )}
        </>
      )
    );
  }
  const about = (
    <>
      <p class="muted small">
        {facts(
          extentOf(tracks),
          lackingCount > 0 && plural(lackingCount, '{count} not in the library', '{count} not in the library'),
        )}
      </p>
      {tracks.length > 0 ? (
        <PlayAll title={name} tracks={() => tracks} extras={extras} keepsTracks />
      ) : (
        (isOwn || entries.length > 0) && (
          <MoreButton label={t('More for this playlist')} onClick={() => openMenu({ title: name, tracks, extras })} />
        )
      )}
    </>
  );
  const tint = { coverId: isOwn ? tracks.find(({ coverId }) => coverId)?.coverId : undefined, name: isOwn ? name : '' };
  return (
    <Collection title={name} art={<PlaylistArt playlist={playlist} />} tint={tint} about={about}>
      <Keep tracks={tracks} />
      {entries.length > 0 && <Entries playlist={playlist} />}
      {(entries.length === 0 || lackingCount > 0) && (
        <p class="library-hint muted">
          {lackingCount > 0
            ? plural(
                lackingCount,
                'Add the missing track to the library, and this list will find it.',
                'Add the missing {count} tracks to the library, and this list will find them.',
              )
            : isOwn
              ? t('Choose “Add to a playlist” in the menu of any track or album.')
              : t('Tap the heart while a track plays, and it is kept here.')}
        </p>
      )}
      {menu}
      {isRenaming && (
        <NameSheet
          title={t('Rename the playlist')}
          verb={t('Save')}
          name={name}
          onName={(typed) => renamePlaylist(id, typed).then((undo) => offerUndo(t('Renamed the playlist.'), undo))}
          onClose={() => setIsRenaming(false)}
        />
      )}
    </Collection>
  );
}
