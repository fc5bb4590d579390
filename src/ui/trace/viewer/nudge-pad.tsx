import type { Point } from '../../../core/geometry/polyline';
import { IconButton } from '../../kit';

export const ARROWS: { key: string; word: string; direction: Point; path: string }[] = [
  { key: 'ArrowLeft', word: 'left', direction: [-1, 0], path: 'M19 12H5m6-6-6 6 6 6' },
  { key: 'ArrowUp', word: 'up', direction: [0, -1], path: 'M12 19V5m-6 6 6-6 6 6' },
  { key: 'ArrowDown', word: 'down', direction: [0, 1], path: 'M12 5v14m-6-6 6 6 6-6' },
  { key: 'ArrowRight', word: 'right', direction: [1, 0], path: 'M5 12h14m-6-6 6 6-6 6' },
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
    <fieldset class="ear-pad" data-repeats aria-label={`Move ${name}`}>
      {ARROWS.map(({ word, direction, path }) => (
        <IconButton key={word} icon={{ path }} label={`Move ${word}`} onClick={() => onNudge(direction)} />
      ))}
      <IconButton icon={NEXT_POINT} label="Choose the next point" onClick={onNext} />
    </fieldset>
  );
}
