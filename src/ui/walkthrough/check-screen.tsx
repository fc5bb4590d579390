import { useMemo, useState } from 'preact/hooks';
import { impulsePair } from '../../core/hrtf/impulse';
import { hasOwnEars, inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { randomFor } from '../../core/stimuli/seeds';
import {
  type BlindCheck,
  type CheckResult,
  type Contender,
  checkResult,
  checkSound,
  evidenceOf,
  FEWEST_CHECK_TRIALS,
  isEvidenceOf,
  MOST_CHECK_TRIALS,
  untunedOf,
} from '../../core/walkthrough/blind-check';
import { burst } from '../../core/walkthrough/sounds';
import { openBlindCheck } from '../../platform/drafts/tuning';
import { t } from '../../platform/language/words';
import { activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { checkDirectionsFor, hrtfSetFor } from '../../platform/workers/model';
import { Busy, Button, Empty, Failure, Notice, Screen, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { Beads, Flow, newSeed, wakeSound, warnUnsaved } from '../trials/flow';
import { useSound } from '../trials/use-sound';
import { CheckVerdict } from './check-verdict';
import { PointingScreen } from './pointing-screen';
import { Orbit } from './start-screens';
import './tune.css';

export default function CheckScreen() {
  const entry = activeProfile.value;
  const { value: draft } = useLoaded(() => openBlindCheck(entry.id), [entry.id]);
  const evidence = useMemo(() => evidenceOf(entry.profile), [entry.profile]);
  if (draft?.profileId !== entry.id) return <Busy label={t('Opening…')} />;
  return <Checker key={`${entry.id} ${evidence}`} {...{ entry, draft, evidence }} />;
}

interface CheckerProps {
  entry: ProfileEntry;
  draft: Awaited<ReturnType<typeof openBlindCheck>>;
  evidence: string;
}

function Checker({ entry, draft, evidence }: CheckerProps) {
  const { profile } = entry;
  const stored = draft.current.value;
  const isOurs = useMemo(() => stored && isEvidenceOf(stored.evidence, profile), [stored?.evidence]);
  const check = isOurs ? stored?.check : undefined;
  const [result, setResult] = useState<CheckResult>();
  const [isRunning, setRunning] = useState(false);
  const profiles = useMemo(() => ({ tuned: profile, before: untunedOf(profile) }), [profile]);
  const starting = useTask();

  function show(next: BlindCheck) {
    const found = checkResult(next);
    setResult(found);
    draft.keep(found ? undefined : { evidence, check: next }).catch(warnUnsaved);
  }

  function start() {
    wakeSound();
    starting.run(async () => {
      show(check ?? { seed: newSeed(), directions: await checkDirectionsFor(profile), answersDeg: [] });
      setRunning(true);
    });
  }

  if (!hasOwnEars(profile)) {
    const tune = (
      <Button kind="primary" href={routes.tune()}>
        {t('Tune by ear')}
      </Button>
    );
    return (
      <Screen title={t('Test your profile')} back={routes.home()}>
        <Empty icon="ear" title={t('Nothing to check yet')} actions={tune}>
          {t('“{name}” still has the average ear.', { name: profile.name })}
        </Empty>
      </Screen>
    );
  }
  if (result) return <CheckVerdict {...{ entry, result }} />;
  if (check && isRunning) {
    const withAnswers = (answersDeg: BlindCheck['answersDeg']) => show({ ...check, answersDeg });
    return (
      <Flow
        key={check.seed}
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
      title={t('Test your profile')}
      back={routes.tune()}
      lead={
        inUse(profile).basis === 'tuned'
          ? t('Half of the sounds use your tuning, and half do not. You will not know which.')
          : t('Half of the sounds use your profile, and half the average ear. You will not know which.')
      }
      figure={<Orbit />}
      actions={
        <Button kind="primary" icon="play" busy={starting.busy} onClick={start}>
          {check ? t('Resume') : t('Start the test')}
        </Button>
      }
    >
      {stored && !check && (
        <Notice>{t('Your profile has changed since you began a check, so it starts again.')}</Notice>
      )}
      <Failure error={starting.error} />
      <p class="small muted">
        {t(
          'It takes {fewest} to {most} sounds, and stops as soon as the answer is clear. It can prove only a large change, and it changes nothing by itself.',
          { fewest: FEWEST_CHECK_TRIALS, most: MOST_CHECK_TRIALS },
        )}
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
    <PointingScreen title={t('Where was it?')} sound={sound} onAnswer={onAnswer}>
      <Beads index={index} count={MOST_CHECK_TRIALS} note={t('It may end sooner.')} />
    </PointingScreen>
  );
}
