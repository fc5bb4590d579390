import { folded } from './keys';
import type { Track } from './track';

/** In a shorter word, one letter's difference makes another word. */
const SHORTEST_FORGIVEN = 4;
const LONGEST_FORGIVEN = 30;

const searchTexts = new WeakMap<Track, string>();

/** Made on first use. Asking ahead, while the listener is still typing nothing, makes the first search quick too. */
export function searchTextOf(track: Track): string {
  let text = searchTexts.get(track);
  if (text === undefined) {
    const { title, artist, artists = [], album, albumArtist, composer, genres = [], year, folder, fileName } = track;
    const names = [title, artist, ...artists, album, albumArtist, composer, track.artistSort, ...genres];
    text = folded([...names, year, folder, fileName].join('\n'));
    searchTexts.set(track, text);
  }
  return text;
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
  track(track: Track): boolean;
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
  function matches(text: string, year?: number): boolean {
    let missed: (typeof words)[number] | undefined;
    for (const each of words) {
      if (text.includes(each.word) || (year && each.decade && `${year}`.slice(0, 3).endsWith(each.decade))) continue;
      if (missed || !each.isNear) return false;
      missed = each;
    }
    return missed?.isNear?.(text) ?? true;
  }
  return { name: (name) => matches(name), track: (track) => matches(searchTextOf(track), track.year) };
}
