/** From the names in a file's tags to those that are shown. */
import { bytesBehind, type CodePage, decodeAs } from './text/code-pages';
import { type Clues, rankCodePages } from './text/guess';
import { MINOR_NAMES, type MinorName, pathOf, type RawNames, type Track, tidyTag, titleFromFileName } from './track';

const MOST_VALUES = 20;
const LONGEST_RAW_NAME = 600;

/** A bare slash, an ampersand or a comma is as often part of one name: AC/DC; Earth, Wind & Fire. */
const BETWEEN_VALUES = /;| \/ |\\\\/;
const BEFORE_GUEST = /\s[([]?(?:feat\.?|ft\.|featuring)\s/i;

export type Names = Pick<
  Track,
  'title' | 'artist' | 'artists' | 'album' | 'albumArtist' | 'albumArtists' | 'genres' | 'encoded' | MinorName
>;

const textsOf = (raw: RawNames): string[] => Object.values(raw).flat();

function mapped(
  { title, credit, artists, album, albumArtists, genres, ...minor }: RawNames,
  change: (text: string) => string,
): RawNames {
  const changeAll = (texts: string[]) => texts.slice(0, MOST_VALUES).map(change);
  return {
    title: change(title),
    credit: change(credit ?? ''),
    artists: changeAll(artists),
    album: change(album),
    albumArtists: changeAll(albumArtists),
    genres: changeAll(genres),
    ...Object.fromEntries(Object.entries(minor).flatMap(([name, text]) => (text ? [[name, change(text)]] : []))),
  };
}

const distinct = (texts: string[]): string[] =>
  [...new Set(texts.map((text) => text.trim()).filter(Boolean))].slice(0, MOST_VALUES);

export const valuesIn = (texts: string[]): string[] => distinct(texts.flatMap((text) => text.split(BETWEEN_VALUES)));

function hostAndGuests(credit: string): string[] {
  const [host, ...guests] = credit.split(BEFORE_GUEST);
  const bracket = BEFORE_GUEST.exec(credit)?.[0][1];
  return [host, ...guests.map((guest) => (bracket === '(' || bracket === '[' ? guest.replace(/[)\]]$/, '') : guest))];
}

/** ID3v2.3 parts artists with a bare slash. It is taken for that only between what look like whole names. */
function namesBetweenSlashes(credit: string): string[] {
  const pieces = credit.split('/').map((piece) => piece.trim());
  const isWholeName = (piece: string) =>
    /^\S{2,} .*\S{2}$|^[\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}ー]{2,}$/u.test(piece) &&
    !/ (with|&|and) /.test(piece);
  return pieces.every(isWholeName) ? pieces : [credit];
}

/** Programs that could not save a script left a question mark for each of its letters. */
const unlessLost = (name: string): string => (/^[\s\d.,-]*\?{3}[?\s\d.,-]*$/.test(name) ? '' : name);

function namesIn(raw: RawNames, codePage: CodePage, fileName: string): Names {
  const names = mapped(raw, (text) => unlessLost(tidyTag(decodeAs(text, codePage))));
  const credits = valuesIn(names.artists);
  const artist = names.credit || tidyTag(credits.join(', '));
  const artists = distinct(credits.flatMap(hostAndGuests).flatMap(namesBetweenSlashes));
  const genres = valuesIn(names.genres);
  const albumArtists = distinct(valuesIn(names.albumArtists).flatMap(namesBetweenSlashes));
  return {
    ...Object.fromEntries(MINOR_NAMES.map((name) => [name, names[name] || undefined])),
    title: names.title || titleFromFileName(fileName),
    artist,
    artists: artists.length === 0 || (artists.length === 1 && artists[0] === artist) ? undefined : artists,
    album: names.album,
    albumArtist: tidyTag(valuesIn(names.albumArtists).join(', ')),
    albumArtists: albumArtists.length > 1 ? albumArtists : undefined,
    genres: genres.length > 0 ? genres : undefined,
  };
}

/** The texts that would read differently in another code page. */
export const doubtfulTextsOf = (raw: RawNames): string[] => textsOf(raw).filter(bytesBehind);

export function decideNames(unbounded: RawNames, fileName: string, clues: Clues): Names {
  const names = mapped(unbounded, (text) => text.slice(0, LONGEST_RAW_NAME));
  const doubtful = doubtfulTextsOf(names);
  if (doubtful.length === 0) return { ...namesIn(names, 'utf-8', fileName), encoded: undefined };
  const [codePage] = rankCodePages(doubtful, clues);
  const encoded = { names, codePage, claimsUnicode: clues.claimsUnicode ?? false };
  return { ...namesIn(names, codePage, fileName), encoded };
}

export function withCodePage(track: Track, codePage: CodePage, isChosen: boolean): Track {
  const { encoded, fileName, edits } = track;
  if (!encoded) return track;
  return {
    ...track,
    ...namesIn(encoded.names, codePage, fileName),
    ...edits,
    encoded: { ...encoded, codePage, isChosen },
  };
}

/** For some tracks taken together, the likeliest first. */
export function codePagesFor(tracks: readonly Track[], languages: readonly string[]): CodePage[] {
  return rankCodePages(
    tracks.flatMap(({ encoded }) => (encoded ? doubtfulTextsOf(encoded.names) : [])),
    {
      names: tracks.slice(0, MOST_VALUES).map(pathOf).join('\n'),
      languages,
      claimsUnicode: tracks.every(({ encoded }) => encoded?.claimsUnicode !== false),
    },
  );
}

/**
 * One short title can be misread, but an album is nearly always in one code page. So each album that one of `freshIds`
 * is in is decided as a whole, or as the listener chose. Returns the tracks that change.
 */
export function settleAlbums(
  tracks: readonly Track[],
  freshIds: ReadonlySet<string>,
  languages: readonly string[],
): Track[] {
  const albums = new Map<string, Track[]>();
  for (const track of tracks) {
    if (!track.encoded?.names.album) continue;
    const { names, codePage, claimsUnicode } = track.encoded;
    // Without a folder, only the artist keeps two albums called "Live" apart.
    const key = JSON.stringify([names.album, track.folder || names.artists[0], claimsUnicode, codePage === 'utf-8']);
    if (!albums.get(key)?.push(track)) albums.set(key, [track]);
  }
  return [...albums.values()].flatMap((album) => {
    if (album.length === 1 || !album.some(({ id }) => freshIds.has(id))) return [];
    const chosen = album.find(({ encoded }) => encoded?.isChosen)?.encoded?.codePage;
    const codePage = chosen ?? codePagesFor(album, languages)[0];
    const misread = album.filter(({ encoded }) => !encoded?.isChosen && encoded?.codePage !== codePage);
    return misread.map((track) => withCodePage(track, codePage, chosen !== undefined));
  });
}
