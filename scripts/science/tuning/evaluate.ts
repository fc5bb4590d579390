/** What tuning gains for a simulated listener, as trials are added. */
import { Option } from 'commander';
import { integerOption } from '../../../src/cli/options';
import { MOST_TRIALS, type Probe } from '../../../src/core/tuning/trials';
import { tuningReportOf } from '../../../src/core/tuning/tuning';
import { LISTENERS, type ListenerName, scorer } from '../listeners/listeners';
import { planesOfProfile, withFirstTrials } from '../localisation/simulate';
import { runScript, withProgress } from '../population/run';
import { columnsWithError } from '../population/statistics';
import { leftOutPeople, peopleCommand, tunedProfile } from './people';
import { strangenessOf } from './strangeness';

const TRIAL_COUNTS = [10, 20, 40, 80, 120, 200, MOST_TRIALS];
const SCORERS = ['slopes', 'levels', 'shapes'] as const;

const command = peopleCommand()
  .addOption(
    new Option('--answerer <NAME>', 'who answers the trials').choices(Object.keys(LISTENERS)).default('slopes'),
  )
  .option('--trials <N>', 'how many they answer', integerOption(10, MOST_TRIALS), 40)
  .parse();
const { answerer, trials } = command.opts<{ answerer: ListenerName; trials: number }>();

await runScript(async () => {
  const counts = [...TRIAL_COUNTS.filter((count) => count < trials), trials];
  const people = await leftOutPeople(command);
  const probes: Probe[] = [];
  const rows = await withProgress('Listening', people, async (person, seed) => {
    const { own, population } = person;
    const scorers = SCORERS.map((name) => scorer(LISTENERS[name], own));
    const tuned = await tunedProfile(person, answerer, seed, trials);
    probes.push(...tuned.listening.trials.map(({ probe }) => probe));
    const [before, ...after] = [0, ...counts].map((count) => {
      const profile = withFirstTrials(tuned, count);
      const planes = planesOfProfile(population, profile);
      return {
        errors: scorers.flatMap((score) => score(planes)),
        report: tuningReportOf(population.personal, profile),
      };
    });
    return after.map(({ errors, report }) => [
      ...errors.map((error, at) => before.errors[at] - error),
      100 * report.knownShare,
      100 * report.nextTenShare,
      100 * Number(report.answers === 'random'),
    ]);
  });
  const headings = [
    ...SCORERS.flatMap((name) => [`QE, ${name}`, `PE, ${name}`]),
    'Learnt %',
    'Next ten %',
    'Called random %',
  ];
  console.log(
    `${rows.length} people. Falls from the average ear, with standard errors.\n\nTrials | ${headings.join(' | ')}`,
  );
  for (const [place, count] of counts.entries()) {
    console.log([count, ...columnsWithError(rows.map((row) => row[place]))].join(' | '));
  }
  console.log(
    `\n${strangenessOf(
      people.map(({ own }) => own),
      probes,
    )}`,
  );
});
