/** The people whom the tuning's scripts score, each with a model that was fitted without them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { integerOption } from '../../../src/cli/options';
import { InputError } from '../../../src/core/formats/input-error';
import type { Population } from '../../../src/core/hrtf/population';
import { decodePopulation } from '../../../src/core/hrtf/population-file';
import { newProfile, type Profile } from '../../../src/core/profile/profile';
import type { Planes } from '../../../src/core/tuning/listener';
import { LISTENERS, type ListenerName } from '../listeners/listeners';
import { afterListening } from '../localisation/simulate';
import { groupsOf } from '../localisation/subjects';
import { cached } from '../population/cache';
import { measurePerson } from '../population/measure';
import { findPeople } from '../population/people';
import { withProgress } from '../population/run';

export interface LeftOut {
  name: string;
  sofaPath: string;
  own: Planes;
  population: Population;
}

export function peopleCommand(): Command {
  return new Command()
    .argument('<DIR...>', 'folders of people, one a laboratory')
    .requiredOption('--folds <DIR>', 'as `evaluate localisation --folds` wrote it')
    .option('--skip <N>', 'leave out the first people', integerOption(0, 1000), 0)
    .option('--most <N>', 'score no more than these', integerOption(1, 1000), 32);
}

export async function leftOutPeople(command: Command): Promise<LeftOut[]> {
  const { folds, skip, most } = command.opts<{ folds: string; skip: number; most: number }>();
  const everyone = findPeople(command.args);
  const groups = groupsOf(everyone);
  const populations = groups.map((_, fold) => {
    const path = join(folds, String(fold + 1), 'model.bin');
    try {
      return decodePopulation(readFileSync(path));
    } catch (cause) {
      throw new InputError(`There is no model at ${path}. Write the folds with \`evaluate localisation --folds\`.`, {
        cause,
      });
    }
  });
  return withProgress('Measuring', everyone.slice(skip, skip + most), async (person) => ({
    name: person.name,
    sofaPath: person.sofaPath,
    own: (await measurePerson(person)).planes,
    population: populations[groups.findIndex((group) => group.includes(person))],
  }));
}

/** The person's profile after trials that they answered as this listener. */
export function tunedProfile(
  { name, own, population }: LeftOut,
  answerer: ListenerName,
  seed: number,
  trialCount = 40,
): Promise<Profile> {
  return cached(`tuned-${name}-${answerer}-${seed}-${trialCount}`, () =>
    afterListening(population.personal, newProfile(), own, { trialCount, seed, listener: LISTENERS[answerer] }),
  );
}
