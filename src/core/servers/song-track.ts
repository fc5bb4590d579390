/** A server's song as a track of the library. */
import { idFromServer } from '../music/server-ids';
import { audioTypeOf, lastStepOf, TAGS_VERSION, type Track, tidyTag, titleFromFileName } from '../music/track';
import type { ServerAlbum, Song } from './server';
import { md5Of } from './subsonic';

const RANGE_BYTES = 2 ** 18;
const MOST_NAMES = 20;

export const trackIdOf = (serverId: string, songId: string): string => md5Of(`${serverId}\n${songId}`).slice(0, 24);

export const shortRevisionOf = ({ revision }: ServerAlbum): string => md5Of(revision).slice(0, 8);

const tidyAll = (names: string[] = []): string[] =>
  [...new Set(names.slice(0, MOST_NAMES).map(tidyTag))].filter(Boolean);

/** The decoders go by its ending. */
function fileNameOf({ path = '', suffix, title }: Song): string {
  const name = tidyTag(lastStepOf(path.replaceAll('\\', '/')));
  return audioTypeOf(name) ? name : `${tidyTag(title) || 'Untitled'}.${tidyTag(suffix).slice(0, 5) || 'mp3'}`;
}

export function trackOf(serverId: string, song: Song, album?: ServerAlbum, albumRevision = ''): Track {
  const { id: songId, albumId = '', loudness } = song;
  const fileName = fileNameOf(song);
  const artists = tidyAll(song.artists);
  const genres = tidyAll(song.genres);
  const artist = tidyTag(song.artist) || tidyTag(artists.join(', '));
  const albumArtist = tidyTag(song.albumArtist) || tidyTag(album?.artist);
  const title = tidyTag(song.album);
  // One picture for the album, though Navidrome names one for each song.
  const coverId = album?.coverId ?? song.coverId;
  return {
    id: trackIdOf(serverId, songId),
    origin: { kind: 'server', serverId, songId, albumId, albumRevision },
    title: tidyTag(song.title) || titleFromFileName(fileName),
    artist,
    artists: artists.length > 1 ? artists : undefined,
    album: title,
    albumArtist,
    // The server has already decided what makes an album.
    releaseId: title ? `${serverId} ${albumId}` : undefined,
    isCompilation: album?.isCompilation || undefined,
    composer: tidyTag(song.composer) || undefined,
    genres: genres.length > 0 ? genres : undefined,
    year: song.year,
    discNumber: song.discNumber ?? 1,
    trackNumber: song.trackNumber ?? 0,
    durationSeconds: song.durationSeconds ?? 0,
    channelCount: song.channelCount ?? 2,
    coverId: coverId && idFromServer(serverId, coverId),
    fileName,
    // Most servers hide their real folders.
    folder: [albumArtist || artist, title].flatMap((name) => name.replaceAll('/', '-') || []).join('/'),
    mimeType: audioTypeOf(fileName) ?? 'application/octet-stream',
    byteCount: song.byteCount ?? 0,
    chunkBytes: RANGE_BYTES,
    loudness: (loudness?.trackGainDb ?? loudness?.albumGainDb) === undefined ? undefined : loudness,
    hasLyrics: song.hasLyrics ?? true,
    addedAt: song.addedAt,
    tagsVersion: TAGS_VERSION,
  };
}
