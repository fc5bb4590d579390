import { expose } from 'comlink';
import type { Side } from '../geometry/direction';
import { pictureOf, voiceTableOf } from '../profile/derive';
import type { Profile } from '../profile/profile';
import { loadPopulation } from './population';

const model = {
  voiceTable: async (profile: Profile, sampleRateHz: number) =>
    voiceTableOf(await loadPopulation(), profile, sampleRateHz),
  picture: async (profile: Profile, side: Side) => pictureOf(await loadPopulation(), profile, side),
};

export type ModelWorker = typeof model;

expose(model);
