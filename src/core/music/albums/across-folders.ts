/** Joins the parts of an album that lie in several folders, or whose titles name their discs. */
import { groupedBy, keyOf, mentions, valuesAmong } from '../keys';
import { lastStepOf, parentOf } from '../track';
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
  markIn,
  type Part,
  releaseOf,
  VARIOUS_KEY,
  yearOf,
} from './evidence';

const artistIn = (part: Part): string => artistKeyOf(artistOf(part));
const releaseIn = (part: Part): string => valuesAmong(part, releaseOf).join();
const yearsIn = (part: Part): string => valuesAmong(part, yearOf).sort().join();
const agreeOnYear = (parts: Part[]): boolean => valuesAmong(parts, yearsIn).length <= 1;
const formatsIn = (part: Part): string => valuesAmong(part, formatOf).sort().join();
const homeOf = (part: Part): string => (part.every(({ home }) => home === part[0].home) ? part[0].home : '');

/**
 * "Live CD2" is a disc of "Live" if its tags or its folder say so too, or another disc is here. "Pure Disco 2" and
 * "The Harbour LP2" read like titles, so for them a sibling is not enough.
 */
function withDiscsFromTitles(parts: Part[]): Part[] {
  const all = parts.map((part) => {
    const [{ title }] = part;
    return { part, title, mark: markIn(title), artist: artistIn(part), release: releaseIn(part), home: homeOf(part) };
  });
  type Facts = (typeof all)[number];
  const relativesOf = ({ artist, release, home }: Facts) =>
    all.filter(
      (other) =>
        other.artist === artist || (release && other.release === release) || (home !== '' && other.home === home),
    );
  const isDenied = (one: Facts) =>
    relativesOf(one).some(
      ({ title, part }) => title === one.title && part.some(({ disc }) => disc && disc !== one.mark.number),
    );
  const isStated = (one: Facts) => one.part.every(({ disc }) => disc && disc === one.mark.number) && !isDenied(one);
  return all.map((one) => {
    const { whole, number, isClear } = one.mark;
    if (!whole || !number || isDenied(one)) return one.part;
    // "Field (LP2)" and "Field (LP3)" from different years are two albums, and so are two that each say disc 1 of 1.
    const mayDifferInYear = /cd|dis[ck]/i.test(one.title.slice(whole.length)) && one.part[0].track.discCount !== 1;
    const isSibling = (other: Facts) =>
      (other.mark.number ?? other.part[0].disc ?? 1) !== number &&
      ((isClear && (mayDifferInYear || agreeOnYear([one.part, other.part]))) ||
        isStated(other) ||
        (one.release !== '' && other.release === one.release));
    const isBelieved = isStated(one) || relativesOf(one).some(isSibling);
    return isBelieved ? one.part.map((each) => ({ ...each, title: whole, disc: number })) : one.part;
  });
}

interface Rule {
  /** Parts with the same clues are joined if all of them fit together. A part that lacks the first is passed over. */
  cluesOf(part: Part): unknown[];
  belong(parts: Part[], whole: Part): boolean;
}

const leaveRoom = (whole: Part): boolean => clashCountIn(whole) === 0 && agreesOnLength(whole);
const hasOneLead = (part: Part): boolean => valuesAmong(part, ({ track }) => track.artist).length <= 1;
const areInOwnFolders = (parts: Part[]): boolean =>
  new Set(parts.map(([{ track }]) => track.folder)).size === parts.length;
const areOnOwnDiscs = (parts: Part[]): boolean => {
  const discs = parts.flatMap((part) => [...new Set(part.map(({ disc = 1 }) => disc))]);
  return new Set(discs).size === discs.length;
};

/** From the narrowest clues to the widest, so that each of two editions gathers its own discs first. */
const narrowestFirst = (clueOf: (part: Part) => string, belong: Rule['belong']): Rule[] =>
  [
    (part: Part) => [homeOf(part), formatsIn(part), yearsIn(part)],
    (part: Part) => [homeOf(part)],
    (part: Part) => [parentOf(homeOf(part)), formatsIn(part), yearsIn(part)],
    (part: Part) => [formatsIn(part), yearsIn(part)],
    (part: Part) => [yearsIn(part)],
    () => [],
  ].map((more) => ({ cluesOf: (part) => [clueOf(part), ...more(part)], belong }));

