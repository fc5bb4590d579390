/** What is measured of each person, always through a model that was fitted without them. */

import { interpolate, mean } from '../../../src/core/dsp/numbers';
import { meanRow } from '../../../src/core/dsp/vectors';
import { SIDES } from '../../../src/core/geometry/direction';
import type { HrtfSet } from '../../../src/core/hrtf/hrtf-set';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { personalEars } from '../../../src/core/hrtf/personal-voice';
import { type Population, trackHz } from '../../../src/core/hrtf/population';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { personalHead } from '../../../src/core/profile/heads';
import { newProfile, type Profile } from '../../../src/core/profile/profile';
import { measuresOf } from '../../../src/core/trace/measures';
import { type EarTrace, type EarTraces, NO_SCALE } from '../../../src/core/trace/trace';
import { tracedTracks, trackHzAt } from '../../../src/core/trace/traced-tracks';
import { coefficientsOf } from '../../../src/core/tuning/gaussian';
import { localise, type Planes } from '../../../src/core/tuning/listener';
import { PHOTO_POLARS_DEG, photoPrior } from '../../../src/core/tuning/photo-evidence';
import { LISTENERS, scorer } from '../listeners/listeners';
import { NODES } from '../population/align';
import type { MeasuredPerson } from '../population/measure';
import { TRACKED_POLARS_DEG } from '../population/pinna-model';
import type { EarTracks } from '../population/population-tracks';
import { fitSizes, hasSizes, type SizeChoice, sideViewSizes } from '../population/sizes-model';
import { planesOfEars, planesOfProfile, RATE_HZ } from './simulate';
import type { Fold } from './subjects';

export const SCORE_NAMES = ['QE %', 'PE °', 'QE2 %', 'PE2 °', 'Contrast dB'];
export const AVERAGE_EAR = 'The average ear';

/** The slow parts of the scoring, which may be run apart. */
export const PARTS = ['sizes', 'pictures', 'itd'] as const;
export type Part = (typeof PARTS)[number];

const SIZE_CHOICES: Record<string, SizeChoice> = {
  'Sizes that a side view shows': sideViewSizes,
  'Those sizes and the flare': (sizes) => [...sideViewSizes(sizes), sizes.theta2],
};
const SCALE_ERRORS = [0.03, 0.1];
const HORIZONTAL_NODES = NODES.flatMap(({ polarDeg }, node) => (polarDeg === 0 || polarDeg === 180 ? [node] : []));

export interface Scores {
  /** Each runs over SCORE_NAMES. */
  heard: Record<string, ArrayLike<number>>;
  firstNotchErrorPercent: Record<string, number>;
  itdErrorMicroseconds: Record<string, number>;
}

/** What is known of a person beside their responses. */
export interface Pictured {
  /** As the finder traces their pictures. */
  found?: EarTraces;
  /** The notches followed in their left ear. */
  leftTracks: EarTracks;
}

function changed(ears: EarTraces, change: (trace: EarTrace) => Partial<EarTrace>): EarTraces {
  return Object.fromEntries(
    SIDES.flatMap((side) => (ears[side] ? [[side, { ...ears[side], ...change(ears[side]) }]] : [])),
  );
}

function firstNotchErrors({ personal }: Population, { found, leftTracks }: Pictured): Record<string, number> {
  if (!found?.left) return {};
  const trueHz = leftTracks[0].map(({ frequencyHz }) => frequencyHz);
  const errorOf = (hzAt: (polarDeg: number) => number) =>
    100 * mean(PHOTO_POLARS_DEG.map((at) => Math.abs(hzAt(at) / interpolate(TRACKED_POLARS_DEG, trueHz, at) - 1)));
  const modelled = (ears: EarTraces) => (polarDeg: number) =>
    trackHz(personal.tracks[0], coefficientsOf(photoPrior(personal, ears).mean, 'left'), polarDeg);
  const [outline] = tracedTracks(found.left);
  return {
    'c/2d from the outline': errorOf((polarDeg) => trackHzAt(outline, polarDeg)),
    [AVERAGE_EAR]: errorOf(modelled({})),
    'With the lines': errorOf(modelled(found)),
  };
}

