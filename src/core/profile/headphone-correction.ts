/** What a profile knows about how one pair of headphones sits on the listener's ears, as levels that undo it. */
import { SIDES } from '../geometry/direction';
import type { FitCorrection } from '../headphones/level';
import { BAND_CENTRES_HZ } from '../hrtf/bands';
import type { Population } from '../hrtf/population';
import { HEADPHONE_FREQUENCIES_HZ, measuredCorrectionDb } from '../recording/measured-headphones';
import { UNNAMED_PAIR } from '../tuning/trials';
import { learntColouringDb } from '../tuning/tuning';
import type { Profile } from './profile';

export { UNNAMED_PAIR };

/** Levels to add, at ascending frequencies. They are interpolated between those, and held beyond them. */
export type HeadphoneCorrection = FitCorrection;

/** Some of what looks like the headphones is the part of the ear that no coefficient describes. */
const CORRECTED_SHARE = 0.5;

/** A measurement outranks what was learnt by listening. Undefined if nothing is known of that pair. */
export function headphoneCorrectionOf(
  population: Population,
  profile: Profile,
  pairId: string,
): HeadphoneCorrection | undefined {
  const measured = profile.measuredHeadphones?.findLast(({ id }) => id === pairId);
  if (measured) {
    const [leftDb, rightDb] = SIDES.map((side) => measuredCorrectionDb(measured, side));
    return { frequenciesHz: [...HEADPHONE_FREQUENCIES_HZ], leftDb, rightDb, isMeasured: true };
  }
  const colouringDb = profile.model === 'personal' && learntColouringDb(population.personal, profile, pairId);
  if (!colouringDb) return undefined;
  const [leftDb, rightDb] = SIDES.map((side) =>
    Array.from(colouringDb[side], (levelDb) => 0 - CORRECTED_SHARE * levelDb),
  );
  return { frequenciesHz: BAND_CENTRES_HZ, leftDb, rightDb, isMeasured: false };
}

/** The pair meant when none is named: the last that was measured, or else the last that was tuned with. */
export function latestPairId({ measuredHeadphones, listening }: Profile): string {
  return measuredHeadphones?.at(-1)?.id ?? listening.trials.at(-1)?.pairId ?? UNNAMED_PAIR;
}
