/** Keeps the last few values that were asked for, but no promise that failed. */
export function kept<Value>(map: Map<string, Value>, most: number, key: string, make: () => Value): Value {
  const value = map.get(key) ?? make();
  // Whoever asked gets the error.
  if (!map.delete(key) && value instanceof Promise) value.catch((_error) => map.get(key) === value && map.delete(key));
  map.set(key, value);
  if (map.size > most) map.delete([...map.keys()][0]);
  return value;
}
