import type { ComponentType } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Profile } from '../../core/profile/profile';
import {
  beforeOf,
  isInForce,
  type Step,
  savedCountOf,
  savedOf,
  stepOf,
  tunedOf,
  withAnswer,
  withoutLastAnswer,
} from '../../core/walkthrough/steps';
import { type Answer, startWalkthrough, type Walkthrough, walkthroughSchema } from '../../core/walkthrough/walkthrough';
import { wornHeadphones } from '../../platform/audio/headphones';
import { logged } from '../../platform/errors/log';
import { defineDraft } from '../../platform/storage/drafts';
import { activeProfile, type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { HeadphonesQuestion } from '../headphones/headphones-question';
import { Busy, messageOf, toast, useLoaded } from '../kit';
import { routes } from '../routes/routes';
import { Flow, newSeed, wakeSound, warnUnsaved } from '../trials/flow';
import { LevelStep } from '../trials/level-step';
import { EndingScreen, VerdictStep } from './ending';
import { HighestStep, SidesFaultStep, SidesStep } from './headphone-steps';
import { HeightStep } from './height-steps';
import { MeasuredScreen, PausedScreen, StartScreen, TunedScreen } from './start-screens';
import type { StepProps } from './step-props';
import './tune.css';

const draft = defineDraft('walkthrough', walkthroughSchema);

const CHAPTER_COUNT = 3;
type Asked = Exclude<Step['name'], 'done'>;
const STEPS: { [Name in Asked]: [chapter: number, screen: ComponentType<StepProps<Name>>] } = {
  headphones: [
    1,
    ({ answer }) => (
      <HeadphonesQuestion back={routes.home()} step={[1, CHAPTER_COUNT]} onDone={() => answer({ to: 'headphones' })} />
    ),
  ],
  level: [1, ({ answer }) => <LevelStep onDone={() => answer({ to: 'level' })} />],
  sides: [1, SidesStep],
  'sides-fault': [1, SidesFaultStep],
  highest: [2, HighestStep],
  height: [3, HeightStep],
  verdict: [3, VerdictStep],
};

export default function TuneScreen() {
  return <Tuning />;
}

export function Tuning({ wantsSharpening = false }) {
  const entry = activeProfile.value;
  // A draft that cannot be read is no reason not to tune.
  const { value } = useLoaded(
    async () => ({ id: entry.id, stored: await draft.load(entry.id).catch(logged('reading a draft')) }),
    [entry.id],
  );
  if (entry.profile.model === 'measured') return <MeasuredScreen profile={entry.profile} />;
  if (value?.id !== entry.id) return <Busy label="Opening…" />;
  return <Tuner key={entry.id} {...{ entry, wantsSharpening }} stored={value.stored} />;
}

interface TunerProps {
  entry: ProfileEntry;
  stored?: Walkthrough;
  wantsSharpening: boolean;
}

function Tuner({ entry: { id, profile }, stored, wantsSharpening }: TunerProps) {
  const [walkthrough, setWalkthrough] = useState(stored);
  const [isRunning, setRunning] = useState(false);
  const [wantsWhole, setWantsWhole] = useState(false);
  const isSaving = useRef(false);
  const tuned = useMemo(() => walkthrough && tunedOf(walkthrough, profile), [profile, walkthrough]);

  function show(next: Walkthrough | undefined) {
    setWalkthrough(next);
    (next ? draft.save(next, id) : draft.clear(id)).catch(warnUnsaved);
  }

  /** The screen moves on only once the profile is written, so that it never claims what was not saved. */
  async function moveOn(next: Walkthrough | undefined, change?: (held: Profile) => Profile): Promise<boolean> {
    if (isSaving.current) return false;
    try {
      isSaving.current = true;
      if (change) await updateProfile(id, change);
      show(next);
      return true;
    } catch (error) {
      toast(messageOf(error));
      return false;
    } finally {
      isSaving.current = false;
    }
  }

  function goTo(from: Walkthrough, to: Walkthrough) {
    if (to !== from) moveOn(to, savedCountOf(to) === savedCountOf(from) ? undefined : (held) => savedOf(to, held));
  }

  async function undoWhole(last: Walkthrough) {
    const ifSaved = (change: typeof savedOf) =>
      savedCountOf(last) > 0 ? (held: Profile) => change(last, held) : undefined;
    if (!(await moveOn(undefined, ifSaved(beforeOf)))) return;
    setRunning(false);
    const run = () => moveOn(last, ifSaved(savedOf));
    toast('Those answers were discarded.', { action: { label: 'Undo', run } });
  }

  function run() {
    wakeSound();
    setRunning(true);
  }

  function start(options: Parameters<typeof startWalkthrough>[2]) {
    const started = startWalkthrough(profile, newSeed(), options);
    show(wornHeadphones.value ? withAnswer(started, { to: 'headphones' }) : started);
    setWantsWhole(false);
    run();
  }
  const sharpen = () => start({ kind: 'sharpen' });

  const step = walkthrough && stepOf(walkthrough);
  if (!walkthrough || !step || !tuned || (step.name === 'done' && !isRunning)) {
    const onUndoLast = walkthrough && isInForce(walkthrough, profile) ? () => undoWhole(walkthrough) : undefined;
    const isTuned = profile.model === 'personal' && profile.listening.trials.length > 0;
    return isTuned && !wantsWhole ? (
      <TunedScreen
        {...{ profile, onUndoLast }}
        title={wantsSharpening ? 'Sharpen' : 'Tune by ear'}
        onSharpen={sharpen}
        onTuneAgain={() => setWantsWhole(true)}
      />
    ) : (
      <StartScreen profile={profile} onStart={(buildsOnEarlier) => start({ buildsOnEarlier })} />
    );
  }
  if (step.name === 'done') {
    return <EndingScreen {...{ id, profile, walkthrough }} onSharpen={sharpen} onUndo={() => undoWhole(walkthrough)} />;
  }

  const answer = (given: Answer) => goTo(walkthrough, withAnswer(walkthrough, given));
  if (!isRunning) {
    return (
      <PausedScreen
        {...{ step, walkthrough }}
        onResume={run}
        onDiscard={() => undoWhole(walkthrough)}
        onFinishEarly={() => {
          answer({ to: 'height', trial: null });
          run();
        }}
      />
    );
  }
  const [chapter, Current] = STEPS[step.name] as [number, ComponentType<StepProps>];
  return (
    <Flow
      step={walkthrough.kind === 'sharpen' ? undefined : [chapter, CHAPTER_COUNT]}
      balanceDb={tuned.listening.balanceDb ?? 0}
      withoutLearntCorrection
      pause={() => setRunning(false)}
      undo={walkthrough.answers.length > 0 ? () => goTo(walkthrough, withoutLastAnswer(walkthrough)) : undefined}
    >
      <Current {...{ step, walkthrough, tuned, answer }} />
    </Flow>
  );
}
