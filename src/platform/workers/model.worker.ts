import type { Side } from '../../core/geometry/direction';
import { earsOf, hrtfSetOf } from '../../core/profile/derive';
import { headphoneCorrectionOf } from '../../core/profile/headphone-correction';
import { pictureOf } from '../../core/profile/picture';
import type { Profile } from '../../core/profile/profile';
import { probeChooser, tuningReportOf } from '../../core/tuning/tuning';
import { untunedOf } from '../../core/walkthrough/blind-check';
import { conesOf, tellingDirections } from '../../core/walkthrough/check-directions';
import { loadPopulation } from './population';
import { serve } from './serve';

let chooseProbe: ReturnType<typeof probeChooser> | undefined;

const model = {
  async nextProbe(profile: Profile, seed: number, pairId?: string) {
    chooseProbe ??= probeChooser((await loadPopulation()).personal);
    return chooseProbe(profile, seed, pairId);
  },
  async checkDirections(profile: Profile) {
    const population = await loadPopulation();
    const [tuned, untuned] = [profile, untunedOf(profile)].map((one) => conesOf(earsOf(population, one)));
    return tellingDirections([tuned, untuned], profile.listening);
  },
  tuningReport: async (profile: Profile) => tuningReportOf((await loadPopulation()).personal, profile),
  hrtfSet: async (profile: Profile, sampleRateHz: number) => hrtfSetOf(await loadPopulation(), profile, sampleRateHz),
  headphoneCorrection: async (profile: Profile, pairId: string) =>
    headphoneCorrectionOf(await loadPopulation(), profile, pairId),
  picture: async (profile: Profile, side: Side) => pictureOf(await loadPopulation(), profile, side),
};

export type ModelWorker = typeof model;

serve(model);
