import { useState } from 'preact/hooks';
import { message } from '../../../core/formats/message';
import type { Spherical } from '../../../core/geometry/direction';
import { directionListText } from '../../../core/measured/direction-list';
import { faultText } from '../../../core/recording/faults';
import { RECORDING_LIMIT_BYTES } from '../../../core/recording/hearing';
import { nodText, postureFor, turnText } from '../../../core/recording/posture';
import { SWAPPED_NOTE } from '../../../core/recording/recorded-set';
import { plannedFor } from '../../../core/recording/session';
import { SEATED_LOWEST_ELEVATION_DEG, TAKE_COUNTS } from '../../../core/recording/take-plan';
import { recorderPlan } from '../../../platform/drafts/measuring';
import { plural, t, tAs, worded } from '../../../platform/language/words';
import { type ReviewedFiles, reviewFiles } from '../../../platform/microphone/recorded-file';
import { planFor } from '../../../platform/workers/recording';
import {
  Busy,
  Button,
  Details,
  Failure,
  FileButton,
  Notice,
  Progress,
  readFile,
  Screen,
  Segmented,
  Slider,
  saveFile,
  useLoaded,
  useTask,
} from '../../kit';
import { routes } from '../../routes/routes';
import { DirectionMap, MapKey } from '../direction-map';
import { useJob } from '../use-job';
import { Finished, type Kept, keepTakes } from './finished';
import { SeatingPicture } from './pictures';
import { planFile, RECORDER_STEPS, sweepFile } from './take-along';
import { EAR_CHOICES, HeadNotice, SeatingSteps } from './words';

const REACHES = [
  { value: SEATED_LOWEST_ELEVATION_DEG, label: t('30° down') },
  { value: 0, label: t('Ear height') },
];

const readRecording = (file: File) => readFile(file, message('what.it', 'It'), RECORDING_LIMIT_BYTES);

function PlanTable({ plan }: { plan: Spherical[] }) {
  return (
    <table class="data-table guide-plan">
      <caption class="visually-hidden">{t('Directions to measure, in order')}</caption>
      <thead>
        <tr>
          <th scope="col">{tAs('number', 'No.')}</th>
          <th scope="col">{tAs('of the body', 'Turn')}</th>
          <th scope="col">{t('Nod')}</th>
        </tr>
      </thead>
      <tbody>
        {plan.map(postureFor).map((posture, index) => (
          <tr key={index}>
            <th scope="row">{index + 1}</th>
            <td>{worded(turnText(posture))}</td>
            <td>{worded(nodText(posture))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Review({
  review: { takes, faults, isSwapped, isDoubtful, room },
  onBack,
}: {
  review: ReviewedFiles;
  onBack(): void;
}) {
  const [kept, setKept] = useState<Kept>();
  const saving = useTask();
  if (kept) return <Finished {...kept} room={room} />;
  const isUsable = takes.length >= 2 && 2 * takes.length >= faults.length;
  return (
    <Screen
      title={plural(
        faults.length,
        '{usable} of {count} direction came through',
        '{usable} of {count} directions came through',
        { usable: takes.length },
      )}
      back={onBack}
      figure={<DirectionMap compact directions={takes} label={t('Map of the directions that came through')} />}
      actions={
        isUsable ? (
          <Button
            kind="primary"
            busy={saving.busy}
            onClick={() => saving.run(async () => setKept(await keepTakes(takes)))}
          >
            {t('Use these')}
          </Button>
        ) : (
          <Button onClick={onBack}>{t('Choose other recordings')}</Button>
        )
      }
    >
      <Failure error={saving.error} />
      {!isUsable && !faults.includes('no-head') && (
        <Notice tone="error">{t('That is too few to use. Record the directions again, in the plan’s order.')}</Notice>
      )}
      {isDoubtful && <HeadNotice shadow="doubtful" />}
      {isSwapped && <Notice>{worded(SWAPPED_NOTE)}</Notice>}
      {[...new Set(faults)].flatMap((fault) => {
        const numbers = faults.flatMap((other, index) => (other === fault ? index + 1 : []));
        const title = plural(numbers.length, 'Number {numbers}', 'Numbers {numbers}', { numbers: numbers.map(String) });
        return fault ? (
          <Notice key={fault} tone="warning" title={title}>
            {worded(faultText(fault))}
          </Notice>
        ) : (
          []
        );
      })}
    </Screen>
  );
}

export default function RecorderScreen() {
  const { count, lowestDeg, ear } = recorderPlan.value;
  const choose = (chosen: Partial<typeof recorderPlan.value>) =>
    recorderPlan.update((plan) => ({ ...plan, ...chosen }));
  const planned = useLoaded(() => planFor(TAKE_COUNTS.most, lowestDeg), [lowestDeg]);
  const job = useJob<ReviewedFiles>();
  if (job.result) return <Review review={job.result} onBack={job.reset} />;

  const plan = (planned.value ?? []).slice(0, count).map((place) => plannedFor(ear, place));
  const isWaiting = planned.busy || plan.length === 0;
  const saveList = () => saveFile(new File([directionListText(plan)], 'directions.json', { type: 'application/json' }));
  return (
    <Screen
      title={t('Measure with a recorder')}
      back={routes.measure()}
      figure={
        <>
          <DirectionMap
            directions={plan}
            numbered
            faint={planned.busy}
            label={plural(plan.length, 'Map of {count} direction to measure', 'Map of {count} directions to measure')}
          />
          <MapKey />
        </>
      }
      actions={
        job.busy ? (
          <Button onClick={job.reset}>{t('Cancel')}</Button>
        ) : (
          <FileButton
            kind="primary"
            icon="upload"
            multiple
            disabled={isWaiting}
            onFiles={(files) => job.start((control) => reviewFiles(files, readRecording, plan, ear, control))}
          >
            {t('Choose the recordings')}
          </FileButton>
        )
      }
    >
      {job.busy && <Progress label={t('Finding the sweeps…')} value={job.share} />}
      <Failure error={job.error} />
      <Failure error={planned.error} retry={planned.retry} />
      <div class="cluster">
        <Button small onClick={() => saveFile(sweepFile())}>
          {t('Save the sweep')}
        </Button>
        <Button small disabled={isWaiting} onClick={() => saveFile(planFile(plan))}>
          {t('Save the plan')}
        </Button>
      </div>
      <Segmented label={t('Microphones in')} value={ear} options={EAR_CHOICES} onChange={(ear) => choose({ ear })} />
      <Slider
        label={t('Directions')}
        value={count}
        min={TAKE_COUNTS.useful}
        max={TAKE_COUNTS.most}
        format={String}
        ends={[t('Quicker'), t('More exact')]}
        onInput={(count) => choose({ count })}
      />
      <Segmented
        label={t('Lowest direction')}
        value={lowestDeg}
        options={REACHES}
        onChange={(lowestDeg) => choose({ lowestDeg })}
      />
      <Details summary={t('How do I put the microphones in?')}>
        <SeatingPicture />
        <SeatingSteps />
      </Details>
      <ol class="measured-steps">
        {RECORDER_STEPS.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      {plan.length === 0 ? planned.busy && <Busy label={t('Choosing directions…')} /> : <PlanTable plan={plan} />}
      <Button small kind="quiet" disabled={isWaiting} onClick={saveList}>
        {t('Save the list of angles')}
      </Button>
    </Screen>
  );
}
