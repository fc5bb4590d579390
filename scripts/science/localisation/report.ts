/** The scores as Markdown tables. */
import { mean, standardDeviation } from '../../../src/core/dsp/numbers';
import { difference } from '../../../src/core/dsp/vectors';
import { withError } from '../population/statistics';
import { AVERAGE_EAR, SCORE_NAMES, type Scores } from './scores';

const spread = (values: number[]): string => `${mean(values).toFixed(1)} ± ${standardDeviation(values).toFixed(1)}`;

/** A row for each name, over the people who have it. */
function table(
  title: string,
  columns: string[],
  people: Record<string, ArrayLike<number>>[],
  sum: (values: number[]) => string,
): string {
  const rows = [...new Set(people.flatMap(Object.keys))].map((name) => {
    const scored = people.filter((person) => name in person);
    return [name, scored.length, ...columns.map((_, column) => sum(scored.map((person) => person[name][column])))];
  });
  const head = ['', 'People', ...columns];
  return `${title}\n\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`;
}

function mapped<From, To>(record: Record<string, From>, change: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

/** Paired, so they are far surer than the spread between people suggests. */
function gainTable(title: string, scores: Scores[]): string {
  const gains = scores.map(({ heard: { [AVERAGE_EAR]: average, ...others } }) =>
    mapped(others, (row) => difference(average, row)),
  );
  return table(`${title}: the fall from the average ear (standard error)`, SCORE_NAMES, gains, (values) =>
    withError(values),
  );
}

export function reportOf(folds: Scores[][]): string {
  const scores = folds.flat();
  const errorTable = (title: string, kind: 'firstNotchErrorPercent' | 'itdErrorMicroseconds') =>
    table(
      title,
      ['Error'],
      scores.map((score) => mapped(score[kind], (error) => [error])),
      spread,
    );
  return [
    table(
      'Mean ± standard deviation',
      SCORE_NAMES,
      scores.map(({ heard }) => heard),
      spread,
    ),
    gainTable('Everyone', scores),
    gainTable('The second half of the folds', folds.slice(folds.length / 2).flat()),
    errorTable('First notch, −45° to 45°, mean error in %', 'firstNotchErrorPercent'),
    errorTable('ITD in the horizontal plane, RMS error in µs', 'itdErrorMicroseconds'),
  ].join('\n');
}
