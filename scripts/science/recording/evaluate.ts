/** What sweeps through simulated microphones in the ears gain for both simulated listeners. */
import { integerOption } from '../../../src/cli/options';
import { seededRandom } from '../../../src/core/dsp/random';
import { difference } from '../../../src/core/dsp/vectors';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile, type Profile, withRecordedSet } from '../../../src/core/profile/profile';
import { sweepFinder } from '../../../src/core/recording/hearing';
import { recordedSetOf, reviewed } from '../../../src/core/recording/recorded-set';
import { takeOf } from '../../../src/core/recording/take';
import { planTakes, TAKE_COUNTS } from '../../../src/core/recording/take-plan';
import { LISTENERS, scorer } from '../listeners/listeners';
import { planesOfHrtfSet, RATE_HZ } from '../localisation/simulate';
import { readHrirs } from '../population/people';
import { runScript, withProgress } from '../population/run';
import { columnsWithError } from '../population/statistics';
import { leftOutPeople, peopleCommand } from '../tuning/people';
import { livingRoom } from './living-room';

const command = peopleCommand()
  .option('--directions <N>', 'how many takes', integerOption(1, TAKE_COUNTS.most), TAKE_COUNTS.usual)
  .option('--one-microphone', 'record only the left ear')
  .parse();
const { directions, oneMicrophone } = command.opts<{ directions: number; oneMicrophone?: boolean }>();

await runScript(async () => {
  const [plan, find] = [planTakes(directions), sweepFinder()];
  const rows = await withProgress(
    'Recording',
    await leftOutPeople(command),
    async ({ sofaPath, own, population }, seed) => {
      const record = livingRoom(await readHrirs(sofaPath), seededRandom(seed));
      const { takes } = reviewed(
        plan.map((place) => {
          const { sampleRateHz, channels } = record(place);
          const heard = find({ sampleRateHz, channels: channels.slice(0, oneMicrophone ? 1 : 2) });
          return takeOf(heard, { ...place, ear: oneMicrophone ? 'left' : undefined });
        }),
      );
      const scorers = [LISTENERS.slopes, LISTENERS.levels].map((listener) => scorer(listener, own));
      const errorsOf = (profile: Profile) => {
        const planes = planesOfHrtfSet(hrtfSetOf(population, profile, RATE_HZ));
        return scorers.flatMap((score) => score(planes));
      };
      const recorded = withRecordedSet(newProfile(), recordedSetOf(takes));
      return [...difference(errorsOf(newProfile()), errorsOf(recorded)), directions - takes.length];
    },
  );
  console.log(`${rows.length} people. Falls from the average ear, with standard errors.\n`);
  console.log(`QE | PE | QE2 | PE2 | Takes refused\n${columnsWithError(rows).join(' | ')}`);
});
