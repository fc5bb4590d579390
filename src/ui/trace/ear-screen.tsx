import { useLayoutEffect, useRef } from 'preact/hooks';
import { SIDES } from '../../core/geometry/direction';
import { hasTrace } from '../../core/profile/profile';
import type { EarDraft } from '../../core/vision/draft';
import {
  chosenSide,
  forgetUndo,
  openWork,
  photoOf,
  queue,
  shownDraft,
  storingFailure,
} from '../../platform/drafts/ear-work';
import { drawingEntry } from '../../platform/drafts/save-ear';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Busy, messageOf, toast, useLoaded } from '../kit';
import { goBack, place } from '../routes/router';
import { routes } from '../routes/routes';
import { CameraStep } from './camera-step';
import { CroppedSteps } from './cropped-steps';
import { DoneStep } from './done-step';
import { FindStep } from './find-step';
import { LevelStep } from './level-step';
import { MarksStep } from './marks-step';
import { MeasureStep } from './measure-step';
import { Overview } from './overview';
import { ScaleStep } from './scale-step';
import { Failed } from './step-screen';
import { canShow, isContour } from './steps';
import './ear.css';

const PHOTO_STEPS = { find: FindStep, marks: MarksStep, level: LevelStep, scale: ScaleStep, measure: MeasureStep };

const askedSide = () => SIDES.find((side) => side === place.value.query.get('side'));

async function open(profileId: string): Promise<string> {
  await openWork(profileId);
  const { left, right } = activeProfile.value.profile.ears;

  chosenSide.value = askedSide() ?? queue.value[0]?.side ?? (right && !left ? 'right' : 'left');
  return profileId;
}

function PhotoStep({ step, draft }: { step: string; draft: EarDraft }) {
  const { value, error, retry } = useLoaded(
    async () => ({ of: draft.jpeg, photo: await photoOf(draft) }),
    [draft.jpeg],
  );
  if (error) return <Failed error={error} retry={retry} />;
  if (value?.of !== draft.jpeg) return <Busy label={t('Opening the photo…')} />;
  if (isContour(step) || step === 'check') return <CroppedSteps step={step} draft={draft} photo={value.photo} />;
  const Step = PHOTO_STEPS[step as keyof typeof PHOTO_STEPS];
  return <Step draft={draft} photo={value.photo} />;
}

export default function EarScreen() {
  const profileId = activeProfile.value.id;
  const opened = useLoaded(() => open(profileId), [profileId]);
  const isOpen = opened.value === profileId;
  const step = place.value.query.get('step');
  const draft = shownDraft.value;
  const finished = { done: activeProfile.value, drawn: drawingEntry() }[step ?? ''];
  const isSpent =
    isOpen && step !== null && !(finished ? hasTrace(finished.profile.ears) : canShow(step, queue.value[0]));

  const unwoundFrom = useRef<unknown>(undefined);

  useLayoutEffect(forgetUndo, [step]);
  useLayoutEffect(() => {
    const error = storingFailure.value;
    if (error) toast(`${messageOf(error)} ${t('You can continue, but a reload would lose this trace.')}`);
  }, [Boolean(storingFailure.value)]);
  useLayoutEffect(() => {
    chosenSide.value = askedSide() ?? chosenSide.peek();
  }, [askedSide()]);
  // Steps with no ear to show are unwound from the history one by one.
  useLayoutEffect(() => {
    // Going back takes a while, and asking twice from one entry would overshoot.
    if (!isSpent || unwoundFrom.current === place.value) return;
    unwoundFrom.current = place.value;
    goBack(routes.ear());
  }, [isSpent, place.value]);

  if (opened.error) return <Failed error={opened.error} retry={opened.retry} />;
  if (!isOpen || isSpent) return <Busy label={t('Opening…')} />;
  if (step === 'camera') return <CameraStep side={chosenSide.value} />;
  if (finished) return <DoneStep entry={finished} />;
  return step && draft ? <PhotoStep step={step} draft={draft} /> : <Overview />;
}
