/** Navidrome, gonic, Airsonic and others: https://opensubsonic.netlify.app */
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type * as v from 'valibot';
import { type FailureKind, failedWith, ifNotFound, ServerError } from './failure';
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
import { allPages, PAGE_SIZE } from './replies';
import type { AccountOf, MusicServer, SignIn } from './server';
import { envelope, REPLIES } from './subsonic-replies';

type Account = AccountOf<'subsonic'>;

const LATEST_VERSION = '1.16.1';
const FIRST_VERSION_WITH_TOKENS = '1.13.0';
/** Not every server takes a form, so only what would overfill an address is sent as one. */
const LONGEST_QUERY = 2000;
const CLIENT = { c: 'Auricle', f: 'json' };
const CODES: Record<number, FailureKind> = {
  20: 'version',
  30: 'version',
  40: 'wrong-password',
  41: 'needs-password',
  42: 'needs-password',
  44: 'wrong-password',
  50: 'forbidden',
  60: 'forbidden',
  70: 'not-found',
};

export const md5Of = (text: string): string => bytesToHex(md5(utf8ToBytes(text)));

const isBefore = (version: string, other: string): boolean => version.localeCompare(other, 'en', { numeric: true }) < 0;

/** A failure comes with status 200. */
async function contentOf(reply: Reply) {
  const content = checked(envelope, await jsonIn(reply))['subsonic-response'];
  if (content.status === 'failed') throw new ServerError(CODES[content.error?.code ?? 0] ?? 'failed');
  return content;
}

function callsTo(network: Network, { address, user, version, proof }: Account) {
  const secret =
    'password' in proof ? { p: `enc:${bytesToHex(utf8ToBytes(proof.password))}` } : { t: proof.token, s: proof.salt };
  function request(name: string, query: Query, options: Partial<Call>): Promise<Reply> {
    const fields = queryOf({ u: user, ...secret, v: version, ...CLIENT, ...query });
    const url = `${address}/rest/${name}`;
    const isLong = options.isWrite && `${fields}`.length > LONGEST_QUERY;
    return send(network, {
      ...options,
      ...(isLong ? { url, method: 'POST', body: fields } : { url: `${url}?${fields}` }),
    });
  }
  return {
    async read<Name extends keyof typeof REPLIES>(name: Name, query: Query = {}, signal?: AbortSignal) {
      const content = await contentOf(await request(name, query, { signal }));
      return checked(REPLIES[name], content) as v.InferOutput<(typeof REPLIES)[Name]>;
    },
    async write(name: string, query: Query): Promise<void> {
      await contentOf(await request(name, query, { isWrite: true }));
    },
    async binary(name: string, query: Query, options: Partial<Call> = {}): Promise<Reply> {
      const reply = await request(name, query, options);
      if (!isDocument(reply)) return reply;
      await contentOf(reply);
      throw new ServerError('bad-reply');
    },
  };
}

/** Asks with no credentials, which a Subsonic server refuses in its own words. Gives the way to sign in to it. */
export async function findSubsonic(network: Network, address: string, options: Partial<Call>) {
  const url = `${address}/rest/ping?${queryOf({ v: LATEST_VERSION, ...CLIENT })}`;
  const greeting = checked(envelope, await jsonIn(await send(network, { ...options, url }), 1e5))['subsonic-response'];
  const version = greeting.version && isBefore(greeting.version, LATEST_VERSION) ? greeting.version : LATEST_VERSION;

  return async ({ password, nonce, ...who }: SignIn): Promise<Account> => {
    async function signInWith(proof: Account['proof']): Promise<Account> {
      const account: Account = { ...who, kind: 'subsonic', version, extensions: [], proof };
      const { read } = callsTo(network, account);
      await read('ping', {}, options.signal);
      if (!greeting.openSubsonic) return account;
      const listed = await read('getOpenSubsonicExtensions', {}, options.signal).catch(ifNotFound(undefined));
      return { ...account, extensions: listed?.openSubsonicExtensions.slice(0, 100).map(({ name }) => name) ?? [] };
    }
    if (isBefore(version, FIRST_VERSION_WITH_TOKENS)) return signInWith({ password });
    return signInWith({ token: md5Of(password + nonce), salt: nonce }).catch((error) => {
      // A server that knows no tokens misses a parameter.
      if (failedWith(error, 'needs-password', 'failed')) return signInWith({ password });
      throw error;
    });
  };
}

export function subsonicServer(network: Network, account: Account): MusicServer {
  const { read, write, binary } = callsTo(network, account);

  async function songsOfAlbum(id: string, signal?: AbortSignal) {
    const found = await read('getAlbum', { id }, signal).catch(ifNotFound(undefined));
    return found?.album.song.map((song) => ({ ...song, albumId: id })) ?? [];
  }

  return {
    albums: (signal) =>
      allPages(
        async (offset) => {
          const query = { type: 'alphabeticalByName', size: PAGE_SIZE, offset };
          return { items: (await read('getAlbumList2', query, signal)).albumList2.album };
        },
        ({ id }) => id,
      ),
    albumsPerRequest: 1,
    songsOf: async (ids, signal) => (await Promise.all(ids.map((id) => songsOfAlbum(id, signal)))).flat(),

    async readRange(id, start, end, signal) {
      const reply = await binary('stream', { id, format: 'raw' }, { signal, headers: rangeHeader(start, end) });
      return rangeIn(reply, start, end);
    },
    async openStream(id, { kilobitsPerSecond, startSeconds }, signal) {
      const lower = { format: 'mp3', maxBitRate: kilobitsPerSecond, timeOffset: startSeconds || undefined };
      return (await binary('stream', { id, ...(kilobitsPerSecond ? lower : { format: 'raw' }) }, { signal })).body;
    },
    canStartLate: account.extensions.includes('transcodeOffset'),
    cover: async (id, size) => bytesIn(await binary('getCoverArt', { id, size }), LARGEST_COVER_BYTES),
    async lyrics({ id, artist, title }) {
      if (!account.extensions.includes('songLyrics'))
        return (await read('getLyrics', { artist, title }).catch(ifNotFound(undefined)))?.lyrics?.value ?? '';
      const all = (await read('getLyricsBySongId', { id })).lyricsList?.structuredLyrics ?? [];
      return (all.find(({ synced }) => synced) ?? all.at(0))?.text ?? '';
    },

    favourites: async (signal) => (await read('getStarred2', {}, signal)).starred2.song,
    setFavourite: (id, isFavourite) => write(isFavourite ? 'star' : 'unstar', { id }),
    playlists: async (signal) => (await read('getPlaylists', {}, signal)).playlists.playlist,
    playlistSongs: async (id, signal) => (await read('getPlaylist', { id }, signal)).playlist.entry,
    // In one request, so that a lost connection leaves no half list. It can only remove, and add at the end.
    setPlaylistSongs(playlistId, before, after) {
      const songIndexToRemove: number[] = [];
      let keptCount = 0;
      for (const [index, id] of before.entries()) {
        if (id === after[keptCount]) keptCount++;
        else songIndexToRemove.push(index);
      }
      return write('updatePlaylist', { playlistId, songIndexToRemove, songIdToAdd: after.slice(keptCount) });
    },
    renamePlaylist: (playlistId, name) => write('updatePlaylist', { playlistId, name }),
    deletePlaylist: (id) => write('deletePlaylist', { id }),

    async reportPlaying(id, event) {
      if (event === 'start') await write('scrobble', { id, submission: false });
    },
    reportPlayed: (id, time) => write('scrobble', { id, time, submission: true }),
    // A token holds until the password changes.
    signOut: () => Promise.resolve(),
  };
}
