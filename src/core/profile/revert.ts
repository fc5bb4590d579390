/** Three-way merges that take one change out of a value, and keep whatever was changed after it. */

/** A later change has overwritten what this one did. */
export const CONFLICT = Symbol('conflict');

/** The change led from `before` to `after`. Returns what `current` would be without it. */
export type Revert<Value> = (before: Value, after: Value, current: Value) => Value | typeof CONFLICT;

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isRecord = (value: unknown): value is Fields => isObject(value) && !Array.isArray(value);

/** By content. A field that is undefined is the same as one that is absent. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || !isObject(a) || !isObject(b)) return a === b || Object.is(a, b);
  if (a instanceof ArrayBuffer !== b instanceof ArrayBuffer) return false;
  if (a instanceof ArrayBuffer && b instanceof ArrayBuffer) return isSame(new Uint8Array(a), new Uint8Array(b));
  if (Array.isArray(a) || Array.isArray(b) || ArrayBuffer.isView(a)) {
    const [these, those] = [a, b] as unknown as unknown[][];
    return these.length === those.length && these.every((item, index) => isSame(item, those[index]));
  }
  return Object.keys({ ...a, ...b }).every((name) => isSame(a[name], b[name]));
}

/** For a value whose parts belong together, such as a trace or a photo. */
export function whole<Value>(before: Value, after: Value, current: Value): Value | typeof CONFLICT {
  if (isSame(before, after) || isSame(before, current)) return current;
  return isSame(after, current) ? before : CONFLICT;
}

/** As `whole`, but a later change stays, and the rest of the undo goes ahead. */
export function unlessChanged<Value>(before: Value, after: Value, current: Value): Value {
  return isSame(after, current) ? before : current;
}

/** Each field by its own rule, or else by `otherwise`, which also serves if the value is not an object. */
export function byField<Value>(
  rules: { [Name in keyof NonNullable<Value>]?: Revert<NonNullable<Value>[Name]> } = {},
  otherwise: Revert<unknown> = whole,
): Revert<Value> {
  return (before, after, current) => {
    if (!isRecord(before) || !isRecord(after) || !isRecord(current)) return otherwise(before, after, current) as Value;
    const fields = Object.keys({ ...before, ...after, ...current }).map((name) => {
      const rule = (rules as Record<string, Revert<unknown>>)[name] ?? otherwise;
      return [name, rule(before[name], after[name], current[name])];
    });
    if (fields.some(([, value]) => value === CONFLICT)) return CONFLICT;
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  };
}

/** Items with the same id are told apart by their order. */
function keyed<Item>(items: readonly Item[] = [], idOf: (item: Item) => string): Map<string, Item> {
  const counts = new Map<string, number>();
  return new Map(
    items.map((item) => {
      const id = idOf(item);
      counts.set(id, (counts.get(id) ?? 0) + 1);
      return [`${counts.get(id)} ${id}`, item];
    }),
  );
}

/** What was added goes, what was edited is reverted, and what was removed returns behind its old neighbour. */
export function byItem<Items extends readonly unknown[] | undefined>(
  idOf: (item: NonNullable<Items>[number]) => string,
  revertItem: Revert<NonNullable<Items>[number]> = whole,
): Revert<Items> {
  type Item = NonNullable<Items>[number];
  return (before, after, current) => {
    const plain = whole(before, after, current);
    if (plain !== CONFLICT) return plain;
    const [earlier, later, held] = [before, after, current].map((items) => keyed<Item>(items, idOf));
    const first: Item[] = [];
    const returning = new Map<string, Item[]>();
    let followers = first;
    for (const [key, item] of earlier) {
      if (held.has(key) && later.has(key)) {
        followers = [];
        returning.set(key, followers);
      } else if (!held.has(key) && !later.has(key)) followers.push(item);
      else if (held.has(key) && !isSame(item, held.get(key))) return CONFLICT;
    }
    const rest = [...held].flatMap(([key, item]): unknown[] => {
      if (!later.has(key)) return [item];
      if (!earlier.has(key)) return isSame(item, later.get(key)) ? [] : [CONFLICT];
      return [revertItem(earlier.get(key), later.get(key), item), ...(returning.get(key) ?? [])];
    });
    return rest.includes(CONFLICT) ? CONFLICT : ([...first, ...rest] as unknown as Items);
  };
}
