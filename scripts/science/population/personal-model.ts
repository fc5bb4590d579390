import { createHash } from 'node:crypto';
import { clamp, mean, standardDeviation } from '../../../src/core/dsp/numbers';
import type { HeadModel } from '../../../src/core/hrtf/head';
import type { PersonalModel } from '../../../src/core/hrtf/population';
import { frequencyShifts, scaledField, withGapsFilled, withoutLaboratories } from './align';
import { cached } from './cache';
import { componentOf, findTraits, SLOPE_TRAIT_COUNT } from './components';
import { fitEmphasis } from './emphasis';
import { fitHeadModel } from './head-model';
import { fitItd } from './itd-model';
import type { MeasuredPerson } from './measure';
import { fitPhoto, type Tracing } from './photo-model';
import { fitPatternShares, fitResonances, fitTracks, followEars } from './pinna-model';
import { withTraits } from './sizes-model';
import { correlation } from './statistics';

/** Keeps the covariance of a pair of ears invertible. */
const HIGHEST_SYMMETRY = 0.98;

/** All that is learnt from the responses alone. */
export interface EarsFit {
  personal: Omit<PersonalModel, 'photo'>;
  head: HeadModel;
  /** Those that an ear's look is asked about: by trait, then over the people's ears. */
  traits: number[][];
}

export function fitEars(people: MeasuredPerson[]): EarsFit {
  const ears = people.flatMap((person) => person.ears);
  const shifts = frequencyShifts(ears.map(({ field }) => field));
  const aligned = withGapsFilled(
    ears,
    ears.map(({ field }, ear) => scaledField(field, -shifts[ear])),
  );
  const { mean: meanEar, departures } = withoutLaboratories(ears, aligned);
  const traits = findTraits(shifts, departures);
  const ofSide = (trait: number[], side: string) => trait.filter((_, ear) => ears[ear].side === side);
  const symmetry = traits.map((trait) =>
    clamp(correlation(ofSide(trait, 'left'), ofSide(trait, 'right')), 0, HIGHEST_SYMMETRY),
  );
  const followed = followEars(ears, shifts);
  const tracks = fitTracks(followed, traits);
  const { scales, itdMicroseconds } = fitItd(people, meanEar);
  return {
    traits: traits.slice(0, SLOPE_TRAIT_COUNT),
    head: fitHeadModel(people, scales),
    personal: {
      mean: meanEar,
      components: traits.map((trait) => componentOf(trait, departures)),
      emphasis: fitEmphasis(meanEar, people),
      scaleSpread: standardDeviation(shifts),
      symmetry,
      tracks,
      resonances: fitResonances(ears),
      patternShares: fitPatternShares(aligned),
      itdMicroseconds,
      realContrast: {
        levelDb: mean(ears.map(({ contrast }) => contrast.levelDb)),
        slopeDb: mean(ears.map(({ contrast }) => contrast.slopeDb)),
        torsoSlopeDb: mean(ears.map(({ contrast }) => contrast.torsoSlopeDb)),
      },
    },
  };
}

export function cachedEars(people: MeasuredPerson[]): Promise<EarsFit> {
  const key = createHash('sha1')
    .update(people.map(({ name }) => name).join())
    .digest('hex');
  return cached(`ears-${key}`, () => fitEars(people));
}

export function fitPersonal(
  people: MeasuredPerson[],
  tracings: Tracing[],
  { personal, head, traits } = fitEars(people),
): { personal: PersonalModel; head: HeadModel } {
  return { head, personal: { ...personal, photo: fitPhoto(withTraits(people, traits), tracings) } };
}
