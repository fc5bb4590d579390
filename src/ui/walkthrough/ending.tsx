import { useMemo } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import type { TuningReport } from '../../core/tuning/tuning';
import { beforeOf, heldTrialsOf } from '../../core/walkthrough/saving';
import { heightTrialsOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import { correctedPairId } from '../../platform/audio/headphone-pairs';
import { headphoneCorrectionFor } from '../../platform/workers/model';
import { Compare } from '../compare/compare';
import { Button, List, Notice, Row, Screen, useLoaded } from '../kit';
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

function AnswersNotice({ report, own, profile }: { report: TuningReport; own: TuningReport; profile: Profile }) {
  const isMeasured = inUse(profile).basis === 'measured';
  if (own.answers !== 'consistent') {
    return (
      <Notice tone="warning" title={own.answers === 'random' ? 'Your answers look random' : 'Too few answers'}>
        They told little about your ears, so little has changed. Height is hard at first: a quieter room, some practice
        or other headphones often helps.
      </Notice>
    );
  }
  const isSure = own.trust >= SURE_TRUST;
  return (
    <Notice tone={isSure ? 'success' : 'info'} title={isSure ? 'Your answers fit together' : 'Your answers mostly fit'}>
      {isMeasured ? 'They only fill gaps in your measurements.' : changeInWords(report)}{' '}
      {isSure ? 'Expect the change to be subtle.' : 'More answers would make that surer.'}
    </Notice>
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
  const done = (
    <Button kind="primary" href={routes.player()}>
      My music
    </Button>
  );
  const held = heldTrialsOf(walkthrough, profile);
  if (held.every(({ answerPolarDeg }) => answerPolarDeg === null)) {
    return (
      <Screen
        title={held.length > 0 ? 'Nothing has changed' : 'You kept your ears'}
        back={routes.home()}
        lead={`${held.length > 0 ? 'You answered “Can’t tell” every time, so ' : ''}“${profile.name}” has not changed.`}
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
      lead="Play some music, and switch between your ears before and after."
      actions={
        <>
          <Button onClick={onSharpen}>Tune more</Button>
          {done}
        </>
      }
    >
      <Compare before={before} after={profile} />
      {report.value && own.value && <AnswersNotice report={report.value} own={own.value} profile={profile} />}
      <HeadphonesLine profile={profile} />
      <KnownMeter report={report} />
      <NextSteps />
      <List>
        <Row icon="chart" title="See what moved" href={routes.notches({ id })} />
        <Row icon="undo" title="Undo this tuning" onClick={onUndo} />
      </List>
    </Screen>
  );
}

/** Only for a walkthrough that version 1 began. */
export function VerdictStep({ walkthrough, tuned, answer }: StepProps<'verdict'>) {
  return (
    <FlowScreen
      title="Your answers are ready"
      lead={`Keep these ${heightTrialsOf(walkthrough).length} answers in “${tuned.name}”? You can then compare it with the ears you had, on music, and undo it.`}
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
