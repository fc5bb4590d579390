/** Jellyfin 10.9 and later: https://api.jellyfin.org */
import type * as v from 'valibot';
import { sum } from '../dsp/numbers';
import { failedWith, ifNotFound, ServerError } from './failure';
import {
  bytesIn,
  type Call,
  checked,
  isDocument,
  jsonIn,
  LARGEST_COVER_BYTES,
  type Network,
  type Query,
  queryOf,
  type Reply,
  rangeHeader,
  rangeIn,
  send,
} from './http';
import * as replies from './jellyfin-replies';
import { allPages, PAGE_SIZE } from './replies';
import type { AccountOf, MusicServer, SignIn } from './server';

type Account = AccountOf<'jellyfin'>;

/** Stands for the songs that are in no album. No real id has a space. */
const NO_ALBUM = 'no album';
const IDS_PER_REQUEST = 40;
const SONGS = { includeItemTypes: 'Audio', fields: 'MediaSources,Genres,DateCreated' };
const EVENT_PATHS = { start: '', progress: '/Progress', stop: '/Stopped' };

const step = encodeURIComponent;

function headersFor(deviceId: string, token?: string, json?: unknown): Record<string, string> {
  const client = `Client="Auricle", Device="Browser", DeviceId="${deviceId}", Version="1"`;
  return {
    Authorization: `MediaBrowser ${client}${token ? `, Token="${token}"` : ''}`,
    ...(json !== undefined && { 'Content-Type': 'application/json' }),
  };
}

const inBatches = (ids: string[]): string[] =>
  ids.flatMap((_, at) => (at % IDS_PER_REQUEST === 0 ? [ids.slice(at, at + IDS_PER_REQUEST).join()] : []));

/** Asks with no credentials. Gives the way to sign in. */
export async function findJellyfin(network: Network, address: string, options: Partial<Call>) {
  const reply = await send(network, { ...options, url: `${address}/System/Info/Public` });
  checked(replies.greeting, await jsonIn(reply, 1e5));

  return async ({ password, nonce, ...who }: SignIn): Promise<Account> => {
    const body = JSON.stringify({ Username: who.user, Pw: password });
    const url = `${address}/Users/AuthenticateByName`;
    const headers = headersFor(nonce, undefined, body);
    const answer = await send(network, { url, method: 'POST', headers, body, signal: options.signal });
    const { AccessToken, User } = checked(replies.session, await jsonIn(answer, 1e6));
    return { ...who, kind: 'jellyfin', userId: User.Id, deviceId: nonce, token: AccessToken };
  };
}

