/** Tells apart the albums that share a title and a folder. Files that were chosen one by one count as one folder. */
import { compare, groupedBy, mentions, valuesAmong } from '../keys';
import { discInFileName } from '../numbering';
import { fileIdOf, lastStepOf } from '../track';
import {
  agreesOnLength,
  albumArtistKeysIn,
  artistKeyOf,
  artistOf,
  clashCountIn,
  editionOf,
  formatOf,
  hasCopies,
  hasStockTitle,
  isRun,
  leadArtistOf,
  markIn,
  type Part,
  type Placed,
  releaseOf,
  sharesCover,
  VARIOUS_KEY,
  yearOf,
} from './evidence';

/** In an album's own folder, this share of wrong numbers is taken for slips. */
const SLIP_SHARE = 0.2;
const FEWEST_ARTISTS_OF_A_MIX = 4;
/** Each is tried with every other. */
const MOST_HOSTS = 100;

const splitBy = (part: Part, read: (each: Placed) => unknown): Part[] => [...groupedBy(part, read).values()];
const leadKeyOf = ({ track }: Placed): string => artistKeyOf(leadArtistOf(track));
const creditKeyOf = (each: Placed): string => artistKeyOf(each.track.albumArtist) || leadKeyOf(each);
const isFolderNamed = ([{ home, title }]: Part): boolean => mentions(lastStepOf(home), markIn(title).whole || title);

/** Where numbers start again, names such as "2-01" or "Live CD2" say which disc a file is of. */
function withDiscsFromFileNames(part: Part): Part {
  const clashCount = clashCountIn(part);
  if (clashCount === 0) return part;
  const named = part.map((each) => ({ ...each, disc: discInFileName(each.track) ?? each.disc }));
  return clashCountIn(named) < clashCount ? named : part;
}

/** Files that cue sheets number from 1 are an album's discs, even if nothing says so. */
function withDiscsFromFiles(part: Part): Part {
  if (!part.every(({ track }) => track.span) || clashCountIn(part) === 0) return part;
  const files = splitBy(part, ({ track }) => fileIdOf(track));
  files.sort(([a], [b]) => compare(a.track.fileName, b.track.fileName));
  return files.flatMap((file, index) => file.map((each) => ({ ...each, disc: index + 1 })));
}

/** Tracks without the tag stay with the rest if those agree on it and leave room. */
function splitByTag(part: Part, read: (each: Placed) => string): Part[] {
  const { length } = valuesAmong(part, read);
  return length === 0 || (length === 1 && clashCountIn(part) === 0) ? [part] : splitBy(part, read);
}

/** Whether numbers, a cover or the folder's name show that tracks whose tags differ are one album all the same. */
function holdsTogether(part: Part): boolean {
  if (isFolderNamed(part)) return clashCountIn(part) <= SLIP_SHARE * part.length;
  // In a folder, one picture becomes the cover of every track.
  const isShown = isRun(part) || (part[0].track.folder === '' && sharesCover(part));
  return isShown && clashCountIn(part) === 0 && agreesOnLength(part);
}

/** "Cy & Bo" on one track of Cy's album joins it, if it fits no other. */
function withGuestsAtHome(parts: Part[]): Part[] {
  if (parts.length > MOST_HOSTS) return parts;
  const hosts = parts.map((part) => ({ part, artist: artistOf(part) }));
  return parts.filter((part) => {
    if (part.some(({ track }) => track.albumArtist)) return true;
    const credit = part[0].track.artist;
    const fitting = hosts.filter(
      (host) =>
        host.part !== part &&
        (credit === '' || mentions(credit, host.artist)) &&
        clashCountIn([...host.part, ...part]) === 0,
    );
    if (fitting.length !== 1) return true;
    fitting[0].part.push(...part);
    hosts.splice(
      hosts.findIndex((host) => host.part === part),
      1,
    );
    return false;
  });
}

function splitByArtist(part: Part, fillsFolder: boolean): Part[] {
  const parts = splitBy(part, creditKeyOf);
  if (parts.length === 1) return parts;
  const isMix = parts.length >= FEWEST_ARTISTS_OF_A_MIX && 3 * parts.length >= 2 * part.length;
  const isPair =
    fillsFolder &&
    part
      .map(({ track }) => track.trackNumber)
      .sort()
      .join() === '1,2' &&
    valuesAmong(part, yearOf).length <= 1 &&
    agreesOnLength(part);
  const albumArtistCount = albumArtistKeysIn(part).length;
  const isOne =
    albumArtistCount === 0 && hasStockTitle(part) && !part.some(({ track }) => track.isCompilation)
      ? isFolderNamed(part) && holdsTogether(part)
      : holdsTogether(part) || isPair || (isMix && (fillsFolder || isFolderNamed(part)));
  return isOne && albumArtistCount <= 1 ? [part] : withGuestsAtHome(parts);
}

/** A collection of old songs has a year for each, so years part tracks only where nothing holds them together. */
function splitByYear(part: Part, fillsFolder: boolean): Part[] {
  if (valuesAmong(part, yearOf).length <= 1) return [part];
  const parts = splitBy(part, yearOf);
  const isVarious = artistKeyOf(artistOf(part)) === VARIOUS_KEY;
  const clashCount = clashCountIn(part);
  const isExplained = clashCount > 0 && parts.every((each) => clashCountIn(each) === 0);
  const isOne = holdsTogether(part) || (!isExplained && (clashCount > 0 || fillsFolder || isVarious));
  return isOne ? [part] : parts;
}

/** One album in two formats, two concerts of one year, or two artists' collections that are both flagged as compilations. */
function splitClashes(part: Part): Part[] {
  if (clashCountIn(part) === 0) return [part];
  const isWhole = (each: Part) => each.length > 1 && clashCountIn(each) === 0;
  const isFlagged = part.every(({ track }) => track.isCompilation);
  const ways = [hasCopies(part) && formatOf, ({ track }: Placed) => track.date, isFlagged && leadKeyOf].filter(
    (read) => read !== false,
  );
  return ways.map((read) => splitBy(part, read)).find((parts) => parts.every(isWhole)) ?? [part];
}

/** `fillsFolder` if the folder holds no other title. */
export function partsInFolder(tracks: Part, fillsFolder: boolean): Part[] {
  const isUniform = [releaseOf, editionOf, creditKeyOf, yearOf].every((read) => {
    const first = read(tracks[0]);
    return tracks.every((each) => read(each) === first);
  });
  if (isUniform && clashCountIn(tracks) === 0) return [tracks];
  const byNames = (part: Part) => splitByArtist(part, fillsFolder).flatMap((each) => splitByYear(each, fillsFolder));
  return splitByTag(withDiscsFromFileNames(tracks), releaseOf)
    .flatMap((part) => splitByTag(part, editionOf))
    .flatMap((part) => (part.some(releaseOf) ? [part] : byNames(part)))
    .flatMap(splitClashes)
    .map(withDiscsFromFiles);
}
