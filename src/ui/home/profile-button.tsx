import { t } from '../../platform/language/words';
import { activeProfile, profiles } from '../../platform/storage/profiles';
import { Button } from '../kit';
import { nameOf } from '../profiles/summary';
import { routes } from '../routes/routes';

/** Whose ears are in use, where there is a choice. */
export function ProfileButton() {
  if (profiles.value.length < 2) return null;
  return (
    <Button small icon="ear" href={routes.profiles()} class="home-profile">
      <span class="visually-hidden">{t('Profile in use:')} </span>
      {nameOf(activeProfile.value.profile)}
    </Button>
  );
}
