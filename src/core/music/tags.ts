/** What is taken from the tags that music-metadata finds, with its losses made good. */

import type { IAudioMetadata } from 'music-metadata';
import { groupedBy } from './keys';
import { type Loudness, loudnessFrom } from './loudness';
import { lrcFrom } from './lyrics';
import { type Numbers, numbersFrom } from './numbering';
import { type RawNames, type Track, VARIOUS_ARTISTS } from './track';

export interface Tags
  extends Numbers,
    Pick<Track, 'isCompilation' | 'date' | 'releaseId' | 'trackCount' | 'discCount'> {
  names: RawNames;
  year?: number;
  loudness?: Loudness;
  /** Plain, or in the form of an .lrc file. */
  lyrics?: string;
  cueSheet?: string;
}

type Metadata = Pick<IAudioMetadata, 'common' | 'native' | 'quality'>;

const SYNCHRONISED_IN_MS = 2;
const MOST_PIECES = 20;

const textOf = (value: unknown): string => (typeof value === 'string' || typeof value === 'number' ? `${value}` : '');

/** Programs differ in case, spaces and underscores, and a container may put its own name in front. */
const bareName = (id: string): string =>
  id
    .slice(id.lastIndexOf(':') + 1)
    .toUpperCase()
    .replace(/[ _-]/g, '');

/** The values of a file's own tags with the first of these names that it has. */
function nativeTexts({ native }: Metadata, ...names: string[]): string[] {
  const { ID3v1: _, ...better } = native;
  const tags = groupedBy(Object.values(better).flat(), ({ id }) => bareName(id));
  const found = names.map((name) => (tags.get(bareName(name)) ?? []).map(({ value }) => textOf(value)).filter(Boolean));
  return found.find((texts) => texts.length > 0) ?? [];
}

const nativeText = (metadata: Metadata, ...names: string[]): string => nativeTexts(metadata, ...names)[0] ?? '';

const isCompilation = (metadata: Metadata): boolean =>
  /^(1|true|yes)$/i.test(
    nativeText(metadata, 'TCMP', 'TCP', 'CPIL', 'COMPILATION', 'ITUNESCOMPILATION', 'ISCOMPILATION'),
  );

/** Taggers leave blanks and zeros in these, which must not join albums. */
function releaseIdIn(metadata: Metadata): string | undefined {
  const musicBrainz = nativeText(metadata, 'MUSICBRAINZ ALBUM ID', 'MUSICBRAINZ/ALBUM ID').trim().toLowerCase();
  const discogs = nativeText(metadata, 'DISCOGS RELEASE ID').trim();
  return [musicBrainz, discogs].find((id) => /^[\w-]{1,40}$/.test(id) && /[1-9]/.test(id));
}

/** Whether a text is written in the file as it is. */
type Stands = (text: string) => boolean;

/** The parser cuts these frames of ID3v2.2 and 2.3 at every slash, AC/DC's too. This gives a frame's text back. */
function uncut({ native, quality }: Metadata, ids: string[], stands: Stands): string | undefined {
  const tags = [...(native['ID3v2.3'] ?? []), ...(native['ID3v2.2'] ?? [])];
  const pieces = tags.filter(({ id }) => ids.includes(id)).map(({ value }) => textOf(value));
  const wasCutAtNulls = quality.warnings.some(({ message }) =>
    ids.some((id) => message.includes(`${id} uses non standard null`)),
  );
  if (pieces.length < 2 || wasCutAtNulls) return undefined;
  return pieces.slice(0, MOST_PIECES).reduce((text, piece) => text + (stands(` / ${piece}`) ? ' / ' : '/') + piece);
}

/** A list of artists is cut in the same way. The pieces of a name that the credit has whole go together again. */
function rejoined(pieces: string[], isWhole: Stands): string[] {
  const names: string[] = [];
  for (const piece of pieces) {
    const joined = `${names.at(-1)}/${piece}`;
    if (names.length > 0 && isWhole(joined)) names[names.length - 1] = joined;
    else names.push(piece);
  }
  return names;
}

