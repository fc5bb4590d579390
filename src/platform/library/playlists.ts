/** Playlists and favourites. A change is made to the list as it is stored, so that two tabs lose nothing of each other's. */
import { computed, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import { compare } from '../../core/music/catalogue';
import {
  entryFor,
  FAVOURITES_ID,
  finderIn,
  LONGEST_PLAYLIST_NAME,
  MOST_ENTRIES,
  MOST_PLAYLISTS,
  type Playlist,
  type PlaylistEntry,
  readPlaylists,
} from '../../core/music/playlist';
import { type Track, tidyTag } from '../../core/music/track';
import { announceChange } from '../storage/changes';
import { newId, transact } from '../storage/database';
import { opener, tracksById } from './library';

const TOPIC = 'playlists';
const NO_FAVOURITES: Playlist = { id: FAVOURITES_ID, name: 'Favourites', createdAt: 0, entries: [] };

const stored = signal<readonly Playlist[]>([]);

export const favourites = computed(() => stored.value.find(({ id }) => id === FAVOURITES_ID) ?? NO_FAVOURITES);

/** Favourites first, and the rest by name. */
export const playlists = computed(() => [
  favourites.value,
  ...stored.value.filter(({ id }) => id !== FAVOURITES_ID).sort((a, b) => compare(a.name, b.name)),
]);

/** An entry whose track is not in the library stays in its list, and finds the track when it comes. */
export const findTrack = computed(() => finderIn(tracksById.value));
export const tracksOf = ({ entries }: Playlist): Track[] => entries.flatMap((entry) => findTrack.value(entry) ?? []);
export const favouriteIds = computed(() => new Set(tracksOf(favourites.value).map(({ id }) => id)));

async function load(): Promise<void> {
  stored.value = readPlaylists(await transact(['playlists'], 'readonly', (tx) => tx.objectStore('playlists').getAll()));
}

export const openPlaylists = opener(TOPIC, load);

/** `change` is given undefined if there is no such list, and returns undefined to delete it. */
async function write(id: string, change: (before?: Playlist) => Playlist | undefined): Promise<void> {
  await openPlaylists();
  const after = await transact(['playlists'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('playlists');
    const [before] = readPlaylists([await store.get(id)]);
    const changed = change(before ?? (id === FAVOURITES_ID ? NO_FAVOURITES : undefined));
    if (changed && changed.entries.length > MOST_ENTRIES) {
      throw new InputError(`A playlist holds up to ${MOST_ENTRIES.toLocaleString('en')} tracks. Start another.`);
    }
    if (changed && !before && (await store.count()) >= MOST_PLAYLISTS) {
      throw new InputError(`There is room for ${MOST_PLAYLISTS.toLocaleString('en')} playlists. Delete one first.`);
    }
    await (changed ? store.put(changed) : store.delete(id));
    return changed;
  });
  stored.value = [...stored.peek().filter((playlist) => playlist.id !== id), ...(after ? [after] : [])];
  announceChange(TOPIC);
}

const nameFrom = (typed: string): string =>
  [...tidyTag(typed)].slice(0, LONGEST_PLAYLIST_NAME).join('') || 'New playlist';

/** With the id of a list that exists, that list is left as it is. */
export async function createPlaylist(name: string, entries: PlaylistEntry[], id = newId()): Promise<string> {
  await write(id, (before) => before ?? { id, name: nameFrom(name), createdAt: Date.now(), entries });
  return id;
}

export const renamePlaylist = (id: string, name: string): Promise<void> =>
  write(id, (before) => before && { ...before, name: nameFrom(name) });

export const changeEntries = (id: string, change: (entries: PlaylistEntry[]) => PlaylistEntry[]): Promise<void> =>
  write(id, (before) => before && { ...before, entries: change(before.entries) });

/** Returns the undo. */
export async function deletePlaylist(playlist: Playlist): Promise<() => Promise<void>> {
  await write(playlist.id, () => undefined);
  return () => write(playlist.id, () => playlist);
}

/** The latest favourite comes first. */
export function setFavourite(chosen: readonly Track[], isFavourite: boolean): Promise<void> {
  const ids = new Set(chosen.map(({ id }) => id));
  return changeEntries(FAVOURITES_ID, (entries) => [
    ...(isFavourite ? [...new Set(chosen)].map(entryFor) : []),
    ...entries.filter((entry) => !ids.has(findTrack.peek()(entry)?.id ?? '')),
  ]);
}
