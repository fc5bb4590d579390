/** Albums that the listener has split or merged. Like playlists, they describe their tracks, and so find them again. */
import * as v from 'valibot';
import { groupedBy, keyOf } from '../keys';
import { entriesSchema, type PlaylistEntry } from '../playlist';
import { lastStepOf, parentOf, type Track } from '../track';
import type { Part } from './evidence';

const groupingSchema = v.object({
  id: v.pipe(v.string(), v.minLength(1), v.maxLength(200)),
  createdAt: v.pipe(v.number(), v.finite()),
  /** A merge has one, named after its first track's album. A split has both halves. */
  albums: v.pipe(v.array(entriesSchema), v.maxLength(2)),
});

/** One split or merge. It is never changed: a later one overrules it, for the tracks that both name. */
export type Grouping = v.InferOutput<typeof groupingSchema>;

/** Anything else, such as a playlist, is passed over. */
export const readGroupings = (records: readonly unknown[]): Grouping[] =>
  records.filter((record) => v.is(groupingSchema, record));

/** For each track that the listener has put in an album: that album, and the track's rank in it. */
export type ByHand = ReadonlyMap<Track, { album: PlaylistEntry[]; rank: number }>;

export function byHandIn(groupings: readonly Grouping[], find: (entry: PlaylistEntry) => Track | undefined): ByHand {
  // A playlist may take the same recording from another album, but that must not pull it out of its own.
  function trackOf(entry: PlaylistEntry): Track | undefined {
    const track = find(entry);
    if (!track || track.id === entry.trackId) return track;
    const isInItsFolder = track.folder !== '' && lastStepOf(parentOf(entry.path)) === lastStepOf(track.folder);
    return keyOf(track.album) === keyOf(entry.album) || isInItsFolder ? track : undefined;
  }
  const claims = groupings
    .toSorted((a, b) => a.createdAt - b.createdAt)
    .flatMap(({ albums }) => albums)
    .flatMap((album) => album.map((entry, rank) => [trackOf(entry), { album, rank }] as const));
  return new Map(claims.flatMap(([track, claim]) => (track ? [[track, claim] as const] : [])));
}

/** Each album as the pieces that it has of `parts`. A track that came later goes where most of its neighbours went. */
export function regrouped(parts: Part[], byHand: ByHand): Part[][] {
  const pieces = parts.flatMap((part) => {
    const claimed = part.filter(({ track }) => byHand.has(track));
    if (claimed.length === 0) return [{ album: part as unknown, piece: part, rank: 0 }];
    const albumNear = ({ folder, artist }: Track) => {
      const beside = claimed.filter(({ track }) => track.folder === folder);
      const neighbours = [beside.filter(({ track }) => track.artist === artist), beside, claimed].find(
        (each) => each.length,
      );
      const votes = groupedBy(neighbours ?? [], ({ track }) => byHand.get(track)?.album);
      return [...votes].reduce((most, each) => (each[1].length > most[1].length ? each : most))[0];
    };
    return [...groupedBy(part, ({ track }) => byHand.get(track)?.album ?? albumNear(track))].map(([album, piece]) => ({
      album,
      piece,
      rank: piece.reduce((least, { track }) => Math.min(least, byHand.get(track)?.rank ?? least), Infinity),
    }));
  });
  return [...groupedBy(pieces, ({ album }) => album).values()].map((group) =>
    group.sort((a, b) => a.rank - b.rank).map(({ piece }) => piece),
  );
}
