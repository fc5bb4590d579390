import { signal } from '@preact/signals';
import { LONGEST_NAME, type Profile } from '../../core/profile/profile';
import { serialiseProfile } from '../../core/profile/profile-file';
import { t } from '../../platform/language/words';
import type { Undo } from '../../platform/storage/change';
import { deleteProfile } from '../../platform/storage/deletion';
import { profiles } from '../../platform/storage/profiles';
import { fileNameFor, offerUndo } from '../kit';
import { nameOf } from './summary';

/** The message with Undo soon leaves, so these stay listed until the page is reloaded. */
export const justDeleted = signal<{ name: string; undo: Undo }[]>([]);

export async function deleteWithUndo(id: string, name: string): Promise<void> {
  const undo = await deleteProfile(id);
  justDeleted.value = [...justDeleted.value, { name, undo }];
  offerUndo(t('Deleted {name}.', { name }), undo);
}

export function profileFile(profile: Profile): File {
  const name = fileNameFor(nameOf(profile), 'auricle.json');
  return new File([serialiseProfile(profile)], name, { type: 'application/json' });
}

/** Numbers a name that another profile has, so that the two can be told apart. */
export function unusedName(name: string): string {
  const taken = new Set(profiles.value.map(({ profile }) => profile.name));
  let unused = name;
  for (let count = 2; taken.has(unused); count++) unused = `${name.slice(0, LONGEST_NAME - 5)} ${count}`;
  return unused;
}
