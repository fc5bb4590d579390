import { useEffect, useMemo } from 'preact/hooks';
import { CONTOURS, type EarTrace } from '../../core/trace/trace';
import { t } from '../../platform/language/words';
import type { StoredPhoto } from '../../platform/storage/schema';
import { Lines } from './lines';

const ASPECT = 33 / 40;

/** A saved ear's lines, over its crop if that is still kept. */
export function Portrait({ trace, photo }: { trace: EarTrace; photo?: StoredPhoto }) {
  const url = useMemo(() => photo && URL.createObjectURL(new Blob([photo.bytes], { type: photo.type })), [photo]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  const [xs, ys] = [0, 1].map((axis) => [...trace.helix, trace.canal].map((point) => point[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const height = 1.3 * (bottom - top);
  const width = height * ASPECT;
  const box = photo?.box ?? [(left + right - width) / 2, (top + bottom - height) / 2, width, height];
  return (
    <svg
      class="ear-portrait"
      viewBox={box.join(' ')}
      role="img"
      aria-label={trace.side === 'left' ? t('The three lines of the left ear') : t('The three lines of the right ear')}
    >
      {url && <image href={url} x={box[0]} y={box[1]} width={box[2]} height={box[3]} />}
      <Lines lines={CONTOURS.map((contour) => ({ points: trace[contour], contour }))} />
      <circle class="ear-canal" cx={trace.canal[0]} cy={trace.canal[1]} r={box[3] / 50} />
    </svg>
  );
}
