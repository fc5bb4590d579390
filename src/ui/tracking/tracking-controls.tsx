import { computed } from '@preact/signals';
import { angleBetweenDeg, NO_ROTATION } from '../../core/pose/pose';
import { t, worded } from '../../platform/language/words';
import { headPose } from '../../platform/sensors/head';
import { isTracking, recentre, startTracking, stopTracking, tracking } from '../../platform/sensors/tracker';
import { Button, messageOf, Notice } from '../kit';
import { Stage } from '../stage/stage';
import './tracking.css';

/** A head from above, in a turning arrow. */
const FOLLOW_ICON = {
  path: 'M12 10a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9Zm-1.3.2L12 8.3l1.3 1.9M3.5 10a10 10 0 0 1 17 0M3 6l.5 4 3.9-.8M21 6l-.5 4-3.9-.8',
};

const isTurned = computed(() => angleBetweenDeg(headPose.value.orientation, NO_ROTATION) > 0.5);

export const canRecentre = computed(() => isTracking.value || isTurned.value);

export function TrackingButton() {
  const isOn = isTracking.value;
  return (
    <Button
      kind="quiet"
      icon={FOLLOW_ICON}
      aria-pressed={isOn}
      busy={tracking.value.state === 'starting'}
      onClick={isOn ? stopTracking : startTracking}
    >
      {t('Head tracking')}
    </Button>
  );
}

export const RECENTRE = {
  icon: 'target',
  onClick: recentre,
  // A getter, since this module may load before the language is set.
  get children() {
    return t('Recentre');
  },
} as const;

/** The stage, with the two things that a listener reaches for while it plays. */
export function StageWithControls() {
  return (
    <div class="tracking-stage">
      <Stage />
      <TrackingButton />
      {canRecentre.value ? <Button kind="quiet" {...RECENTRE} /> : <span class="muted">{t('Drag to turn')}</span>}
    </div>
  );
}

export function TrackingNotice() {
  const now = tracking.value;
  if (now.state === 'lost') return <Notice>{worded(now.advice)}</Notice>;
  if (now.state !== 'failed') return null;
  const dismiss = (
    <Button kind="quiet" small onClick={stopTracking}>
      {t('Dismiss')}
    </Button>
  );
  return (
    <Notice tone="error" actions={dismiss}>
      {messageOf(now.error)}
    </Notice>
  );
}
