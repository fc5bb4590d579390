import { inUse } from '../../core/profile/in-use';
import { type CheckResult, CONTENDERS, type Contender } from '../../core/walkthrough/blind-check';
import { plural, t } from '../../platform/language/words';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { Button, Card, Details, Screen } from '../kit';
import { routes } from '../routes/routes';
import { AnswersPlot, Scale } from '../trials/plots';

export function CheckVerdict({ entry: { id, profile }, result }: { entry: ProfileEntry; result: CheckResult }) {
  const { verdict, closerOnly, meanMissDeg, chance, trials } = result;
  const isTuned = inUse(profile).basis === 'tuned';
  const looks = {
    tuned: { name: isTuned ? t('Tuned') : t('This profile'), tone: 'mine' },
    before: { name: isTuned ? t('Untuned') : t('Average ear'), tone: 'other' },
  } as const;
  const [title, lead, next, href] = {
    better: [
      isTuned ? t('Tuned is better') : t('This profile is better'),
      t('You placed those sounds more accurately with it, by more than luck would explain.'),
      t('Listen to music'),
      routes.player(),
    ],
    unclear: [
      t('No clear difference'),
      closerOnly
        ? t(
            'More of your answers were close with “{name}”, but its misses were larger, as when front and back are mixed up. On average it was no better.',
            { name: looks[closerOnly].name },
          )
        : t('The gap could be luck, which is usual for a small change. There is no reason to change anything.'),
      ...(isTuned ? [t('Tune more'), routes.sharpen()] : [t('Listen to music'), routes.player()]),
    ],
    worse: [
      isTuned ? t('Tuned is worse') : t('This profile is worse'),
      `${t('You placed those sounds less accurately with it, by more than luck would explain.')} ${isTuned ? t('Undo the tuning, or tune again from the start.') : t('Look over what the profile is built from.')}`,
      ...(isTuned ? [t('Undo or tune again'), routes.tune()] : [t('Open the profile'), routes.profile({ id })]),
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
      <Card title={t('How far off you were')}>
        <Scale
          ticks={[0, 30, 60, 90, 120]}
          unit="°"
          rows={CONTENDERS.map((contender) => ({
            ...looks[contender],
            value: meanMissDeg[contender],
            text: t('{degrees}° on average', { degrees: Math.round(meanMissDeg[contender]) }),
          }))}
        />
      </Card>
      <Details summary={t('Your answers, and the sums')}>
        <AnswersPlot series={CONTENDERS.map((contender) => ({ ...looks[contender], points: pointsOf(contender) }))} />
        <p>
          {plural(
            trials.length / 2,
            'There was {count} pair of sounds, one through each.',
            'There were {count} pairs of sounds, one through each.',
          )}{' '}
          {chance < 0.005
            ? t('If the two were equally good, one would lead in close answers like this less than 1% of the time.')
            : t(
                'If the two were equally good, one would lead in close answers like this about {percent}% of the time.',
                { percent: Math.min(100, Math.round(200 * chance)) },
              )}{' '}
          {t('“Can’t tell” counts as 90° off, like a guess.')}
        </p>
      </Details>
    </Screen>
  );
}
