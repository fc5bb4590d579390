import { useEffect, useMemo, useRef } from 'preact/hooks';
import { clamp, steps } from '../../core/dsp/numbers';
import { RADIANS_PER_DEGREE, sphericalFromVector, vectorFromSpherical, wrapDeg } from '../../core/geometry/direction';
import {
  anglesFromQuaternion,
  FRONT_POSE,
  inverse,
  type Pose,
  quaternionFromAngles,
  rotate,
} from '../../core/pose/pose';
import { lengthOf, minus, scaled } from '../../core/pose/vectors';
import { speakersFor } from '../../core/scene/speakers';
import { mode, soundSettings } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { currentTrack, isPlaying } from '../../platform/player/now-playing';
import { headPose, placeHead } from '../../platform/sensors/head';
import { isTracking, recentre } from '../../platform/sensors/tracker';
import { useSvgDrag } from './drag';
import { HeadFromAbove, Loudspeaker } from './drawings';
import { useDrawnPose } from './drawn-pose';
import { holdTrackingForStage } from './hold-tracking';
import { sidewaysText } from './words';
import './stage.css';

const KEY_TURNS_DEG: Record<string, number> = {
  ArrowLeft: 10,
  ArrowDown: 10,
  ArrowRight: -10,
  ArrowUp: -10,
  PageDown: 45,
  PageUp: -45,
};

/** Near the centre a small slip of the finger is a large angle, so a drag there counts as if it were this far out. */
const NEAREST_GRIP = 45;
const ELEVATION_STEP_DEG = 6;
const AZIMUTH_STEP_DEG = 2;

const TICKS = steps(0, 350, 10)
  .map((angleDeg) => {
    const [x, y] = [Math.sin(angleDeg * RADIANS_PER_DEGREE), -Math.cos(angleDeg * RADIANS_PER_DEGREE)];
    const inner = angleDeg % 90 === 0 ? 90 : 93;
    return `M${(inner * x).toFixed(1)} ${(inner * y).toFixed(1)}L${(95 * x).toFixed(1)} ${(95 * y).toFixed(1)}`;
  })
  .join('');

const radiusOf = (distanceM: number): number => clamp(56 + 13 * Math.log2(distanceM), 34, 86);

const VIEW_BOX = '-100 -100 200 200';

const inSteps = (value: number, step: number) => step * Math.round(value / step);

/**
 * Where a loudspeaker is in the turned room. One that is above the ears is drawn larger, as if nearer the viewer. It
 * moves in steps, so that a head that nods only a little leaves the room's layer as it was painted.
 */
function placeOf({ orientation, positionM }: Pose, yawDeg: number, azimuthDeg: number, distanceM: number): string {
  const inRoomM = scaled(vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }), distanceM);
  const fromHeadM = rotate(inverse(orientation), minus(inRoomM, positionM));
  const heard = sphericalFromVector(fromHeadM);
  const elevation = inSteps(heard.elevationDeg, ELEVATION_STEP_DEG) * RADIANS_PER_DEGREE;
  const radius = Math.round(radiusOf(lengthOf(fromHeadM)) * (0.5 + 0.5 * Math.cos(elevation)));
  const angleDeg = azimuthDeg + inSteps(wrapDeg(heard.azimuthDeg + yawDeg - azimuthDeg), AZIMUTH_STEP_DEG);
  return `rotate(${-angleDeg}) translate(0 ${-radius}) scale(${1 + 0.35 * Math.sin(elevation)})`;
}

function turnHead(byDeg: number): void {
  if (isTracking.peek()) return;
  const yawDeg = anglesFromQuaternion(headPose.peek().orientation).yawDeg + byDeg;
  placeHead({ ...FRONT_POSE, orientation: quaternionFromAngles({ yawDeg }) });
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.key === 'Home') recentre();
  else if (event.key in KEY_TURNS_DEG) turnHead(KEY_TURNS_DEG[event.key]);
  else return;
  event.preventDefault();
}

/** All that does not turn. The scale is the head's, so that a turn changes only the small part where the loudspeakers are. */
function Floor({ distanceM, isPlain, isSounding }: { distanceM: number; isPlain: boolean; isSounding: boolean }) {
  const drag = useSvgDrag(([x, y], before) => {
    if (!before) return;
    const clockwise = (before[0] * y - before[1] * x) / Math.max(NEAREST_GRIP, Math.hypot(x, y)) ** 2;
    turnHead(clockwise / RADIANS_PER_DEGREE);
  });
  return (
    <svg viewBox={VIEW_BOX} aria-hidden="true" {...drag}>
      <circle class="drawn-floor" r="99" />
      <g class="stage-room" data-silent={isPlain}>
        <circle class="stage-glow" r={radiusOf(distanceM)} />
        <path class="stage-ticks" d={TICKS} />
      </g>
      <HeadFromAbove />
      {isPlain && (
        <g class="drawn-waves" data-sounding={isSounding}>
          <path d="M-24-5q-3 6 0 12M24-5q3 6 0 12" />
          <path d="M-29-8q-4.5 9 0 18M29-8q4.5 9 0 18" />
        </g>
      )}
    </svg>
  );
}

/** The loudspeakers as they stand around the head now. Without tracking, dragging turns them. */
export function Stage() {
  useEffect(holdTrackingForStage, []);
  const picture = useRef<HTMLDivElement>(null);
  const pose = useDrawnPose(picture);
  const yawDeg = wrapDeg(anglesFromQuaternion(pose.orientation).yawDeg);
  const { speakerAngleDeg, speakerDistanceM } = soundSettings.value;
  const isSounding = isPlaying.value;
  const isPlain = mode.value === 'plain';
  const floor = useMemo(
    () => <Floor distanceM={speakerDistanceM} isPlain={isPlain} isSounding={isSounding} />,
    [speakerDistanceM, isPlain, isSounding],
  );
  return (
    <div
      ref={picture}
      class="stage"
      role="slider"
      tabIndex={0}
      aria-label={t('Which way you face')}
      aria-valuemin={-180}
      aria-valuemax={180}
      aria-valuenow={Math.round(-yawDeg)}
      aria-valuetext={sidewaysText(yawDeg)}
      aria-readonly={isTracking.value}
      onKeyDown={onKeyDown}
    >
      {floor}
      <svg class="stage-turning" viewBox={VIEW_BOX} aria-hidden="true" style={{ rotate: `${yawDeg}deg` }}>
        <g class="stage-room" data-silent={isPlain}>
          <path class="drawn-gear" d="M-3.5-96h7L0-90Z" />
          {(currentTrack.value?.ambisonicOrder
            ? []
            : speakersFor(currentTrack.value?.channelCount ?? 2, speakerAngleDeg)
          ).map(
            ({ role, azimuthDeg }) =>
              azimuthDeg !== undefined && (
                <Loudspeaker
                  key={role}
                  transform={placeOf(pose, yawDeg, azimuthDeg, speakerDistanceM)}
                  isSounding={isSounding && !isPlain}
                />
              ),
          )}
        </g>
      </svg>
    </div>
  );
}
