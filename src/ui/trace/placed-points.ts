import type { Point } from '../../core/geometry/polyline';
import { dropPreview, edit, queue } from '../../platform/drafts/ear-work';
import { numberText, t } from '../../platform/language/words';
import type { Size } from './viewer/view';
import type { Handle, ViewerProps } from './viewer/viewer';

type PointsField = 'marks' | 'cardCorners' | 'rulerEnds';

export interface WantedPoint {
  name: string;
  tag?: string;
  /** Where it starts when it is placed without a tap, in shares of the photo's width and height. */
  start: Point;
}

/** Points that are placed one after another, and can then be dragged. `shown` includes one still under the finger. */
export function placedPoints(
  photo: Size,
  field: PointsField,
  shown: Point[],
  wanted: WantedPoint[],
  onAllPlaced?: (points: Point[]) => void,
) {
  const placed = queue.value[0][field];
  const next: WantedPoint | undefined = wanted[placed.length];
  const percent = (pixels: number, whole: number) => numberText((100 * pixels) / whole, 1);

  function onPlace(point: Point, isDone: boolean) {
    edit({ [field]: [...placed, point] }, isDone);
    if (isDone && placed.length === wanted.length - 1) onAllPlaced?.([...placed, point]);
  }

  const handles = shown.map(
    (point, index): Handle => ({
      ...wanted[index],
      point,
      detail: t('{x}% across and {y}% down the photo', {
        x: percent(point[0], photo.width),
        y: percent(point[1], photo.height),
      }),
    }),
  );
  const viewer: Partial<ViewerProps> = {
    handles,
    onPlace: next && onPlace,
    onMove: (handle, point, isDone) => edit({ [field]: placed.with(handle, point) }, isDone),
    onCancel: dropPreview,
  };
  const placeNext = () => next && onPlace([next.start[0] * photo.width, next.start[1] * photo.height], true);
  return { placed, next, viewer, placeNext };
}
