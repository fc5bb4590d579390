/** What a finished test means, in one sentence, and what to do next. */

import { localisationScore } from '../../core/hearing-tests/localisation';
import { PAPER_RESOLUTION, PLANES, resolutionScore } from '../../core/hearing-tests/resolution';
import type { Run } from '../../core/hearing-tests/runs';
import { switchingScore } from '../../core/hearing-tests/switching';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { routes } from '../routes/routes';

export interface Advice {
  sentence: string;
  next: { label: string; href: string };
}

/** About twice the study's errors with people's own ears, and a mix-up in every five. */
const GOOD = { polarErrorDeg: 35, confusedShare: 0.2 };

const MUSIC = { label: t('Listen to music'), href: routes.player() };
const PRACTISE = { label: t('Practise'), href: routes.practice() };

function improve(profile: Profile): Advice['next'] {
  const { basis } = inUse(profile);
  if (basis === 'measured') return PRACTISE;
  return basis === 'tuned'
    ? { label: t('Tune more'), href: routes.sharpen() }
    : { label: t('Tune by ear'), href: routes.tune() };
}

export function adviceOf(run: Run, profile: Profile): Advice {
  const again = { label: t('Take it again'), href: routes.test({ test: run.test }) };
  switch (run.test) {
    case 'localisation': {
      const { polarErrorDeg = 0, confusedShare = 0 } = localisationScore(run);
      if (confusedShare > GOOD.confusedShare) {
        return { sentence: t('You often mixed up front and back with this profile.'), next: improve(profile) };
      }
      return polarErrorDeg > GOOD.polarErrorDeg
        ? { sentence: t('You mostly told front from back, but height was hard to judge.'), next: PRACTISE }
        : { sentence: t('You placed sounds well with this profile.'), next: MUSIC };
    }
    case 'resolution': {
      if (!PLANES.every((plane) => resolutionScore(run, plane).isReliable)) {
        return { sentence: t('You often heard two places when there was one, so this run says little.'), next: again };
      }
      const [isWideSideways, isWideUpwards] = (['azimuth', 'elevation'] as const).map((plane) => {
        const { meanDeg, isLowerBound } = resolutionScore(run, plane);
        const study = PAPER_RESOLUTION[plane].headphones;
        return isLowerBound || meanDeg > study.meanDeg + study.dispersionDeg;
      });
      if (isWideUpwards) {
        return {
          sentence: t('You needed a wider gap in height than most of the study’s listeners.'),
          next: improve(profile),
        };
      }
      return isWideSideways
        ? {
            sentence: t('You needed a wider gap from side to side than most of the study’s listeners.'),
            next: PRACTISE,
          }
        : {
            sentence: t('You told close sounds apart at least as well as most of the study’s listeners.'),
            next: MUSIC,
          };
    }
    case 'switching': {
      const { thresholdUs, paperUs = 0 } = switchingScore(run);
      if (thresholdUs === undefined)
        return { sentence: t('No setting found the point where the clicks begin.'), next: again };
      return {
        sentence:
          thresholdUs > 2 * paperUs
            ? t('You heard only larger jumps in time than the study’s listeners did.')
            : t('You heard jumps in time about as small as the study’s listeners did.'),
        next: { label: t('Try head tracking'), href: routes.tracking() },
      };
    }
  }
}
