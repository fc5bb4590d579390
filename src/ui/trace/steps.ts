/**
 * Each step is an entry in the browser's history, so Back works and a reload returns to it.
 *
 *   photo ─▶ find ─────────▶ check ─────────────────────────▶ done
 *             └─▶ marks ─▶──┘ └─ Adjust ─▶ helix ─▶ antihelix ─▶ concha ─┘
 *                                      └─▶ marks, level, or scale and measure, and back to check
 */
import { CONTOURS, type ContourName } from '../../core/trace/trace';
import type { EarDraft } from '../../core/vision/draft';
import { isMarked } from '../../core/vision/marks';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { queue, setQueue } from './work';

export type Step = 'camera' | 'find' | 'marks' | 'check' | 'level' | 'scale' | 'measure' | ContourName | 'done';

export interface StepProps {
  draft: EarDraft;
  photo: ImageData;
}

export function goToStep(step: Step, options?: { replace: boolean }): void {
  navigate(routes.ear({ step }), options);
}

export function isContour(step: string): step is ContourName {
  return CONTOURS.some((name) => name === step);
}

export function needsMeasuring({ scaleWay }: Pick<EarDraft, 'scaleWay'>): boolean {
  return scaleWay === 'card' || scaleWay === 'ruler' || scaleWay === 'height';
}

export function canShow(step: string, draft?: EarDraft): boolean {
  if (step === 'camera') return true;
  if (!draft) return false;
  if (step === 'marks') return true;
  if (step === 'find') return draft.marks.length === 0;
  if (!isMarked(draft)) return false;
  if (step === 'measure') return needsMeasuring(draft);
  return isContour(step) || ['check', 'level', 'scale'].includes(step);
}

/** Where the work on an ear starts, or goes on. */
export function firstStepOf(draft: EarDraft): Step {
  if (draft.marks.length === 0) return 'find';
  return isMarked(draft) ? 'check' : 'marks';
}

/** A new photo takes the place of a half-finished one of the same ear. The other ear's waits its turn. */
export async function startTracing(drafts: EarDraft[], options?: { replace: boolean }): Promise<void> {
  await setQueue([...drafts, ...queue.value.filter(({ side }) => drafts.every((draft) => draft.side !== side))]);
  goToStep('find', options);
}

export function resumeTracing(draft: EarDraft): void {
  void setQueue([draft, ...queue.value.filter((other) => other !== draft)]);
  goToStep(firstStepOf(draft));
}
