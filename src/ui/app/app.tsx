import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { useLoaded } from '../kit';
import { Toasts } from '../kit/toasts';
import { FileDrop } from '../open/file-drop';
import { place } from '../routes/router';
import { matchRoute, routes } from '../routes/routes';
import { Banners } from './banners';
import { loadScreen, Outlet } from './outlet';
import { SCREENS } from './screens';
import { TabBar } from './tab-bar';

/** Lets the very first frame show the screen. If this fails, the outlet tries again and says why. */
export const loadFirstScreen = () =>
  loadScreen(matchRoute(place.peek().path)?.name).catch(logged('opening the first screen'));

async function loadPlayer() {
  const loaded = await import('../player/mini-player');
  loaded.startListening();
  return loaded;
}

export function App() {
  const { path } = place.value;
  const match = matchRoute(path);
  const tab = match && SCREENS[match.name].tab;
  const MiniPlayer = useLoaded(loadPlayer, []).value?.default;
  return (
    <div class={tab ? 'app' : 'app app-task'}>
      <main>
        {tab && <Banners />}
        <Outlet key={path} match={match} />
      </main>
      <aside class="app-dock" aria-label={t('Now playing and messages')}>
        <Toasts />
        {MiniPlayer && tab && <MiniPlayer isHidden={path === routes.player.path} />}
      </aside>
      {tab && <TabBar current={tab} />}
      <FileDrop />
    </div>
  );
}
