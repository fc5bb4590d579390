import { useMemo } from 'preact/hooks';
import { CROP_HEIGHT, CROP_WIDTH, cutCrop, planCrop } from '../../ear/crop';
import { type DraftScale, draftScale } from '../../ear/draft-scale';
import type { ContourName } from '../../ear/trace';
import { proposeContours } from '../../workers/vision';
import { Busy, useLoaded } from '../kit';
import { LineStep } from './line-step';
import type { StepProps } from './steps';

/** What the three lines share: the crop, and the proposal for it. Neither changes while they are traced. */
export function LineSteps({ contour, draft, photo }: StepProps & { contour: ContourName }) {
  const { plan, crop } = useMemo(() => {
    const plan = planCrop(draft, draftScale(draft).scale as DraftScale);
    return { plan, crop: new ImageData(Uint8ClampedArray.from(cutCrop(photo, plan).data), CROP_WIDTH, CROP_HEIGHT) };
  }, [photo]);
  const proposal = useLoaded(() => proposeContours(crop, plan), [crop]);
  if (proposal.busy) return <Busy label="Finding the lines of your ear…" />;
  return <LineStep key={contour} {...{ contour, draft, plan, crop }} proposal={proposal.value} />;
}
