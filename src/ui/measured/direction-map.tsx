import { RADIANS_PER_DEGREE, type Spherical } from '../../geometry/direction';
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

/** Overhead is the centre and straight down the edge, with equal steps of elevation between. */
function placeOf({ azimuthDeg, elevationDeg }: Spherical): [x: number, y: number] {
  const reach = (RADIUS * (90 - elevationDeg)) / 180;
  const azimuth = azimuthDeg * RADIANS_PER_DEGREE;
  return [-reach * Math.sin(azimuth), -reach * Math.cos(azimuth)];
}

/** Directions around a head that is seen from above. */
export function DirectionMap({ directions, label, numbered, faint, compact }: Props) {
  const places = directions.map(placeOf);
  const dotWidth = Math.min(numbered ? 15 : 10, (numbered ? 95 : 65) / Math.sqrt(directions.length));
  // One path, since a set may have thousands.
  const dots = places.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h0`).join('');
  return (
    <svg class="measured-map" data-compact={compact} viewBox="-104 -104 208 208" role="img" aria-label={label}>
      <circle class="measured-below" r={RADIUS} />
      <circle class="measured-above" r={RADIUS / 2} />
      <path class="drawn-guide" d={`M0 ${-RADIUS + 16}V${RADIUS - 16}M${-RADIUS} 0H${RADIUS}`} />
      <HeadFromAbove transform="scale(0.8)" />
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
      {!compact && (
        <g class="measured-words">
          <text y={-RADIUS + 9}>ahead</text>
          <text y={RADIUS - 9}>behind</text>
        </g>
      )}
    </svg>
  );
}

export function MapKey() {
  return <p class="measured-key small muted">From above. The inner ring is ear height; outside it is lower.</p>;
}
