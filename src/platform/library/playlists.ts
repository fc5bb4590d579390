/** Playlists and favourites. Every change is an operation on the ids of entries, and gives its Undo. */
import { computed, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { type Grouping, readGroupings } from '../../core/music/albums/by-hand';
import { compare, sortAsIn } from '../../core/music/keys';
import { finderIn } from '../../core/music/match-entry';
import {
  entryFor,
  FAVOURITES_ID,
  LONGEST_PLAYLIST_NAME,
  MOST_ENTRIES,
  MOST_PLAYLISTS,
  type Playlist,
  type PlaylistEntry,
  readPlaylists,
  type StoredEntry,
  withEntryMoved,
} from '../../core/music/playlist';
import { type Track, tidyTag } from '../../core/music/track';
import { byField, byItem } from '../../core/profile/revert';
import { locale, numberText, t } from '../language/words';
import { change, type StoredRecord, type Undo, update } from '../storage/change';
import { newId, transact } from '../storage/database';
import { opener, tracksById } from './library';

const NO_FAVOURITES: Playlist = { id: FAVOURITES_ID, name: 'Favourites', createdAt: 0, entries: [] };

const stored = signal<readonly Playlist[]>([]);

/** The albums that were split or merged by hand. They are lists of tracks too, and share the playlists' store. */
export const groupings = signal<readonly Grouping[]>([]);

export const favourites = computed(() => stored.value.find(({ id }) => id === FAVOURITES_ID) ?? NO_FAVOURITES);

/** Favourites first, and the rest by name. */
export const playlists = computed((): Playlist[] => {
  sortAsIn(locale());
  const own = stored.value.filter(({ id }) => id !== FAVOURITES_ID).sort((a, b) => compare(a.name, b.name));
  return [{ ...favourites.value, name: t('Favourites') }, ...own];
});

/** An entry whose track is not in the library stays in its list, and finds the track when it comes. */
export const findTrack = computed(() => finderIn(tracksById.value));
export const tracksOf = ({ entries }: Playlist): Track[] => entries.flatMap((entry) => findTrack.value(entry) ?? []);
export const favouriteIds = computed(() => new Set(tracksOf(favourites.value).map(({ id }) => id)));

export const openPlaylists = opener('playlists', async () => {
  const records = await transact(['playlists'], 'readonly', (tx) => tx.objectStore('playlists').getAll());
  stored.value = readPlaylists(records);
  const read = readGroupings(records);
  // Grouping a large library takes a moment, so a change to a playlist must not start it again.
  if (
    read.map(({ id }) => id).join() !==
    groupings
      .peek()
      .map(({ id }) => id)
      .sort()
      .join()
  )
    groupings.value = read;
});

export const playlistRecord = (id: string): StoredRecord<Playlist | undefined> => ({
  store: 'playlists',
  key: id,
  read: (record) => readPlaylists([record]).at(0) ?? (id === FAVOURITES_ID ? NO_FAVOURITES : undefined),
  write(playlist) {
    if (!playlist || playlist.entries.length <= MOST_ENTRIES) return playlist;
    throw new InputError(
      message('playlist.full', 'A playlist holds up to {most} tracks. Start another.', {
        most: numberText(MOST_ENTRIES),
      }),
    );
  },
  revert: byField<Playlist | undefined>({ entries: byItem<StoredEntry[]>((entry) => entry.id) }),
  show(record) {
    stored.value = [...stored.peek().filter((playlist) => playlist.id !== id), ...readPlaylists([record])];
  },
});

/** One that is there already is left as it is. The store holds no more than a backup may. */
export async function addList<List>(record: StoredRecord<List | undefined>, list: List): Promise<Undo> {
  await openPlaylists();
  return change(
    async (edit) => {
      if (await edit.read(record)) return;
      if ((await edit.transaction.objectStore('playlists').count()) >= MOST_PLAYLISTS) {
        const most = numberText(MOST_PLAYLISTS);
        throw new InputError(
          message(
            'playlist.tooMany',
            'There is room for {most} playlists and albums made by hand. Delete a playlist first.',
            { most },
          ),
        );
      }
      await edit.update(record, () => list);
    },
    ['playlists'],
  );
}

async function changePlaylist(id: string, operation: (current: Playlist) => Playlist): Promise<Undo> {
  await openPlaylists();
  return update(playlistRecord(id), (current) => {
    if (!current) throw new InputError(message('playlist.deleted', 'That playlist has been deleted.'));
    return operation(current);
  });
}

const changeEntries = (id: string, operation: (entries: StoredEntry[]) => StoredEntry[]): Promise<Undo> =>
  changePlaylist(id, (current) => ({ ...current, entries: operation(current.entries) }));

const nameFrom = (typed: string): string =>
  [...tidyTag(typed)].slice(0, LONGEST_PLAYLIST_NAME).join('') || t('New playlist');

const withNewIds = (entries: readonly PlaylistEntry[]): StoredEntry[] =>
  entries.map((entry) => ({ ...entry, id: newId() }));

export async function createPlaylist(name: string, entries: readonly PlaylistEntry[], id = newId()): Promise<string> {
  await addList(playlistRecord(id), { id, name: nameFrom(name), createdAt: Date.now(), entries: withNewIds(entries) });
  return id;
}

export const renamePlaylist = (id: string, name: string): Promise<Undo> =>
  changePlaylist(id, (current) => ({ ...current, name: nameFrom(name) }));

export const deletePlaylist = (id: string): Promise<Undo> => update(playlistRecord(id), () => undefined);

export const addToPlaylist = (id: string, tracks: readonly Track[]): Promise<Undo> =>
  changeEntries(id, (entries) => [...entries, ...withNewIds(tracks.map(entryFor))]);

export function removeEntries(id: string, entryIds: readonly string[]): Promise<Undo> {
  const gone = new Set(entryIds);
  return changeEntries(id, (entries) => entries.filter((entry) => !gone.has(entry.id)));
}

/** Each entry for which `tracksFor` has tracks gives way to them. */
export const replaceEntries = (id: string, tracksFor: (entry: PlaylistEntry) => Track[] | undefined): Promise<Undo> =>
  changeEntries(id, (entries) =>
    entries.flatMap((entry) => {
      const tracks = tracksFor(entry);
      return tracks ? withNewIds(tracks.map(entryFor)) : entry;
    }),
  );

export const moveEntry = (id: string, entryId: string, beforeId: string | undefined): Promise<Undo> =>
  changeEntries(id, (entries) => withEntryMoved(entries, entryId, beforeId));

/** The latest favourite comes first. */
export function setFavourite(chosen: readonly Track[], isFavourite: boolean): Promise<Undo> {
  const idOf = (entry: PlaylistEntry) => findTrack.peek()(entry)?.id ?? entry.trackId;
  const ids = new Set<unknown>(chosen.map(({ id }) => id));
  return changeEntries(FAVOURITES_ID, (entries) => {
    if (!isFavourite) return entries.filter((entry) => !ids.has(idOf(entry)));
    const held = new Set(entries.map(idOf));
    return [...withNewIds([...new Set(chosen)].filter(({ id }) => !held.has(id)).map(entryFor)), ...entries];
  });
}
