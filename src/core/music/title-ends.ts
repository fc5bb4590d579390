/** A shorter shared start is not worth cutting off. */
const SHORTEST_SHARED = 8;

function sharedLength(a: string, b = ''): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/**
 * For each title, where the part begins that tells it from the others: at the word in which it leaves the one most like
 * it. It is 0 if its own start does that.
 */
export function tellingPartsOf(titles: readonly string[]): Map<string, number> {
  const sorted = [...new Set(titles)].sort();
  return new Map(
    sorted.map((title, place) => {
      const shared = Math.max(sharedLength(title, sorted[place - 1]), sharedLength(title, sorted[place + 1]));
      const wordStart = title.lastIndexOf(' ', shared - 1) + 1;
      // Some scripts have no spaces, and a file's name may have none. A pair of surrogates stays whole.
      const near = [...title.slice(0, shared)].slice(0, -2).join('').length;
      const start = shared - wordStart > SHORTEST_SHARED ? near : wordStart;
      return [title, shared < SHORTEST_SHARED ? 0 : start];
    }),
  );
}
