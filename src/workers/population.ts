import { POPULATION, type Population } from '../hrtf/population';

export async function loadPopulation(): Promise<Population> {
  return POPULATION;
}
