import { useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { heldTrialsOf } from '../../core/walkthrough/saving';
import { HEIGHT_TRIALS, heightTrialsOf, ROUND_TRIALS, type Step, savedCountOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import { Button, Details, Empty, List, Row, Screen, Switch } from '../kit';
import { routes } from '../routes/routes';
import { HeadScene, Mark } from '../trials/head-scene';
import { KnownMeter, NextSteps, useReport } from './known';

export function Orbit() {
  return (
    <div class="tune-orbit listen-small">
      <HeadScene view="side">
        <Mark view="side" angleDeg={45} kind="sound" />
      </HeadScene>
    </div>
  );
}

export function MeasuredScreen({ profile }: { profile: Profile }) {
  const actions = (
    <>
      <Button kind="primary" href={routes.blindCheck()}>
        Test your profile
      </Button>
      <Button href={routes.profiles()}>Choose another profile</Button>
    </>
  );
  return (
    <Screen title="Tune by ear" back={routes.home()}>
      <Empty icon="ear" title="This profile is measured" actions={actions}>
        “{profile.name}” plays its measurements as they are, so there is nothing to tune.
      </Empty>
      <NextSteps withoutCheck />
    </Screen>
  );
}

export function StartScreen({ profile, onStart }: { profile: Profile; onStart(buildsOnEarlier: boolean): void }) {
  const [buildsOnEarlier, setBuildsOnEarlier] = useState(true);
  const earlierCount = inUse(profile).answers.count;
  return (
    <Screen
      title="Tune by ear"
      back={routes.home()}
      lead={`Say where you hear ${HEIGHT_TRIALS} short sounds. It takes about four minutes.`}
      figure={<Orbit />}
      actions={
        <Button kind="primary" icon="headphones" onClick={() => onStart(buildsOnEarlier)}>
          My headphones are on
        </Button>
      }
    >
      <p class="small muted">
        First turn off your phone’s spatial audio.
        {profile.measured && ' This profile is measured, so your answers will only fill gaps in that.'}
        {profile.model === 'classic' && ' Tuning turns this Classic profile into a Standard one.'}
      </p>
      {earlierCount > 0 && (
        <Switch
          label={`Keep my ${earlierCount} earlier answers`}
          detail="Turn this off to start from nothing."
          checked={buildsOnEarlier}
          onChange={setBuildsOnEarlier}
        />
      )}
      <Details summary="How it works">
        <p>
          Tuning helps music sit in front of you, not above or behind. It changes “{profile.name}”, is saved every{' '}
          {ROUND_TRIALS} sounds, and can be undone. A quiet place is best.
        </p>
        <p>
          The folds of your ear cut notches into the treble, at pitches that depend on where a sound comes from. Your
          brain has learnt your own.
        </p>
        <p>
          Auricle plays sounds through many possible ears. Where you hear each one shows which are most like yours, and
          each new sound is picked for how much it will tell. One hearing ear is enough.
        </p>
      </Details>
    </Screen>
  );
}

interface TunedProps {
  title: string;
  profile: Profile;
  onSharpen(): void;
  onTuneAgain(): void;
  onUndoLast?(): void;
}

export function TunedScreen({ title, profile, onSharpen, onTuneAgain, onUndoLast }: TunedProps) {
  const used = inUse(profile);
  return (
    <Screen
      title={title}
      back={routes.home()}
      lead={
        used.basis === 'measured'
          ? `Your ${used.answers.count} answers only fill gaps in your measurements. Add ${ROUND_TRIALS} more, in about a minute.`
          : `“${profile.name}” uses ${used.answers.count} of your answers. Add ${ROUND_TRIALS} more, in about a minute.`
      }
      actions={
        <Button kind="primary" icon="target" onClick={onSharpen}>
          Tune more
        </Button>
      }
    >
      <KnownMeter report={useReport(profile)} />
      <NextSteps />
      <List>
        <Row icon="replay" title="Tune again" detail="From the start, as for new headphones" onClick={onTuneAgain} />
        {onUndoLast && <Row icon="undo" title="Undo the last tuning" onClick={onUndoLast} />}
      </List>
    </Screen>
  );
}

interface PausedProps {
  step: Step;
  walkthrough: Walkthrough;
  profile: Profile;
  onResume(): void;
  onDiscard(): void;
  onFinishEarly(): void;
}

export function PausedScreen({ step, walkthrough, profile, onResume, onDiscard, onFinishEarly }: PausedProps) {
  const savedCount = savedCountOf(walkthrough);
  const isRemoved = savedCount > 0 && heldTrialsOf(walkthrough, profile).length === 0;
  const saved =
    savedCount > 0
      ? `Your answers are kept. The first ${savedCount} are in your profile.`
      : 'Your answers are kept. They have not changed your profile yet.';
  return (
    <Screen
      title="Paused"
      back={routes.home()}
      lead={
        isRemoved
          ? `You removed the first ${savedCount} answers from your profile. Only the rest will be added.`
          : saved
      }
      figure={<Orbit />}
      actions={
        <>
          <Button onClick={onDiscard}>Start over</Button>
          <Button kind="primary" icon="play" onClick={onResume}>
            Resume
          </Button>
        </>
      }
    >
      {step.name === 'height' && (
        <p>
          Next is sound {step.index + 1} of {step.count}.
        </p>
      )}
      {step.name === 'height' && step.index >= ROUND_TRIALS && (
        <Button icon="check" onClick={onFinishEarly}>
          Finish with these {heightTrialsOf(walkthrough).length}
        </Button>
      )}
    </Screen>
  );
}
