import { t } from '../../platform/language/words';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { Button, Notice } from '../kit';
import { routes } from '../routes/routes';

/** In place of the ways to take a photo, while none would be heard. */
export function NoEffectNotice({ entry: { id, profile } }: { entry: ProfileEntry }) {
  const open = (
    <Button small href={routes.profile({ id })}>
      {t('Open the profile')}
    </Button>
  );
  return (
    <Notice title={t('A photo changes nothing here')} actions={open}>
      {t('“{name}” plays through its measurements alone. To use a photo, choose another profile, or remove them.', {
        name: profile.name,
      })}
    </Notice>
  );
}
