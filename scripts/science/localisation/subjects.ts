/** The people to be scored, and models that were fitted without them. */
import { steps } from '../../../src/core/dsp/numbers';
import type { Population } from '../../../src/core/hrtf/population';
import { decodePopulation, encodePersonalModel } from '../../../src/core/hrtf/population-file';
import type { MeasuredPerson } from '../population/measure';
import type { Person } from '../population/people';
import { cachedEars, type EarsFit, fitEars, fitPersonal } from '../population/personal-model';
import { type Known, withCoefficients } from '../population/sizes-model';
import { readTracings } from '../population/tracings';

const FOLD_COUNT = 4;

export interface Fold {
  scored: MeasuredPerson[];
  fitted: Known[];
  population: Population;
  modelBytes: Uint8Array;
}

/** Each laboratory's people are dealt out in the order of their names. */
export function groupsOf<Member extends Person>(people: Member[]): Member[][] {
  const placeOf = (person: Member) =>
    people.filter(({ laboratory }) => laboratory === person.laboratory).indexOf(person);
  return steps(0, FOLD_COUNT - 1).map((group) => people.filter((person) => placeOf(person) % FOLD_COUNT === group));
}

function without(subjects: MeasuredPerson[], scored: MeasuredPerson[]): MeasuredPerson[] {
  return subjects.filter((subject) => !scored.includes(subject));
}

export function foldWithout(
  subjects: MeasuredPerson[],
  scored: MeasuredPerson[],
  ears: EarsFit = fitEars(without(subjects, scored)),
): Fold {
  const others = without(subjects, scored);
  const { personal, head } = fitPersonal(others, readTracings(others), ears);
  const modelBytes = encodePersonalModel(personal);
  return {
    scored,
    fitted: withCoefficients(others, ears.coefficients),
    modelBytes,
    population: { ...decodePopulation(modelBytes), head },
  };
}

/** The same, with the slow part kept in AURICLE_CACHE. */
export async function cachedFoldWithout(subjects: MeasuredPerson[], scored: MeasuredPerson[]): Promise<Fold> {
  return foldWithout(subjects, scored, await cachedEars(without(subjects, scored)));
}
