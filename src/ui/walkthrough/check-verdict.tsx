import { inUse } from '../../core/profile/in-use';
import { type CheckResult, CONTENDERS, type Contender } from '../../core/walkthrough/blind-check';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { Button, Card, Details, Screen } from '../kit';
import { routes } from '../routes/routes';
import { AnswersPlot, Scale } from '../trials/plots';

export function CheckVerdict({ entry: { id, profile }, result }: { entry: ProfileEntry; result: CheckResult }) {
  const { verdict, closerOnly, meanMissDeg, chance, trials } = result;
  const isTuned = inUse(profile).basis === 'tuned';
  const looks = {
    tuned: { name: isTuned ? 'Tuned' : 'This profile', tone: 'mine' },
    before: { name: isTuned ? 'Untuned' : 'Average ear', tone: 'other' },
  } as const;
  const [title, lead, next, href] = {
    better: [
      `${looks.tuned.name} is better`,
      'You placed those sounds more accurately with it, by more than luck would explain.',
      'Listen to music',
      routes.player(),
    ],
    unclear: [
      'No clear difference',
      closerOnly
        ? `More of your answers were close with “${looks[closerOnly].name}”, but its misses were larger, as when front and back are mixed up. On average it was no better.`
        : 'The gap could be luck, which is usual for a small change. There is no reason to change anything.',
      ...(isTuned ? ['Tune more', routes.sharpen()] : ['Listen to music', routes.player()]),
    ],
    worse: [
      `${looks.tuned.name} is worse`,
      `You placed those sounds less accurately with it, by more than luck would explain. ${isTuned ? 'Undo the tuning, or tune again from the start.' : 'Look over what the profile is built from.'}`,
      ...(isTuned ? ['Undo or tune again', routes.tune()] : ['Open the profile', routes.profile({ id })]),
    ],
  }[verdict];
  const pointsOf = (contender: Contender) =>
    trials.flatMap(({ contender: played, direction, answerPolarDeg: answerDeg }) =>
      played === contender && answerDeg !== null ? { targetDeg: direction.polarDeg, answerDeg } : [],
    );
  return (
    <Screen
      {...{ title, lead }}
      back={routes.tune()}
      actions={
        <Button kind="primary" href={href}>
          {next}
        </Button>
      }
    >
      <Card title="How far off you were">
        <Scale
          ticks={[0, 30, 60, 90, 120]}
          unit="°"
          rows={CONTENDERS.map((contender) => ({
            ...looks[contender],
            value: meanMissDeg[contender],
            text: `${Math.round(meanMissDeg[contender])}° on average`,
          }))}
        />
      </Card>
      <Details summary="Your answers, and the sums">
        <AnswersPlot series={CONTENDERS.map((contender) => ({ ...looks[contender], points: pointsOf(contender) }))} />
        <p>
          There were {trials.length / 2} pairs of sounds, one through each. If the two were equally good, one would lead
          in close answers like this{' '}
          {chance < 0.005 ? 'less than 1' : `about ${Math.min(100, Math.round(200 * chance))}`}% of the time. “Can’t
          tell” counts as 90° off, like a guess.
        </p>
      </Details>
    </Screen>
  );
}
