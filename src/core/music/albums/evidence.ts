/** What some tracks say about the album that they would be together. */
import { commonest, groupedBy, keyOf, mentions, remembered, valuesAmong } from '../keys';
import { discMarkIn } from '../numbering';
import { lastStepOf, stemOf, type Track, VARIOUS_ARTISTS } from '../track';

export interface Placed {
  track: Track;
  /** The album's title, which loses its mark of a disc once that is believed. Empty if it has none. */
  title: string;
  /** Undefined while nothing says which it is. */
  disc?: number;
  /** The folder that holds all of its album's discs. */
  home: string;
}

/** Tracks that are known to be of one album. */
export type Part = Placed[];

/** What programs write where they know nothing. */
const UNKNOWN =
  /^[[(<]?(unknown( album| artist| title| disc)?|untitled album|no album|non-album tracks)[\])>]?( \(.*\d\))?$/;
const VARIOUS = /^(various( artists?)?|v\.? ?\/?a\.?|verschiedene( interpreten)?|varios( artistas)?|artistes divers)$/;
/** So many artists have an album of such a name that sharing it says nothing. */
const STOCK_TITLE =
  /^(the )?(greatest hits|(very )?best( of)?|live|unplugged|anthology|collection|essential|singles|demos?|ep|i+)$/;
/** With this share of its numbers present, a run of tracks looks like one album's. */
const DENSE_SHARE = 0.7;
const SHORTEST_RUN = 3;

export const VARIOUS_KEY = keyOf(VARIOUS_ARTISTS);
export const markIn = remembered(discMarkIn);
const markInFolder = remembered((folder) => ({ name: lastStepOf(folder), ...discMarkIn(lastStepOf(folder)) }));

const unlessUnknown = remembered((name) => (UNKNOWN.test(keyOf(name)) && keyOf(name) !== 'unknown' ? '' : name));

/** One key for "The Hollows" and "Hollows feat. Bo", for "Ann & Bo" and "Bo, Ann", and for each way to write "Various". */
export const artistKeyOf = remembered((name) => {
  const key = keyOf(unlessUnknown(name));
  if (VARIOUS.test(key)) return VARIOUS_KEY;
  const host = key.replace(/\s[([]?(feat\.?|ft\.|featuring)\s.*/, '').replace(/^the |, the$/, '');
  return host
    .split(/, | & | and /)
    .sort()
    .join('\n');
});

export function placed(track: Track): Placed {
  const { folder, discNumber, discCount = 1 } = track;
  const title = unlessUnknown(track.album);
  const { name, whole, number, isClear } = markInFolder(folder);
  // A folder that is named after "Pure Disco 2" only repeats the title, and adds no evidence.
  const isDisc = number && (title ? !(markIn(title).number && mentions(name, title)) : isClear || !whole);
  const isHomeAbove = isDisc && (isClear || !whole);
  return {
    track,
    title,
    // A track with no disc in its tags is stored as being on the first, and rippers write 1/1 on every disc.
    disc: discNumber > 1 ? discNumber : isDisc ? number : discCount > 1 ? 1 : undefined,
    home: isHomeAbove ? (folder.slice(0, -name.length) + whole).replace(/\/$/, '') : folder,
  };
}

export const hasStockTitle = ([{ title }]: Part): boolean => STOCK_TITLE.test(keyOf(title));

export const leadArtistOf = ({ artist, artists }: Track): string => artists?.[0] ?? artist;

export function artistOf(part: Part): string {
  const tagged = part.map(({ track }) => track.albumArtist).filter(Boolean);
  if (tagged.length > 0) {
    const name = commonest(tagged);
    const count = tagged.filter((each) => artistKeyOf(each) === artistKeyOf(name)).length;
    return 2 * count > tagged.length ? name : VARIOUS_ARTISTS;
  }
  const credits = valuesAmong(part, ({ track }) => track.artist);
  if (valuesAmong(credits, keyOf).length <= 1) return credits.sort()[0] ?? '';
  const leads = valuesAmong(part, ({ track }) => leadArtistOf(track)).sort();
  const isInAll = (lead: string) =>
    credits.every((credit) => mentions(credit, lead) || artistKeyOf(credit) === artistKeyOf(lead));
  return leads.find(isInAll) ?? VARIOUS_ARTISTS;
}

/** The album artists that the tags insist on. A compilation's may be only each track's own. */
export const albumArtistKeysIn = (part: Part): string[] =>
  valuesAmong(part, ({ track }) => (track.isCompilation ? '' : artistKeyOf(track.albumArtist)));

/** An album whose names the listener has corrected goes by those names, whatever else its tags say. */
const isCorrected = ({ edits }: Track): boolean => edits?.album !== undefined || edits?.albumArtist !== undefined;

export const releaseOf = ({ track }: Placed): string => (isCorrected(track) ? '' : (track.releaseId ?? ''));
export const editionOf = ({ track }: Placed): string => keyOf(track.edition ?? '');
export const yearOf = ({ track }: Placed): number | undefined => track.year;
export const formatOf = ({ track: { fileName } }: Placed): string =>
  fileName.slice(stemOf(fileName).length).toLowerCase();

/** A number where it can be, which is far quicker to compare. */
const placeOf = ({ track: { side, trackNumber, title }, disc = 1 }: Placed): string | number =>
  trackNumber && !side ? disc * 1e5 + trackNumber : `${disc} ${side ?? ''} ${trackNumber || keyOf(title)}`;

/** How many tracks claim a place that another has. */
export const clashCountIn = (part: Part): number => part.length - new Set(part.map(placeOf)).size;

/** The same song in the same place, as two formats or two editions have it. */
export const hasCopies = (part: Part): boolean =>
  new Set(part.map((each) => `${placeOf(each)} ${keyOf(each.track.title)}`)).size < part.length;

const discsIn = (part: Part): Part[] => [...groupedBy(part, ({ disc = 1 }) => disc).values()];

/** "3/12" and "4/15" are not of one disc. */
export const agreesOnLength = (part: Part): boolean =>
  discsIn(part).every((disc) => valuesAmong(disc, ({ track }) => track.trackCount).length <= 1);

export function isRun(part: Part): boolean {
  const isDense = (disc: Part) =>
    disc.every(({ track }) => track.trackNumber > 0 && DENSE_SHARE * track.trackNumber <= disc.length);
  const isWhole = part[0].track.trackCount === part.length;
  return (part.length >= SHORTEST_RUN || isWhole) && discsIn(part).every(isDense);
}

export const sharesCover = (part: Part): boolean =>
  part.every(({ track }) => track.coverId !== undefined && track.coverId === part[0].track.coverId);
