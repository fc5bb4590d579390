import type { Loudness } from './loudness';
import type { CodePage } from './text/code-pages';

/** The part of a file that is one track of a cue sheet. The last track has no end, and runs to the file's. */
export interface Span {
  startSeconds: number;
  endSeconds?: number;
}

/** Names that most files lack. An edition is such as "Deluxe", and the sort tags say where a name stands in a list. */
export const MINOR_NAMES = ['composer', 'edition', 'titleSort', 'artistSort', 'albumSort', 'albumArtistSort'] as const;
export type MinorName = (typeof MINOR_NAMES)[number];

/** The names in a file's tags, before their code page is decided and before they are split or tidied. */
export interface RawNames extends Partial<Record<MinorName, string>> {
  title: string;
  /** The whole credit, as in "Ann feat. Bo", if the file has one apart from its list of artists. */
  credit?: string;
  artists: string[];
  album: string;
  albumArtists: string[];
  genres: string[];
}

/** What the listener has typed over an album's tags. */
export type AlbumEdits = Partial<Pick<Track, 'album' | 'albumArtist' | 'genres' | 'year' | 'discNumber'>>;

/** A file in a linked folder, by its path within that. */
export type FolderOrigin = { kind: 'folder'; folderId: string; path: string };

/** Where a track's bytes are. */
export type Origin = { kind: 'copy' } | FolderOrigin | ServerOrigin;

export interface ServerOrigin {
  kind: 'server';
  serverId: string;
  songId: string;
  albumId: string;
  /** How the server described the album when this record was made. */
  albumRevision: string;
  /** All of its chunks are stored too. */
  isKept?: true;
}

/** A track as the library stores it. Fields may be added, but only optional ones: old records must stay readable. */
export interface Track extends Partial<Record<MinorName, string>> {
  /** A fingerprint of the file, so that importing it twice adds it once. */
  id: string;
  title: string;
  /** As it is shown: every artist, in one line. */
  artist: string;
  album: string;
  albumArtist: string;
  discNumber: number;
  trackNumber: number;
  durationSeconds: number;
  channelCount: number;
  coverId?: string;
  fileName: string;
  /** The folder that it was imported from, if that is known. */
  folder: string;
  mimeType: string;
  byteCount: number;
  chunkBytes: number;
  /** Absent for Auricle's own stored copy. */
  origin?: Origin;
  /** With a span, `durationSeconds` is the span's, and `byteCount` still the whole file's. */
  span?: Span;
  /** The stored file that the tracks of a cue sheet share. */
  fileId?: string;
  /** The length of that file. */
  fileSeconds?: number;
  loudness?: Loudness;
  /** Only where they are not just `artist`. */
  artists?: string[];
  /** Only where there are several. */
  albumArtists?: string[];
  isCompilation?: boolean;
  /** From MusicBrainz, or else from Discogs. */
  releaseId?: string;
  /** The 12 of "3/12". */
  trackCount?: number;
  discCount?: number;
  genres?: string[];
  year?: number;
  /** As 2001-03-04, where the tags give the day. */
  date?: string;
  /** Of a record, as the B in B2. */
  side?: string;
  hasLyrics?: boolean;
  addedAt?: number;
  /** Kept where the names could be in another code page, so that they can be read again in it. */
  encoded?: { names: RawNames; codePage: CodePage; claimsUnicode: boolean; isChosen?: boolean };
  edits?: AlbumEdits;
  /** The `TAGS_VERSION` that read its file. Version 1 stored none. */
  tagsVersion?: number;
  /** Two or more, in order, in the file's time. A title may be empty. */
  chapters?: { title: string; startSeconds: number }[];
  /** Its file also has a picture, which is not shown. */
  hasVideo?: boolean;
  /** The file's own order, of which the first is played. `channelCount` is then 4. */
  ambisonicOrder?: number;
}

/** Raise it when more is read from tags, and every stored track is read again in the background. */
export const TAGS_VERSION = 3;
export const VARIOUS_ARTISTS = 'Various artists';

export const artistsOf = ({ artist, artists }: Track): string[] => artists ?? (artist ? [artist] : []);
export const albumArtistsOf = ({ albumArtist, albumArtists, edits }: Track): string[] =>
  (edits?.albumArtist === undefined && albumArtists) || (albumArtist ? [albumArtist] : []);
