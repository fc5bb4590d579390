/**
 * A server's playlists and favourites are ordinary lists here, edited and undone like any other. Beside them is stored
 * how each stood when it last agreed with the server. The difference from that is what is still to be sent.
 */
import * as v from 'valibot';
import {
  entryFor,
  FAVOURITES_ID,
  LONGEST_PLAYLIST_NAME,
  type Playlist,
  readPlaylists,
  type StoredEntry,
} from '../../core/music/playlist';
import { idFromServer, serverPartsOf } from '../../core/music/server-ids';
import { tidyTag } from '../../core/music/track';
import { failedWith, ifNotFound, isPassing, ServerError } from '../../core/servers/failure';
import { isSameList, mergedList, occurrencesIn } from '../../core/servers/merge-lists';
import type { MusicServer, ServerPlaylist, Song } from '../../core/servers/server';
import { trackIdOf, trackOf } from '../../core/servers/song-track';
import { patiently } from '../../core/servers/sync';
import { serverOf } from '../servers/accounts';
import { inTurn } from '../servers/locks';
import { change, type Edit } from '../storage/change';
import { newId, transact } from '../storage/database';
import { defineDraft } from '../storage/drafts';
import { tracksById } from './library';
import { playlistRecord } from './playlists';

const MOST_SERVER_PLAYLISTS = 1000;

/** `id` is the list's here. */
const agreedSchema = v.object({
  id: v.string(),
  name: v.string(),
  revision: v.optional(v.string()),
  songIds: v.array(v.string()),
});
type Agreed = v.InferOutput<typeof agreedSchema>;

const agreedLists = (serverId: string) => defineDraft(`server-lists ${serverId}`, v.array(agreedSchema));

const nameHere = (name: string): string => [...tidyTag(name)].slice(0, LONGEST_PLAYLIST_NAME).join('') || 'Playlist';

/** One server's lists as they are stored now, and how to change them. */
async function listsOf(serverId: string) {
  const draft = agreedLists(serverId);
  const agreed = new Map((await draft.load())?.map((list) => [list.id, list]));
  const records = await transact(['playlists'], 'readonly', (tx) => tx.objectStore('playlists').getAll());
  const here = new Map(readPlaylists(records).map((list) => [list.id, list]));
  // A damaged record must not look like a list that the listener has emptied or deleted.
  if (!here.has(FAVOURITES_ID)) agreed.delete(FAVOURITES_ID);
  for (const { id } of records as { id: string }[]) if (!here.has(id)) agreed.delete(id);

  const songIds = new Map<string | undefined, string>();
  const songs = new Map<string, Song>();
  for (const list of agreed.values()) for (const id of list.songIds) songIds.set(trackIdOf(serverId, id), id);

  function songIdOf({ trackId = '' }: StoredEntry): string | undefined {
    const origin = tracksById.peek().get(trackId)?.origin;
    return origin?.kind === 'server' && origin.serverId === serverId ? origin.songId : songIds.get(trackId);
  }
  const songIdsIn = (list?: Playlist): string[] => list?.entries.flatMap((entry) => songIdOf(entry) ?? []) ?? [];

  /** Gives their ids. */
  function learn(listed: Song[]): string[] {
    for (const song of listed) {
      songs.set(song.id, song);
      songIds.set(trackIdOf(serverId, song.id), song.id);
    }
    return listed.map(({ id }) => id);
  }

  function newEntry(songId: string): StoredEntry {
    const track = tracksById.peek().get(trackIdOf(serverId, songId));
    return { ...entryFor(track ?? trackOf(serverId, songs.get(songId) ?? { id: songId })), id: newId() };
  }

  /** Entries keep their ids, and those of other music their places. */
  function withSongs(list: Playlist, wanted: string[]): Playlist {
    const own = list.entries.filter(songIdOf);
    const held = new Map(occurrencesIn(songIdsIn(list)).map((key, at) => [key, own[at]]));
    const entries = occurrencesIn(wanted).map((key, at) => held.get(key) ?? newEntry(wanted[at]));
    for (const [at, entry] of list.entries.entries()) if (!songIdOf(entry)) entries.splice(at, 0, entry);
    return { ...list, entries };
  }

  function agree(id: string, now: Agreed | undefined, work?: (edit: Edit) => Promise<void>) {
    return change(async (edit) => {
      await work?.(edit);
      await edit.update(draft.record(), (all = []) => [...all.filter((list) => list.id !== id), ...(now ? [now] : [])]);
    });
  }

  /** Edits that were made here while the server was answering stay, and are sent next. */
  function adopt(now: Agreed) {
    const before = here.get(now.id);
    function operation(current: Playlist | undefined): Playlist | undefined {
      if (before && !current) return undefined;
      const list = current ?? { id: now.id, name: now.name, createdAt: Date.now(), entries: [] };
      const name = before && list.name === before.name ? now.name : list.name;
      return withSongs({ ...list, name }, mergedList(songIdsIn(before), songIdsIn(list), now.songIds));
    }
    return agree(now.id, now, (edit) => edit.update(playlistRecord(now.id), operation));
  }

  function isEdited(id: string): boolean {
    const [list, base] = [here.get(id), agreed.get(id)];
    if (id === FAVOURITES_ID) return !isSameList([...new Set(songIdsIn(list))].sort(), base?.songIds.toSorted() ?? []);
    return base !== undefined && (list?.name !== base.name || !isSameList(songIdsIn(list), base.songIds));
  }

  return { here, agreed, songIdOf, songIdsIn, learn, agree, adopt, isEdited };
}

type Lists = Awaited<ReturnType<typeof listsOf>>;

