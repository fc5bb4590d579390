import { useMemo, useState } from 'preact/hooks';
import { SIDES, type Side } from '../../../core/geometry/direction';
import { UNNAMED_PAIR } from '../../../core/profile/headphone-correction';
import { withoutMeasuredHeadphones } from '../../../core/profile/profile';
import type { Fault } from '../../../core/recording/faults';
import { type MeasuredHeadphones, measuredEq } from '../../../core/recording/measured-headphones';
import { measuredHeadphonesOf, type Seating, seatingOf } from '../../../core/recording/seatings';
import { saveHeadphoneMeasurement, wornHeadphones } from '../../../platform/audio/headphone-pairs';
import { type CheckedRig, listen } from '../../../platform/microphone/find-level';
import { activeProfile, updateProfile } from '../../../platform/storage/profiles';
import { EqChart } from '../../headphones/eq-chart';
import { HeadphonesChooser } from '../../headphones/headphones-question';
import {
  ask,
  Button,
  countOf,
  Details,
  Failure,
  Notice,
  offerUndo,
  Progress,
  Screen,
  Segmented,
  useTask,
} from '../../kit';
import { goBack } from '../../routes/router';
import { routes } from '../../routes/routes';
import { useJob } from '../use-job';
import { CheckStep } from './check-step';
import { HeadphonesPicture } from './pictures';
import { useRig } from './use-rig';
import { EAR_CHOICES, FaultNotice, SeatingSteps } from './words';

const SEATING_COUNT = 4;

interface WearProps {
  rig: CheckedRig;
  doneCount: number;
  onSeating(seating: Seating): void;
  onBack(): void;
}

function WearStep({ rig, doneCount, onSeating, onBack }: WearProps) {
  const job = useJob<Fault | undefined>();
  const measure = () =>
    job.start(async ({ signal }) => {
      const sweeps = (rig.ear ? [rig.ear] : SIDES).map((side) => ({ side, gainDb: rig.gainDb }));
      const { seating, fault } = seatingOf(await listen(rig, sweeps, signal), rig.ear);
      if (seating) onSeating(seating);
      return fault;
    });
  return (
    <Screen
      title={`Fit ${doneCount + 1} of ${SEATING_COUNT}`}
      back={onBack}
      step={[3, 3]}
      figure={<HeadphonesPicture />}
      actions={
        <Button kind="primary" busy={job.busy} onClick={measure}>
          {job.busy ? 'Keep still' : 'Measure'}
        </Button>
      }
    >
      <p class="guide-order">
        {doneCount === 0 ? 'Wear them as you usually do' : 'Take them off, and put them on again'}
      </p>
      <Progress label="Only what is the same every time is corrected" value={doneCount / SEATING_COUNT} />
      {job.result && <FaultNotice fault={job.result} />}
      <Failure error={job.error} />
    </Screen>
  );
}

function Curve({ pair }: { pair: MeasuredHeadphones }) {
  return <EqChart tone={useMemo(() => ({ eq: measuredEq(pair) }), [pair])} />;
}

export default function HeadphonesScreen() {
  const { id, profile } = activeProfile.value;
  const worn = wornHeadphones.value ?? { id: UNNAMED_PAIR, name: 'My headphones' };
  const [ear, setEar] = useState<Side | undefined>(profile.measured?.directions.at(-1)?.ear);
  const [isSeated, setIsSeated] = useState(false);
  const [seatings, setSeatings] = useState<Seating[]>([]);
  const control = useRig('headphones', ear);
  const saving = useTask();
  const failure = saving.error && <Notice tone="error">{saving.error}</Notice>;

  async function startOver() {
    const text = `You have measured ${countOf(seatings.length, 'fit')}, and nothing is saved yet.`;
    if (seatings.length > 0 && !(await ask('Start again?', text, 'Discard them'))) return;
    control.close();
    setSeatings([]);
    setIsSeated(false);
  }

  if (seatings.length === SEATING_COUNT) {
    const pair = measuredHeadphonesOf(seatings, worn);
    const keep = async () => {
      offerUndo('These headphones are now corrected for your head.', await saveHeadphoneMeasurement(id, pair));
      goBack(routes.measure());
    };
    return (
      <Screen
        title="Their correction"
        back={startOver}
        figure={<Curve pair={pair} />}
        lead="This evens them out on your head, and replaces their preset. You can take the microphones out."
        actions={
          <Button kind="primary" busy={saving.busy} onClick={() => saving.run(keep)}>
            Use this correction
          </Button>
        }
      >
        {failure}
      </Screen>
    );
  }
  if (control.rig) {
    const add = (seating: Seating) => {
      if (seatings.length + 1 === SEATING_COUNT) control.close();
      setSeatings([...seatings, seating]);
    };
    return <WearStep rig={control.rig} doneCount={seatings.length} onSeating={add} onBack={control.close} />;
  }
  if (isSeated) {
    return (
      <CheckStep control={control} back={startOver} step={[2, 3]} figure={<HeadphonesPicture />}>
        <p class="guide-order">Put the headphones on over the {ear ? 'microphone' : 'microphones'}</p>
        <p class="muted">
          Set the volume as for quiet music, and turn off the device’s own EQ and spatial audio. The sweeps start very
          softly, and stay soft.
        </p>
      </CheckStep>
    );
  }

  const known = profile.measuredHeadphones?.find((pair) => pair.id === worn.id);
  async function remove(pair: MeasuredHeadphones) {
    offerUndo(
      'Removed the measurement.',
      await updateProfile(id, (stored) => withoutMeasuredHeadphones(stored, pair.id)),
    );
  }
  return (
    <Screen
      title="Measure your headphones"
      back={routes.measure()}
      step={[1, 3]}
      lead={`Put over-ear or on-ear headphones on over the microphones, ${SEATING_COUNT} times. Earbuds cannot be measured this way.`}
      actions={
        <Button kind="primary" onClick={() => setIsSeated(true)}>
          Continue
        </Button>
      }
    >
      {failure}
      {known && (
        <Notice
          tone="success"
          actions={
            <Button small onClick={() => saving.run(() => remove(known))}>
              Remove the measurement
            </Button>
          }
        >
          These were measured on your head, in {countOf(known.seatings, 'fit')}.
        </Notice>
      )}
      <Segmented label="Microphones in" value={ear} options={EAR_CHOICES} onChange={setEar} />
      <Details summary="How do I put them in?">
        <SeatingSteps />
      </Details>
      <HeadphonesChooser />
    </Screen>
  );
}