function rawNamesIn(metadata: Metadata, stands: Stands): RawNames {
  const { common } = metadata;
  const [whole, wholeOfAlbum] = [
    ['TPE1', 'TP1'],
    ['TPE2', 'TP2'],
  ].map((ids) => uncut(metadata, ids, stands));
  const credit = whole ?? textOf(common.artist);
  const hasOwnList = !whole || nativeText(metadata, 'ARTISTS') !== '';
  const artists = hasOwnList
    ? rejoined((common.artists ?? [credit]).map(textOf), (name) => credit.includes(name))
    : [credit];
  const standard = wholeOfAlbum ? [wholeOfAlbum] : (common.albumartists ?? [common.albumartist]).map(textOf);
  // ID3's own frame is meant for the band, so a program that also writes a tag of this name means that one.
  const named = nativeTexts(metadata, 'ALBUM ARTISTS', 'ALBUM ARTIST');
  const albumArtists = (named.length > 0 ? rejoined(named, stands) : standard).filter(Boolean);
  if (albumArtists.length === 0 && isCompilation(metadata)) albumArtists.push(VARIOUS_ARTISTS);
  const either = (text: unknown, ...names: string[]) => textOf(text) || nativeText(metadata, ...names);
  return {
    title: textOf(common.title),
    credit: artists.includes(credit) ? '' : credit,
    artists,
    // The parser misses these where FFmpeg has written them into Matroska.
    album: either(common.album, 'ALBUM'),
    albumArtists,
    genres: (common.genre ?? nativeTexts(metadata, 'GENRE')).map(textOf),
    composer: (common.composer ?? nativeTexts(metadata, 'COMPOSER')).slice(0, MOST_PIECES).map(textOf).join(', '),
    edition: nativeText(metadata, 'ALBUM VERSION', 'EDITION', 'MUSICBRAINZ ALBUM COMMENT'),
    titleSort: either(common.titlesort, 'TITLE SORT'),
    artistSort: either(common.artistsort, 'ARTIST SORT'),
    albumSort: either(common.albumsort, 'ALBUM SORT'),
    albumArtistSort: either(common.albumartistsort, 'ALBUM ARTIST SORT'),
  };
}

function lyricsIn(metadata: Metadata): string | undefined {
  const found = metadata.common.lyrics ?? [];
  const timed = found.find(
    ({ syncText, timeStampFormat }) => syncText?.length && timeStampFormat === SYNCHRONISED_IN_MS,
  );
  // The parser keeps only one time of a line that is sung twice, so the text itself comes first.
  const written = [nativeText(metadata, 'LYRICS', 'UNSYNCED LYRICS', '©LYR'), ...found.map(({ text }) => text ?? '')];
  const lrc = written.find((text) => /^\[\d+:\d\d/m.test(text));
  return lrc ?? (timed ? lrcFrom(timed.syncText) : written.find((text) => text.trim()));
}

export function tagsIn(metadata: Metadata, stands: Stands): Tags {
  const { track, disk, year, originalyear, date } = metadata.common;
  return {
    names: rawNamesIn(metadata, stands),
    ...numbersFrom(
      nativeText(metadata, 'TRCK', 'TRK', 'TRACKNUMBER', 'TRACK', 'ITRK', 'IPRT', 'PART_NUMBER') || textOf(track.no),
      nativeText(metadata, 'TPOS', 'TPA', 'DISCNUMBER', 'DISC') || textOf(disk.no),
    ),
    trackCount: track.of || undefined,
    discCount: disk.of || undefined,
    isCompilation: isCompilation(metadata) || undefined,
    releaseId: releaseIdIn(metadata),
    year: [year, originalyear, nativeText(metadata, 'YEAR', 'DATE', 'RELEASE DATE', 'TDRL', 'DATE RELEASED')]
      .map((value) => Number(`${value}`.slice(0, 4)))
      .find((value) => value >= 1000),
    date: /^\d{4}-\d\d-\d\d/.exec(textOf(date))?.[0],
    loudness: loudnessFrom((name) => nativeText(metadata, name)),
    lyrics: lyricsIn(metadata),
    cueSheet: nativeText(metadata, 'CUESHEET') || undefined,
  };
}
