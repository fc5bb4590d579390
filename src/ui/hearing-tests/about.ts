/** The words for each test. */

import { localisationScore } from '../../core/hearing-tests/localisation';
import { PLANES, type Plane, type ResolutionRun, resolutionScore } from '../../core/hearing-tests/resolution';
import type { Run, TestName } from '../../core/hearing-tests/runs';
import { switchingScore } from '../../core/hearing-tests/switching';
import type { Result } from '../../platform/drafts/hearing-tests';
import { locale, numberText, plural, t, tAs } from '../../platform/language/words';

interface About {
  title: string;
  icon: 'target' | 'ruler' | 'wave';
  question: string;
  task: string;
  method: string;
  paper: string;
  /** The first is the default. */
  forms: { label: string; length: string; start(seed: number): Run }[];
}

export const ABOUT: Record<TestName, About> = {
  localisation: {
    title: tAs('hearing test', 'Localisation'),
    icon: 'target',
    question: t('How well can you place a sound?'),
    task: t(
      'A hiss plays for a second. Show which way it was on a view from above, then how high on a view from the side. This is the test to take before and after tuning.',
    ),
    method: t(
      'White noise from 280 Hz to 11.2 kHz comes from seven heights at four angles to the right. The study’s three listeners heard their own measured ears, after practice, so its errors are about the best to hope for.',
    ),
    paper: 'Morimoto, Iida and Itoh (2003), Acoustical Science and Technology 24',
    forms: [
      {
        label: tAs('length of a test', 'Short'),
        length: t('14 sounds, about 2 minutes'),
        start: (seed) => ({ test: 'localisation', form: 'short', seed, trials: [] }),
      },
      {
        label: tAs('length of a test', 'Full'),
        length: t('28 sounds, about 3 minutes'),
        start: (seed) => ({ test: 'localisation', form: 'full', seed, trials: [] }),
      },
      {
        label: tAs('length of a test', 'Long'),
        length: t('56 sounds, about 6 minutes'),
        start: (seed) => ({ test: 'localisation', form: 'long', seed, trials: [] }),
      },
    ],
  },
  resolution: {
    title: tAs('hearing test', 'Resolution'),
    icon: 'ruler',
    question: t('How close can two sounds be?'),
    task: t(
      'Short bursts come from one place, or hop between two. Say which. If you are not sure, say one: some really are from one place.',
    ),
    method: t(
      'The gap shrinks step by step three times and grows three times, first side to side and then up and down. The study’s 32 listeners heard a dummy head’s ears, and real loudspeakers, after seven minutes of listening around.',
    ),
    paper: 'Sodnik, Sušnik, Štular and Tomažič (2005), Applied Acoustics 66',
    forms: [
      {
        label: tAs('length of a test', 'Full'),
        length: t('12 series, about 4 minutes'),
        start: (seed) => ({ test: 'resolution', seed, trials: [] }),
      },
    ],
  },
  switching: {
    title: tAs('hearing test', 'Switching'),
    icon: 'wave',
    question: t('How small a jump in time can you hear?'),
    task: t(
      'A steady hiss or tone jumps back and forth in time, which makes it click or buzz. Find the lowest place on the slider where you still hear that.',
    ),
    method: t(
      'The slider holds 67 delays from 2.1 µs to 4.2 ms, at a different place each time so that your eyes cannot help. The study’s 21 listeners were 20 to 31 years old, had practised, and listened at 72 dB in a quiet room.',
    ),
    paper: 'Hoffmann and Møller (2005), Audio Engineering Society paper 6326',
    forms: [
      {
        label: tAs('length of a test', 'Short'),
        length: t('8 sounds, about 3 minutes'),
        start: (seed) => ({ test: 'switching', form: 'short', seed, trials: [] }),
      },
      {
        label: tAs('length of a test', 'Full'),
        length: t('17 sounds, about 6 minutes'),
        start: (seed) => ({ test: 'switching', form: 'full', seed, trials: [] }),
      },
    ],
  },
};

export const TEST_NAMES = Object.keys(ABOUT) as TestName[];
export const PLANE_NAMES = { azimuth: t('Side to side'), elevation: t('Up and down') };

export const microseconds = (timeUs: number) => `${numberText(Number(timeUs.toPrecision(2)))} µs`;

export function resolutionInWords(run: ResolutionRun, plane: Plane): string {
  const { meanDeg, isLowerBound } = resolutionScore(run, plane);
  const degrees = numberText(meanDeg, 1);
  return isLowerBound ? t('over {degrees}°', { degrees }) : `${degrees}°`;
}

/** A finished run in one line. */
export function headlineOf(run: Run): string {
  switch (run.test) {
    case 'localisation': {
      const { polarErrorDeg = 0, confusedShare = 0 } = localisationScore(run);
      return t('{degrees}° off in height, {percent}% front/back mix-ups', {
        degrees: Math.round(polarErrorDeg),
        percent: Math.round(100 * confusedShare),
      });
    }
    case 'resolution': {
      const isReliable = PLANES.every((plane) => resolutionScore(run, plane).isReliable);
      const angles = { azimuth: resolutionInWords(run, 'azimuth'), elevation: resolutionInWords(run, 'elevation') };
      return isReliable
        ? t('Side to side {azimuth}, up and down {elevation}', angles)
        : t('Side to side {azimuth}, up and down {elevation} (unreliable)', angles);
    }
    case 'switching': {
      const { thresholdUs } = switchingScore(run);
      return thresholdUs === undefined
        ? t('No threshold found')
        : t('Jumps of {time} heard', { time: microseconds(thresholdUs) });
    }
  }
}

function earsInWords({ model, tracedEarCount, trialCount }: Result['data']['evidence']): string {
  if (model === 'measured') return t('measured ears');
  if (model === 'classic') return t('Classic');
  if (trialCount === 0) return tracedEarCount > 0 ? t('photo') : t('untuned');
  return tracedEarCount > 0
    ? plural(trialCount, 'photo and {count} tuning answer', 'photo and {count} tuning answers')
    : plural(trialCount, '{count} tuning answer', '{count} tuning answers');
}

export function describeResult({ at, data: { evidence } }: Result): string {
  return `${new Date(at).toLocaleString(locale(), { dateStyle: 'medium', timeStyle: 'short' })} · ${earsInWords(evidence)}`;
}
