import { type EarTrace, NO_SCALE } from '../../core/trace/trace';
import type { ScaleMethod } from '../../core/vision/draft';
import type { DraftScale } from '../../core/vision/draft-scale';

/** A notch 4% off is about as good as a right one, and one 8% off is audibly worse. */
const GRADES = [
  { upTo: 0.03, word: 'very good' },
  { upTo: 0.05, word: 'good' },
  { upTo: Number.POSITIVE_INFINITY, word: 'rough' },
];

/** As in "very good, about ±2.5%". */
export function scaleInWords(scaleUncertainty: number): string {
  const grade = GRADES.find(({ upTo }) => scaleUncertainty <= upTo);
  return `${grade?.word}, about ±${Number((100 * scaleUncertainty).toPrecision(2))}%`;
}

const BY: Partial<Record<ScaleMethod, string>> = {
  card: ', by the card',
  ruler: ', by the ruler',
  face: ', by your face',
};

export function sizeInWords({ method, earHeightMm, scaleUncertainty }: DraftScale & { method: ScaleMethod }): string {
  if (scaleUncertainty >= NO_SCALE) return 'With no card to measure by, only its shape counts.';
  return `${Math.round(earHeightMm)} mm tall${BY[method] ?? ''}.`;
}

export function savedScaleInWords({ scaleUncertainty }: EarTrace): string {
  if (!scaleUncertainty) return '';
  return scaleUncertainty >= NO_SCALE
    ? 'It has no scale, so only its shape counts. '
    : `Its scale is ${scaleInWords(scaleUncertainty)}. `;
}
