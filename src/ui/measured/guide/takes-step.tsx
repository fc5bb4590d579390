import { useState } from 'preact/hooks';
import type { Spherical } from '../../../core/geometry/direction';
import type { Fault } from '../../../core/recording/faults';
import { headShadowOf } from '../../../core/recording/head-shadow';
import { nodText, postureFor, turnText } from '../../../core/recording/posture';
import { advanced, plannedFor, type Session, secondPass } from '../../../core/recording/session';
import { TAKE_COUNTS } from '../../../core/recording/take-plan';
import type { CheckedRig } from '../../../platform/microphone/find-level';
import { leadThrough, type Moment } from '../../../platform/microphone/lead-through';
import { type TrackingSourceName, trackingSettings } from '../../../platform/sensors/tracking-sources';
import {
  Button,
  countOf,
  Failure,
  List,
  Notice,
  orToast,
  Progress,
  Row,
  Screen,
  Segmented,
  type useTask,
} from '../../kit';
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
  const worn = sourceName === 'hand' || sourceName === 'camera' ? [] : [{ value: sourceName, label: 'Tracker' }];
  return [{ value: undefined, label: 'By eye' }, { value: 'camera', label: 'Camera' }, ...worn];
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
        title={`Direction ${done + 1} of ${goal}`}
        back={job.reset}
        figure={<PosturePicture posture={posture} ear={ear} isSounding={isHolding} />}
        actions={
          <>
            <Button icon="pause" onClick={job.reset}>
              Pause
            </Button>
            <Button kind="primary" busy={!moment.ready} onClick={moment.ready}>
              {isHolding ? 'Keep still' : 'Ready'}
            </Button>
          </>
        }
      >
        <p class="guide-order">
          <span>{turnText(posture)}</span>
          <span>{nodText(posture)}</span>
        </p>
        <Progress
          label={
            takes.length >= TAKE_COUNTS.useful
              ? 'Enough to stop, and each one adds a little'
              : 'The sweeps start by themselves'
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
      Skip this direction
    </Button>
  );
  return (
    <Screen
      title={takes.length === 0 ? 'Ready to measure' : `${countOf(takes.length, 'direction')} measured`}
      back={onBack}
      step={[3, 3]}
      figure={
        takes.length === 0 ? (
          <PosturePicture posture={LEVEL} ear={ear} />
        ) : (
          <DirectionMap compact directions={takes} label="Map of the directions measured so far" />
        )
      }
      actions={
        <>
          {mayFinish && (
            <Button kind={isComplete ? 'primary' : 'secondary'} busy={saving.busy} onClick={onFinish}>
              Finish
            </Button>
          )}
          {!isComplete && (
            <Button kind="primary" icon="play" onClick={() => go(session)}>
              {done === 0 ? 'Start' : 'Continue'}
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
          The sweep is {Math.round(rig.clearanceDb)} dB above the noise.{' '}
          {rig.clearanceDb < NOISY_BELOW_DB ? 'A quieter room would be better.' : 'Leave the volume as it is.'}
        </Notice>
      )}
      {!isComplete && (
        <>
          <p class="muted">
            Turn your whole body as you are told, and lean from the hips. After the rising tone, keep still for two
            sweeps. You can stop after {TAKE_COUNTS.useful} directions.
          </p>
          <Segmented label="Find the angles" value={sourceName} options={aimingSources()} onChange={setSourceName} />
          {sourceName && (
            <p class="small muted">
              {sourceName === 'camera' &&
                'Stand this device just below the loudspeaker. It helps while it sees your face. '}
              The ticks rise as you near each angle.
            </p>
          )}
        </>
      )}
      {((isComplete && moreCount > 0) || otherEar) && (
        <List>
          {isComplete && moreCount > 0 && (
            <Row
              icon="add"
              title={`Measure ${moreCount} more`}
              detail="A little closer still"
              onClick={() => go({ ...session, goal: goal + moreCount })}
            />
          )}
          {otherEar && (
            <Row
              icon="ear"
              title={`Measure the ${otherEar.ear} ear too`}
              detail="Or else it is taken for this one’s mirror image"
              onClick={() => onOtherEar(otherEar)}
            />
          )}
        </List>
      )}
    </Screen>
  );
}
