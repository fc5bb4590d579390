import { signal } from '@preact/signals';
import { LONGEST_NAME, type Profile } from '../../core/profile/profile';
import { serialiseProfile } from '../../core/profile/profile-file';
import { deleteProfile } from '../../platform/storage/deletion';
import { profiles } from '../../platform/storage/profiles';
import { fileNameFor, messageOf, toast } from '../kit';
import { nameOf } from './summary';

/** Any later message replaces the one with Undo, so these stay listed until the page is reloaded. */
export const justDeleted = signal<{ id: string; name: string; undo(): Promise<void> }[]>([]);

export function offerUndo(text: string, undo: () => Promise<void>): void {
  const offer = (shown: string) => toast(shown, { action: { label: 'Undo', run } });
  // The undo may hold the only copy, so one that fails stays on offer.
  const run = () => undo().catch((error) => offer(messageOf(error)));
  offer(text);
}

export async function deleteWithUndo(id: string, name: string): Promise<void> {
  const restore = await deleteProfile(id);
  const deleted = { id, name, undo };
  async function undo() {
    // A second undo would write over whatever was done after the first.
    if (!justDeleted.value.includes(deleted)) return;
    await restore();
    justDeleted.value = justDeleted.value.filter((other) => other !== deleted);
  }
  justDeleted.value = [...justDeleted.value, deleted];
  offerUndo(`Deleted ${name}.`, undo);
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
