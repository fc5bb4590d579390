const queues = new Map<string, Promise<unknown>>();

/** One at a time across tabs, or within this one where the browser has no locks. */
export function inTurn<Value>(name: string, work: () => Promise<Value>): Promise<Value> {
  if (navigator.locks) return navigator.locks.request(`auricle-${name}`, work);
  const result = Promise.allSettled([queues.get(name)]).then(work);
  queues.set(name, result);
  return result;
}
