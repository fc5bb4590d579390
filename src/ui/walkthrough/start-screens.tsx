import { useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { heldTrialsOf } from '../../core/walkthrough/saving';
import { HEIGHT_TRIALS, heightTrialsOf, ROUND_TRIALS, type Step, savedCountOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import { plural, t } from '../../platform/language/words';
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
        {t('Test your profile')}
      </Button>
      <Button href={routes.profiles()}>{t('Choose another profile')}</Button>
    </>
  );
  return (
    <Screen title={t('Tune by ear')} back={routes.home()}>
      <Empty icon="ear" title={t('This profile is measured')} actions={actions}>
        {t('“{name}” plays its measurements as they are, so there is nothing to tune.', { name: profile.name })}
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
      title={t('Tune by ear')}
      back={routes.home()}
      lead={t('Say where you hear {sounds} short sounds. It takes about four minutes.', { sounds: HEIGHT_TRIALS })}
      figure={<Orbit />}
      actions={
        <Button kind="primary" icon="headphones" onClick={() => onStart(buildsOnEarlier)}>
          {t('My headphones are on')}
        </Button>
      }
    >
      <p class="small muted">
        {t('First turn off your phone’s spatial audio.')}
        {profile.measured && ` ${t('This profile is measured, so your answers will only fill gaps in that.')}`}
        {profile.model === 'classic' && ` ${t('Tuning turns this Classic profile into a Standard one.')}`}
      </p>
      {earlierCount > 0 && (
        <Switch
          label={plural(earlierCount, 'Keep my {count} earlier answer', 'Keep my {count} earlier answers')}
          detail={t('Turn this off to start from nothing.')}
          checked={buildsOnEarlier}
          onChange={setBuildsOnEarlier}
        />
      )}
      <Details summary={t('How it works')}>
        <p>
          {t(
            'Tuning helps music sit in front of you, not above or behind. It changes “{name}”, is saved every {sounds} sounds, and can be undone. A quiet place is best.',
            { name: profile.name, sounds: ROUND_TRIALS },
          )}
        </p>
        <p>
          {t(
            'The folds of your ear cut notches into the treble, at pitches that depend on where a sound comes from. Your brain has learnt your own.',
          )}
        </p>
        <p>
          {t(
            'Auricle plays sounds through many possible ears. Where you hear each one shows which are most like yours, and each new sound is picked for how much it will tell. One hearing ear is enough.',
          )}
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
          ? plural(
              used.answers.count,
              'Your {count} answer only fills gaps in your measurements. Add {more} more, in about a minute.',
              'Your {count} answers only fill gaps in your measurements. Add {more} more, in about a minute.',
              { more: ROUND_TRIALS },
            )
          : t('“{name}” uses {answers} of your answers. Add {more} more, in about a minute.', {
              name: profile.name,
              answers: used.answers.count,
              more: ROUND_TRIALS,
            })
      }
      actions={
        <Button kind="primary" icon="target" onClick={onSharpen}>
          {t('Tune more')}
        </Button>
      }
    >
      <KnownMeter report={useReport(profile)} />
      <NextSteps />
      <List>
        <Row
          icon="replay"
          title={t('Tune again')}
          detail={t('From the start, as for new headphones')}
          onClick={onTuneAgain}
        />
        {onUndoLast && <Row icon="undo" title={t('Undo the last tuning')} onClick={onUndoLast} />}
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
      ? t('Your answers are kept. The first {answers} are in your profile.', { answers: savedCount })
      : t('Your answers are kept. They have not changed your profile yet.');
  return (
    <Screen
      title={t('Paused')}
      back={routes.home()}
      lead={
        isRemoved
          ? t('You removed the first {answers} answers from your profile. Only the rest will be added.', {
              answers: savedCount,
            })
          : saved
      }
      figure={<Orbit />}
      actions={
        <>
          <Button onClick={onDiscard}>{t('Start over')}</Button>
          <Button kind="primary" icon="play" onClick={onResume}>
            {t('Resume')}
          </Button>
        </>
      }
    >
      {step.name === 'height' && (
        <p>{t('Next is sound {number} of {total}.', { number: step.index + 1, total: step.count })}</p>
      )}
      {step.name === 'height' && step.index >= ROUND_TRIALS && (
        <Button icon="check" onClick={onFinishEarly}>
          {t('Finish with these {answers}', { answers: heightTrialsOf(walkthrough).length })}
        </Button>
      )}
    </Screen>
  );
}
