import * as v from 'valibot';
import { whole } from '../../core/profile/revert';
import { type StoredRecord, type Undo, update } from './change';
import { announceChange } from './changes';
import { transact } from './database';

/** Unfinished work that survives a reload. One that belongs to a profile is deleted with it. Not in backups. */
export interface Draft<Value> {
  /** Undefined if there is none, or it is damaged. */
  load(profileId?: string): Promise<Value | undefined>;
  /** Whatever another tab has saved is overwritten. Use `update` for work that would be missed. */
  save(value: Value, profileId?: string): Promise<void>;
  clear(profileId?: string): Promise<void>;
  update(operation: (current: Value | undefined) => Value | undefined, profileId?: string): Promise<Undo>;
  /** For a `change` that spans other records too. */
  record(profileId?: string): StoredRecord<Value | undefined>;
}

export function defineDraft<Schema extends v.GenericSchema>(
  name: string,
  schema: Schema,
): Draft<v.InferOutput<Schema>> {
  function read(stored: unknown) {
    const result = v.safeParse(schema, stored);
    return result.success ? result.output : undefined;
  }
  async function write(value: unknown, profileId = '') {
    await transact(['drafts'], 'readwrite', async (transaction) => {
      const store = transaction.objectStore('drafts');
      await (value === undefined ? store.delete([profileId, name]) : store.put(value, [profileId, name]));
    });
    // The player saves its place every few seconds, which need wake no other tab.
    if (profileId) announceChange('drafts');
  }
  const record = (profileId = '') => ({ store: 'drafts' as const, key: [profileId, name], read, revert: whole });
  return {
    load: (profileId = '') =>
      transact(['drafts'], 'readonly', (tx) => tx.objectStore('drafts').get([profileId, name])).then(read),
    save: write,
    clear: (profileId) => write(undefined, profileId),
    update: (operation, profileId) => update(record(profileId), operation),
    record,
  };
}
