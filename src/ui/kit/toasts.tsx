import { effect, signal } from '@preact/signals';
import type { Undo } from '../../platform/storage/change';
import { Button, IconButton } from './button';

interface Toast {
  text: string;
  action?: { label: string; run(): void };
  /** The action is a convenience that can be had another way, so the toast may leave by itself. */
  isPassing?: boolean;
}

const SHORTEST_MS = 3500;
const WITH_ACTION_MS = 12_000;
const MS_PER_CHARACTER = 65;

const shown = signal<Toast>();
const spoken = signal({ text: '', count: 0 });
let timer: ReturnType<typeof setTimeout> | undefined;

function dismissToast(): void {
  shown.value = undefined;
}

/** Not from under the pointer or the focus. */
function leaveUnlessInUse(): void {
  const inUse = matchMedia('(hover: hover)').matches ? '.toast :is(:hover, :focus)' : '.toast :focus';
  if (document.querySelector(inUse)) timer = setTimeout(leaveUnlessInUse, SHORTEST_MS);
  else dismissToast();
}

/** One with an action stays until it is used, dismissed or replaced, unless it is passing. */
export function toast(text: string, { action, isPassing }: Omit<Toast, 'text'> = {}): void {
  clearTimeout(timer);
  shown.value = { text, action };
  if (!action) timer = setTimeout(dismissToast, Math.max(SHORTEST_MS, text.length * MS_PER_CHARACTER));
  else if (isPassing) timer = setTimeout(leaveUnlessInUse, WITH_ACTION_MS);
}

export function offerUndo(text: string, undo: Omit<Undo, 'isEmpty'> & { isEmpty?: boolean }): void {
  if (undo.isEmpty) return;
  const run = () =>
    undo.run().catch((error) => (undo.isPossible.value ? offerUndo : toast)(error.message, undo as never));
  toast(text, { action: { label: 'Undo', run } });
  const offer = shown.peek();
  effect(function (this: { dispose(): void }) {
    if (shown.value !== offer) this.dispose();
    else if (!undo.isPossible.value) dismissToast();
  });
}

/** For screen readers only. */
export function announce(text: string): void {
  spoken.value = { text, count: spoken.peek().count + 1 };
}

export function Toasts() {
  const { text, action } = shown.value ?? {};
  function act() {
    dismissToast();
    action?.run();
  }
  return (
    <div class="toasts" aria-live="polite">
      {text && (
        <div class="toast" key={text}>
          <span>{text}</span>
          {action && (
            <div class="cluster">
              <Button kind="quiet" small onClick={act}>
                {action.label}
              </Button>
              <IconButton icon="close" label="Dismiss" small onClick={dismissToast} />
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
