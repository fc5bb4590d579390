import { type ProfileEntry, profiles } from '../../platform/storage/profiles';
import { Button, Empty, Screen } from '../kit';
import { routes } from '../routes/routes';

/** The profile that a route's `:id` names. */
export function entryAt(routeId: string): ProfileEntry | undefined {
  return profiles.value.find(({ id }) => encodeURIComponent(id) === routeId);
}

export function MissingProfile() {
  return (
    <Screen title="Profile" back={routes.profiles()}>
      <Empty
        icon="ear"
        title="This profile is not here"
        actions={<Button href={routes.profiles()}>See all profiles</Button>}
      >
        It was deleted, or it is on another device.
      </Empty>
    </Screen>
  );
}
