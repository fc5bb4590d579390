import { useMemo, useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import type { TuningReport } from '../../core/tuning/tuning';
import { beforeOf, heldTrialsOf } from '../../core/walkthrough/saving';
import { heightTrialsOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import { correctedPairId, wornHeadphones } from '../../platform/audio/headphone-pairs';
import { numberText, plural, t } from '../../platform/language/words';
import { headphoneCorrectionFor } from '../../platform/workers/model';
import { Compare } from '../compare/compare';
import { HeadphonesQuestion } from '../headphones/headphones-question';
import { Button, Details, List, Notice, Row, rich, Screen, useLoaded } from '../kit';
import { routes } from '../routes/routes';
import { FlowScreen } from '../trials/flow';
import { KnownMeter, NextSteps, useReport } from './known';
import { Orbit } from './start-screens';
import type { StepProps } from './step-props';

/** Above this, guessing is ruled out for plain purposes. */
const SURE_TRUST = 0.95;

function changeInWords({ firstNotchShiftPercent: shift, firstNotchDoubtPercent: doubt }: TuningReport): string {
  if (Math.abs(shift) < doubt) {
    return t(
      'Your ears’ cues for height lie near the pitch that Auricle first guessed, so it changed their finer shape.',
    );
  }
  const [percent, margin] = [Math.round(Math.abs(shift)), Math.max(1, Math.round(doubt))];
  return shift < 0
    ? t(
        'You hear like someone with larger ears than Auricle first guessed, so the cues for height are now about {percent}% lower in pitch, give or take {margin}.',
        { percent, margin },
      )
    : t(
        'You hear like someone with smaller ears than Auricle first guessed, so the cues for height are now about {percent}% higher in pitch, give or take {margin}.',
        { percent, margin },
      );
}

function AnswersNotice({ own }: { own: TuningReport }) {
  if (own.answers !== 'consistent') {
    return (
      <Notice tone="warning" title={own.answers === 'random' ? t('Your answers look random') : t('Too few answers')}>
        {rich(t('Little has changed. Height is hard at first: it helps to <a>practise</a>.'), {
          a: (text) => <a href={routes.practice()}>{text}</a>,
        })}
      </Notice>
    );
  }
  return own.trust >= SURE_TRUST ? (
    <Notice tone="success">{t('Your answers agree. Expect a small change.')}</Notice>
  ) : (
    <Notice>{t('Your answers mostly agree. More would help.')}</Notice>
  );
}

function HeadphonesLine({ profile }: { profile: Profile }) {
  const pairId = correctedPairId.value;
  const { value: correction } = useLoaded(
    async () => (pairId === undefined ? undefined : headphoneCorrectionFor(profile, pairId)),
    [profile, pairId],
  );
  if (!correction || correction.isMeasured) return null;
  const mostDb = Math.max(...[...correction.leftDb, ...correction.rightDb].map(Math.abs));
  return (
    <p class="small muted">
      {t('The treble of these headphones was also adjusted, by up to {level} dB.', { level: numberText(mostDb, 1) })}
    </p>
  );
}

interface EndingProps {
  id: string;
  profile: Profile;
  walkthrough: Walkthrough;
  onSharpen(): void;
  onUndo(): void;
}

/** The music waits for a tap: the phone may have been turned up for the quiet test sounds. */
export function EndingScreen({ id, profile, walkthrough, onSharpen, onUndo }: EndingProps) {
  const before = useMemo(() => beforeOf(walkthrough, profile), [walkthrough, profile]);
  // A whole walkthrough is judged alone, so that good earlier answers cannot cover for guesses. Ten are too few for that.
  const judged = useMemo(
    () =>
      walkthrough.kind === 'sharpen'
        ? profile
        : { ...profile, listening: { ...profile.listening, trials: heightTrialsOf(walkthrough) } },
    [walkthrough, profile],
  );
  const [report, own] = [useReport(profile), useReport(judged)];
  const [isNaming, setIsNaming] = useState(false);
  if (isNaming) return <HeadphonesQuestion onDone={() => setIsNaming(false)} />;
  const done = (
    <Button kind="primary" href={routes.player()}>
      {t('Done')}
    </Button>
  );
  const held = heldTrialsOf(walkthrough, profile);
  if (held.every(({ answerPolarDeg }) => answerPolarDeg === null)) {
    return (
      <Screen
        title={held.length > 0 ? t('Nothing has changed') : t('You kept your profile')}
        back={routes.home()}
        lead={
          held.length > 0
            ? t('You answered “Can’t tell” every time.')
            : t('“{name}” has not changed.', { name: profile.name })
        }
        figure={<Orbit />}
        actions={done}
      >
        <NextSteps withoutCheck />
      </Screen>
    );
  }
  return (
    <Screen
      title={t('Saved. Now listen')}
      back={routes.home()}
      actions={
        <>
          <Button onClick={onSharpen}>{t('Tune more')}</Button>
          {done}
        </>
      }
    >
      <Compare before={before} after={profile} />
      {own.value && <AnswersNotice own={own.value} />}
      <List>
        {!wornHeadphones.value && (
          <Row icon="headphones" title={t('Name your headphones')} onClick={() => setIsNaming(true)} />
        )}
        <Row icon="check" title={t('Test your profile')} href={routes.blindCheck()} />
        <Row icon="undo" title={t('Undo this tuning')} onClick={onUndo} />
      </List>
      <Details summary={t('What changed')}>
        {report.value && own.value?.answers === 'consistent' && (
          <p>
            {inUse(profile).basis === 'measured'
              ? t('Your answers only fill gaps in your measurements.')
              : changeInWords(report.value)}
          </p>
        )}
        <HeadphonesLine profile={profile} />
        <KnownMeter report={report} />
        <Button icon="chart" href={routes.notches({ id })}>
          {t('Ear chart')}
        </Button>
      </Details>
    </Screen>
  );
}

/** Only for a walkthrough that version 1 began. */
export function VerdictStep({ walkthrough, tuned, answer }: StepProps<'verdict'>) {
  return (
    <FlowScreen
      title={t('Your answers are ready')}
      lead={plural(
        heightTrialsOf(walkthrough).length,
        'Keep this {count} answer in “{name}”? You can then compare before and after on music, and undo it.',
        'Keep these {count} answers in “{name}”? You can then compare before and after on music, and undo it.',
        { name: tuned.name },
      )}
      figure={<Orbit />}
      actions={
        <>
          <Button onClick={() => answer({ to: 'verdict', keep: 'before' })}>{t('Keep old')}</Button>
          <Button kind="primary" onClick={() => answer({ to: 'verdict', keep: 'tuned' })}>
            {t('Keep tuned')}
          </Button>
        </>
      }
    />
  );
}
