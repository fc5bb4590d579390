import { useMemo } from 'preact/hooks';
import type { ContourName } from '../../core/trace/trace';
import { CROP_HEIGHT, CROP_WIDTH, cutCrop, foundInCrop, planCrop } from '../../core/vision/crop';
import { scaleInUse } from '../../core/vision/draft-scale';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { traceFromTaps } from '../../platform/workers/vision';
import { Busy, useLoaded } from '../kit';
import { CheckStep } from './check-step';
import { LineStep } from './line-step';
import type { StepProps } from './steps';

/** What the check and the three lines share: the crop, and the proposal for it. Neither changes while they are open. */
export function CroppedSteps({ step, draft, photo }: StepProps & { step: ContourName | 'check' }) {
  const { plan, crop } = useMemo(() => {
    const plan = planCrop(draft, scaleInUse(draft));
    return { plan, crop: new ImageData(new Uint8ClampedArray(cutCrop(photo, plan).data), CROP_WIDTH, CROP_HEIGHT) };
  }, [photo, draft.side]);
  const { value } = useLoaded(
    // With no proposal the listener can still draw, and is told so.
    async () => ({
      plan,
      proposal: foundInCrop(draft, plan) ?? (await traceFromTaps(crop, plan).catch(logged('proposing lines'))),
    }),
    [plan],
  );
  if (value?.plan !== plan) return <Busy label={t('Finding the lines of your ear…')} />;
  const props = { draft, crop, ...value };
  return step === 'check' ? <CheckStep {...props} photo={photo} /> : <LineStep key={step} contour={step} {...props} />;
}
