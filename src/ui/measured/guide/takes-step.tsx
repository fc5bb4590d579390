import { useState } from 'preact/hooks';
import type { Spherical } from '../../../core/geometry/direction';
import type { Fault } from '../../../core/recording/faults';
import { headShadowOf } from '../../../core/recording/head-shadow';
import { nodText, postureFor, turnText } from '../../../core/recording/posture';
import { advanced, plannedFor, type Session, secondPass } from '../../../core/recording/session';
import { TAKE_COUNTS } from '../../../core/recording/take-plan';
import { plural, t, worded } from '../../../platform/language/words';
import type { CheckedRig } from '../../../platform/microphone/find-level';
import { leadThrough, type Moment } from '../../../platform/microphone/lead-through';
import { type TrackingSourceName, trackingSettings } from '../../../platform/sensors/tracking-sources';
import { Button, Failure, List, Notice, orToast, Progress, Row, Screen, Segmented, type useTask } from '../../kit';
import { DirectionMap } from '../direction-map';
import { useJob } from '../use-job';
import { PosturePicture } from './pictures';
import { FaultNotice, HeadNotice } from './words';

interface Props {
  rig: CheckedRig;
  plan: Spherical[];
  session: Session;
  saving: ReturnType<typeof useTask>;
  onSession(session: Session): Promise<void>;
  onOtherEar(session: Session): void;
  onFinish(): void;
  onBack(): void;
}

const MORE_COUNT = 10;
const LEVEL = { turnDeg: 0, nodDeg: 0 };
const NOISY_BELOW_DB = 32;

/** A phone in the hand knows no more of the head than the listener does. */
function aimingSources(): { value: TrackingSourceName | undefined; label: string }[] {
  const { way: sourceName } = trackingSettings.value;
  const worn = sourceName === 'hand' || sourceName === 'camera' ? [] : [{ value: sourceName, label: t('Tracker') }];
  return [{ value: undefined, label: t('By eye') }, { value: 'camera', label: t('Camera') }, ...worn];
}

export function TakesStep({ rig, plan, session, saving, onSession, onOtherEar, onFinish, onBack }: Props) {
  const job = useJob<Fault | undefined>();
  const [sourceName, setSourceName] = useState<TrackingSourceName>();
  const [moment, onMoment] = useState<Moment>({ doing: 'moving' });
  const { done, goal, takes, ear } = session;

  function go(from: Session) {
    if (from !== session) orToast(onSession(from));
    job.start(({ signal }) => leadThrough(from, { rig, plan, sourceName, signal, onMoment, onSession }));
  }

  if (job.busy && done < goal) {
    const posture = moment.doing === 'facing' ? LEVEL : postureFor(plannedFor(ear, plan[done]));
    const isHolding = moment.doing === 'holding';
    return (
      <Screen
        title={t('Direction {number} of {total}', { number: done + 1, total: goal })}
        back={job.reset}
        figure={<PosturePicture posture={posture} ear={ear} isSounding={isHolding} />}
        actions={
          <>
            <Button icon="pause" onClick={job.reset}>
              {t('Pause')}
            </Button>
            <Button kind="primary" busy={!moment.ready} onClick={moment.ready}>
              {isHolding ? t('Keep still') : t('Ready')}
            </Button>
          </>
        }
      >
        <p class="guide-order">
          <span>{worded(turnText(posture))}</span>
          <span>{worded(nodText(posture))}</span>
        </p>
        <Progress
          label={
            takes.length >= TAKE_COUNTS.useful
              ? t('Enough to stop, and each one adds a little')
              : t('The sweeps start by themselves')
          }
          value={done / goal}
        />
        {moment.fault && <FaultNotice fault={moment.fault} />}
      </Screen>
    );
  }

  const isComplete = done >= goal;
  const shadow = headShadowOf(takes);
  const mayFinish = shadow !== 'missing' && takes.length >= (isComplete ? 2 : TAKE_COUNTS.useful);
  const otherEar = mayFinish ? secondPass(session) : undefined;
  const moreCount = Math.min(MORE_COUNT, TAKE_COUNTS.most - goal);
  const skip = (
    <Button small onClick={() => go(advanced(session))}>
      {t('Skip this direction')}
    </Button>
  );
  return (
    <Screen
      title={
        takes.length === 0
          ? t('Ready to measure')
          : plural(takes.length, '{count} direction measured', '{count} directions measured')
      }
      back={onBack}
      step={[3, 3]}
      figure={
        takes.length === 0 ? (
          <PosturePicture posture={LEVEL} ear={ear} />
        ) : (
          <DirectionMap compact directions={takes} label={t('Map of the directions measured so far')} />
        )
      }
      actions={
        <>
          {mayFinish && (
            <Button kind={isComplete ? 'primary' : 'secondary'} busy={saving.busy} onClick={onFinish}>
              {t('Finish')}
            </Button>
          )}
          {!isComplete && (
            <Button kind="primary" icon="play" onClick={() => go(session)}>
              {done === 0 ? t('Start') : t('Continue')}
            </Button>
          )}
        </>
      }
    >
      <Failure error={job.error ?? saving.error} />
      {job.result && job.result !== 'no-head' && <FaultNotice fault={job.result} actions={skip} />}
      <HeadNotice shadow={shadow} />
      {done === 0 && !job.result && (
        <Notice tone={rig.clearanceDb < NOISY_BELOW_DB ? 'warning' : 'success'}>
          {t('The sweep is {decibels} dB above the noise.', { decibels: Math.round(rig.clearanceDb) })}{' '}
          {rig.clearanceDb < NOISY_BELOW_DB ? t('A quieter room would be better.') : t('Leave the volume as it is.')}
        </Notice>
      )}
      {!isComplete && (
        <>
          <p class="muted">
            {t(
              'Turn your whole body as you are told, and lean from the hips. After the rising tone, keep still for two sweeps. You can stop after {total} directions.',
              { total: TAKE_COUNTS.useful },
            )}
          </p>
          <Segmented
            label={t('Find the angles')}
            value={sourceName}
            options={aimingSources()}
            onChange={setSourceName}
          />
          {sourceName && (
            <p class="small muted">
              {sourceName === 'camera' &&
                `${t('Stand this device just below the loudspeaker. It helps while it sees your face.')} `}
              {t('The ticks rise as you near each angle.')}
            </p>
          )}
        </>
      )}
      {((isComplete && moreCount > 0) || otherEar) && (
        <List>
          {isComplete && moreCount > 0 && (
            <Row
              icon="add"
              title={plural(moreCount, 'Measure {count} more', 'Measure {count} more')}
              detail={t('A little closer still')}
              onClick={() => go({ ...session, goal: goal + moreCount })}
            />
          )}
          {otherEar && (
            <Row
              icon="ear"
              title={otherEar.ear === 'left' ? t('Measure the left ear too') : t('Measure the right ear too')}
              detail={t('Or else it is taken for this one’s mirror image')}
              onClick={() => onOtherEar(otherEar)}
            />
          )}
        </List>
      )}
    </Screen>
  );
}
