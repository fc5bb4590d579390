import { useMemo, useState } from 'preact/hooks';
import { SIDES, type Side } from '../../../core/geometry/direction';
import { UNNAMED_PAIR } from '../../../core/profile/headphone-correction';
import { withoutMeasuredHeadphones } from '../../../core/profile/profile';
import type { Fault } from '../../../core/recording/faults';
import { type MeasuredHeadphones, measuredEq } from '../../../core/recording/measured-headphones';
import { measuredHeadphonesOf, type Seating, seatingOf } from '../../../core/recording/seatings';
import { saveHeadphoneMeasurement, wornHeadphones } from '../../../platform/audio/headphone-pairs';
import { plural, t, tAs } from '../../../platform/language/words';
import { type CheckedRig, listen } from '../../../platform/microphone/find-level';
import { activeProfile, updateProfile } from '../../../platform/storage/profiles';
import { EqChart } from '../../headphones/eq-chart';
import { HeadphonesChooser } from '../../headphones/headphones-question';
import { ask, Button, Details, Failure, Notice, offerUndo, Progress, Screen, Segmented, useTask } from '../../kit';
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
      title={tAs('one wearing of the headphones', 'Fit {number} of {total}', {
        number: doneCount + 1,
        total: SEATING_COUNT,
      })}
      back={onBack}
      step={[3, 3]}
      figure={<HeadphonesPicture />}
      actions={
        <Button kind="primary" busy={job.busy} onClick={measure}>
          {job.busy ? t('Keep still') : t('Measure')}
        </Button>
      }
    >
      <p class="guide-order">
        {doneCount === 0 ? t('Wear them as you usually do') : t('Take them off, and put them on again')}
      </p>
      <Progress label={t('Only what is the same every time is corrected')} value={doneCount / SEATING_COUNT} />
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
  const worn = wornHeadphones.value ?? { id: UNNAMED_PAIR, name: t('My headphones') };
  const [ear, setEar] = useState<Side | undefined>(profile.measured?.directions.at(-1)?.ear);
  const [isSeated, setIsSeated] = useState(false);
  const [seatings, setSeatings] = useState<Seating[]>([]);
  const control = useRig('headphones', ear);
  const saving = useTask();
  const failure = saving.error && <Notice tone="error">{saving.error}</Notice>;

  async function startOver() {
    const text = plural(
      seatings.length,
      'You have measured {count} fit, and nothing is saved yet.',
      'You have measured {count} fits, and nothing is saved yet.',
    );
    if (seatings.length > 0 && !(await ask(t('Start again?'), text, t('Discard them')))) return;
    control.close();
    setSeatings([]);
    setIsSeated(false);
  }

  if (seatings.length === SEATING_COUNT) {
    const pair = measuredHeadphonesOf(seatings, worn);
    const keep = async () => {
      offerUndo(t('These headphones are now corrected for your head.'), await saveHeadphoneMeasurement(id, pair));
      goBack(routes.measure());
    };
    return (
      <Screen
        title={t('Their correction')}
        back={startOver}
        figure={<Curve pair={pair} />}
        lead={t('This evens them out on your head, and replaces their preset. You can take the microphones out.')}
        actions={
          <Button kind="primary" busy={saving.busy} onClick={() => saving.run(keep)}>
            {t('Use this correction')}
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
        <p class="guide-order">
          {ear ? t('Put the headphones on over the microphone') : t('Put the headphones on over the microphones')}
        </p>
        <p class="muted">
          {t(
            'Set the volume as for quiet music, and turn off the device’s own EQ and spatial audio. The sweeps start very softly, and stay soft.',
          )}
        </p>
      </CheckStep>
    );
  }

  const known = profile.measuredHeadphones?.find((pair) => pair.id === worn.id);
  async function remove(pair: MeasuredHeadphones) {
    offerUndo(
      t('Removed the measurement.'),
      await updateProfile(id, (stored) => withoutMeasuredHeadphones(stored, pair.id)),
    );
  }
  return (
    <Screen
      title={t('Measure your headphones')}
      back={routes.measure()}
      step={[1, 3]}
      lead={t(
        'Put over-ear or on-ear headphones on over the microphones, {total} times. Earbuds cannot be measured this way.',
        { total: SEATING_COUNT },
      )}
      actions={
        <Button kind="primary" onClick={() => setIsSeated(true)}>
          {t('Continue')}
        </Button>
      }
    >
      {failure}
      {known && (
        <Notice
          tone="success"
          actions={
            <Button small onClick={() => saving.run(() => remove(known))}>
              {t('Remove the measurement')}
            </Button>
          }
        >
          {plural(
            known.seatings,
            'These were measured on your head, in {count} fit.',
            'These were measured on your head, in {count} fits.',
          )}
        </Notice>
      )}
      <Segmented label={t('Microphones in')} value={ear} options={EAR_CHOICES} onChange={setEar} />
      <Details summary={t('How do I put them in?')}>
        <SeatingSteps />
      </Details>
      <HeadphonesChooser />
    </Screen>
  );
}
