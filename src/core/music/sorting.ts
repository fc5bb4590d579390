import type { Album } from './albums/albums';
import { filingIn } from './catalogue';
import { compare } from './keys';
import type { Track } from './track';

export const ORDERS = ['title', 'artist', 'year', 'added'] as const;
export type Order = (typeof ORDERS)[number];

type Sortable = Pick<Track, 'title' | 'titleSort' | 'artist' | 'year' | 'addedAt'>;

/** Items that tie stay as they came. What lacks the artist or the year goes last, in reverse too. */
function sorted<Item extends Sortable>(items: readonly Item[], order: Order, sign: number, albums: readonly Album[]) {
  if (order === 'title')
    return items.toSorted((a, b) => sign * compare(a.titleSort ?? a.title, b.titleSort ?? b.title));
  if (order === 'added') return items.toSorted((a, b) => sign * ((b.addedAt ?? 0) - (a.addedAt ?? 0)));
  if (order === 'year') {
    return items.toSorted((a, b) => Number(!a.year) - Number(!b.year) || sign * ((b.year ?? 0) - (a.year ?? 0)));
  }
  const filedUnder = filingIn(albums);
  const names = [...new Set(items.map(({ artist }) => artist))];
  names.sort((a, b) => Number(!a) - Number(!b) || sign * compare(filedUnder(a), filedUnder(b)));
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  return items.toSorted((a, b) => (ranks.get(a.artist) ?? 0) - (ranks.get(b.artist) ?? 0));
}

/** An artist's albums go from the newest to the oldest. */
export const sortedAlbums = (albums: readonly Album[], order: Order, isReversed = false): Album[] =>
  sorted(order === 'artist' ? sorted(albums, 'year', 1, albums) : albums, order, isReversed ? -1 : 1, albums);

/** Tracks that tie stay album by album, in the order of play. */
export const sortedTracks = (albums: readonly Album[], order: Order, isReversed = false): Track[] =>
  sorted(
    sortedAlbums(albums, order, isReversed).flatMap(({ tracks }) => tracks),
    order,
    isReversed ? -1 : 1,
    albums,
  );
