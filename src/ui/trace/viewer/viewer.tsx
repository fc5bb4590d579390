import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../core/dsp/numbers';
import type { Side } from '../../../core/geometry/direction';
import { inverted, project } from '../../../core/geometry/homography';
import { moved } from '../../../core/geometry/points';
import type { Point } from '../../../core/geometry/polyline';
import { distanceBetween } from '../../../core/geometry/polyline';
import type { ContourName } from '../../../core/trace/trace';
import { t } from '../../../platform/language/words';
import { announce, IconButton } from '../../kit';
import type { Line } from '../lines';
import { type Gesture, useGestures } from './gestures';
import { Loupe } from './loupe';
import { ARROWS, NudgePad } from './nudge-pad';
import { Scene } from './scene';
import { useViewport } from './use-viewport';
import type { Subject } from './view';
import './viewer.css';

export interface Handle {
  point: Point;
  name: string;
  /** Where it is, in words. */
  detail: string;
  /** Shown beside it. */
  tag?: string;
}

/** Points are in the photo's pixels. A finger places a point or draws if the viewer is given a way to, or else pans. */
export interface ViewerProps {
  photo: ImageData;
  subject: Subject;
  lines?: Line[];
  canal?: Point;
  handles?: Handle[];
  /** Colours the handles. */
  contour?: ContourName;
  /** The side of the handles on which their tags hide nothing. */
  tagsOn?: Side;
  /** Lays level lines over the photo. */
  hasGrid?: boolean;
  onMove?(handle: number, point: Point, isDone: boolean): void;
  onPlace?(point: Point, isDone: boolean): void;
  onStroke?(stroke: Point[], isDone: boolean): void;
  onCancel?(): void;
}

const GRAB_PIXELS = 32;
/** Less while points are being placed, so that a new one can go near an old one. */
const GRAB_WHILE_PLACING_PIXELS = 14;
const NUDGE_PIXELS = { key: 1, shiftedKey: 10, button: 2 };
const PAD_PIXELS = 52;
const ZOOM_STEP = 1.5;
const ICONS = {
  zoomIn: { path: 'M12 6v12M6 12h12' },
  zoomOut: { path: 'M6 12h12' },
  pad: { path: 'M12 3v18M3 12h18M9.5 5.5 12 3l2.5 2.5m-5 13L12 21l2.5-2.5m-9-9L3 12l2.5 2.5m13-5L21 12l-2.5 2.5' },
};

