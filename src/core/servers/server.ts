/** What Auricle needs of a music server, whatever its kind. Every call fails with a `ServerError`. */
import * as v from 'valibot';
import type { Loudness } from '../music/loudness';

const common = { id: v.string(), address: v.string(), user: v.string() };

/** It holds a secret, so it is never part of a backup, an export, the log or a message. */
export const accountSchema = v.variant('kind', [
  v.object({
    ...common,
    kind: v.literal('subsonic'),
    version: v.string(),
    extensions: v.array(v.string()),
    proof: v.union([v.object({ token: v.string(), salt: v.string() }), v.object({ password: v.string() })]),
  }),
  v.object({ ...common, kind: v.literal('jellyfin'), userId: v.string(), deviceId: v.string(), token: v.string() }),
]);

export type Account = v.InferOutput<typeof accountSchema>;
export type AccountOf<Kind extends Account['kind']> = Extract<Account, { kind: Kind }>;

export const holdsPassword = (account: Account): boolean => account.kind === 'subsonic' && 'password' in account.proof;

export interface SignIn extends Pick<Account, 'id' | 'address' | 'user'> {
  password: string;
  /** Fresh random letters, for a salt or a device's id. */
  nonce: string;
}

export interface ServerAlbum {
  id: string;
  artist?: string;
  coverId?: string;
  songCount?: number;
  isCompilation?: boolean;
  /** Differs when the server has changed the album. */
  revision: string;
}

/** As the server gives it: its texts are not tidied yet. */
export interface Song {
  id: string;
  albumId?: string;
  title?: string;
  artist?: string;
  artists?: string[];
  album?: string;
  albumArtist?: string;
  composer?: string;
  genres?: string[];
  year?: number;
  discNumber?: number;
  trackNumber?: number;
  durationSeconds?: number;
  channelCount?: number;
  byteCount?: number;
  path?: string;
  suffix?: string;
  coverId?: string;
  loudness?: Loudness;
  /** Undefined where only asking for them would tell. */
  hasLyrics?: boolean;
  addedAt?: number;
}

export interface ServerPlaylist {
  id: string;
  name: string;
  /** Differs when the server has changed the list. Undefined if the server gives no sign of that. */
  revision?: string;
}

export interface StreamOptions {
  /** With it the stream is an MP3, and without it the original file. */
  kilobitsPerSecond?: number;
  /** Only with a bit rate, and only if `canStartLate`. */
  startSeconds?: number;
}

export interface MusicServer {
  albums(signal?: AbortSignal): Promise<ServerAlbum[]>;
  /** How many albums `songsOf` is best given at once. */
  albumsPerRequest: number;
  /** An album that is gone has no songs. */
  songsOf(albumIds: string[], signal?: AbortSignal): Promise<Song[]>;

  /** From `start` up to but not including `end`. It tries once. */
  readRange(songId: string, start: number, end: number, signal?: AbortSignal): Promise<ArrayBuffer>;
  openStream(songId: string, options: StreamOptions, signal?: AbortSignal): Promise<ReadableStream<Uint8Array>>;
  canStartLate: boolean;
  cover(coverId: string, pixels: number): Promise<ArrayBuffer>;
  /** Plain, or in the form of an .lrc file. Empty if there are none. */
  lyrics(song: Pick<Song, 'id' | 'artist' | 'title'>): Promise<string>;

  favourites(signal?: AbortSignal): Promise<Song[]>;
  setFavourite(songId: string, isFavourite: boolean): Promise<void>;
  playlists(signal?: AbortSignal): Promise<ServerPlaylist[]>;
  playlistSongs(id: string, signal?: AbortSignal): Promise<Song[]>;
  /** `before` is what `playlistSongs` has just given. */
  setPlaylistSongs(id: string, before: string[], after: string[]): Promise<void>;
  renamePlaylist(id: string, name: string): Promise<void>;
  deletePlaylist(id: string): Promise<void>;

  /** For the server's list of what is playing now. */
  reportPlaying(songId: string, event: 'start' | 'progress' | 'stop', seconds: number): Promise<void>;
  /** Counts one play. `wasStartReported` matters to a server that has counted it then. */
  reportPlayed(songId: string, atMs: number, wasStartReported: boolean): Promise<void>;
  /** Makes the token useless, where the server can. */
  signOut(): Promise<void>;
}
