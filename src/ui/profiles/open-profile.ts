import { message } from '../../core/formats/message';
import { LARGEST_PROFILE_BYTES, parseProfile } from '../../core/profile/profile-file';
import { t } from '../../platform/language/words';
import { addProfile } from '../../platform/storage/profiles';
import { readFile, toast } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { unusedName } from './actions';
import { nameOf } from './summary';

export async function openProfile(file: File): Promise<void> {
  const profile = parseProfile(await readFile(file, message('what.profile', 'The profile'), LARGEST_PROFILE_BYTES));
  navigate(routes.profile({ id: await addProfile({ ...profile, name: unusedName(nameOf(profile)) }) }));
  toast(t('Added {name}.', { name: nameOf(profile) }));
}
