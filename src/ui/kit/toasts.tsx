import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { place } from '../routes/router';
import { Button, IconButton } from './button';
import { dismissToast, holdToast, noteInput, noteNewScreen, shownToast, spoken } from './toast';

/** The screen grows as a toast leaves, which must not move a button between a press and its click. */
const AFTER_PRESS_MS = 500;

/** Tells toasts what the listener does, until the returned function is called. */
function watchListener(region: HTMLElement): () => void {
  let isPressed = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const isOutOfReach = () => document.querySelector('dialog[open]') !== null;
  const update = () => holdToast(isPressed || region.contains(document.activeElement) || isOutOfReach());
  function settle() {
    clearTimeout(timer);
    timer = setTimeout(update, AFTER_PRESS_MS);
  }
  function press({ type }: Event) {
    isPressed = type === 'pointerdown';
    if (isPressed) update();
    else settle();
  }
  const stop = new AbortController();
  const listen = (types: string[], listener: (event: Event) => void) => {
    for (const type of types) document.addEventListener(type, listener, { capture: true, signal: stop.signal });
  };
  listen(['click', 'keydown'], noteInput);
  listen(['pointerdown', 'pointerup', 'pointercancel'], press);
  listen(['focusin'], () => region.contains(document.activeElement) && update());
  listen(['focusout', 'close'], settle);
  // A button that is removed with the focus on it sends no event.
  const unsubscribe = shownToast.subscribe(settle);
  return () => {
    stop.abort();
    unsubscribe();
  };
}

/** It takes room of its own below the screen, so it covers nothing. */
export function Toasts() {
  const region = useRef<HTMLDivElement>(null);
  useEffect(() => (region.current ? watchListener(region.current) : undefined), []);
  useLayoutEffect(() => () => noteNewScreen({ isNewAddress: true }), [place.value.path]);
  const { text, action } = shownToast.value ?? {};
  function act() {
    dismissToast();
    action?.run();
  }
  return (
    <div ref={region} class="toasts" aria-live="polite">
      {text && (
        <div class="toast" key={text}>
          <span>{text}</span>
          {action && (
            <div class="cluster">
              <Button kind="quiet" small onClick={act}>
                {action.label}
              </Button>
              <IconButton icon="close" label={t('Dismiss')} small onClick={dismissToast} />
            </div>
          )}
        </div>
      )}
      {/* A new element each time, so that the same words are spoken again. */}
      <span class="visually-hidden" key={spoken.value.count}>
        {spoken.value.text}
      </span>
    </div>
  );
}
