/** The library by artist, by genre and by folder. */
import type { Album } from './albums/albums';
import { artistKeyOf, VARIOUS_KEY } from './albums/evidence';
import { compare, groupedBy, keyOf } from './keys';
import { albumArtistsOf, artistsOf, type Track } from './track';

/** An artist or a genre. */
export interface Group {
  key: string;
  name: string;
  /** Album by album. */
  tracks: Track[];
  albums: Album[];
}

/** "The Hollows" stand under H, and whoever has a sort tag on any track stands under that. */
export function filingIn(albums: readonly Album[]): (name: string) => string {
  const sortNames = new Map<string, string>();
  for (const { tracks } of albums) {
    for (const { artist, artistSort, albumArtist, albumArtistSort, edits } of tracks) {
      if (artistSort) sortNames.set(keyOf(artist), artistSort);
      if (albumArtistSort && !edits?.albumArtist) sortNames.set(keyOf(albumArtist), albumArtistSort);
    }
  }
  return (name) => sortNames.get(keyOf(name)) ?? name.replace(/^the /i, '');
}

function groupsOf(albums: readonly Album[], namesOf: (track: Track) => string[], filedUnder = (name: string) => name) {
  const groups = new Map<string, Group>();
  for (const album of albums) {
    for (const track of album.tracks) {
      for (const name of namesOf(track)) {
        const key = keyOf(name);
        const group = groups.get(key) ?? { key, name, tracks: [], albums: [] };
        groups.set(key, group);
        if (group.tracks.at(-1) !== track) group.tracks.push(track);
        if (group.albums.at(-1) !== album) group.albums.push(album);
      }
    }
  }
  return [...groups.values()].sort((a, b) => compare(filedUnder(a.name), filedUnder(b.name)));
}

/** A track's own artists, and its album's unless that is only the same people or a compilation's. */
function creditedOn(track: Track): string[] {
  const { albumArtist, artist, artists } = track;
  const [own, albums, albumKey] = [artistsOf(track), albumArtistsOf(track), artistKeyOf(albumArtist)];
  if (albumArtist === '' || albumKey === VARIOUS_KEY) return own;
  // Where one tag has "Eve & Fay" and the other lists them, the list counts.
  if (!artists && albums.length > 1 && artistKeyOf(artist) === albumKey) return albums;
  const isCovered = albumArtist === artist || (artists && artistKeyOf(artists.join(', ')) === albumKey);
  return isCovered ? own : [...own, ...albums];
}

/** Each with the newest album first. */
export const artistsIn = (albums: readonly Album[]): Group[] =>
  groupsOf(
    albums.toSorted((a, b) => (b.year ?? 0) - (a.year ?? 0)),
    creditedOn,
    filingIn(albums),
  );

export const genresIn = (albums: readonly Album[]): Group[] => groupsOf(albums, ({ genres = [] }) => genres);

export interface Folder {
  path: string;
  /** From the folder above it, so it may have several steps. */
  name: string;
  /** Its own and those of the folders in it. */
  tracks: Track[];
}

/** What is in a folder: '' is the top. A folder that holds nothing but one other is shown together with it. */
export function contentsOf(path: string, tracks: readonly Track[]): { folders: Folder[]; files: Track[] } {
  const prefix = path && `${path}/`;
  const inside = tracks.filter(({ folder }) => folder !== path && folder.startsWith(prefix));
  const stepOf = (from: number) => (track: Track) => track.folder.slice(from).split('/', 1)[0];
  const folders = [...groupedBy(inside, stepOf(prefix.length))].map(([step, held]) => {
    let deepest = prefix + step;
    for (;;) {
      const next = stepOf(deepest.length + 1);
      const only = next(held[0]);
      if (!only || held.some((track) => next(track) !== only)) break;
      deepest += `/${only}`;
    }
    return { path: deepest, name: deepest.slice(prefix.length), tracks: held };
  });
  return {
    folders: folders.sort((a, b) => compare(a.name, b.name)),
    files: inFileOrder(tracks.filter(({ folder }) => folder === path)),
  };
}

/** As a file manager lists them. */
export const inFileOrder = (tracks: readonly Track[]): Track[] =>
  tracks.toSorted(
    (a, b) =>
      (a.folder === b.folder ? 0 : compare(a.folder, b.folder)) ||
      compare(a.fileName, b.fileName) ||
      a.trackNumber - b.trackNumber,
  );
