/**
 * The second tap of a double tap would act twice, or on whatever has moved under the finger: the next row, the next
 * screen, a toast's Undo. So after a press of a button or link, it is dropped.
 */
const DOUBLE_TAP_MS = 400;
const DOUBLE_TAP_PIXELS = 24;
/** Toggles, and whatever is marked as meant for pressing in quick succession, such as Next. */
const REPEATING = '[aria-pressed]:not(.menu *), [data-repeats]';

let shiftedMs = Number.NEGATIVE_INFINITY;

/** The foot of the screen has moved by itself. A finger that was already on its way there would hit another control. */
export function noteShiftAtFoot(): void {
  shiftedMs = performance.now();
}

export function guardAgainstDoubleTaps(): void {
  let isTouch = false;
  let last: Pick<MouseEvent, 'timeStamp' | 'clientX' | 'clientY'> | undefined;

  function isSecond({ timeStamp, clientX, clientY, detail }: MouseEvent): boolean {
    if (!last || timeStamp - last.timeStamp > DOUBLE_TAP_MS) return false;
    // A mouse's clicks come counted, but not every phone counts taps.
    return isTouch ? Math.hypot(clientX - last.clientX, clientY - last.clientY) < DOUBLE_TAP_PIXELS : detail > 1;
  }

  const isMisled = ({ timeStamp, clientY }: MouseEvent) =>
    isTouch && timeStamp > shiftedMs && timeStamp - shiftedMs < DOUBLE_TAP_MS && clientY > innerHeight / 2;

  function onPointerDown({ pointerType }: PointerEvent): void {
    isTouch = pointerType !== 'mouse';
  }

  function onClick(event: MouseEvent): void {
    // From a key, or from a script.
    if (event.detail === 0) return;
    if (isSecond(event) || isMisled(event)) {
      event.preventDefault();
      event.stopPropagation();
      return;
    }
    const { timeStamp, clientX, clientY, target } = event;
    const control = (target as Element).closest('button, a[href]');
    last = control && !control.closest(REPEATING) ? { timeStamp, clientX, clientY } : undefined;
  }

  addEventListener('pointerdown', onPointerDown, true);
  addEventListener('click', onClick, true);
}
