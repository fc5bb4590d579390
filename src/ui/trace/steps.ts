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
import { encodeJpeg } from '../../platform/camera/photo';
import { addDrafts, queue, setQueue } from '../../platform/drafts/ear-work';
import { needsConsent, replacingSavedEar, saveEar } from '../../platform/drafts/save-ear';
import { t } from '../../platform/language/words';
import { startComparing } from '../compare/compare';
import { ask, messageOf, offerUndo, toast } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';

export type Step =
  'camera' | 'find' | 'marks' | 'check' | 'level' | 'scale' | 'measure' | ContourName | 'done' | 'drawn';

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

export async function startTracing(drafts: EarDraft[], options?: { replace: boolean }): Promise<void> {
  // Only someone who asked for one ear by name has meant to replace it.
  await addDrafts(drafts.length === 1 && !drafts[0].isAnySide ? drafts.map(replacingSavedEar) : drafts);
  goToStep('find', options);
}

export function resumeTracing(draft: EarDraft): void {
  void setQueue([draft, ...queue.value.filter((other) => other !== draft)]);
  goToStep(firstStepOf(draft));
}

/** The draft, once it may take that side's place. Undefined if the listener keeps the ear that is saved. */
export async function withConsent(draft: EarDraft): Promise<EarDraft | undefined> {
  if (!needsConsent(draft)) return draft;
  const text =
    draft.side === 'left'
      ? t('Your left ear is already saved. This photo would take its place.')
      : t('Your right ear is already saved. This photo would take its place.');
  return (await ask(
    draft.side === 'left' ? t('Replace your left ear?') : t('Replace your right ear?'),
    text,
    t('Replace it'),
  ))
    ? replacingSavedEar(draft)
    : undefined;
}

/** It goes on to the next ear, or to the music, which is why it is called inside the tap. */
export async function keepEar(draft: EarDraft, trace: EarTrace, crop: ImageData): Promise<void> {
  if (needsConsent(draft) && !(await withConsent(draft))) return;
  if (draft.isDrawing || queue.value.every(({ side }) => side === draft.side)) startComparing();
  const bytes = await encodeJpeg(crop);
  await saveEar(draft, trace, { bytes, type: 'image/jpeg', box: [0, 0, crop.width, crop.height] }, (saved) => {
    goToStep(saved.next ? firstStepOf(saved.next) : draft.isDrawing ? 'drawn' : 'done', { replace: true });
    if (saved.photoFailure) toast(`${t('The trace is saved, but not its photo.')} ${messageOf(saved.photoFailure)}`);
    else if (saved.undo)
      offerUndo(trace.side === 'left' ? t('Replaced the left ear.') : t('Replaced the right ear.'), saved.undo);
  });
}
