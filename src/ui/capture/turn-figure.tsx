import type { Side } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';

interface Props {
  /** The ear that comes to face the phone. */
  side: Side;
  /** From 0 to 1. Without it, the head shows the movement over and over. */
  progress?: number;
}

const TURN_DEG = 85;

/** From above, with the phone at the top: the head turns the way that the listener should. */
export function TurnFigure({ side, progress }: Props) {
  const isDemonstration = progress === undefined;
  return (
    <svg
      class="capture-turn"
      viewBox={isDemonstration ? '-150 -146 300 230' : '-100 -104 200 200'}
      role="img"
      aria-label={
        side === 'left'
          ? t('A head seen from above turns until its left ear faces the phone')
          : t('A head seen from above turns until its right ear faces the phone')
      }
    >
      {isDemonstration && (
        <>
          <path class="capture-turn-view" d="M0-128-96 10a110 110 0 0 0 192 0z" />
          <rect class="capture-turn-phone" x="-26" y="-140" width="52" height="11" rx="5.5" />
          <rect class="capture-turn-body" x="-104" y="-12" width="208" height="66" rx="33" />
        </>
      )}
      <g transform={side === 'left' ? undefined : 'scale(-1 1)'}>
        <path class="capture-turn-track" d="M0-84A84 84 0 0 1 84 0" />
        <path
          class="capture-turn-done"
          d="M0-84A84 84 0 0 1 84 0"
          pathLength={1}
          style={{ '--progress': progress ?? 1 }}
        />
        <path class="capture-turn-arrow" d="m74-10 10 11 10-11" />
        <g
          class="capture-turn-head"
          data-demonstration={isDemonstration}
          style={{ '--turn': `${TURN_DEG * (progress ?? 1)}deg` }}
        >
          <ellipse class="capture-turn-ear" cx="-44" cy="3" rx="8" ry="14" />
          <ellipse cx="44" cy="3" rx="8" ry="14" />
          <path d="M-10-48q6-17 10-17t10 17" />
          <ellipse rx="42" ry="51" />
          <path
            class="capture-turn-hair"
            d="M-41-10C-34-34-12-38 0-30 12-38 34-34 41-10 46 26 26 51 0 51S-46 26-41-10z"
          />
        </g>
      </g>
    </svg>
  );
}
