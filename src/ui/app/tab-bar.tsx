import { t, tAs } from '../../platform/language/words';
import { Icon, type IconSource } from '../kit';
import { routes } from '../routes/routes';
import type { Tab } from './screens';

const tabs = (): { tab: Tab; label: string; icon: IconSource }[] => [
  { tab: 'home', label: t('Home'), icon: 'home' },
  { tab: 'player', label: t('Player'), icon: 'headphones' },
  { tab: 'library', label: t('Library'), icon: 'music' },
  { tab: 'profiles', label: t('Profiles'), icon: 'ear' },
  { tab: 'settings', label: t('Settings'), icon: 'settings' },
];

export function TabBar({ current }: { current: Tab }) {
  return (
    <nav class="app-tabs" aria-label={tAs('navigation', 'Main')}>
      <span class="app-name" aria-hidden="true">
        Auricle
      </span>
      {tabs().map(({ tab, label, icon }) => (
        <a key={tab} href={routes[tab]()} aria-current={tab === current ? 'page' : undefined}>
          <Icon name={icon} />
          <span>{label}</span>
        </a>
      ))}
    </nav>
  );
}
