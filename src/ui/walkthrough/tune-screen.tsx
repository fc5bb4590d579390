import type { ComponentType } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { inUse, isHeard } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { heldTrialsOf, tunedOf } from '../../core/walkthrough/saving';
import { type Step, savedCountOf, stepOf, withAnswer, withoutLastAnswer } from '../../core/walkthrough/steps';
import { type Answer, startWalkthrough, type Walkthrough } from '../../core/walkthrough/walkthrough';
import type { OpenDraft } from '../../platform/drafts/open-draft';
import { discardWalkthrough, openWalkthrough, saveStep } from '../../platform/drafts/tuning';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Busy, offerUndo, orToast, useLoaded } from '../kit';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { Flow, newSeed, wakeSound, warnUnsaved } from '../trials/flow';
import { LevelStep } from '../trials/level-step';
import { EndingScreen, VerdictStep } from './ending';
import { HighestStep, SidesFaultStep, SidesStep } from './headphone-steps';
import { HeightStep } from './height-steps';
import { MeasuredScreen, PausedScreen, StartScreen, TunedScreen } from './start-screens';
import type { StepProps } from './step-props';
import './tune.css';

type Asked = Exclude<Step['name'], 'done'>;
const STEPS: { [Name in Asked]: ComponentType<StepProps<Name>> } = {
  level: ({ answer }) => <LevelStep onDone={() => answer({ to: 'level' })} />,
  sides: SidesStep,
  'sides-fault': SidesFaultStep,
  highest: HighestStep,
  height: HeightStep,
  verdict: VerdictStep,
};

export default function TuneScreen() {
  const { id, profile } = activeProfile.value;
  const { value: draft } = useLoaded(() => openWalkthrough(id), [id]);
  // Tuning makes a Classic profile Standard.
  const asTuned = profile.model === 'classic' ? { ...profile, model: 'personal' as const } : profile;
  if (!inUse(asTuned).canTune) return <MeasuredScreen profile={profile} />;
  if (draft?.profileId !== id) return <Busy label={t('Opening…')} />;
  return <Tuner key={id + place.value.path} {...{ profile, draft }} />;
}

function Tuner({ profile, draft }: { profile: Profile; draft: OpenDraft<Walkthrough> }) {
  const walkthrough = draft.current.value;
  const [isRunning, setRunning] = useState(false);
  const [wantsWhole, setWantsWhole] = useState(false);
  const isSaving = useRef(false);
  const tuned = useMemo(() => walkthrough && tunedOf(walkthrough, profile), [profile, walkthrough]);
  const show = (next: Walkthrough) => draft.keep(next).catch(warnUnsaved);

  /** Nothing else is taken while the profile is being written. */
  function save(work: () => Promise<unknown>) {
    if (isSaving.current) return;
    isSaving.current = true;
    orToast(work().finally(() => (isSaving.current = false)));
  }

  function goTo(from: Walkthrough, to: Walkthrough) {
    if (savedCountOf(from) !== savedCountOf(to)) save(() => saveStep(draft, from, to));
    else if (to !== from && !isSaving.current) show(to);
  }

  const undoWhole = (last: Walkthrough) =>
    save(async () => {
      offerUndo(t('Those answers were discarded.'), await discardWalkthrough(draft, last));
      setRunning(false);
    });

  function run() {
    wakeSound();
    setRunning(true);
  }

  function start(options: Parameters<typeof startWalkthrough>[2]) {
    show(startWalkthrough(profile, newSeed(), options));
    setWantsWhole(false);
    run();
  }
  const sharpen = () => start({ kind: 'sharpen' });

  const step = walkthrough && stepOf(walkthrough);
  if (!walkthrough || !step || !tuned || (step.name === 'done' && !isRunning)) {
    const isInForce = walkthrough && heldTrialsOf(walkthrough, profile).length > 0;
    const onUndoLast = isInForce ? () => undoWhole(walkthrough) : undefined;
    return isHeard(inUse(profile).answers) && !wantsWhole ? (
      <TunedScreen
        {...{ profile, onUndoLast }}
        title={place.value.path === routes.sharpen.path ? t('Tune more') : t('Tune by ear')}
        onSharpen={sharpen}
        onTuneAgain={() => setWantsWhole(true)}
      />
    ) : (
      <StartScreen profile={profile} onStart={(buildsOnEarlier) => start({ buildsOnEarlier })} />
    );
  }
  if (step.name === 'done') {
    return (
      <EndingScreen
        id={draft.profileId}
        {...{ profile, walkthrough }}
        onSharpen={sharpen}
        onUndo={() => undoWhole(walkthrough)}
      />
    );
  }

  const answer = (given: Answer) => goTo(walkthrough, withAnswer(walkthrough, given));
  if (!isRunning) {
    return (
      <PausedScreen
        {...{ step, walkthrough, profile }}
        onResume={() => {
          // Storing it again finds out whether another tab has gone further.
          show(walkthrough);
          run();
        }}
        onDiscard={() => undoWhole(walkthrough)}
        onFinishEarly={() => {
          answer({ to: 'height', trial: null });
          run();
        }}
      />
    );
  }
  const Current = STEPS[step.name] as ComponentType<StepProps>;
  return (
    <Flow
      key={walkthrough.seed}
      balanceDb={tuned.listening.balanceDb ?? 0}
      withoutLearntCorrection
      pause={() => setRunning(false)}
      undo={walkthrough.answers.length > 0 ? () => goTo(walkthrough, withoutLastAnswer(walkthrough)) : undefined}
    >
      <Current {...{ step, walkthrough, profile, tuned, answer }} />
    </Flow>
  );
}
