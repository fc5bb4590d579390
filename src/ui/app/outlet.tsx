import type { ComponentType } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { Busy, Button, Empty, messageOf, Screen, useLoaded } from '../kit';
import type { Route, ScreenProps } from './router';

/** So that a screen that was seen before comes back with no blank frame. */
const loaded = new Map<Route, ComponentType<ScreenProps>>();

export async function loadScreen(route?: Route): Promise<void> {
  if (route) loaded.set(route, (await route.load()).default);
}

export function Outlet({ match }: { match?: ScreenProps & { route: Route } }) {
  const [crash] = useErrorBoundary((error) => reportError(error));
  const loading = useLoaded(() => loadScreen(match?.route), []);
  if (!match) {
    return (
      <Screen title="Not found" back="/">
        <Empty icon="search" title="There is no such screen" actions={<Button href="#/">Go to the start</Button>}>
          The link may be mistyped or cut short.
        </Empty>
      </Screen>
    );
  }
  const failure = crash ? messageOf(crash) : loading.error;
  if (failure) {
    const reload = <Button onClick={() => location.reload()}>Reload</Button>;
    return (
      <Screen title="This screen did not open" back="/">
        <Empty icon="warning" title="Your profiles and music are safe" actions={reload}>
          {failure}
        </Empty>
      </Screen>
    );
  }
  const Current = loaded.get(match.route);
  return Current ? <Current params={match.params} /> : <Busy label="Opening…" />;
}
