import { folded, keyOf } from './keys';
import type { Track } from './track';

/** In a shorter word, one letter's difference makes another word. */
const SHORTEST_FORGIVEN = 4;
const LONGEST_FORGIVEN = 30;

interface Row {
  track: Track;
  title: string;
  /** The lines that are not `shared`. */
  own: string;
}

const indexes = new WeakMap<readonly Track[], { shared: string; rows: Row[] }>();

function linesOf(track: Track): string[] {
  const { title, artist, artists = [], album, albumArtist, composer, genres = [], year, folder, fileName } = track;
  const names = [artist, ...artists, album, albumArtist, composer, track.artistSort, ...genres, year, folder];
  return [folded(title), folded(fileName), ...names.flatMap((name) => (name ? [keyOf(`${name}`)] : []))];
}

/**
 * An album's folded text. Most of it is the same for every track, and is searched once. It is made on first use: asking
 * ahead, while the listener is still typing nothing, makes the first search quick too.
 */
export function searchIndexOf(tracks: readonly Track[]) {
  let index = indexes.get(tracks);
  if (!index) {
    const all = tracks.map(linesOf);
    const shared = new Set(all[0]?.filter((line) => all.every((lines) => lines.includes(line))));
    const ownOf = (lines: string[]) => lines.filter((line) => !shared.has(line)).join('\n');
    const rows = tracks.map((track, at) => ({ track, title: all[at][0], own: ownOf(all[at]) }));
    index = { shared: [...shared].join('\n'), rows };
    indexes.set(tracks, index);
  }
  return index;
}

/** Whether a text has a word that starts like this one, but for a letter that is wrong, missing, extra or swapped. */
function typoTestFor(word: string): ((text: string) => boolean) | undefined {
  const letters = [...word];
  if (letters.length < SHORTEST_FORGIVEN || letters.length > LONGEST_FORGIVEN || /\d/.test(word)) return undefined;
  const escaped = letters.map((letter) => letter.replace(/[\\^$.*+?()[\]{}|]/, '\\$&'));
  const variants = escaped.flatMap((letter, at) => [
    escaped.toSpliced(at, 1, '.?'),
    escaped.toSpliced(at, 0, '.'),
    escaped.toSpliced(at, 2, escaped[at + 1] ?? '', letter),
  ]);
  const pattern = new RegExp(`(?:^|[\\s!-/:-@[-\`])(?:${variants.map((each) => each.join('')).join('|')})`, 'u');
  // One typo leaves what is before or after the middle letter whole, which is far quicker to look for.
  const middle = letters.length >> 1;
  const [head, tail] = [letters.slice(0, middle).join(''), letters.slice(middle + 1).join('')];
  return (text) => (text.includes(head) || text.includes(tail)) && pattern.test(text);
}

export interface Matcher {
  /** For a text that is folded already. */
  name(foldedName: string): boolean;
  /** Those of an album's tracks that match. */
  rows(tracks: readonly Track[]): Row[];
}

/** Every word of the query must be somewhere in a track's tags or its path. "90s" is a decade. */
export function matcherFor(query: string, forgivesTypo = false): Matcher {
  const words = folded(query)
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => ({
      word,
      decade: /^(?:\d\d)?\d0s$/.test(word) ? word.slice(0, -2) : undefined,
      isNear: forgivesTypo ? typoTestFor(word) : undefined,
    }));
  type Word = (typeof words)[number];
  /** `near` are the words that are nearly in the rest of its album's text. */
  function matches(wanted: Word[], text: string, year?: number, near?: Word[]): boolean {
    let missed: Word | undefined;
    for (const each of wanted) {
      if (text.includes(each.word) || (year && each.decade && `${year}`.slice(0, 3).endsWith(each.decade))) continue;
      if (missed || !each.isNear) return false;
      missed = each;
    }
    return !missed?.isNear || near?.includes(missed) || missed.isNear(text);
  }
  function rows(tracks: readonly Track[]): Row[] {
    const { shared, rows: all } = searchIndexOf(tracks);
    const wanted = words.filter(({ word }) => !shared.includes(word));
    const near = wanted.filter(({ isNear }) => isNear?.(shared));
    return wanted.length === 0 ? all : all.filter(({ own, track }) => matches(wanted, own, track.year, near));
  }
  return { name: (name) => matches(words, name), rows };
}
