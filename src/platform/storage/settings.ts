import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { byField, CONFLICT, isSame, type Revert, unlessChanged } from '../../core/profile/revert';
import { type StoredRecord, tooLateToUndo, type Undo } from './change';
import { announceChange } from './changes';
import { transact } from './database';

/** A change takes effect at once. If it cannot be stored, it holds until a reload and `settingsFailure` says why. */
interface Setting<Value> {
  /** Reading it in a component or an effect subscribes to it. */
  readonly value: Value;
  /** For a value that does not follow from the last one. */
  set(value: Value): Promise<void>;
  /** The operation is applied again to the value as it is stored, so that another tab's change is kept. */
  update(operation: (current: Value) => Value): Undo;
  /** For a `change` that spans other records too. */
  record: StoredRecord<Value>;
}

interface Unsaved {
  name: string;
  operation(stored: unknown): unknown;
}

export const settingsFailure = signal<unknown>();

const values = signal<ReadonlyMap<string, unknown>>(new Map());
let unsaved: Unsaved[] = [];
let saving = Promise.resolve();

export const settingsSaved = (): Promise<void> => saving;

const applied = (operations: Unsaved[], name: string, stored: unknown): unknown =>
  operations.reduce((value, next) => (next.name === name ? next.operation(value) : value), stored);

/** An unchanged value keeps its identity, so that nothing that depends on it runs again. */
function show(stored: [name: string, value: unknown][]): void {
  const shown = new Map(values.peek());
  for (const [name, value] of stored) {
    const current = applied(unsaved, name, value);
    if (!isSame(shown.get(name), current)) shown.set(name, current);
  }
  values.value = shown;
}

export async function loadSettings(): Promise<void> {
  const [names, stored] = await transact(['settings'], 'readonly', (transaction) => {
    const store = transaction.objectStore('settings');
    return Promise.all([store.getAllKeys(), store.getAll()]);
  });
  show(names.map((name, index) => [name, stored[index]]));
}

/** Whatever was changed while the last write ran goes into one write, so a slider cannot queue up hundreds. */
async function saveUnsaved(): Promise<void> {
  const batch = [...unsaved];
  if (batch.length === 0) return;
  try {
    const written = await transact(['settings'], 'readwrite', (transaction) => {
      const store = transaction.objectStore('settings');
      const write = async (name: string): Promise<[string, unknown]> => {
        const value = applied(batch, name, await store.get(name));
        await store.put(value, name);
        return [name, value];
      };
      return Promise.all([...new Set(batch.map(({ name }) => name))].map(write));
    });
    unsaved = unsaved.filter((waiting) => !batch.includes(waiting));
    show(written);
    announceChange('settings');
  } catch (error) {
    settingsFailure.value = error;
  }
}

/**
 * A stored value that the schema refuses reads as `fallback`. Values are JSON, as they go into backups. An undo puts
 * back each field that has not been changed again, unless `revert` has another rule.
 */
export function defineSetting<Schema extends v.GenericSchema, Value = v.InferOutput<Schema>>(
  name: string,
  schema: Schema,
  fallback: NoInfer<Value>,
  revert: NoInfer<Revert<Value>> = byField({}, unlessChanged),
): Setting<Value> {
  function read(value: unknown): Value {
    const result = v.safeParse(schema, value);
    return value !== undefined && result.success ? (result.output as Value) : fallback;
  }
  const stored = computed(() => values.value.get(name));
  const current = computed(() => read(stored.value));

  function apply(operation: (value: Value) => Value): Promise<void> {
    const value = operation(current.peek());
    unsaved.push({ name, operation: (held) => operation(read(held)) });
    values.value = new Map(values.peek()).set(name, value);
    saving = saving.then(saveUnsaved);
    return saving;
  }

  function update(operation: (value: Value) => Value): Undo {
    let [before, after] = [fallback, fallback];
    apply((value) => {
      [before, after] = [value, operation(value)];
      return after;
    });
    function inverse(value: Value): Value {
      const reverted = revert(before, after, value);
      return reverted === CONFLICT ? value : reverted;
    }
    const isUsed = signal(false);
    const isPossible = computed(() => !isUsed.value && !isSame(inverse(current.value), current.value));
    async function run(): Promise<void> {
      if (!isPossible.peek()) throw tooLateToUndo();
      isUsed.value = true;
      await apply(inverse);
    }
    return { isEmpty: isSame(before, after), isPossible, run };
  }

  return {
    get value() {
      return current.value;
    },
    set(value) {
      unsaved = unsaved.filter((waiting) => waiting.name !== name);
      return apply(() => value);
    },
    update,
    record: { store: 'settings', key: name, read, revert, show: (value) => show([[name, value]]) },
  };
}
