import { useMemo, useState } from 'preact/hooks';
import * as v from 'valibot';
import { impulsePair } from '../../core/hrtf/impulse';
import { evidenceInUse, hasOwnEars } from '../../core/profile/knowledge';
import type { Profile } from '../../core/profile/profile';
import { randomFor } from '../../core/stimuli/seeds';
import {
  type BlindCheck,
  blindCheckSchema,
  type Contender,
  checkResult,
  checkSound,
  FEWEST_CHECK_TRIALS,
  MOST_CHECK_TRIALS,
  untunedOf,
} from '../../core/walkthrough/blind-check';
import { burst } from '../../core/walkthrough/sounds';
import { logged } from '../../platform/errors/log';
import { defineDraft } from '../../platform/storage/drafts';
import { activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { checkDirectionsFor, hrtfSetFor } from '../../platform/workers/model';
import { Busy, Button, Empty, Notice, Screen, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { Beads, Flow, newSeed, wakeSound, warnUnsaved } from '../trials/flow';
import { useSound } from '../trials/use-sound';
import { CheckVerdict } from './check-verdict';
import { PointingScreen } from './pointing-screen';
import { Orbit } from './start-screens';
import './tune.css';

/** `evidence` tells whether the profile is still the one that the answers were given to. */
const draft = defineDraft('blind-check', v.object({ evidence: v.string(), check: blindCheckSchema }));

const evidenceOf = (profile: Profile) =>
  JSON.stringify([
    profile.model,
    evidenceInUse(profile),
    profile.trims,
    profile.listening.trials.map((trial) => trial.answerPolarDeg),
  ]);

export default function CheckScreen() {
  const entry = activeProfile.value;
  const { value } = useLoaded(
    async () => ({ id: entry.id, stored: await draft.load(entry.id).catch(logged('reading a draft')) }),
    [entry.id],
  );
  if (value?.id !== entry.id) return <Busy label="Opening…" />;
  const stored = value.stored?.evidence === evidenceOf(entry.profile) ? value.stored.check : undefined;
  return <Checker key={entry.id} {...{ entry, stored }} />;
}

function Checker({ entry, stored }: { entry: ProfileEntry; stored?: BlindCheck }) {
  const { id, profile } = entry;
  const [check, setCheck] = useState(stored);
  const [isRunning, setRunning] = useState(false);
  const profiles = useMemo(() => ({ tuned: profile, before: untunedOf(profile) }), [profile]);
  const starting = useTask();

  function show(next: BlindCheck) {
    setCheck(next);
    const evidence = evidenceOf(profile);
    (checkResult(next) ? draft.clear(id) : draft.save({ evidence, check: next }, id)).catch(warnUnsaved);
  }

  function start() {
    wakeSound();
    starting.run(async () => {
      if (!check) show({ seed: newSeed(), directions: await checkDirectionsFor(profile), answersDeg: [] });
      setRunning(true);
    });
  }

  if (!hasOwnEars(profile)) {
    const tune = (
      <Button kind="primary" href={routes.tune()}>
        Tune by ear
      </Button>
    );
    return (
      <Screen title="Blind check" back={routes.home()}>
        <Empty icon="ear" title="Nothing to check yet" actions={tune}>
          “{profile.name}” still has the average ear.
        </Empty>
      </Screen>
    );
  }
  const result = check && checkResult(check);
  if (result) return <CheckVerdict {...{ entry, result }} />;
  if (check && isRunning) {
    const withAnswers = (answersDeg: BlindCheck['answersDeg']) => show({ ...check, answersDeg });
    return (
      <Flow
        back={routes.tune()}
        balanceDb={profile.listening.balanceDb ?? 0}
        withoutLearntCorrection
        pause={() => setRunning(false)}
        undo={check.answersDeg.length > 0 ? () => withAnswers(check.answersDeg.slice(0, -1)) : undefined}
      >
        <CheckTrial {...{ check, profiles }} onAnswer={(answerDeg) => withAnswers([...check.answersDeg, answerDeg])} />
      </Flow>
    );
  }
  return (
    <Screen
      title="Blind check"
      back={routes.tune()}
      lead={`Half of the sounds come through “${profile.name}” and half through ${evidenceInUse(profile).listening ? 'the same profile untuned' : 'the average ear'}, and you won’t know which. They come from where the two differ most.`}
      figure={<Orbit />}
      actions={
        <Button kind="primary" icon="play" busy={starting.busy} onClick={start}>
          {check ? 'Resume' : 'Start the blind check'}
        </Button>
      }
    >
      {starting.error && <Notice tone="error">{starting.error}</Notice>}
      <p class="small muted">
        It takes {FEWEST_CHECK_TRIALS} to {MOST_CHECK_TRIALS} sounds, and stops as soon as the answer is clear. It can
        prove only a large change, and it changes nothing by itself.
      </p>
    </Screen>
  );
}

interface TrialProps {
  check: BlindCheck;
  profiles: Record<Contender, Profile>;
  onAnswer(polarDeg: number | null): void;
}

function CheckTrial({ check, profiles, onAnswer }: TrialProps) {
  const index = check.answersDeg.length;
  const sound = useSound(async (rateHz) => {
    const { contender, direction } = checkSound(check, index);
    // Both, every time: a wait for one of them would give it away.
    const [tuned, before] = await Promise.all([profiles.tuned, profiles.before].map((one) => hrtfSetFor(one, rateHz)));
    const impulses = impulsePair({ tuned, before }[contender], direction);
    return burst(impulses, rateHz, randomFor(check.seed, 'check burst', index));
  }, index);
  return (
    <PointingScreen title="Where was it?" sound={sound} onAnswer={onAnswer}>
      <Beads index={index} count={MOST_CHECK_TRIALS} note="It may end sooner." />
    </PointingScreen>
  );
}
