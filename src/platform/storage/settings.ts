import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { announceChange } from './changes';
import { transact } from './database';

interface Setting<Value> {
  /** Reading it in a component or an effect subscribes to it. */
  readonly value: Value;
  /** Takes effect at once. If it cannot be stored, it holds until a reload and `settingsFailure` says why. */
  set(value: Value): Promise<void>;
}

export const settingsFailure = signal<unknown>();

const values = signal<ReadonlyMap<string, unknown>>(new Map());
const unsaved = new Map<string, unknown>();
let saving = Promise.resolve();

export async function loadSettings(): Promise<void> {
  const [names, stored] = await transact(['settings'], 'readonly', (transaction) => {
    const store = transaction.objectStore('settings');
    return Promise.all([store.getAllKeys(), store.getAll()]);
  });
  const before = values.peek();
  // An unchanged value keeps its identity, so that nothing that depends on it runs again.
  const read = names.map((name, index): [string, unknown] => {
    const isSame = JSON.stringify(before.get(name)) === JSON.stringify(stored[index]);
    return [name, isSame ? before.get(name) : stored[index]];
  });
  values.value = new Map([...read, ...unsaved]);
}

/** Whatever was set while the last write ran goes into one write, so a slider cannot queue up hundreds. */
async function saveUnsaved(): Promise<void> {
  const batch = [...unsaved];
  if (batch.length === 0) return;
  try {
    await transact(['settings'], 'readwrite', (transaction) =>
      Promise.all(batch.map(([name, value]) => transaction.objectStore('settings').put(value, name))),
    );
    for (const [name, value] of batch) if (unsaved.get(name) === value) unsaved.delete(name);
    announceChange('settings');
  } catch (error) {
    settingsFailure.value = error;
  }
}

/** A stored value that the schema refuses reads as `fallback`. Values are JSON, as they go into backups. */
export function defineSetting<Schema extends v.GenericSchema>(
  name: string,
  schema: Schema,
  fallback: v.InferOutput<Schema>,
): Setting<v.InferOutput<Schema>> {
  const stored = computed(() => values.value.get(name));
  const current = computed(() => {
    const result = v.safeParse(schema, stored.value);
    return stored.value !== undefined && result.success ? result.output : fallback;
  });
  return {
    get value() {
      return current.value;
    },
    set(value) {
      unsaved.set(name, value);
      values.value = new Map(values.peek()).set(name, value);
      saving = saving.then(saveUnsaved);
      return saving;
    },
  };
}
