/** The listener's own word on what an album is. */

import { computed, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import type { Album } from '../../core/music/albums/albums';
import { type Grouping, readGroupings } from '../../core/music/albums/by-hand';
import { entryFor, MOST_ENTRIES } from '../../core/music/playlist';
import type { AlbumEdits, Track } from '../../core/music/track';
import { byField, isSame, unlessChanged, whole } from '../../core/profile/revert';
import { numberText } from '../language/words';
import { type StoredRecord, tooLateToUndo, type Undo } from '../storage/change';
import { newId } from '../storage/database';
import { changeTracks, tracksById } from './library';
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
    throw new InputError(
      message('album.full', 'An album holds up to {most} tracks.', { most: numberText(MOST_ENTRIES) }),
    );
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

const revertFields = byField<Track>({}, unlessChanged);

/** What was edited again since stays. Tracks are stored apart from `change`, so the Undo is made here. */
function undoOfEdits(changes: Map<string, [before: Track, after: Track]>, grouped: Undo | undefined): Undo {
  function reverted(track: Track): Track {
    const [before, after] = changes.get(track.id) ?? [track, track];
    // An edit that empties a field is held as undefined, so it is the names that count.
    const isOwn = (name: string, value: unknown) =>
      name in Object(after.edits) && isSame(value, Object(after.edits)[name]);
    const edits = Object.entries(track.edits ?? {}).flatMap(([name, value]) => {
      if (!isOwn(name, value)) return [[name, value]];
      return name in Object(before.edits) ? [[name, Object(before.edits)[name]]] : [];
    });
    return {
      ...(revertFields(before, after, track) as Track),
      edits: edits.length > 0 ? Object.fromEntries(edits) : undefined,
    };
  }
  const ids = [...changes.keys()];
  const isUsed = signal(false);
  const isUndoable = (track?: Track) => track !== undefined && !isSame(reverted(track), track);
  const isPossible = computed(() => !isUsed.value && ids.some((id) => isUndoable(tracksById.value.get(id))));
  async function run(): Promise<void> {
    if (!isPossible.peek()) throw tooLateToUndo();
    await changeTracks(ids, reverted);
    isUsed.value = true;
    await grouped?.run();
  }
  return { isEmpty: !isPossible.peek(), isPossible, run };
}

/** The old names may have been what held it together, or what numbered its discs. */
export async function editAlbum({ tracks, discs }: Album, edits: AlbumEdits): Promise<Undo> {
  const discsById = new Map(tracks.map(({ id }, index) => [id, discs[index]]));
  const changes = new Map<string, [Track, Track]>();
  await changeTracks(idsOf(tracks), (track) => {
    const own = edits.album === undefined ? edits : { ...edits, discNumber: discsById.get(track.id) ?? 1 };
    const edited = { ...track, ...own, edits: { ...track.edits, ...own } };
    changes.set(track.id, [track, edited]);
    return edited;
  });
  const isParted = new Set(tracks.map(({ id }) => albumsByTrackId.peek().get(id))).size > 1;
  return undoOfEdits(changes, isParted ? await group(tracks) : undefined);
}
