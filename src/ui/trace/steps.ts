/**
 * Each step is an entry in the browser's history, so Back works and a reload returns to it.
 *
 *   photo ─▶ find ─────────▶ check ─────────────────────────▶ done
 *             └─▶ marks ─▶──┘ └─ Adjust ─▶ helix ─▶ antihelix ─▶ concha ─┘
 *                                      └─▶ marks, level, or scale and measure, and back to check
 */

import { CONTOURS, type ContourName, type EarTrace } from '../../core/trace/trace';
import type { CropPlan } from '../../core/vision/crop';
import type { EarDraft } from '../../core/vision/draft';
import type { Tracing } from '../../core/vision/find-ear';
import { isMarked } from '../../core/vision/marks';
import { queue, setQueue } from '../../platform/drafts/ear-work';
import { saveEar } from '../../platform/drafts/save-ear';
import { startComparing } from '../compare/compare';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';

export type Step = 'camera' | 'find' | 'marks' | 'check' | 'level' | 'scale' | 'measure' | ContourName | 'done';

export interface StepProps {
  draft: EarDraft;
  photo: ImageData;
}

export interface CroppedProps {
  draft: EarDraft;
  plan: CropPlan;
  crop: ImageData;
  /** In the crop's pixels. Without one, the listener draws. */
  proposal?: Tracing;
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

/** It goes on to the next ear, or to the music, which is why it is called inside the tap. */
export function keepEar(draft: EarDraft, trace: EarTrace, crop: ImageData): Promise<void> {
  if (draft.isDrawing || queue.value.length === 1) startComparing();
  return saveEar(draft, trace, crop, (next) => goToStep(next ? firstStepOf(next) : 'done', { replace: true }));
}
