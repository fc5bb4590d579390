import type { ComponentChildren } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { t } from '../../platform/language/words';
import { announce, IconButton, Menu, MenuItem, Sheet } from '../kit';
import { DOWN, GRIP, UP } from './icons';
import { VirtualList } from './virtual-list';

/** A finger this near the top or the bottom scrolls the list, the faster the nearer it is. */
const EDGE_PIXELS = 72;
const MOST_PIXELS_A_FRAME = 22;
const SLOP_PIXELS = 5;
const KEY_STEPS: Record<string, number> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -1e9,
  End: 1e9,
};

interface Props {
  label: string;
  count: number;
  startIndex?: number;
  nameAt(index: number): string;
  /** The row must show `handle`. */
  renderRow(index: number, handle: ComponentChildren): ComponentChildren;
  onMove(from: number, to: number): void;
}

interface Drag {
  from: number;
  to: number;
  /** From the place that it would drop into. */
  offsetPixels: number;
}

/** Follows a pointer from a handle until it is let go. A press that never moves is a tap, and tells nothing. */
function followDrag(
  down: PointerEvent,
  list: HTMLElement,
  from: number,
  count: number,
  tell: (drag: Drag | undefined, isDropped?: boolean) => void,
) {
  const scroller = list.closest('main') as HTMLElement;
  const rowPixels = (down.currentTarget as HTMLElement).closest('li')?.getBoundingClientRect().height ?? 1;
  const startY = down.clientY - list.getBoundingClientRect().top;
  const ended = new AbortController();
  let pointerY = down.clientY;
  let drag: Drag | undefined;

  function update() {
    const rows = clamp(from + (pointerY - list.getBoundingClientRect().top - startY) / rowPixels, 0, count - 1);
    const next = { from, to: Math.round(rows), offsetPixels: Math.round((rows - Math.round(rows)) * rowPixels) };
    if (next.to !== drag?.to || next.offsetPixels !== drag.offsetPixels) tell(next);
    drag = next;
  }
  function scrollAtEdges() {
    if (ended.signal.aborted) return;
    const { top, bottom } = scroller.getBoundingClientRect();
    const depth = Math.min(0, pointerY - top - EDGE_PIXELS) + Math.max(0, pointerY - bottom + EDGE_PIXELS);
    if (depth !== 0) scroller.scrollBy(0, MOST_PIXELS_A_FRAME * clamp(depth / EDGE_PIXELS, -1, 1));
    update();
    requestAnimationFrame(scrollAtEdges);
  }
  function end(isDropped: boolean) {
    ended.abort();
    if (drag) tell(drag, isDropped);
  }
  const on = <Type extends keyof WindowEventMap>(type: Type, listener: (event: WindowEventMap[Type]) => void) =>
    addEventListener(type, listener, { signal: ended.signal });
  on('pointermove', ({ pointerId, clientY }) => {
    if (pointerId !== down.pointerId) return;
    pointerY = clientY;
    if (drag) update();
    else if (Math.abs(clientY - down.clientY) > SLOP_PIXELS) {
      // The row that was pressed leaves the page when it scrolls far away, and the list does not.
      list.setPointerCapture(pointerId);
      scrollAtEdges();
    }
  });
  on('pointerup', () => end(true));
  on('pointercancel', () => end(false));
  on('keydown', ({ key }) => key === 'Escape' && end(false));
  return () => ended.abort();
}

/** Rows are moved by dragging their handle, by the arrow keys on it, or from the menu that a tap on it opens. */
export function SortableList({ label, count, startIndex, nameAt, renderRow, onMove }: Props) {
  const list = useRef<HTMLDivElement>(null);
  const stopDrag = useRef<() => void>(undefined);
  const focusAt = useRef<number>(undefined);
  const [drag, setDrag] = useState<Drag>();
  const [menuAt, setMenuAt] = useState<number>();
  useEffect(() => () => stopDrag.current?.(), []);

  function focusMoved() {
    const handle = list.current?.querySelector<HTMLElement>(
      `[aria-posinset="${(focusAt.current ?? -2) + 1}"] .library-grip`,
    );
    if (!handle) return;
    focusAt.current = undefined;
    handle.focus();
  }
  useLayoutEffect(focusMoved);

  function move(from: number, wanted: number) {
    const to = clamp(wanted, 0, count - 1);
    if (to === from) return;
    announce(t('{title} is now {number} of {total}', { title: nameAt(from), number: to + 1, total: count }));
    onMove(from, to);
  }

  function onKeyDown(event: KeyboardEvent, index: number) {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    const to = clamp(index + KEY_STEPS[event.key], 0, count - 1);
    const row = (event.currentTarget as HTMLElement).closest('li') as HTMLElement;
    if (to === index) return;
    focusAt.current = to;
    // A row that is far away is not in the page until the list has scrolled there.
    if (Math.abs(to - index) > 1) row.closest('main')?.scrollBy(0, (to - index) * row.getBoundingClientRect().height);
    move(index, to);
  }

  function onPointerDown(event: PointerEvent, index: number) {
    if (event.button !== 0 || !list.current) return;
    stopDrag.current?.();
    stopDrag.current = followDrag(event, list.current, index, count, (next, isDropped) => {
      setDrag(isDropped === undefined ? next : undefined);
      if (next && isDropped) move(next.from, next.to);
    });
  }

  function renderItem(place: number) {
    const { from, to, offsetPixels } = drag ?? { from: -1, to: -1, offsetPixels: 0 };
    const index =
      place === to ? from : place + Number(place >= from && place < to) - Number(place <= from && place > to);
    const handle = (
      <IconButton
        icon={GRIP}
        class="library-grip"
        label={t('Move {title}', { title: nameAt(index) })}
        aria-description={t('Drag, or press the up and down arrows')}
        onPointerDown={(event) => onPointerDown(event, index)}
        onKeyDown={(event) => onKeyDown(event, index)}
        onClick={() => setMenuAt(index)}
      />
    );
    return (
      <div
        class="library-sortable"
        data-lifted={place === to}
        style={place === to ? { translate: `0 ${offsetPixels}px` } : undefined}
      >
        {renderRow(index, handle)}
      </div>
    );
  }

  const moveFromMenu = (from: number, to: number) => () => {
    setMenuAt(undefined);
    move(from, to);
  };
  return (
    <div ref={list}>
      <VirtualList
        label={label}
        count={count}
        startIndex={startIndex}
        renderItem={renderItem}
        onRendered={focusMoved}
      />
      {menuAt !== undefined && menuAt < count && (
        <Sheet open title={t('Move {title}', { title: nameAt(menuAt) })} onClose={() => setMenuAt(undefined)}>
          <Menu>
            <MenuItem icon={UP} label={t('To the top')} onClick={moveFromMenu(menuAt, 0)} />
            <MenuItem icon={UP} label={t('Up one')} onClick={moveFromMenu(menuAt, menuAt - 1)} />
            <MenuItem icon={DOWN} label={t('Down one')} onClick={moveFromMenu(menuAt, menuAt + 1)} />
            <MenuItem icon={DOWN} label={t('To the end')} onClick={moveFromMenu(menuAt, count - 1)} />
          </Menu>
        </Sheet>
      )}
    </div>
  );
}
