import { t, tAs } from '../../platform/language/words';
import { HeadFromAbove, Loudspeaker } from '../stage/drawings';
import { azimuthDeg } from './run';

const RADIUS = 78;
const TRAIL_DEG = [7, 14, 21, 28, 35, 42];
const PLACES = [t('In front'), t('On your left'), t('Behind you'), t('On your right')];

const quarterOf = (deg: number) => Math.round(deg / 90);

/** With reduced motion, the mark stands at the nearest of four places. */
function Walker() {
  const isCalm = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const deg = isCalm ? 90 * quarterOf(azimuthDeg.value) : azimuthDeg.value;
  return (
    <g class="demo-sound" transform={`rotate(${-deg})`}>
      {!isCalm &&
        TRAIL_DEG.map((behindDeg) => (
          <circle
            key={behindDeg}
            cy={-RADIUS}
            r={5 - behindDeg / 12}
            opacity={0.55 - behindDeg / 100}
            transform={`rotate(${-behindDeg - 4})`}
          />
        ))}
      <circle cy={-RADIUS} r="15" opacity="0.18" />
      <circle cy={-RADIUS} r="8.5" />
      <path class="demo-waves" d="M-8-58Q0-53 8-58M-12-51Q0-43 12-51" />
    </g>
  );
}

export const WalkerPlace = () => <>{PLACES.at(quarterOf(azimuthDeg.value) % 4)}</>;

export type Picture = 'head' | 'walk' | 'loudspeakers' | 'inside' | 'sides';

/** The listener from above, and where the sound should seem to be. */
export function Figure({ picture, isSounding }: { picture: Picture; isSounding: boolean }) {
  return (
    <svg class="demo-figure" viewBox="-100 -100 200 200" aria-hidden="true">
      <circle class="drawn-floor" r="98" />
      <circle class="demo-path" r={RADIUS} />
      <HeadFromAbove transform={`scale(${picture === 'head' || picture === 'sides' ? 2 : 1.4})`} />
      {picture === 'walk' && <Walker />}
      {picture === 'loudspeakers' &&
        [-30, 30].map((deg) => (
          <Loudspeaker key={deg} transform={`rotate(${deg}) translate(0 ${-RADIUS})`} isSounding={isSounding} />
        ))}
      {picture === 'inside' && (
        <g class="demo-sound">
          <circle class="demo-inside" r="10" />
        </g>
      )}
      {picture === 'sides' && (
        <g class="demo-sides">
          <text x="-59">{tAs('left side of headphones', 'L')}</text>
          <text x="59">{tAs('right side of headphones', 'R')}</text>
        </g>
      )}
    </svg>
  );
}
