import type { Side } from '../../../core/geometry/direction';
import type { Posture } from '../../../core/recording/posture';
import { t } from '../../../platform/language/words';
import { HeadFromAbove, HeadFromSide, Loudspeaker } from '../../stage/drawings';
import earUrl from '../../trace/sample-ear.svg?url&no-inline';
import { postureText } from './words';
import './guide.css';

interface PostureProps {
  posture: Posture;
  /** With one microphone. */
  ear?: Side;
  isSounding?: boolean;
}

/** The turn from above, and the nod from the side. */
export function PosturePicture({ posture, ear, isSounding }: PostureProps) {
  const { turnDeg, nodDeg } = posture;
  const isSideOn = Math.abs(turnDeg) === 90;
  const facing = Math.abs(turnDeg) > 90 ? -1 : 1;
  return (
    <svg class="guide-picture guide-bare" viewBox="0 0 300 170" role="img" aria-label={postureText(posture)}>
      <rect class="drawn-floor" x="1" y="1" width="145" height="168" rx="16" />
      <rect class="drawn-floor" x="154" y="1" width="145" height="168" rx="16" />
      <path class="guide-line" d={isSideOn ? 'M73 36V98' : 'M73 36V98M210 88H266'} />
      <Loudspeaker transform="translate(73 22)" isSounding={isSounding} />
      <g transform="translate(73 98)">
        <g class="guide-turning" style={{ rotate: `${-turnDeg}deg` }}>
          <ellipse class="guide-body" cy="5" rx="33" ry="12" />
          <path class="guide-gaze" d="M0-30V-49m-5 6 5-6 5 6" />
          <HeadFromAbove transform="scale(1.15)" />
          {ear !== 'right' && <circle class="guide-microphone" cx="-17" r="3.5" />}
          {ear !== 'left' && <circle class="guide-microphone" cx="17" r="3.5" />}
        </g>
      </g>
      {!isSideOn && <Loudspeaker transform="translate(279 88) rotate(90)" isSounding={isSounding} />}
      <g transform={`translate(210 88) scale(${facing} 1)`}>
        <g class="guide-turning" style={{ rotate: `${-nodDeg}deg` }}>
          <path class="guide-body" d="M-17 42Q-17 23-2 23T13 42Z" />
          <path class="guide-gaze" d="M28 0H47m-6-5 6 5-6 5" />
          <HeadFromSide transform="scale(1.15)" />
          <circle class="guide-microphone" r="3.5" />
        </g>
      </g>
      <text x="73" y="161">
        {t('From above')}
      </text>
      <text x="227" y="161">
        {t('From the side')}
      </text>
    </svg>
  );
}

/** A capsule in foam at the canal's entrance, with its wire led out below. */
export function SeatingPicture() {
  return (
    <svg
      class="guide-seating"
      viewBox="730 320 770 720"
      role="img"
      aria-label={t('A small microphone at the entrance of the ear canal, with its wire leading down')}
    >
      <image href={earUrl} width="1500" height="1500" />
      <path class="guide-wire" d="M1005 715C1005 790 965 820 950 900S935 1000 940 1060" />
      <circle class="guide-foam" cx="1012" cy="705" r="44" />
      <circle class="guide-capsule" cx="1012" cy="705" r="20" />
    </svg>
  );
}

export function HeadphonesPicture() {
  return (
    <svg class="guide-picture" viewBox="-50 -32 100 64" role="img" aria-label={t('Headphones worn over the ear')}>
      <HeadFromSide />
    </svg>
  );
}
