import { useState } from 'preact/hooks';
import { mean, sum } from '../../core/dsp/numbers';
import {
  COMPARED_ROUNDS,
  FOUND_WITHIN_DEG,
  PRACTICE_SOUNDS,
  type PracticeRound,
  practiceProgress,
  practiceRoundSchema,
} from '../../core/walkthrough/practice';
import { isTracking, resumeTracking } from '../../platform/sensors/tracker';
import { activeProfile } from '../../platform/storage/profiles';
import { defineResults } from '../../platform/storage/results';
import { Button, Card, countOf, Details, Failure, Screen, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { Flow, newSeed, wakeSound } from '../trials/flow';
import { Columns } from '../trials/plots';
import { VolumeNotice } from '../trials/volume-notice';
import { PracticeGame } from './practice-game';
import { Orbit } from './start-screens';
import './tune.css';

const results = defineResults('practice', practiceRoundSchema);
const ROUNDS_SHOWN = 6;

const TRENDS = {
  closer: 'That is closer, by more than luck would explain.',
  unclear: 'So far the gap could be luck.',
  further: 'That is further off. Rest, and check how the headphones sit.',
};

function History({ rounds }: { rounds: PracticeRound[] }) {
  const { isTracked } = rounds[rounds.length - 1];
  const alike = rounds.filter((round) => round.isTracked === isTracked);
  const shown = alike.slice(-ROUNDS_SHOWN);
  const progress = practiceProgress(alike);
  const minutes = Math.max(1, Math.round(sum(rounds.map(({ seconds }) => seconds)) / 60));
  return (
    <Card title="Degrees off, round by round">
      <Columns
        label="Degrees off, round by round"
        unit="°"
        groups={shown.map((_, index) => String(alike.length - shown.length + index + 1))}
        series={[
          {
            name: isTracked ? 'With head tracking' : 'Without head tracking',
            tone: 'mine',
            values: shown.map(({ missesDeg }) => mean(missesDeg)),
          },
        ]}
      />
      <p class="small">
        {countOf(minutes, 'minute')} of practice.{' '}
        {progress
          ? `You were ${Math.round(progress.firstDeg)}° off in your first ${COMPARED_ROUNDS} rounds, and ${Math.round(progress.lastDeg)}° in your last ${COMPARED_ROUNDS}. ${TRENDS[progress.trend]}`
          : `One round is partly luck: after ${2 * COMPARED_ROUNDS}, Auricle compares your first and last.`}
      </p>
    </Card>
  );
}

export default function PracticeScreen() {
  const { id, profile } = activeProfile.value;
  const [seed, setSeed] = useState<number | undefined>(undefined);
  const [played, setPlayed] = useState<PracticeRound | undefined>(undefined);
  const history = useLoaded(async () => (await results.list(id)).map(({ data }) => data), [id]);
  const saving = useTask();

  function start() {
    wakeSound();
    resumeTracking();
    setSeed(newSeed());
  }

  const save = (round: PracticeRound) => saving.run(() => results.add(id, round).then(history.retry));
  function finish(round: PracticeRound) {
    setSeed(undefined);
    setPlayed(round);
    save(round);
  }

  if (seed !== undefined) {
    return (
      <Flow back={() => setSeed(undefined)} balanceDb={0}>
        <PracticeGame seed={seed} onFinish={finish} />
      </Flow>
    );
  }
  const rounds = history.value ?? [];
  const foundCount = played?.missesDeg.filter((missDeg) => missDeg <= FOUND_WITHIN_DEG).length;
  return (
    <Screen
      title={played ? `You found ${foundCount} of ${PRACTICE_SOUNDS}` : 'Practise'}
      back={routes.home()}
      lead={
        played
          ? `On average you were ${Math.round(mean(played.missesDeg))}° off.`
          : `Find a sound, see where it really was, and hear it again. A round is ${PRACTICE_SOUNDS} sounds through “${profile.name}”, at the volume of your music.`
      }
      figure={rounds.length === 0 && <Orbit />}
      actions={
        <Button kind="primary" icon="play" onClick={start}>
          {played ? 'Another round' : 'Play a round'}
        </Button>
      }
    >
      {saving.error && played && (
        <Failure title="This round is not saved yet" error={saving.error} retry={() => save(played)} />
      )}
      <VolumeNotice />
      <Failure error={history.error} />
      {rounds.length > 0 && <History rounds={rounds} />}
      <p class="small muted">
        {isTracking.value
          ? 'Head tracking is on: turn your head to look for each sound.'
          : 'With head tracking on, you can turn your head to look for each sound.'}
      </p>
      <Details summary="Does practice help?">
        <p>
          In studies, people placed sounds better through unfamiliar ears after a few sessions of 12 minutes with
          feedback (Parseihian and Katz 2012; Steadman and others 2019). This game has not been studied, so go by your
          own scores. Your answers here never change your profile.
        </p>
      </Details>
    </Screen>
  );
}
