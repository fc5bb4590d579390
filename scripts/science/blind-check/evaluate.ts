/** What the blind check says to simulated listeners. */
import { mean, steps } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { newProfile } from '../../../src/core/profile/profile';
import { ANSWER_POLARS_DEG, drawAnswerDeg, type Planes } from '../../../src/core/tuning/listener';
import { REMEMBERED_POLARS_DEG } from '../../../src/core/tuning/templates';
import {
  type BlindCheck,
  type CheckResult,
  type Contender,
  checkResult,
  checkSound,
} from '../../../src/core/walkthrough/blind-check';
import { type Cones, tellingDirections } from '../../../src/core/walkthrough/check-directions';
import { LISTENERS, type Listener } from '../listeners/listeners';
import { afterListening, planesOfProfile } from '../localisation/simulate';
import { runScript, withProgress } from '../population/run';
import { leftOutPeople, peopleCommand } from '../tuning/people';

const CHECKS_EACH = 60;
const LAPSE_RATE = 0.05;
const ANSWERERS = ['slopes', 'levels', 'shapes'] as const;

const command = peopleCommand().option('--tuned', 'also check the profile that 40 trials give').parse();

const conesOf =
  (planes: Planes): Cones =>
  (lateralDeg) =>
    REMEMBERED_POLARS_DEG.map((polarDeg) => planes(lateralDeg)[ANSWER_POLARS_DEG.indexOf(polarDeg)]);

function checksOf(listener: Listener, own: Planes, through: Record<Contender, Planes>, place: number): CheckResult[] {
  const directions = tellingDirections([conesOf(through.tuned), conesOf(through.before)], {});
  const dullness = seededRandom(place)();
  const chances = directions.map(({ lateralDeg, polarDeg }) => {
    const respond = listener(own, lateralDeg, dullness);
    const heard = (contender: Contender) =>
      respond(through[contender](lateralDeg)[ANSWER_POLARS_DEG.indexOf(polarDeg)]);
    return { tuned: heard('tuned'), before: heard('before') };
  });
  return steps(place * CHECKS_EACH + 1, (place + 1) * CHECKS_EACH).map((seed) => {
    const random = seededRandom(seed);
    const check: BlindCheck = { seed, directions, answersDeg: [] };
    for (;;) {
      const { direction, contender } = checkSound(check, check.answersDeg.length);
      check.answersDeg.push(drawAnswerDeg(chances[directions.indexOf(direction)][contender], LAPSE_RATE, random));
      const result = checkResult(check);
      if (result) return result;
    }
  });
}

await runScript(async () => {
  const people = await withProgress('Checking', await leftOutPeople(command), ({ own, population }, seed) => {
    const before = planesOfProfile(population, newProfile());
    const tunedBy = (listener: Listener) =>
      planesOfProfile(
        population,
        afterListening(population.personal, newProfile(), own, { trialCount: 40, seed, listener }),
      );
    return ANSWERERS.flatMap((name) => {
      const contenders = {
        'the average ear again': before,
        'their own ears': own,
        ...(command.opts().tuned && { '40 trials': tunedBy(LISTENERS[name]) }),
      };
      return Object.entries<Planes>(contenders).map(([profile, tuned]) => ({
        label: `${name} | ${profile}`,
        checks: checksOf(LISTENERS[name], own, { tuned, before }, seed),
      }));
    });
  });
  console.log(`${people.length} people.\n\nListener | Against the average ear | Better % | Worse % | Sounds`);
  for (const [row, { label }] of people[0].entries()) {
    const checks = people.flatMap((rows) => rows[row].checks);
    const percents = ['better', 'worse'].map(
      (wanted) => 100 * mean(checks.map(({ verdict }) => Number(verdict === wanted))),
    );
    console.log(
      [label, ...[...percents, mean(checks.map(({ trials }) => trials.length))].map((value) => value.toFixed(1))].join(
        ' | ',
      ),
    );
  }
});