export function Viewer(props: ViewerProps) {
  const { photo, subject, lines = [], canal, handles = [], contour, onMove, onPlace, onStroke, onCancel } = props;
  const { surface, size, map, carry, zoomBy, reveal } = useViewport(photo, subject);
  const [finger, setFinger] = useState<Point>();
  const [chosen, setChosen] = useState(0);
  const [hasPad, setHasPad] = useState(false);
  const helpId = useId();
  const isToBeSpoken = useRef(false);
  const selected = Math.min(chosen, handles.length - 1);
  const spots = handles.map(({ point }) => project(map, point));

  function inPhoto(spot: Point): Point {
    const [x, y] = project(inverted(map), spot);
    return [clamp(x, 0, photo.width), clamp(y, 0, photo.height)];
  }

  /** Work under the loupe. `offset` keeps a grabbed handle from jumping to the finger. */
  function working(start: Point, offset: Point, act: (point: Point, isDone: boolean) => void): Gesture {
    const move = (spot: Point, isDone: boolean) => {
      const aim = moved(spot, offset, 1);
      setFinger(isDone ? undefined : aim);
      act(inPhoto(aim), isDone);
    };
    const cancel = () => {
      setFinger(undefined);
      onCancel?.();
    };
    move(start, false);
    return { move, cancel };
  }

  function begin(start: Point): Gesture {
    const gaps = spots.map((spot) => distanceBetween(spot, start));
    const nearest = gaps.indexOf(Math.min(...gaps));
    if (onMove && gaps[nearest] < (onPlace ? GRAB_WHILE_PLACING_PIXELS : GRAB_PIXELS)) {
      setChosen(nearest);
      return working(start, moved(spots[nearest], start, -1), (point, isDone) => onMove(nearest, point, isDone));
    }
    if (onPlace) return working(start, [0, 0], onPlace);
    const stroke: Point[] = [];
    if (onStroke)
      return working(start, [0, 0], (point, isDone) => onStroke(stroke.slice(0, stroke.push(point)), isDone));
    let last = start;
    return {
      move(spot) {
        carry(last, spot);
        last = spot;
      },
    };
  }

  function nudge(handle: number, direction: Point, pixels: number) {
    isToBeSpoken.current = true;
    onMove?.(handle, inPhoto(moved(spots[handle], direction, pixels)), true);
  }

  function onHandleKey(event: KeyboardEvent, handle: number) {
    const arrow = ARROWS.find(({ key }) => key === event.key);
    if (!arrow || event.altKey || event.metaKey) return;
    event.preventDefault();
    nudge(handle, arrow.direction, event.shiftKey ? NUDGE_PIXELS.shiftedKey : NUDGE_PIXELS.key);
  }

  /** The focus skips the other points, because passing one would choose it. */
  function openPad(handle: number) {
    setChosen(handle);
    setHasPad(true);
    requestAnimationFrame(() => surface.current?.parentElement?.querySelector<HTMLElement>('.ear-pad button')?.focus());
  }

  function chooseNext() {
    isToBeSpoken.current = true;
    setChosen((selected + 1) % handles.length);
  }

  useEffect(() => {
    if (!isToBeSpoken.current || selected < 0) return;
    isToBeSpoken.current = false;
    announce(`${handles[selected].name}: ${handles[selected].detail}`);
    reveal(handles[selected].point, hasPad ? PAD_PIXELS : 0);
  });

  // A point that appears with no finger down was placed from the keyboard, and is to be moved from there.
  const countBefore = useRef(handles.length);
  useLayoutEffect(() => {
    const isOneMore = handles.length === countBefore.current + 1;
    countBefore.current = handles.length;
    if (!isOneMore) return;
    setChosen(handles.length - 1);
    if (!finger) surface.current?.querySelectorAll('button')[handles.length - 1]?.focus({ preventScroll: true });
  }, [handles.length]);

  return (
    <div class="ear-viewer" data-contour={contour} data-working={Boolean(finger)}>
      <div
        ref={surface}
        class="ear-surface"
        data-aiming={Boolean(onPlace ?? onStroke)}
        {...useGestures({ begin, carry })}
      >
        <Scene photo={photo} map={map} lines={lines} canal={canal} />
        {props.hasGrid && <div class="ear-grid" />}
        {handles.map(({ name, detail, tag }, index) => (
          <button
            key={name}
            type="button"
            class="ear-handle"
            style={{ left: `${spots[index][0]}px`, top: `${spots[index][1]}px` }}
            aria-label={`${name}: ${detail}`}
            aria-describedby={helpId}
            data-tag={tag}
            data-tag-on={props.tagsOn}
            data-selected={index === selected && (hasPad || Boolean(finger))}
            onFocus={() => {
              setChosen(index);
              reveal(handles[index].point);
            }}
            onKeyDown={(event) => onHandleKey(event, index)}
            onClick={() => openPad(index)}
          />
        ))}
      </div>
      <p id={helpId} hidden>
        {t('Move it with the arrow keys, further with Shift, or press it for arrow buttons.')}
      </p>
      {hasPad && selected >= 0 && (
        <NudgePad
          name={handles[selected].name}
          onNudge={(direction) => nudge(selected, direction, NUDGE_PIXELS.button)}
          onNext={chooseNext}
        />
      )}
      <div class="ear-tools" data-repeats>
        <IconButton icon={ICONS.zoomIn} label={t('Zoom in')} onClick={() => zoomBy(ZOOM_STEP)} />
        <IconButton icon={ICONS.zoomOut} label={t('Zoom out')} onClick={() => zoomBy(1 / ZOOM_STEP)} />
        {handles.length > 0 && (
          <IconButton
            icon={ICONS.pad}
            label={t('Arrow buttons')}
            aria-pressed={hasPad}
            onClick={() => setHasPad(!hasPad)}
          />
        )}
      </div>
      {finger && <Loupe viewer={size} photo={photo} map={map} lines={lines} at={finger} />}
    </div>
  );
}
