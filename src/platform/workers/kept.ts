/** Keeps the last few values that were asked for, but no promise that failed. */
export function kept<Value>(map: Map<string, Value>, most: number, key: string, make: () => Value): Value {
  const value = map.get(key) ?? make();
  // Whoever asked gets the error.
  if (!map.delete(key) && value instanceof Promise) value.catch((_error) => map.get(key) === value && map.delete(key));
  map.set(key, value);
  if (map.size > most) map.delete([...map.keys()][0]);
  return value;
}

/** Does the work at the first call, and again only after it has failed. */
export function once<Value>(work: () => Promise<Value>): () => Promise<Value> {
  const done = new Map<string, Promise<Value>>();
  return () => kept(done, 1, '', work);
}
