import { FILLED_ICONS, ICONS, type IconName } from './icons';

/** One of the kit's icons, or a screen's own path on the same grid. */
export type IconSource = IconName | { path: string };

export function Icon({ name }: { name: IconSource }) {
  const isFilled = typeof name === 'string' && FILLED_ICONS.includes(name);
  return (
    <svg class="icon" viewBox="0 0 24 24" fill={isFilled ? 'currentColor' : 'none'} aria-hidden="true">
      <path d={typeof name === 'string' ? ICONS[name] : name.path} />
    </svg>
  );
}
