/** A playlist describes its tracks as well as naming their ids, so that it finds them again in another library. */
import * as v from 'valibot';
import { pathOf, type Track } from './track';

export const MOST_ENTRIES = 50_000;
export const MOST_PLAYLISTS = 2000;
export const LONGEST_PLAYLIST_NAME = 80;
export const FAVOURITES_ID = 'favourites';

const text = v.pipe(v.string(), v.maxLength(2000));

const descriptionSchema = v.object({
  title: text,
  artist: text,
  album: text,
  path: text,
  /** Zero if it is not known. */
  seconds: v.pipe(v.number(), v.finite(), v.minValue(0)),
});

const entrySchema = v.object({
  id: v.optional(text),
  trackId: v.optional(text),
  ...descriptionSchema.entries,
  /** The words of the list that it came from, kept in case a track that fits them better comes later. */
  listed: v.optional(descriptionSchema),
});

export const entriesSchema = v.pipe(v.array(entrySchema), v.maxLength(MOST_ENTRIES));

const playlistSchema = v.object({
  id: v.pipe(text, v.minLength(1)),
  name: text,
  createdAt: v.pipe(v.number(), v.finite()),
  entries: entriesSchema,
});

export type Description = v.InferOutput<typeof descriptionSchema>;
export type PlaylistEntry = v.InferOutput<typeof entrySchema>;
/** Its id is unique in its list, where a track may stand twice. */
export type StoredEntry = PlaylistEntry & { id: string };
export type Playlist = Omit<v.InferOutput<typeof playlistSchema>, 'entries'> & { entries: StoredEntry[] };

/** The second release stored no ids. Every tab gives those entries the same ones, and the first change stores them. */
function withIds(entries: readonly PlaylistEntry[]): StoredEntry[] {
  const taken = new Set<string>();
  return entries.map((entry, index) => {
    let id = entry.id ?? `${index}`;
    while (taken.has(id)) id += `-${index}`;
    taken.add(id);
    return { ...entry, id };
  });
}

/** A damaged one is passed over, and spoils no other. */
export function readPlaylists(records: readonly unknown[]): Playlist[] {
  return records.flatMap((record) => {
    const { success, output } = v.safeParse(playlistSchema, record);
    return success ? [{ ...output, entries: withIds(output.entries) }] : [];
  });
}

export function entryFor(track: Track): PlaylistEntry {
  const { id, title, artist, album, durationSeconds } = track;
  return { trackId: id, title, artist, album, path: pathOf(track).slice(-2000), seconds: durationSeconds };
}

/** To just before another entry, or with none to the end. Nothing moves if either has gone. */
export function withEntryMoved(entries: StoredEntry[], id: string, beforeId: string | undefined): StoredEntry[] {
  const entry = entries.find((each) => each.id === id);
  const others = entries.filter((each) => each !== entry);
  const at = beforeId === undefined ? others.length : others.findIndex((each) => each.id === beforeId);
  return entry && at >= 0 ? others.toSpliced(at, 0, entry) : entries;
}

/** Adds the entries of a backup's copy that the playlist lacks, so that restoring twice adds nothing more. */
export function merged(here: Playlist, restored: Playlist): Playlist {
  const identityOf = ({ trackId, path, title }: PlaylistEntry) => trackId ?? `${path}\n${title}`;
  const known = new Set(here.entries.map(identityOf));
  const lacking = restored.entries.filter((entry) => !known.has(identityOf(entry)));
  return { ...here, entries: withIds([...here.entries, ...lacking].slice(0, MOST_ENTRIES)) };
}
