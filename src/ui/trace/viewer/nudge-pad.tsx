import type { Point } from '../../../core/geometry/polyline';
import { t } from '../../../platform/language/words';
import { IconButton } from '../../kit';

export const ARROWS: { key: string; label: string; direction: Point; path: string }[] = [
  { key: 'ArrowLeft', label: t('Move left'), direction: [-1, 0], path: 'M19 12H5m6-6-6 6 6 6' },
  { key: 'ArrowUp', label: t('Move up'), direction: [0, -1], path: 'M12 19V5m-6 6 6-6 6 6' },
  { key: 'ArrowDown', label: t('Move down'), direction: [0, 1], path: 'M12 5v14m-6-6 6 6 6-6' },
  { key: 'ArrowRight', label: t('Move right'), direction: [1, 0], path: 'M5 12h14m-6-6 6 6-6 6' },
];

const NEXT_POINT = { path: 'M3 12h8m-3-3 3 3-3 3m9.5-6.5a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7' };

interface Props {
  /** Of the point that the arrows move. */
  name: string;
  onNudge(direction: Point): void;
  onNext(): void;
}

/** Arrow keys for a touch screen: for fine work, and for a screen reader, which keeps drags to itself. */
export function NudgePad({ name, onNudge, onNext }: Props) {
  return (
    <fieldset class="ear-pad" data-repeats aria-label={t('Move {name}', { name })}>
      {ARROWS.map(({ label, direction, path }) => (
        <IconButton key={label} icon={{ path }} label={label} onClick={() => onNudge(direction)} />
      ))}
      <IconButton icon={NEXT_POINT} label={t('Choose the next point')} onClick={onNext} />
    </fieldset>
  );
}
