/** What really shapes the sound. Every screen takes its words from here, and a test holds it to the filters. */
import { vectorFromSpherical } from '../geometry/direction';
import type { FitCorrection } from '../headphones/level';
import { gapVectors } from '../measured/coverage';
import type { MeasuredSet } from '../measured/measured-set';
import { DENSE_REACH_DEG, MOST_SPARSE_DIRECTIONS } from '../measured/whole-sphere';
import type { TuningReport } from '../tuning/tuning';
import { newProfile, type Profile } from './profile';

/** 'none' is not held. 'unused' is held but not heard. 'slight' is outweighed, and only fills gaps. */
export type Effect = 'none' | 'unused' | 'slight' | 'full';

export interface Part {
  count: number;
  effect: Effect;
}

export interface InUse {
  /** What the ears mostly rest on. */
  basis: 'average' | 'photo' | 'tuned' | 'measured' | 'classic';
  /** Counts traced ears. */
  photo: Part;
  /** "Can't tell" is not counted. */
  answers: Part;
  headSize: Part;
  width: Part;
  trims: Part;
  /** Counts directions. */
  measured: Part;
  /** Whether answers, or a photo, would be heard under the profile's model. */
  canTune: boolean;
  canTrace: boolean;
}

/** Few laboratories measure below 30° down, and no music comes from there. */
const LOWEST_HEARD_Z = -0.5;
/** Of the 1,500 directions above that, which `gapVectors` tries. */
const MOST_GAPS = 30;
const FULL_BAND_HZ = 18_000;

const completeness = new WeakMap<MeasuredSet, boolean>();

/** Whether a set leaves nothing for other evidence to fill in. */
function isComplete(set: MeasuredSet): boolean {
  if (set.recorded || set.highestHz < FULL_BAND_HZ || set.directions.length <= MOST_SPARSE_DIRECTIONS) return false;
  if (!completeness.has(set)) {
    const gaps = gapVectors(set.directions.map(vectorFromSpherical), DENSE_REACH_DEG);
    completeness.set(set, gaps.filter(([, , z]) => z > LOWEST_HEARD_Z).length <= MOST_GAPS);
  }
  return completeness.get(set) === true;
}

const part = (count: number, effect: Effect): Part => ({ count, effect: count > 0 ? effect : 'none' });
const countSet = (values: object): number => Object.values(values).filter((value) => value !== undefined).length;

export const isHeard = ({ effect }: Part): boolean => effect === 'slight' || effect === 'full';

/** The `verdict` on the answers takes a fit, so they are taken to follow the sounds until it is given. */
export function inUse(profile: Profile, verdict?: TuningReport['answers']): InUse {
  const { model, ears, head, listening, trims, measured } = profile;
  const usesSet = measured !== undefined && model !== 'classic';
  const estimate: Effect = !usesSet ? 'full' : model === 'measured' || isComplete(measured) ? 'unused' : 'slight';
  const canTune = model === 'personal' && estimate !== 'unused';

  const photo = part(countSet(ears), estimate);
  const answerCount = listening.trials.filter(({ answerPolarDeg }) => answerPolarDeg !== null).length;
  const answersEffect = !canTune || answerCount === 0 ? 'unused' : verdict === 'random' ? 'slight' : estimate;
  const answers = { ...part(listening.trials.length, answersEffect), count: answerCount };
  const width = part(listening.headRadiusMm === undefined ? 0 : 1, model === 'measured' ? 'unused' : 'full');
  // Either a width or measured delays take the place of the sizes. Together, the width scales the delays by its ratio to them.
  const usesSizes = usesSet === (width.effect === 'full');
  const blank = newProfile().trims;
  const trimCount =
    Number(trims.frontHeightDeg !== blank.frontHeightDeg) + Number(trims.cueStrength !== blank.cueStrength);

  const ownBasis = answers.effect === 'full' ? 'tuned' : photo.effect === 'full' ? 'photo' : 'average';
  return {
    basis: model === 'classic' ? 'classic' : usesSet ? 'measured' : ownBasis,
    photo,
    answers,
    headSize: part(countSet(head), usesSizes ? 'full' : 'unused'),
    width,
    trims: part(trimCount, model === 'personal' ? 'full' : 'unused'),
    measured: part(measured?.directions.length ?? 0, usesSet ? 'full' : 'unused'),
    canTune,
    canTrace: estimate !== 'unused',
  };
}

/** Whether anything of the listener's own ears is heard. */
export function hasOwnEars(profile: Profile): boolean {
  const { photo, answers, measured } = inUse(profile);
  return [photo, answers, measured].some(isHeard);
}

/** Whether the profile's filters are any but the average ear's. */
export function differsFromAverage(profile: Profile): boolean {
  const { headSize, width, trims } = inUse(profile);
  return profile.model === 'classic' || hasOwnEars(profile) || [headSize, width, trims].some(isHeard);
}

export interface CorrectionInUse {
  /** The pair's own EQ shapes the sound. A measurement replaces it. */
  eq: boolean;
  fit?: 'measured' | 'learnt';
}

export function correctionInUseOf(hasEq: boolean, correction: FitCorrection | undefined): CorrectionInUse {
  if (!correction) return { eq: hasEq };
  return correction.isMeasured ? { eq: false, fit: 'measured' } : { eq: hasEq, fit: 'learnt' };
}