const BY_RELEASE = narrowestFirst(releaseIn, (_, whole) => !hasCopies(whole));

/** A box's discs may each have their own artist and year. */
const BY_DISCS: Rule[] = [
  {
    cluesOf: (part) => [homeOf(part)],
    belong: (parts, whole) =>
      areOnOwnDiscs(parts) &&
      whole.some(({ home, track }) => home !== track.folder) &&
      albumArtistKeysIn(whole).length <= 1,
  },
  {
    cluesOf: (part) => [part.every(({ title, track }) => title !== track.album) && artistIn(part)],
    belong: areOnOwnDiscs,
  },
];

const BY_ARTIST = narrowestFirst(artistIn, (parts, whole) => {
  // A compilation that was filed under each of its artists has a year for each song.
  const isScattered = artistIn(whole) === VARIOUS_KEY && parts.every(hasOneLead);
  return leaveRoom(whole) && (agreeOnYear(parts) || isScattered);
});

/** Disc 1 of 2 and disc 2 of 2, side by side, whatever their years. */
const BY_FULL_SET: Rule = {
  cluesOf: (part) => [artistIn(part), parentOf(homeOf(part))],
  belong: (parts, whole) => areOnOwnDiscs(parts) && whole.every(({ track }) => track.discCount === parts.length),
};

/** "Box/Dawn" and "Box/Dusk", or "Box" and "Box/Bonus". An artist's folder is also named like a self-titled album. */
const BY_NAMED_FOLDER: Rule = {
  cluesOf(part) {
    const [{ title }] = part;
    const named = [parentOf(homeOf(part)), homeOf(part)].find((folder) => mentions(lastStepOf(folder), title));
    return [!mentions(artistOf(part), title) && named];
  },
  belong: (parts, whole) =>
    areInOwnFolders(parts) &&
    !hasCopies(whole) &&
    (areOnOwnDiscs(parts)
      ? albumArtistKeysIn(whole).length <= 1
      : agreeOnYear(parts) && valuesAmong(parts, artistIn).length <= 1),
};

const areOfOneMix = (parts: Part[], whole: Part): boolean =>
  valuesAmong(parts, artistIn).length > 1 && albumArtistKeysIn(whole).length <= 1 && leaveRoom(whole);

/** Songs of a compilation that no tag calls one. */
const BY_COVER_OR_RUN: Rule[] = [
  {
    cluesOf: (part) => [part[0].track.coverId],
    belong: (parts, whole) => areInOwnFolders(parts) && areOfOneMix(parts, whole),
  },
  {
    cluesOf: (part) => [albumArtistKeysIn(part).length === 0, yearsIn(part)],
    belong: (parts, whole) => parts.length > 2 && !hasStockTitle(whole) && areOfOneMix(parts, whole) && isRun(whole),
  },
];

/** Where the parts do not all belong, there is no telling which belong together, and none are joined. */
function joinedBy(parts: Part[], { cluesOf, belong }: Rule): Part[] {
  if (parts.length === 1) return parts;
  const groups = groupedBy(parts, (part) => {
    const clues = cluesOf(part);
    return clues[0] ? clues.join('\n') : part;
  });
  return [...groups.values()].flatMap((group) => {
    if (group.length === 1) return group;
    const whole = group.flat();
    const isOneRelease = [releaseOf, editionOf].every((read) => valuesAmong(whole, read).length <= 1);
    return isOneRelease && belong(group, whole) ? [whole] : group;
  });
}

const BY_NAMES = [
  ...BY_ARTIST.slice(0, 2),
  ...BY_DISCS,
  ...BY_ARTIST.slice(2),
  BY_FULL_SET,
  BY_NAMED_FOLDER,
  ...BY_COVER_OR_RUN,
];

/** `parts` have one release id, or one title but for marks of discs. */
export function joinedAcrossFolders(parts: Part[]): Part[] {
  const marked = parts.some(([{ title }]) => markIn(title).number) ? withDiscsFromTitles(parts) : parts;
  const namesakes = groupedBy(BY_RELEASE.reduce(joinedBy, marked), ([{ title }]) => keyOf(title));
  return [...namesakes.values()].flatMap((each) => BY_NAMES.reduce(joinedBy, each));
}
