import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { InputError, isInputError, reasonOf } from '../../core/formats/input-error';
import type { Message } from '../../core/formats/message';
import { revertProfile } from '../../core/profile/operations';
import { newProfile, type Profile } from '../../core/profile/profile';
import { readProfile } from '../../core/profile/profile-file';
import { logged } from '../errors/log';
import { t } from '../language/words';
import { change, type Edit, type StoredRecord, type Undo } from './change';
import { askToKeepStorage, newId, transact } from './database';
import type { ProfileRecord } from './schema';
import { defineSetting } from './settings';

export interface ProfileEntry extends ProfileRecord {
  profile: Profile;
}

/** It stays in storage untouched until the listener deletes it. */
export interface UnreadableEntry extends ProfileRecord {
  reason: Message | string;
}

export const FIRST_PROFILE_NAME = 'My ears';
export const firstProfileName = (): string => t('My ears');
export const ACTIVE_PROFILE_SETTING = 'active-profile';

const activeId = defineSetting(ACTIVE_PROFILE_SETTING, v.string(), '');
const entries = signal<(ProfileEntry | UnreadableEntry)[]>([]);

function entryOf(profile: Profile): ProfileEntry {
  const now = Date.now();
  return { id: newId(), createdAt: now, updatedAt: now, profile };
}

/** Stands in while no readable profile is stored, as on a disk that is full at first launch. */
let blank = entryOf(newProfile(FIRST_PROFILE_NAME));

/** Oldest first, and never empty. */
export const profiles = computed(() => {
  const readable = entries.value.filter((entry): entry is ProfileEntry => !('reason' in entry));
  return readable.length > 0 ? readable : [blank];
});

export const unreadableProfiles = computed(() => entries.value.filter((entry) => 'reason' in entry));

export const activeProfile = computed(
  () => profiles.value.find(({ id }) => id === activeId.value) ?? profiles.value[0],
);

export const activateProfile = (id: string): Promise<void> => activeId.set(id);

const justChecked = new WeakSet<ProfileRecord>();
let justStored: ProfileEntry | undefined;

/** An unchanged record keeps its entry, so that its filters are not derived again. */
function read(record: ProfileRecord): ProfileEntry | UnreadableEntry {
  const known = entries.peek().find(({ id, updatedAt }) => id === record.id && updatedAt === record.updatedAt);
  if (known && !('reason' in known)) return known;
  if (justChecked.has(record)) return record as ProfileEntry;
  try {
    return { ...record, profile: readProfile(record.profile) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...record, reason: reasonOf(error) };
  }
}

function show(all: (ProfileEntry | UnreadableEntry)[]): void {
  if (all.some(({ id }) => id === blank.id)) blank = entryOf(newProfile(FIRST_PROFILE_NAME));
  entries.value = all.sort((a, b) => a.createdAt - b.createdAt);
}

/** Stores a blank profile if none can be read, since drafts and results need one to belong to. */
export async function loadProfiles(): Promise<void> {
  show((await transact(['profiles'], 'readonly', (tx) => tx.objectStore('profiles').getAll())).map(read));
  if (profiles.peek()[0] !== blank) return;
  const first = blank;
  justStored = first;
  const records = await transact(['profiles'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('profiles');
    // Another tab may have got there first.
    if ((await store.count()) === entries.peek().length) await store.put(first);
    return store.getAll();
  }).catch(logged('storing the first profile', entries.peek()));
  show(records.map(read));
}

/** Storage opens before the language is set, so a first visit's profile begins with its English name. */
export async function nameFirstProfile(): Promise<void> {
  const [first, name] = [justStored, firstProfileName()];
  if (!first || name === FIRST_PROFILE_NAME) return;
  const records = await transact(['profiles'], 'readwrite', async (transaction) => {
    const store = transaction.objectStore('profiles');
    const isUntouched = (await store.get(first.id))?.updatedAt === first.updatedAt;
    if (isUntouched) await store.put({ ...first, updatedAt: first.updatedAt + 1, profile: newProfile(name) });
    return store.getAll();
  });
  show(records.map(read));
}

/** Reading one that is damaged throws, so that it is never written over. */
export function profileRecord(id: string): StoredRecord<Profile | undefined> {
  return {
    store: 'profiles',
    key: id,
    read(stored) {
      const entry = stored ? read(stored as ProfileRecord) : undefined;
      if (entry && 'reason' in entry) throw new InputError(entry.reason);
      return entry?.profile;
    },
    write(profile, stored) {
      if (!profile) return undefined;
      const { createdAt = Date.now(), updatedAt = 0 } = (stored ?? {}) as Partial<ProfileRecord>;
      const entry = { id, createdAt, updatedAt: Math.max(Date.now(), updatedAt + 1), profile: readProfile(profile) };
      justChecked.add(entry);
      return entry;
    },
    revert: revertProfile,
    show(stored) {
      show([...entries.peek().filter((entry) => entry.id !== id), ...(stored ? [read(stored as ProfileRecord)] : [])]);
      askToKeepStorage();
    },
  };
}

export async function addProfile(profile: Profile): Promise<string> {
  const id = newId();
  await updateProfile(id, () => profile);
  return id;
}

/** If another tab has deleted the profile meanwhile, the new work is kept on a blank one. */
export function editProfile(edit: Edit, id: string, operation: (current: Profile) => Profile): Promise<void> {
  return edit.update(profileRecord(id), (current) => operation(current ?? newProfile(firstProfileName())));
}

export function updateProfile(id: string, operation: (current: Profile) => Profile): Promise<Undo> {
  return change((edit) => editProfile(edit, id, operation), ['profiles']);
}
