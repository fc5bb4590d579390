import { Icon, type IconSource } from '../kit';
import { routes } from '../routes/routes';
import type { Tab } from './screens';

const TABS: { tab: Tab; label: string; icon: IconSource }[] = [
  { tab: 'home', label: 'Home', icon: 'home' },
  { tab: 'player', label: 'Player', icon: 'headphones' },
  { tab: 'library', label: 'Library', icon: 'music' },
  { tab: 'profiles', label: 'Profiles', icon: 'ear' },
  { tab: 'settings', label: 'Settings', icon: 'settings' },
];

export function TabBar({ current }: { current: Tab }) {
  return (
    <nav class="app-tabs" aria-label="Main">
      <span class="app-name" aria-hidden="true">
        Auricle
      </span>
      {TABS.map(({ tab, label, icon }) => (
        <a key={tab} href={routes[tab]()} aria-current={tab === current ? 'page' : undefined}>
          <Icon name={icon} />
          <span>{label}</span>
        </a>
      ))}
    </nav>
  );
}
