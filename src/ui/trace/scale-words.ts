import { type EarTrace, NO_SCALE } from '../../core/trace/trace';
import type { ScaleMethod } from '../../core/vision/draft';
import type { DraftScale } from '../../core/vision/draft-scale';
import { t } from '../../platform/language/words';

/** A notch 4% off is about as good as a right one, and one 8% off is audibly worse. */
function graded(scaleUncertainty: number) {
  const grade = scaleUncertainty <= 0.03 ? 'veryGood' : scaleUncertainty <= 0.05 ? 'good' : 'rough';
  return { grade, percent: Number((100 * scaleUncertainty).toPrecision(2)) } as const;
}

export function scaleInWords(scaleUncertainty: number): string {
  const { grade, percent } = graded(scaleUncertainty);
  return {
    veryGood: t('This scale is very good, about ±{percent}%.', { percent }),
    good: t('This scale is good, about ±{percent}%.', { percent }),
    rough: t('This scale is rough, about ±{percent}%.', { percent }),
  }[grade];
}

export function heightAndScaleInWords({ earHeightMm, scaleUncertainty }: DraftScale): string {
  const { grade, percent } = graded(scaleUncertainty);
  const height = Math.round(earHeightMm);
  return {
    veryGood: t('{height} mm tall: very good, about ±{percent}%.', { height, percent }),
    good: t('{height} mm tall: good, about ±{percent}%.', { height, percent }),
    rough: t('{height} mm tall: rough, about ±{percent}%.', { height, percent }),
  }[grade];
}

export function sizeInWords({ method, earHeightMm, scaleUncertainty }: DraftScale & { method: ScaleMethod }): string {
  if (scaleUncertainty >= NO_SCALE) return t('With no card to measure by, only its shape counts.');
  const height = Math.round(earHeightMm);
  if (method === 'card') return t('{height} mm tall, by the card.', { height });
  if (method === 'ruler') return t('{height} mm tall, by the ruler.', { height });
  if (method === 'face') return t('{height} mm tall, by your face.', { height });
  return t('{height} mm tall.', { height });
}

export function savedScaleInWords({ scaleUncertainty }: EarTrace): string {
  if (!scaleUncertainty) return '';
  if (scaleUncertainty >= NO_SCALE) return t('It has no scale, so only its shape counts.');
  const { grade, percent } = graded(scaleUncertainty);
  return {
    veryGood: t('Its scale is very good, about ±{percent}%.', { percent }),
    good: t('Its scale is good, about ±{percent}%.', { percent }),
    rough: t('Its scale is rough, about ±{percent}%.', { percent }),
  }[grade];
}
