/** A song may stand in a list twice, so each is known by its id and how many of it came before. */
export function occurrencesIn(ids: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return ids.map((id) => {
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    return `${count} ${id}`;
  });
}

export const isSameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((id, at) => id === b[at]);

/**
 * Joins what was done to a list here and on the server since both were `base`. Whatever either side added or removed
 * counts. The order is the server's, unless it was changed here.
 */
export function mergedList(base: readonly string[], here: readonly string[], there: readonly string[]): string[] {
  const [before, ours, theirs] = [base, here, there].map((ids) => new Set(occurrencesIn(ids)));
  const unmoved = [...[...before].filter((key) => ours.has(key)), ...[...ours].filter((key) => !before.has(key))];
  const keys = new Set(isSameList(unmoved, [...ours]) ? [...theirs, ...ours] : [...ours, ...theirs]);
  return [...keys]
    .filter((key) => !before.has(key) || (ours.has(key) && theirs.has(key)))
    .map((key) => key.slice(key.indexOf(' ') + 1));
}
