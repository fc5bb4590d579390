import { useMemo, useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import type { TuningReport } from '../../core/tuning/tuning';
import { beforeOf, heldTrialsOf } from '../../core/walkthrough/saving';
import { heightTrialsOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import { correctedPairId, wornHeadphones } from '../../platform/audio/headphone-pairs';
import { headphoneCorrectionFor } from '../../platform/workers/model';
import { Compare } from '../compare/compare';
import { HeadphonesQuestion } from '../headphones/headphones-question';
import { Button, Details, List, Notice, Row, Screen, useLoaded } from '../kit';
import { routes } from '../routes/routes';
import { FlowScreen } from '../trials/flow';
import { KnownMeter, NextSteps, useReport } from './known';
import { Orbit } from './start-screens';
import type { StepProps } from './step-props';

/** Above this, guessing is ruled out for plain purposes. */
const SURE_TRUST = 0.95;

function changeInWords({ firstNotchShiftPercent: shift, firstNotchDoubtPercent: doubt }: TuningReport): string {
  if (Math.abs(shift) < doubt) {
    return 'Your ears’ cues for height lie near the pitch that Auricle first guessed, so it changed their finer shape.';
  }
  const [size, direction] = shift < 0 ? ['larger', 'lower'] : ['smaller', 'higher'];
  return `You hear like someone with ${size} ears than Auricle first guessed, so the cues for height are now about ${Math.round(Math.abs(shift))}% ${direction} in pitch, give or take ${Math.max(1, Math.round(doubt))}.`;
}

function AnswersNotice({ own }: { own: TuningReport }) {
  if (own.answers !== 'consistent') {
    return (
      <Notice tone="warning" title={own.answers === 'random' ? 'Your answers look random' : 'Too few answers'}>
        Little has changed. Height is hard at first: it helps to <a href={routes.practice()}>practise</a>.
      </Notice>
    );
  }
  return own.trust >= SURE_TRUST ? (
    <Notice tone="success">Your answers agree. Expect a small change.</Notice>
  ) : (
    <Notice>Your answers mostly agree. More would help.</Notice>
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
  return <p class="small muted">The treble of these headphones was also adjusted, by up to {mostDb.toFixed(1)} dB.</p>;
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
      Done
    </Button>
  );
  const held = heldTrialsOf(walkthrough, profile);
  if (held.every(({ answerPolarDeg }) => answerPolarDeg === null)) {
    return (
      <Screen
        title={held.length > 0 ? 'Nothing has changed' : 'You kept your profile'}
        back={routes.home()}
        lead={held.length > 0 ? 'You answered “Can’t tell” every time.' : `“${profile.name}” has not changed.`}
        figure={<Orbit />}
        actions={done}
      >
        <NextSteps withoutCheck />
      </Screen>
    );
  }
  return (
    <Screen
      title="Saved. Now listen"
      back={routes.home()}
      actions={
        <>
          <Button onClick={onSharpen}>Tune more</Button>
          {done}
        </>
      }
    >
      <Compare before={before} after={profile} />
      {own.value && <AnswersNotice own={own.value} />}
      <List>
        {!wornHeadphones.value && (
          <Row icon="headphones" title="Name your headphones" onClick={() => setIsNaming(true)} />
        )}
        <Row icon="check" title="Test your profile" href={routes.blindCheck()} />
        <Row icon="undo" title="Undo this tuning" onClick={onUndo} />
      </List>
      <Details summary="What changed">
        {report.value && own.value?.answers === 'consistent' && (
          <p>
            {inUse(profile).basis === 'measured'
              ? 'Your answers only fill gaps in your measurements.'
              : changeInWords(report.value)}
          </p>
        )}
        <HeadphonesLine profile={profile} />
        <KnownMeter report={report} />
        <Button icon="chart" href={routes.notches({ id })}>
          Ear chart
        </Button>
      </Details>
    </Screen>
  );
}

/** Only for a walkthrough that version 1 began. */
export function VerdictStep({ walkthrough, tuned, answer }: StepProps<'verdict'>) {
  return (
    <FlowScreen
      title="Your answers are ready"
      lead={`Keep these ${heightTrialsOf(walkthrough).length} answers in “${tuned.name}”? You can then compare before and after on music, and undo it.`}
      figure={<Orbit />}
      actions={
        <>
          <Button onClick={() => answer({ to: 'verdict', keep: 'before' })}>Keep old</Button>
          <Button kind="primary" onClick={() => answer({ to: 'verdict', keep: 'tuned' })}>
            Keep tuned
          </Button>
        </>
      }
    />
  );
}
