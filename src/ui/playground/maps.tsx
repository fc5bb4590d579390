/** The sound's place in the room, from above and from the side. Each map can be dragged. */
import { useRef } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { RADIANS_PER_DEGREE } from '../../core/geometry/direction';
import { FARTHEST_M, NEAREST_M, type Spot } from '../../core/music/playground';
import { anglesFromQuaternion } from '../../core/pose/pose';
import { t, tAs } from '../../platform/language/words';
import { useSvgDrag } from '../stage/drag';
import { HeadFromAbove, HeadFromSide } from '../stage/drawings';
import { useDrawnPose } from '../stage/drawn-pose';

const [INNER_RADIUS, OUTER_RADIUS] = [30, 88];
const ARC_RADIUS = 84;

// By ratio, as distance is heard.
const radiusOf = (distanceM: number) =>
  INNER_RADIUS + ((OUTER_RADIUS - INNER_RADIUS) * Math.log(distanceM / NEAREST_M)) / Math.log(FARTHEST_M / NEAREST_M);
const distanceAt = (radius: number) =>
  NEAREST_M * (FARTHEST_M / NEAREST_M) ** clamp((radius - INNER_RADIUS) / (OUTER_RADIUS - INNER_RADIUS), 0, 1);

interface Props {
  spot: Spot;
  isSounding: boolean;
  onMove(change: Partial<Spot>): void;
}

function Source({ transform, isSounding }: { transform: string; isSounding: boolean }) {
  return (
    <g transform={transform}>
      <g class="drawn-waves" data-sounding={isSounding}>
        <circle r="10.5" />
        <circle r="14" />
      </g>
      <circle class="drawn-speaker" r="7.5" />
    </g>
  );
}

export function MapFromAbove({ spot, isSounding, onMove }: Props) {
  const drag = useSvgDrag(([x, y]) =>
    onMove({ azimuthDeg: Math.atan2(-x, -y) / RADIANS_PER_DEGREE, distanceM: distanceAt(Math.hypot(x, y)) }),
  );
  const picture = useRef<SVGSVGElement>(null);
  const { orientation } = useDrawnPose(picture);
  const size = 1 + 0.35 * Math.sin(spot.elevationDeg * RADIANS_PER_DEGREE);
  return (
    <svg ref={picture} viewBox="-100 -100 200 200" role="img" aria-label={t('The sound from above')} {...drag}>
      <circle class="drawn-floor" r="99" />
      {[1, 2, 4].map((metres) => (
        <g key={metres}>
          <circle class="drawn-guide" r={radiusOf(metres)} />
          <text y={radiusOf(metres) - 3}>{metres} m</text>
        </g>
      ))}
      <HeadFromAbove transform={`rotate(${-anglesFromQuaternion(orientation).yawDeg}) scale(0.9)`} />
      <Source
        transform={`rotate(${-spot.azimuthDeg}) translate(0 ${-radiusOf(spot.distanceM)}) scale(${size})`}
        isSounding={isSounding}
      />
    </svg>
  );
}

/** A slice through the head and the sound, so its arc is the sound's height whichever way the sound lies. */
export function MapOfHeight({ spot, isSounding, onMove }: Props) {
  const drag = useSvgDrag(([x, y]) => onMove({ elevationDeg: Math.atan2(-y, Math.max(0, x)) / RADIANS_PER_DEGREE }));
  return (
    <svg viewBox="-20 -100 120 200" role="img" aria-label={t('The sound’s height')} {...drag}>
      <path class="playground-arc" d={`M0 ${-ARC_RADIUS}A${ARC_RADIUS} ${ARC_RADIUS} 0 0 1 0 ${ARC_RADIUS}`} />
      <path class="drawn-guide" d={`M26 0H${ARC_RADIUS}`} />
      <text x="48" y="-5">
        {tAs('at the height of the ears', 'level')}
      </text>
      <HeadFromSide transform="scale(0.9)" />
      <Source transform={`rotate(${-spot.elevationDeg}) translate(${ARC_RADIUS} 0)`} isSounding={isSounding} />
    </svg>
  );
}