export const pathOf = ({ folder, fileName }: Pick<Track, 'folder' | 'fileName'>): string =>
  folder ? `${folder}/${fileName}` : fileName;
export const lastStepOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const stemOf = (fileName: string): string => fileName.replace(/\.[^.]{1,5}$/, '');

/** A cue sheet may also name a file that is all one track. */
export const isPartOfFile = ({ span }: Track): boolean =>
  span !== undefined && (span.startSeconds !== 0 || span.endSeconds !== undefined);

/** Whether Auricle's own storage holds all of its file. */
export const isStored = ({ origin }: Track): boolean =>
  origin?.kind === 'server' ? origin.isKept === true : origin?.kind !== 'folder';

export type ServerTrack = Track & { origin: ServerOrigin };

export const isFrom =
  (serverId: string) =>
  (track: Track): track is ServerTrack =>
    track.origin?.kind === 'server' && track.origin.serverId === serverId;

/** The key of a track's chunks. */
export const fileIdOf = ({ id, fileId }: Pick<Track, 'id' | 'fileId'>): string => fileId ?? id;

export const LARGEST_TRACK_BYTES = 2e9;
const LONGEST_TAG = 200;

/** By extension, because systems disagree about types and often give none. */
const MIME_TYPES = new Map([
  ['mp3', 'audio/mpeg'],
  ['m4a', 'audio/mp4'],
  ['m4b', 'audio/mp4'],
  ['mp4', 'audio/mp4'],
  ['aac', 'audio/aac'],
  ['flac', 'audio/flac'],
  ['ogg', 'audio/ogg'],
  ['oga', 'audio/ogg'],
  ['opus', 'audio/ogg'],
  ['wav', 'audio/wav'],
  ['webm', 'audio/webm'],
  ['weba', 'audio/webm'],
  ['amb', 'audio/wav'],
  ['m4v', 'video/mp4'],
  ['mov', 'video/quicktime'],
  ['mkv', 'video/x-matroska'],
  ['mka', 'audio/x-matroska'],
  ['aif', 'audio/aiff'],
  ['aiff', 'audio/aiff'],
  ['aifc', 'audio/aiff'],
  ['caf', 'audio/x-caf'],
  ['ac3', 'audio/ac3'],
  ['eac3', 'audio/eac3'],
  ['ec3', 'audio/eac3'],
  ['wma', 'audio/x-ms-wma'],
  ['ape', 'audio/x-ape'],
  ['wv', 'audio/x-wavpack'],
  ['dsf', 'audio/x-dsf'],
]);

export const AUDIO_EXTENSIONS = [...MIME_TYPES.keys()].map((extension) => `.${extension}`);

export function audioTypeOf(fileName: string): string | undefined {
  return MIME_TYPES.get(/\.([^.]+)$/.exec(fileName)?.[1].toLowerCase() ?? '');
}

/** WAV's tags and the oldest MP3 tags name no encoding, so UTF-8 in them arrives read as Latin-1. */
function rereadAsUtf8(text: string): string {
  const codes = Array.from(text, (letter) => letter.charCodeAt(0));
  if (codes.some((code) => code > 0xff)) return text;
  const reread = new TextDecoder().decode(Uint8Array.from(codes));
  return reread.includes('\ufffd') ? text : reread;
}

/** One line of bounded length, with no control characters and none that would reverse the text around it. */
export function tidyTag(tag: unknown): string {
  if (typeof tag !== 'string') return '';
  const line = rereadAsUtf8(tag.slice(0, 10 * LONGEST_TAG)).replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069\s]+/gu, ' ');
  return [...line.trim()].slice(0, LONGEST_TAG).join('');
}

export function titleFromFileName(fileName: string): string {
  return tidyTag(stemOf(fileName).replaceAll('_', ' ')) || 'Untitled';
}

/** As on a player's clock: 3:07, or 1:03:07. */
export function clockText(seconds: number): string {
  const whole = Number.isFinite(seconds) ? Math.max(0, Math.floor(seconds)) : 0;
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const twoDigits = (value: number) => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(whole % 60)}`;
}
