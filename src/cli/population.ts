import { POPULATION, type Population } from '../hrtf/population';

export function loadPopulation(): Population {
  return POPULATION;
}
