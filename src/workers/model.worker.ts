import { expose } from 'comlink';
import { probeChooser, tuningReportOf } from '../calibration/tuning';
import type { Side } from '../geometry/direction';
import { voiceTableOf } from '../profile/derive';
import { pictureOf } from '../profile/picture';
import type { Profile } from '../profile/profile';
import { loadPopulation } from './population';

let chooseProbe: ReturnType<typeof probeChooser> | undefined;

const model = {
  async nextProbe(profile: Profile, seed: number) {
    chooseProbe ??= probeChooser((await loadPopulation()).personal);
    return chooseProbe(profile, seed);
  },
  tuningReport: async (profile: Profile) => tuningReportOf((await loadPopulation()).personal, profile),
  voiceTable: async (profile: Profile, sampleRateHz: number) =>
    voiceTableOf(await loadPopulation(), profile, sampleRateHz),
  picture: async (profile: Profile, side: Side) => pictureOf(await loadPopulation(), profile, side),
};

export type ModelWorker = typeof model;

expose(model);
