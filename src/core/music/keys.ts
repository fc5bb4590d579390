/** How names are compared, grouped and put in order. */

const comparerIn = (locale?: string) => new Intl.Collator(locale, { numeric: true, sensitivity: 'base' }).compare;

export let compare = comparerIn();

/** From now on, names are put in that language's order. */
export function sortAsIn(locale: string): void {
  compare = comparerIn(locale);
}

/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe', ς: 'σ' };

/** Without case, accents, apostrophes or a printer's dashes and quotes, as people type when they search. */
export function folded(text: string): string {
  if (!/[^ -&(-~\n]/.test(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').toLowerCase();
  return bare
    .replace(/[\u0300-\u036f'‘’øłđıßæœς]/g, (letter) => PLAIN_LETTERS[letter] ?? '')
    .replace(/[\u2010-\u2015]/g, '-')
    .replace(/[“”]/g, '"');
}

/** A library repeats the same few names, so each is worked on once. */
export function remembered<Value>(work: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => known.get(text) ?? (known.set(text, work(text)).get(text) as Value);
}

export const keyOf = remembered(folded);

/** Also without punctuation, which file systems forbid and programs replace in their own ways. */
export const wordsOf = remembered((text) => {
  const key = folded(text);
  return key.replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ').trim() || key.trim();
});

/** Whether a text has a name in it, in whole words. */
export const mentions = (text: string, name: string): boolean =>
  name !== '' && ` ${wordsOf(text)} `.includes(` ${wordsOf(name)} `);

export function groupedBy<Item, Key>(items: Iterable<Item>, keyFor: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyFor(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** The different values among some items, leaving out what is empty. */
export function valuesAmong<Item, Value>(items: readonly Item[], read: (item: Item) => Value): NonNullable<Value>[] {
  const first = items.length > 0 && read(items[0]);
  if (items.every((item) => read(item) === first)) return first ? [first as NonNullable<Value>] : [];
  return [...new Set(items.map(read))].filter(Boolean) as NonNullable<Value>[];
}

/** A tie goes to the first in the alphabet, so that the order of import has no say. */
export function commonest(names: readonly string[]): string {
  if (names.every((name) => name === names[0])) return names[0] ?? '';
  const groups = [...groupedBy(names.toSorted(), (name) => name).values()];
  return groups.reduce((most, group) => (group.length > most.length ? group : most))[0];
}