/** Makes it an ordinary playlist with these entries, or deletes it if there are none. */
async function detach(edit: Edit, id: string, entriesOf: (list: Playlist) => StoredEntry[]): Promise<void> {
  const list = await edit.read(playlistRecord(id));
  if (!list) return;
  const copy = { ...list, id: newId(), entries: entriesOf(list) };
  if (copy.entries.length > 0) await edit.update(playlistRecord(copy.id), () => copy);
  await edit.update(playlistRecord(id), () => undefined);
}

async function syncFavourites(server: MusicServer, lists: Lists, signal?: AbortSignal): Promise<void> {
  const wanted = new Set(lists.songIdsIn(lists.here.get(FAVOURITES_ID)));
  const sent = new Set(lists.agreed.get(FAVOURITES_ID)?.songIds);
  const agreedOn = (ids: Iterable<string>) => ({ id: FAVOURITES_ID, name: 'Favourites', songIds: [...new Set(ids)] });
  const there = new Set(lists.learn(await patiently(() => server.favourites(signal), signal)));
  try {
    for (const id of [...wanted, ...sent].filter((each) => wanted.has(each) !== sent.has(each)).reverse()) {
      // Supysonic refuses to star a song twice.
      if (there.has(id) !== wanted.has(id)) {
        await patiently(() => server.setFavourite(id, wanted.has(id)), signal).catch(ifNotFound(undefined));
        if (!there.delete(id)) there.add(id);
      }
      if (!sent.delete(id)) sent.add(id);
    }
  } finally {
    await lists.agree(FAVOURITES_ID, agreedOn(sent));
  }
  // They have no order on the server. Here the latest comes first.
  const added = [...there].filter((id) => !wanted.has(id));
  await lists.adopt(agreedOn([...added, ...[...wanted].filter((id) => there.has(id))]));
}

async function syncPlaylist(
  server: MusicServer,
  lists: Lists,
  id: string,
  there: ServerPlaylist,
  signal?: AbortSignal,
) {
  const [list, base] = [lists.here.get(id), lists.agreed.get(id)];
  const isEdited = lists.isEdited(id);
  const isUnchanged = there.revision !== undefined && there.revision === base?.revision;
  if (!isEdited && isUnchanged && base?.name === nameHere(there.name)) return;
  const songIds = lists.learn(await patiently(() => server.playlistSongs(there.id, signal), signal));
  const theirs = { id, name: nameHere(there.name), revision: there.revision, songIds };
  // A deletion may have waited for days, and must not take along songs that were added there since.
  const hasGrown = !list && base && mergedList(base.songIds, [], songIds).length > 0;
  if (!isEdited || !base || hasGrown) return void (await lists.adopt(theirs));
  try {
    if (!list) {
      await server.deletePlaylist(there.id);
      return void (await lists.agree(id, undefined));
    }
    const merged = mergedList(base.songIds, lists.songIdsIn(list), songIds);
    if (!isSameList(merged, songIds)) await server.setPlaylistSongs(there.id, songIds, merged);
    if (list.name !== base.name) await server.renamePlaylist(there.id, list.name);
    await lists.adopt({ id, name: list.name === base.name ? theirs.name : list.name, songIds: merged });
  } catch (cause) {
    if (!failedWith(cause, 'forbidden')) throw cause;
    await change((edit) => detach(edit, id, ({ entries }) => entries));
    lists.here.delete(id);
    await lists.adopt(theirs);
    throw new ServerError('playlist-refused', { cause });
  }
}

/** With `onlyEdits`, the server is asked nothing unless something waits to be sent. */
export function syncLists(serverId: string, { onlyEdits = false, signal = undefined as AbortSignal | undefined }) {
  return inTurn(`lists ${serverId}`, async () => {
    const lists = await listsOf(serverId);
    const isDue = (id: string) => !onlyEdits || lists.isEdited(id);
    const server = await serverOf(serverId);
    const errors: unknown[] = [];
    /** One list that fails does not hold back the rest. */
    function note(error: unknown): void {
      if (isPassing(error) || signal?.aborted) throw error;
      errors.push(error);
    }
    if (isDue(FAVOURITES_ID)) await syncFavourites(server, lists, signal).catch(note);

    const knownIds = [...lists.agreed.keys()].filter((id) => id !== FAVOURITES_ID);
    if (!onlyEdits || knownIds.some(isDue)) {
      const listed = await patiently(() => server.playlists(signal), signal);
      const there = new Map(listed.map((list) => [idFromServer(serverId, list.id), list]));
      for (const [id, list] of [...there].slice(0, MOST_SERVER_PLAYLISTS))
        if (isDue(id)) await syncPlaylist(server, lists, id, list, signal).catch(note);
      for (const id of knownIds.filter((each) => !there.has(each))) {
        const hasOwnWork = ({ entries }: Playlist) => lists.isEdited(id) || !entries.every(lists.songIdOf);
        await lists.agree(id, undefined, (edit) => detach(edit, id, (list) => (hasOwnWork(list) ? list.entries : [])));
      }
    }
    if (errors.length > 0) throw errors[0];
  });
}

/** Sends nothing. Entries whose tracks stay in the library stay too. */
export async function dropLists(serverId: string, leavingIds: ReadonlySet<string | undefined>): Promise<void> {
  const { here, songIdOf } = await listsOf(serverId);
  const stays = (entry: StoredEntry) =>
    !leavingIds.has(entry.trackId) && (!songIdOf(entry) || tracksById.peek().has(entry.trackId ?? ''));
  await change(async (edit) => {
    await edit.update(agreedLists(serverId).record(), () => undefined);
    await edit.update(
      playlistRecord(FAVOURITES_ID),
      (list) => list && { ...list, entries: list.entries.filter(stays) },
    );
    for (const id of here.keys())
      if (serverPartsOf(id)?.serverId === serverId) await detach(edit, id, ({ entries }) => entries.filter(stays));
  });
}
