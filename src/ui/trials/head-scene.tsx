/** A drawn head inside a ring of directions. An angle is polar in the side view, and turns to the right from above. */

import type { ComponentChildren } from 'preact';
import { steps } from '../../core/dsp/numbers';
import { RADIANS_PER_DEGREE, wrapDeg, wrapPolarDeg } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';
import './trials.css';

export type View = 'side' | 'top';

const RING_RADIUS = 132;
const RING_WIDTH = 52;
/** Where 0° lies, clockwise from the left of the picture. */
const AHEAD_DEG = { side: 0, top: 90 };
const NAMES = {
  side: [t('Ahead'), t('Above'), t('Behind'), t('Below')],
  top: [t('Ahead'), t('Right'), t('Behind'), t('Left')],
};

function placeOf(view: View, angleDeg: number, radius = RING_RADIUS) {
  const radians = (angleDeg + AHEAD_DEG[view]) * RADIANS_PER_DEGREE;
  return { x: -radius * Math.cos(radians), y: -radius * Math.sin(radians) };
}

/** The angle of a point, from the picture's centre with y down. */
export function angleAt(view: View, x: number, y: number): number {
  const angleDeg = Math.atan2(-y, -x) / RADIANS_PER_DEGREE - AHEAD_DEG[view];
  return view === 'side' ? wrapPolarDeg(angleDeg) : wrapDeg(angleDeg);
}

function HeadFromSide() {
  return (
    <>
      <path
        class="listen-skin"
        d="M-22 103c3-14 4-26 1-38-9 2-22 6-31 3-9-3-8-11-8-17-4-2-5-6-2-9-4-2-5-5-3-8l1-6c-5-1-12-2-11-7 1-6 11-17 12-26 1-5-2-9-1-16 3-30 27-48 62-48 38 0 63 24 63 57 0 24-15 36-20 53-3 14 1 34 10 52a106 106 0 0 1-73 10z"
      />
      <path
        class="listen-hair"
        d="M-60-40c2-21 26-35 58-35 42 0 68 26 68 62 0 22-12 37-23 52-10-4-18-13-20-27 0-25-14-38-34-28-10-4-15-13-16-24-11 4-22 4-33 0z"
      />
      <path class="listen-skin" d="M-7-4c1-11 21-14 23 1 1 9-4 13-7 20-3 8-13 8-14 0" />
      <path class="listen-line" d="M0-3c3-6 11-4 10 3-1 4-6 4-6 10M-55 1c4 5 11 5 15 0M-62 42c4 1 8 0 11-3" />
    </>
  );
}

function HeadFromAbove() {
  return (
    <>
      <rect class="listen-shoulders" x="-88" y="-8" width="176" height="58" rx="29" />
      <path class="listen-skin" d="M-11-56c4-8 7-17 11-17s7 9 11 17z" />
      <path class="listen-skin" d="M-46-10c-12-4-16 22-2 24zM46-10c12-4 16 22 2 24z" />
      <ellipse class="listen-skin" rx="49" ry="60" />
      <path class="listen-hair" d="M-42-32c14-5 22-10 28-16 14 10 36 15 56 16 17 38 4 95-42 95s-59-57-42-95z" />
    </>
  );
}

interface SceneProps {
  view: View;
  /** For screen readers; without it the picture is decoration. */
  label?: string;
  /** Ripples the whole ring, which shows that a sound is playing but not where. */
  isSounding?: boolean;
  /** The part of the ring that can be chosen. */
  arcDeg?: [from: number, to: number];
  children?: ComponentChildren;
}

export function HeadScene({ view, label, isSounding, arcDeg, children }: SceneProps) {
  const [from, to] = (arcDeg ?? []).map((angleDeg) => placeOf(view, angleDeg));
  return (
    <svg class="listen-scene" viewBox="-160 -160 320 320" role="img" aria-label={label} aria-hidden={!label}>
      <circle class={arcDeg ? 'listen-ring is-off' : 'listen-ring'} r={RING_RADIUS} stroke-width={RING_WIDTH} />
      {arcDeg && (
        <path
          class="listen-ring"
          stroke-width={RING_WIDTH}
          d={`M${from.x} ${from.y}A${RING_RADIUS} ${RING_RADIUS} 0 0 1 ${to.x} ${to.y}`}
        />
      )}
      {view === 'side' ? <HeadFromSide /> : <HeadFromAbove />}
      {isSounding && <circle class="listen-ripple" r={RING_RADIUS - RING_WIDTH / 2} />}
      {steps(0, 345, 15).map((angleDeg) => {
        const { x, y } = placeOf(view, angleDeg);
        return angleDeg % 90 === 0 ? (
          <text key={angleDeg} class="listen-name" x={x} y={y}>
            {NAMES[view][angleDeg / 90]}
          </text>
        ) : (
          <circle key={angleDeg} class="listen-tick" cx={x} cy={y} r={angleDeg % 45 === 0 ? 2.6 : 1.5} />
        );
      })}
      {children}
    </svg>
  );
}

interface MarkProps {
  view: View;
  angleDeg: number;
  /** A sound, a sound that glides from place to place, a place to aim at, a finger's place, or an answer just given. */
  kind: 'sound' | 'moving' | 'target' | 'pointer' | 'given';
}

export function Mark({ view, angleDeg, kind }: MarkProps) {
  return (
    <g class={`listen-mark is-${kind}`} style={{ rotate: `${angleDeg + AHEAD_DEG[view]}deg` }}>
      {kind === 'pointer' && <path d={`M-20 0H${-RING_RADIUS}`} />}
      <circle class="listen-halo" cx={-RING_RADIUS} r="25" />
      <circle class="listen-core" cx={-RING_RADIUS} r="13" />
    </g>
  );
}
