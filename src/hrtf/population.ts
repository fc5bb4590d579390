import { CLASSIC_MODEL, type ClassicModel } from './classic';
import { HEAD_MODEL, type HeadModel } from './head';

/** Everything that was learnt from measured people. */
export interface Population {
  classic: ClassicModel;
  head: HeadModel;
}

export const POPULATION: Population = { classic: CLASSIC_MODEL, head: HEAD_MODEL };
