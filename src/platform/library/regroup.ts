/** The listener's own word on what an album is. */

import { InputError } from '../../core/formats/input-error';
import type { Album } from '../../core/music/albums/albums';
import { type Grouping, readGroupings } from '../../core/music/albums/by-hand';
import { entryFor, MOST_ENTRIES } from '../../core/music/playlist';
import type { AlbumEdits, Track } from '../../core/music/track';
import { whole } from '../../core/profile/revert';
import type { StoredRecord, Undo } from '../storage/change';
import { newId } from '../storage/database';
import { changeTracks } from './library';
import { addList, groupings } from './playlists';
import { albumsByTrackId, idsOf } from './shelves';

const groupingRecord = (id: string): StoredRecord<Grouping | undefined> => ({
  store: 'playlists',
  key: id,
  read: (record) => readGroupings([record]).at(0),
  revert: whole,
  show(record) {
    groupings.value = [...groupings.peek().filter((grouping) => grouping.id !== id), ...readGroupings([record])];
  },
});

async function group(...albums: (readonly Track[])[]): Promise<Undo> {
  if (albums.some(({ length }) => length > MOST_ENTRIES)) {
    throw new InputError(`An album holds up to ${MOST_ENTRIES.toLocaleString('en')} tracks.`);
  }
  // It must overrule the earlier ones, even if the clock has been set back.
  const createdAt = Math.max(Date.now(), ...groupings.peek().map((grouping) => grouping.createdAt + 1));
  const id = newId();
  return addList(groupingRecord(id), { id, createdAt, albums: albums.map((tracks) => tracks.map(entryFor)) });
}

/** The first keeps its name. */
export const mergeAlbums = (album: Album, other: Album): Promise<Undo> => group([...album.tracks, ...other.tracks]);

export function splitAlbum({ tracks }: Album, leavingIds: readonly string[]): Promise<Undo> {
  const leaving = new Set(leavingIds);
  return group(
    tracks.filter(({ id }) => !leaving.has(id)),
    tracks.filter(({ id }) => leaving.has(id)),
  );
}

/** The old names may have been what held it together, or what numbered its discs. */
export async function editAlbum({ tracks, discs }: Album, edits: AlbumEdits): Promise<void> {
  const discsById = new Map(tracks.map(({ id }, index) => [id, discs[index]]));
  await changeTracks(idsOf(tracks), (track) => {
    const own = edits.album === undefined ? edits : { ...edits, discNumber: discsById.get(track.id) ?? 1 };
    return { ...track, ...own, edits: { ...track.edits, ...own } };
  });
  if (new Set(tracks.map(({ id }) => albumsByTrackId.peek().get(id))).size > 1) await group(tracks);
}
