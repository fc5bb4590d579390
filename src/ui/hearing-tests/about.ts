/** The words for each test. */

import { localisationScore } from '../../core/hearing-tests/localisation';
import { PLANES, type Plane, type ResolutionRun, resolutionScore } from '../../core/hearing-tests/resolution';
import type { Run, TestName } from '../../core/hearing-tests/runs';
import { switchingScore } from '../../core/hearing-tests/switching';
import type { Result } from '../../platform/drafts/hearing-tests';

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
    title: 'Localisation',
    icon: 'target',
    question: 'How well can you place a sound?',
    task: 'A hiss plays for a second. Show which way it was on a view from above, then how high on a view from the side. This is the test to take before and after tuning.',
    method:
      'White noise from 280 Hz to 11.2 kHz comes from seven heights at four angles to the right. The study’s three listeners heard their own measured ears, after practice, so its errors are about the best to hope for.',
    paper: 'Morimoto, Iida and Itoh (2003), Acoustical Science and Technology 24',
    forms: [
      {
        label: 'Short',
        length: '14 sounds, about 2 minutes',
        start: (seed) => ({ test: 'localisation', form: 'short', seed, trials: [] }),
      },
      {
        label: 'Full',
        length: '28 sounds, about 3 minutes',
        start: (seed) => ({ test: 'localisation', form: 'full', seed, trials: [] }),
      },
      {
        label: 'Long',
        length: '56 sounds, about 6 minutes',
        start: (seed) => ({ test: 'localisation', form: 'long', seed, trials: [] }),
      },
    ],
  },
  resolution: {
    title: 'Resolution',
    icon: 'ruler',
    question: 'How close can two sounds be?',
    task: 'Short bursts come from one place, or hop between two. Say which. If you are not sure, say one: some really are from one place.',
    method:
      'The gap shrinks step by step three times and grows three times, first side to side and then up and down. The study’s 32 listeners heard a dummy head’s ears, and real loudspeakers, after seven minutes of listening around.',
    paper: 'Sodnik, Sušnik, Štular and Tomažič (2005), Applied Acoustics 66',
    forms: [
      {
        label: 'Full',
        length: '12 series, about 4 minutes',
        start: (seed) => ({ test: 'resolution', seed, trials: [] }),
      },
    ],
  },
  switching: {
    title: 'Switching',
    icon: 'wave',
    question: 'How small a jump in time can you hear?',
    task: 'A steady hiss or tone jumps back and forth in time, which makes it click or buzz. Find the lowest place on the slider where you still hear that.',
    method:
      'The slider holds 67 delays from 2.1 µs to 4.2 ms, at a different place each time so that your eyes cannot help. The study’s 21 listeners were 20 to 31 years old, had practised, and listened at 72 dB in a quiet room.',
    paper: 'Hoffmann and Møller (2005), Audio Engineering Society paper 6326',
    forms: [
      {
        label: 'Short',
        length: '8 sounds, about 3 minutes',
        start: (seed) => ({ test: 'switching', form: 'short', seed, trials: [] }),
      },
      {
        label: 'Full',
        length: '17 sounds, about 6 minutes',
        start: (seed) => ({ test: 'switching', form: 'full', seed, trials: [] }),
      },
    ],
  },
};

export const TEST_NAMES = Object.keys(ABOUT) as TestName[];
export const PLANE_NAMES = { azimuth: 'Side to side', elevation: 'Up and down' };

const wholeDegrees = (angleDeg = 0) => `${Math.round(angleDeg)}°`;
export const microseconds = (timeUs: number) => `${Number(timeUs.toPrecision(2))} µs`;

export function resolutionInWords(run: ResolutionRun, plane: Plane): string {
  const { meanDeg, isLowerBound } = resolutionScore(run, plane);
  return `${isLowerBound ? 'over ' : ''}${meanDeg.toFixed(1)}°`;
}

/** A finished run in one line. */
export function headlineOf(run: Run): string {
  switch (run.test) {
    case 'localisation': {
      const { polarErrorDeg, confusedShare = 0 } = localisationScore(run);
      return `${wholeDegrees(polarErrorDeg)} off in height, ${Math.round(100 * confusedShare)}% front/back mix-ups`;
    }
    case 'resolution': {
      const isReliable = PLANES.every((plane) => resolutionScore(run, plane).isReliable);
      const parts = PLANES.map((plane) => `${PLANE_NAMES[plane]} ${resolutionInWords(run, plane)}`);
      return `${parts[0]}, ${parts[1].toLowerCase()}${isReliable ? '' : ' (unreliable)'}`;
    }
    case 'switching': {
      const { thresholdUs } = switchingScore(run);
      return thresholdUs === undefined ? 'No threshold found' : `Jumps of ${microseconds(thresholdUs)} heard`;
    }
  }
}

export function describeResult({ at, data: { evidence } }: Result): string {
  const { model, tracedEarCount, trialCount } = evidence;
  const parts = [tracedEarCount > 0 && 'photo', trialCount > 0 && `${trialCount} tuning answers`].filter(Boolean);
  const ears = { measured: 'measured ears', classic: 'Classic' }[model] ?? (parts.join(' and ') || 'untuned');
  return `${new Date(at).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })} · ${ears}`;
}
