import { t } from '../../platform/language/words';
import { type ProfileEntry, profiles } from '../../platform/storage/profiles';
import { Button, Empty, Screen } from '../kit';
import { routes } from '../routes/routes';

/** The profile that a route's `:id` names. */
export function entryAt(routeId: string): ProfileEntry | undefined {
  return profiles.value.find(({ id }) => encodeURIComponent(id) === routeId);
}

export function MissingProfile() {
  return (
    <Screen title={t('Profile')} back={routes.profiles()}>
      <Empty
        icon="ear"
        title={t('This profile is not here')}
        actions={<Button href={routes.profiles()}>{t('See all profiles')}</Button>}
      >
        {t('It was deleted, or it is on another device.')}
      </Empty>
    </Screen>
  );
}
