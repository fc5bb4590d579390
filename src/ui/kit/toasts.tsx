import { signal } from '@preact/signals';
import { Button, IconButton } from './button';

interface Toast {
  text: string;
  action?: { label: string; run(): void };
}

const SHORTEST_MS = 3500;
const MS_PER_CHARACTER = 65;

const shown = signal<Toast>();
const spoken = signal({ text: '', count: 0 });
let timer: ReturnType<typeof setTimeout> | undefined;

function dismissToast(): void {
  shown.value = undefined;
}

/** One with an action has no time limit: it stays until it is used, dismissed or replaced. */
export function toast(text: string, { action }: Pick<Toast, 'action'> = {}): void {
  clearTimeout(timer);
  shown.value = { text, action };
  if (!action) timer = setTimeout(dismissToast, Math.max(SHORTEST_MS, text.length * MS_PER_CHARACTER));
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
