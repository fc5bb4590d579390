/** A profile's evidence as the parameters of each model. */

import type { Side } from '../geometry/direction';
import { classicPinna } from '../hrtf/classic';
import type { ClassicHead } from '../hrtf/classic-voice';
import { type Field, fieldAt } from '../hrtf/field';
import { geometricRadiusMm } from '../hrtf/head';
import { personalEar } from '../hrtf/personal-ear';
import type { PersonalHead } from '../hrtf/personal-voice';
import type { Population } from '../hrtf/population';
import type { EarTrace } from '../trace/trace';
import { coefficientsOf, type Gaussian } from '../tuning/gaussian';
import { earPosteriorOf, frontEmphasisOf } from '../tuning/tuning';
import { headRadiusMm } from './head-radius';
import type { Profile } from './profile';

/** One ear stands in for the other. */
export function traceFor({ ears }: Profile, side: Side): EarTrace | undefined {
  return ears[side] ?? ears.left ?? ears.right;
}

export function classicHead({ classic, head }: Population, profile: Profile): ClassicHead {
  const pinna = (side: Side) => classicPinna(classic, traceFor(profile, side));
  return { radiusMm: headRadiusMm(profile, head), pinnae: { left: pinna('left'), right: pinna('right') } };
}

export function personalHead(
  { personal, head }: Population,
  profile: Profile,
  { mean }: Gaussian,
  front?: Record<Side, Field>,
): PersonalHead {
  const [leftCoefficients, rightCoefficients] = [coefficientsOf(mean, 'left'), coefficientsOf(mean, 'right')];
  const left = personalEar(personal, leftCoefficients, profile.trims, front?.left);
  const symmetric = !front && leftCoefficients.every((value, coefficient) => value === rightCoefficients[coefficient]);
  const radiusMm = headRadiusMm(profile, head);
  const secondsPerUnit = (1e-6 * radiusMm) / geometricRadiusMm({}, head);
  return {
    radiusMm,
    ears: { left, right: symmetric ? left : personalEar(personal, rightCoefficients, profile.trims, front?.right) },
    itdSeconds: (direction) => secondsPerUnit * fieldAt(personal.itdMicroseconds, direction)[0],
  };
}

/** What is played when no direction was measured. */
export function tunedHead(population: Population, profile: Profile): PersonalHead {
  const { personal } = population;
  return personalHead(population, profile, earPosteriorOf(personal, profile), frontEmphasisOf(personal, profile));
}
