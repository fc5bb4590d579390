import type { ReadonlySignal } from '@preact/signals';
import { t } from '../../platform/language/words';
import { messageOf } from './tasks';
import { toast } from './toast';

interface Undo {
  /** Nothing was changed. */
  isEmpty?: boolean;
  isPossible: ReadonlySignal<boolean>;
  run(): Promise<void>;
}

/** The one way to offer Undo. It is withdrawn as soon as it no longer applies. */
export function offerUndo(text: string, undo: Undo): void {
  function explain(error: unknown) {
    // It may hold the only copy, so one that fails stays on offer if it can.
    if (undo.isPossible.peek()) offerUndo(messageOf(error), undo);
    else toast(messageOf(error));
  }
  const action = { label: t('Undo'), run: () => undo.run().catch(explain) };
  if (!undo.isEmpty) toast(text, { action, applies: undo.isPossible });
}