export function jellyfinServer(network: Network, { address, userId, deviceId, token }: Account): MusicServer {
  const urlOf = (path: string, query: Query) => `${address}${path}?${queryOf(query)}`;

  async function read<Schema extends v.GenericSchema>(
    schema: Schema,
    path: string,
    query: Query,
    signal?: AbortSignal,
  ) {
    const reply = await send(network, { url: urlOf(path, query), headers: headersFor(deviceId, token), signal });
    return checked(schema, await jsonIn(reply));
  }

  async function write(method: Call['method'], path: string, query: Query, json?: unknown): Promise<void> {
    const headers = headersFor(deviceId, token, json);
    await bytesIn(await send(network, { url: urlOf(path, query), method, headers, body: JSON.stringify(json) }), 1e6);
  }

  /** The token is in the address, because a header would cost each range a preflight. */
  async function binary(path: string, query: Query, options: Partial<Call> = {}): Promise<Reply> {
    const reply = await send(network, { ...options, url: urlOf(path, { ...query, ApiKey: token }) });
    if (!isDocument(reply)) return reply;
    await reply.body.cancel();
    throw new ServerError('bad-reply');
  }

  function list<Schema extends v.GenericSchema<unknown, { id: string }>>(
    item: Schema,
    query: Query,
    signal?: AbortSignal,
    playlistId?: string,
  ): Promise<v.InferOutput<Schema>[]> {
    const path = playlistId ? `/Playlists/${step(playlistId)}/Items` : '/Items';
    const scope = playlistId ? { userId } : { userId, recursive: true, sortBy: 'SortName' };
    async function pageAt(startIndex: number) {
      const paged = { ...scope, ...query, enableUserData: false, startIndex, limit: PAGE_SIZE };
      const { Items, TotalRecordCount } = await read(replies.pageOf(item), path, paged, signal);
      return { items: Items, total: TotalRecordCount };
    }
    return allPages(pageAt, ({ id }, position) => (playlistId ? position : id));
  }

  const entriesOf = (id: string, signal?: AbortSignal) => list(replies.song, {}, signal, id);
  const original = (id: string, options: Partial<Call>) =>
    binary(`/Audio/${step(id)}/stream`, { static: true }, options);

  return {
    async albums(signal) {
      const albums = await list(replies.album, { includeItemTypes: 'MusicAlbum', fields: 'ChildCount,Etag' }, signal);
      const one = { userId, recursive: true, includeItemTypes: 'Audio', limit: 1 };
      const { TotalRecordCount = 0 } = await read(replies.pageOf(replies.song), '/Items', one, signal);
      const looseCount = TotalRecordCount - sum(albums.map(({ songCount = 0 }) => songCount));
      return looseCount > 0 ? [...albums, { id: NO_ALBUM, revision: `${looseCount}` }] : albums;
    },
    albumsPerRequest: IDS_PER_REQUEST,
    async songsOf(ids, signal) {
      // No filter finds the songs without an album, so all are read to find them.
      const albumIds = ids.includes(NO_ALBUM) ? undefined : ids.join();
      const songs = await list(replies.song, { ...SONGS, albumIds }, signal);
      return songs.flatMap(({ albumId = NO_ALBUM, ...song }) => (ids.includes(albumId) ? [{ ...song, albumId }] : []));
    },

    readRange: async (id, start, end, signal) =>
      rangeIn(await original(id, { signal, headers: rangeHeader(start, end) }), start, end),
    async openStream(id, { kilobitsPerSecond, startSeconds = 0 }, signal) {
      if (!kilobitsPerSecond) return (await original(id, { signal })).body;
      const query = {
        ...{ userId, deviceId, container: 'mp3', transcodingContainer: 'mp3', audioCodec: 'mp3', maxAudioChannels: 2 },
        maxStreamingBitrate: 1000 * kilobitsPerSecond,
        startTimeTicks: Math.round(startSeconds * replies.TICKS_PER_SECOND),
      };
      return (await binary(`/Audio/${step(id)}/universal`, query, { signal })).body;
    },
    canStartLate: true,
    async cover(coverId, maxWidth) {
      const [id, tag] = coverId.split(' ');
      return bytesIn(await binary(`/Items/${step(id)}/Images/Primary`, { maxWidth, tag }), LARGEST_COVER_BYTES);
    },
    lyrics: ({ id }) => read(replies.lyrics, `/Audio/${step(id)}/Lyrics`, {}).catch(ifNotFound('')),

    favourites: (signal) => list(replies.song, { includeItemTypes: 'Audio', isFavorite: true }, signal),
    setFavourite: (id, isFavourite) =>
      write(isFavourite ? 'POST' : 'DELETE', `/UserFavoriteItems/${step(id)}`, { userId }),
    playlists: async (signal) =>
      (await list(replies.playlist, { includeItemTypes: 'Playlist' }, signal)).filter(({ isVideo }) => !isVideo),
    playlistSongs: entriesOf,
    async setPlaylistSongs(id, before, after) {
      const path = `/Playlists/${step(id)}`;
      const wanted = new Set(after);
      const kept = before.filter((songId) => wanted.has(songId));
      if (kept.some((songId, at) => songId !== after[at])) return write('POST', path, {}, { Ids: after });
      const gone = kept.length < before.length ? (await entriesOf(id)).filter((song) => !wanted.has(song.id)) : [];
      for (const entryIds of inBatches(gone.map(({ entryId }) => entryId)))
        await write('DELETE', `${path}/Items`, { entryIds });
      for (const ids of inBatches(after.slice(kept.length))) await write('POST', `${path}/Items`, { ids, userId });
    },
    renamePlaylist: (id, Name) => write('POST', `/Playlists/${step(id)}`, {}, { Name }),
    deletePlaylist: (id) =>
      write('DELETE', `/Items/${step(id)}`, {}).catch((cause) => {
        // It refuses another user's playlist with the status of a wrong password.
        throw failedWith(cause, 'wrong-password') ? new ServerError('forbidden', { cause }) : cause;
      }),

    reportPlaying(ItemId, event, seconds) {
      const PositionTicks = Math.round(seconds * replies.TICKS_PER_SECOND);
      return write('POST', `/Sessions/Playing${EVENT_PATHS[event]}`, {}, { ItemId, PositionTicks });
    },
    async reportPlayed(id, atMs, wasStartReported) {
      const datePlayed = new Date(atMs).toISOString();
      if (!wasStartReported) await write('POST', `/UserPlayedItems/${step(id)}`, { userId, datePlayed });
    },
    signOut: () => write('POST', '/Sessions/Logout', {}),
  };
}
