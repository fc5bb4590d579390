import { createHash } from 'node:crypto';
import { clamp, mean, standardDeviation } from '../../../src/core/dsp/numbers';
import type { HeadModel } from '../../../src/core/hrtf/head';
import type { PersonalModel } from '../../../src/core/hrtf/population';
import { frequencyShifts, scaledField, withGapsFilled, withoutLaboratories } from './align';
import { cached } from './cache';
import { componentOf, findCoefficients, SLOPE_COEFFICIENT_COUNT } from './components';
import { fitEmphasis } from './emphasis';
import { fitHeadModel } from './head-model';
import { fitItd } from './itd-model';
import type { MeasuredPerson } from './measure';
import { fitPhoto, type Tracing } from './photo-model';
import { fitPatternShares, fitResonances, fitTracks, followEars } from './pinna-model';
import { withCoefficients } from './sizes-model';
import { correlation } from './statistics';

/** Keeps the covariance of a pair of ears invertible. */
const HIGHEST_SYMMETRY = 0.98;

/** All that is learnt from the responses alone. */
export interface EarsFit {
  personal: Omit<PersonalModel, 'photo'>;
  head: HeadModel;
  /** Those that an ear's look is asked about: by coefficient, then over the people's ears. */
  coefficients: number[][];
}

export function fitEars(people: MeasuredPerson[]): EarsFit {
  const ears = people.flatMap((person) => person.ears);
  const shifts = frequencyShifts(ears.map(({ field }) => field));
  const aligned = withGapsFilled(
    ears,
    ears.map(({ field }, ear) => scaledField(field, -shifts[ear])),
  );
  const { mean: meanEar, departures } = withoutLaboratories(ears, aligned);
  const coefficients = findCoefficients(shifts, departures);
  const ofSide = (coefficient: number[], side: string) => coefficient.filter((_, ear) => ears[ear].side === side);
  const symmetry = coefficients.map((coefficient) =>
    clamp(correlation(ofSide(coefficient, 'left'), ofSide(coefficient, 'right')), 0, HIGHEST_SYMMETRY),
  );
  const followed = followEars(ears, shifts);
  const tracks = fitTracks(followed, coefficients);
  const { scales, itdMicroseconds } = fitItd(people, meanEar);
  return {
    coefficients: coefficients.slice(0, SLOPE_COEFFICIENT_COUNT),
    head: fitHeadModel(people, scales),
    personal: {
      mean: meanEar,
      components: coefficients.map((coefficient) => componentOf(coefficient, departures)),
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
  { personal, head, coefficients } = fitEars(people),
): { personal: PersonalModel; head: HeadModel } {
  return { head, personal: { ...personal, photo: fitPhoto(withCoefficients(people, coefficients), tracings) } };
}