function itdErrorMicroseconds(table: HrtfSet, { itdsSeconds }: MeasuredPerson): number {
  const errorSeconds = (node: number) => pairItdSeconds(impulsePair(table, NODES[node]), RATE_HZ) - itdsSeconds[node];
  return 1e6 * Math.sqrt(mean(HORIZONTAL_NODES.map((node) => errorSeconds(node) ** 2)));
}

/** Returns a function that scores a person whom this fold left out. */
export function foldScorer({ population, fitted }: Fold, dummy: Planes | undefined, parts: readonly Part[]) {
  const tableOf = (changes: Partial<Profile>) => hrtfSetOf(population, { ...newProfile(), ...changes }, RATE_HZ);
  const averageHrtfSet = tableOf({});
  const planesOf = (changes: Partial<Profile>) => planesOfProfile(population, { ...newProfile(), ...changes });
  const [average, classic] = [planesOf({}), planesOf({ model: 'classic' })];
  const bySizes = Object.entries(SIZE_CHOICES).map(([name, choose]) => ({
    name,
    coefficientsFor: fitSizes(fitted, choose),
  }));

  return (subject: MeasuredPerson, pictured: Pictured): Scores => {
    const observe = scorer(LISTENERS.levels, subject.planes);
    const score = (planes: Planes) => {
      const { quadrantErrorPercent, polarErrorDeg, contrastDb } = localise(planes, subject.planes);
      return [quadrantErrorPercent, polarErrorDeg, ...observe(planes), contrastDb];
    };
    const through = (changes: Partial<Profile>) => score(planesOf(changes));
    const heard: Scores['heard'] = {
      ...(dummy && { 'A dummy head': score(dummy) }),
      'Classic, no photo': score(classic),
      [AVERAGE_EAR]: score(average),
      'Their own ears': score(subject.planes),
    };
    for (const { name, coefficientsFor } of parts.includes('sizes') && hasSizes(subject) ? bySizes : []) {
      const { left, right } = coefficientsFor(subject);
      const head = personalHead(population, newProfile(), { mean: Float64Array.of(...left, ...right), covariance: [] });
      heard[name] = score(planesOfEars(personalEars(head)));
    }
    const ears = parts.includes('pictures') && pictured.found;
    if (ears) {
      heard.Pictures = through({ ears });
      for (const error of SCALE_ERRORS) {
        const wrongBy = (by: number) =>
          changed(ears, ({ mmPerPixel }) => ({ mmPerPixel: mmPerPixel * Math.exp(by), scaleUncertainty: error }));
        heard[`Pictures, scale ${100 * error}% off`] = meanRow(
          [error, -error].map((by) => through({ ears: wrongBy(by) })),
        );
      }
      const [usualConchaHeight] = population.personal.photo.usual;
      const sizeless = changed(ears, (trace) => ({
        mmPerPixel: trace.mmPerPixel * Math.exp(usualConchaHeight - measuresOf(trace)[0]),
        scaleUncertainty: NO_SCALE,
      }));
      heard['Pictures, no scale'] = through({ ears: sizeless });
      heard[ears.right ? 'Scans, both ears' : 'Photos'] = heard.Pictures;
      if (ears.right) heard['Scans, left ear alone'] = through({ ears: { left: ears.left } });
    }
    if (ears && subject.trace) {
      const published = { [subject.trace.side]: subject.trace };
      heard['Published tracings'] = through({ ears: published });
      heard['Published tracings, Classic'] = through({ ears: published, model: 'classic' });
    }
    const { head } = subject;
    return {
      heard,
      firstNotchErrorPercent: firstNotchErrors(population, pictured),
      itdErrorMicroseconds:
        parts.includes('itd') && head.widthMm
          ? {
              'Classic, with head sizes': itdErrorMicroseconds(tableOf({ head, model: 'classic' }), subject),
              [AVERAGE_EAR]: itdErrorMicroseconds(averageHrtfSet, subject),
              'With head sizes': itdErrorMicroseconds(tableOf({ head }), subject),
            }
          : {},
    };
  };
}
