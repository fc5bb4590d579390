import { RADIANS_PER_DEGREE, type Spherical } from '../../core/geometry/direction';
import { t } from '../../platform/language/words';
import { HeadFromAbove } from '../stage/drawings';
import './measured.css';

interface Props {
  directions: readonly Spherical[];
  label: string;
  numbered?: boolean;
  /** For a picture of what could be there. */
  faint?: boolean;
  compact?: boolean;
}

const RADIUS = 100;

/** Lambert's equal-area projection: overhead is the centre, and straight down is the edge. */
const reachOf = (elevationDeg: number) => RADIUS * Math.sin(((90 - elevationDeg) / 2) * RADIANS_PER_DEGREE);

function placeOf({ azimuthDeg, elevationDeg }: Spherical): [x: number, y: number] {
  const reach = reachOf(elevationDeg);
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return [-reach * Math.sin(azimuth), -reach * Math.cos(azimuth)];
}

/** Directions around a head that is seen from above. */
export function DirectionMap({ directions, label, numbered, faint, compact }: Props) {
  const places = directions.map(placeOf);
  const dotWidth = Math.min(numbered ? 17 : 10, (numbered ? 115 : 75) / Math.sqrt(directions.length));
  // One path, since a set may have thousands.
  const dots = places.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join('');
  return (
    <svg class="measured-map" data-compact={compact} viewBox="-108 -108 216 216" role="img" aria-label={label}>
      <circle class="measured-below" r={RADIUS} />
      <circle class="measured-above" r={reachOf(0)} />
      <path class="drawn-guide" d={`M0 ${-RADIUS}V${RADIUS}M${-RADIUS} 0H${RADIUS}`} />
      <g opacity={numbered ? 0.4 : 1}>
        <HeadFromAbove />
      </g>
      <path class="measured-dots" data-faint={faint} d={dots} stroke-width={dotWidth} />
      {numbered && (
        <g class="measured-numbers" font-size={0.58 * dotWidth}>
          {places.map(([x, y], index) => (
            <text key={index} x={x} y={y}>
              {index + 1}
            </text>
          ))}
        </g>
      )}
    </svg>
  );
}

export function MapKey() {
  return <p class="measured-key small muted">{t('From above, facing up the page. The ring is ear height.')}</p>;
}
