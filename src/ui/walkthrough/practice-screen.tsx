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
import { plural, t } from '../../platform/language/words';
import { isTracking, resumeTracking } from '../../platform/sensors/tracker';
import { activeProfile } from '../../platform/storage/profiles';
import { defineResults } from '../../platform/storage/results';
import { Button, Card, Details, Failure, Screen, useLoaded, useTask } from '../kit';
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
  closer: t('That is closer, by more than luck would explain.'),
  unclear: t('So far the gap could be luck.'),
  further: t('That is further off. Rest, and check how the headphones sit.'),
};

function History({ rounds }: { rounds: PracticeRound[] }) {
  const { isTracked } = rounds[rounds.length - 1];
  const alike = rounds.filter((round) => round.isTracked === isTracked);
  const shown = alike.slice(-ROUNDS_SHOWN);
  const progress = practiceProgress(alike);
  const minutes = Math.max(1, Math.round(sum(rounds.map(({ seconds }) => seconds)) / 60));
  return (
    <Card title={t('Degrees off, round by round')}>
      <Columns
        label={t('Degrees off, round by round')}
        unit="°"
        groups={shown.map((_, index) => String(alike.length - shown.length + index + 1))}
        series={[
          {
            name: isTracked ? t('With head tracking') : t('Without head tracking'),
            tone: 'mine',
            values: shown.map(({ missesDeg }) => mean(missesDeg)),
          },
        ]}
      />
      <p class="small">
        {plural(minutes, '{count} minute of practice.', '{count} minutes of practice.')}{' '}
        {progress
          ? `${t('You were {first}° off in your first {rounds} rounds, and {last}° in your last {rounds}.', { first: Math.round(progress.firstDeg), rounds: COMPARED_ROUNDS, last: Math.round(progress.lastDeg) })} ${TRENDS[progress.trend]}`
          : t('One round is partly luck: after {rounds}, Auricle compares your first and last.', {
              rounds: 2 * COMPARED_ROUNDS,
            })}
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
      title={
        played ? t('You found {found} of {total}', { found: foundCount ?? 0, total: PRACTICE_SOUNDS }) : t('Practise')
      }
      back={routes.home()}
      lead={
        played
          ? t('On average you were {degrees}° off.', { degrees: Math.round(mean(played.missesDeg)) })
          : t(
              'Find a sound, see where it really was, and hear it again. A round is {sounds} sounds through “{name}”, at the volume of your music.',
              { sounds: PRACTICE_SOUNDS, name: profile.name },
            )
      }
      figure={rounds.length === 0 && <Orbit />}
      actions={
        <Button kind="primary" icon="play" onClick={start}>
          {played ? t('Another round') : t('Play a round')}
        </Button>
      }
    >
      {saving.error && played && (
        <Failure title={t('This round is not saved yet')} error={saving.error} retry={() => save(played)} />
      )}
      <VolumeNotice />
      <Failure error={history.error} />
      {rounds.length > 0 && <History rounds={rounds} />}
      <p class="small muted">
        {isTracking.value
          ? t('Head tracking is on: turn your head to look for each sound.')
          : t('With head tracking on, you can turn your head to look for each sound.')}
      </p>
      <Details summary={t('Does practice help?')}>
        <p>
          {t(
            'In studies, people placed sounds better through unfamiliar ears after a few sessions of 12 minutes with feedback (Parseihian and Katz 2012; Steadman and others 2019). This game has not been studied, so go by your own scores. Your answers here never change your profile.',
          )}
        </p>
      </Details>
    </Screen>
  );
}
