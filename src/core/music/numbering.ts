/** Discs, sides and tracks, as people number them in tags and folders. */

const NUMBER_WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const ROMAN_NUMBERS = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];

const CLEAR_WORD = 'cd|dis[ck]|disque|диск|ディスク';
/** These are as often part of a title. */
const DOUBTFUL_WORD = 'disco|dvd|lp|vinyl';
const DISC_NUMBER = String.raw`\d{1,3}|(?<=\s)(?:${[...NUMBER_WORDS, ...ROMAN_NUMBERS].join('|')})`;
/** "CD1", "Disc 1 - Dawn", "Live (Disk Two)", "Side B": the mark and all that follows it. */
const DISC_MARK = new RegExp(
  String.raw`(^|[\s_.,:–([-]{1,5})(?:(?:(${CLEAR_WORD})|${DOUBTFUL_WORD})[\s._#-]*(${DISC_NUMBER})|side[\s_-]+([a-h]))(?![\p{L}\p{N}]).*$`,
  'iu',
);

export interface DiscMark {
  /** The name without the mark. */
  whole: string;
  /** A side counts as a disc. */
  number?: number;
  /** It reads like nothing but a disc: "Live CD2" or "Live (LP2)", and not "Pure Disco 2". */
  isClear?: boolean;
}

export function discMarkIn(name: string): DiscMark {
  const match = DISC_MARK.exec(name);
  if (!match) return { whole: name };
  const [, before, clearWord, digits, side] = match.map((part) => part?.toLowerCase());
  const number = side
    ? side.charCodeAt(0) - 96
    : Number(digits) || 1 + Math.max(NUMBER_WORDS.indexOf(digits), ROMAN_NUMBERS.indexOf(digits));
  if (!number) return { whole: name };
  return { whole: name.slice(0, match.index), number, isClear: clearWord !== undefined || /[([]/.test(before) };
}

/** From "2-03 Dusk", "203 Dusk" or "Live CD2", where 3 is the track's own number. */
export function discInFileName({ fileName, trackNumber }: { fileName: string; trackNumber: number }) {
  const [, disc, track] = /^(\d\d?)[-._]?(\d\d)(?!\d)/.exec(fileName) ?? [];
  return (Number(track) === trackNumber && Number(disc)) || discMarkIn(fileName).number;
}

export interface Numbers {
  discNumber: number;
  trackNumber: number;
  side?: string;
}

/** Reads 3, 3/12, 2-03 and 2.03, and a record's B2, B-2, B and AA. */
export function numbersFrom(trackTag: string, discTag: string): Numbers {
  const [track, disc] = [trackTag, discTag].map((tag) => tag.split('/')[0].trim().toUpperCase());
  const taggedDisc = Number(/\d{1,4}/.exec(disc)?.[0]) || undefined;
  const onSide = /^(?:SIDE )?(([A-Z])\2?)[ .-]?(\d{0,3})(?:[.A-Z].*)?$/.exec(track);
  if (onSide && (onSide[3] || (track.endsWith(onSide[1]) && track.length <= 2))) {
    return { discNumber: taggedDisc ?? 1, trackNumber: Number(onSide[3]), side: onSide[1] };
  }
  const [, first, second] = /^(\d{1,4})(?:[.-](\d{1,3})$)?/.exec(track) ?? [];
  const side = /^(?:SIDE )?([A-Z])$/.exec(disc)?.[1];
  // "3-12" could also be the third of twelve, but then the disc's own tag would disagree.
  const hasDisc = second !== undefined && (taggedDisc ?? Number(first)) === Number(first);
  return hasDisc
    ? { discNumber: Number(first) || 1, trackNumber: Number(second), side }
    : { discNumber: taggedDisc ?? 1, trackNumber: Number(first ?? 0), side };
}
