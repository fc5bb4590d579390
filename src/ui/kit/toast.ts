/** One short message at a time. It leaves at the next screen, or after ten seconds unless it is in use. */
import { effect, type ReadonlySignal, signal } from '@preact/signals';
import { noteShiftAtFoot } from './double-taps';

export interface Toast {
  text: string;
  action?: { label: string; run(): void };
  /** The toast leaves once this is false. */
  applies?: ReadonlySignal<boolean>;
}

const LONGEST_MS = 10_000;
const SHORTEST_MS = 3500;
const MS_PER_CHARACTER = 65;
/** Going back in the history is not done at once, and may be part of what the toast reports. */
const OWN_NAVIGATION_MS = 1000;

export const shownToast = signal<Toast>();
export const spoken = signal({ text: '', count: 0 });

let life: { sinceMs: number; hasSeenInput: boolean; isDue: boolean; end(): void } | undefined;
let isHeld = false;

export function dismissToast(): void {
  life?.end();
  life = undefined;
  shownToast.value = undefined;
}

export function toast(text: string, { action, applies }: Omit<Toast, 'text'> = {}): void {
  if (applies?.peek() === false) return;
  life?.end();
  const readingMs = Math.max(SHORTEST_MS, text.length * MS_PER_CHARACTER);
  const timer = setTimeout(expire, action ? LONGEST_MS : Math.min(readingMs, LONGEST_MS));
  const stopWatching = effect(() => void (applies?.value === false && dismissToast()));
  function end() {
    clearTimeout(timer);
    stopWatching();
  }
  life = { sinceMs: Date.now(), hasSeenInput: false, isDue: false, end };
  shownToast.value = { text, action };
}

function expire(): void {
  if (life) life.isDue = true;
  if (isHeld) return;
  dismissToast();
  noteShiftAtFoot();
}

/** While it is held, a toast outstays its time. */
export function holdToast(isNowHeld: boolean): void {
  isHeld = isNowHeld;
  if (life?.isDue) expire();
}

export function noteInput(): void {
  if (life) life.hasSeenInput = true;
}

/** A toast stays through a change of screen that its own cause made. The browser's Back button is not seen as input. */
export function noteNewScreen({ isNewAddress = false } = {}): void {
  if (life && (life.hasSeenInput || (isNewAddress && Date.now() - life.sinceMs > OWN_NAVIGATION_MS))) dismissToast();
}

/** For screen readers only. */
export function announce(text: string): void {
  spoken.value = { text, count: spoken.peek().count + 1 };
}
