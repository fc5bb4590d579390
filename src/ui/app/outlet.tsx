import type { ComponentType } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { Busy, Button, Empty, messageOf, Screen, useLoaded } from '../kit';
import type { RouteName, ScreenProps } from '../routes/routes';
import { routes } from '../routes/routes';
import { SCREENS } from './screens';

/** So that a screen that was seen before comes back with no blank frame. */
const loaded = new Map<RouteName, ComponentType<ScreenProps>>();

export async function loadScreen(name?: RouteName): Promise<void> {
  if (name) loaded.set(name, (await SCREENS[name].load()).default);
}

export function Outlet({ match }: { match?: ScreenProps & { name: RouteName } }) {
  const [crash] = useErrorBoundary((error) => reportError(error));
  const loading = useLoaded(() => loadScreen(match?.name), []);
  if (!match) {
    return (
      <Screen title={t('Not found')} back={routes.home()}>
        <Empty
          icon="search"
          title={t('There is no such screen')}
          actions={<Button href={routes.home()}>{t('Go to the start')}</Button>}
        >
          {t('The link may be mistyped or cut short.')}
        </Empty>
      </Screen>
    );
  }
  const failure = crash ? messageOf(crash) : loading.error;
  if (failure) {
    const reload = <Button onClick={() => location.reload()}>{t('Reload')}</Button>;
    return (
      <Screen title={t('This screen did not open')} back={routes.home()}>
        <Empty icon="warning" title={t('Your profiles and music are safe')} actions={reload}>
          {failure}
        </Empty>
      </Screen>
    );
  }
  const Current = loaded.get(match.name);
  return Current ? <Current params={match.params} /> : <Busy label={t('Opening…')} />;
}
