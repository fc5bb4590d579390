import { useEffect, useState } from 'preact/hooks';
import { isInputError, reasonOf } from '../../core/formats/input-error';
import { logError } from '../../platform/errors/log';
import { t, worded } from '../../platform/language/words';
import { toast } from './toast';

/** What to tell the listener about anything that was thrown. It also goes into the error log. */
export function messageOf(error: unknown): string {
  logError('shown to the listener', error);
  if (isInputError(error)) return worded(reasonOf(error));
  const cause = (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
  if (/dynamically imported|module script|failed to fetch|load failed|unable to preload|networkerror/i.test(cause)) {
    return t('This part of Auricle could not be fetched. Go online, then reload the app.');
  }
  return t('Something went wrong ({cause}). Try again, and reload the app if it goes on.', { cause });
}

/** For quick work with no place of its own to show a failure. */
export function orToast(work: Promise<unknown>): void {
  work.catch((error) => toast(messageOf(error)));
}

interface TaskState {
  busy: boolean;
  error?: string;
}

/** The busy and failed states of something that the listener starts. `run` never rejects. */
export function useTask(): TaskState & { run(work: () => unknown): Promise<void> } {
  const [state, setState] = useState<TaskState>({ busy: false });
  async function run(work: () => unknown) {
    setState({ busy: true });
    try {
      await work();
      setState({ busy: false });
    } catch (error) {
      setState({ busy: false, error: messageOf(error) });
    }
  }
  return { ...state, run };
}

/** The same for something that a screen needs. The last value stays in view while the next one loads. */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  inputs: unknown[],
): TaskState & { value?: Value; retry(): void } {
  const [state, setState] = useState<TaskState & { value?: Value }>({ busy: true });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isWanted = true;
    setState(({ value }) => ({ value, busy: true }));
    load().then(
      (value) => isWanted && setState({ value, busy: false }),
      (error) => isWanted && setState({ error: messageOf(error), busy: false }),
    );
    return () => {
      isWanted = false;
    };
  }, [...inputs, attempt]);
  return { ...state, retry: () => setAttempt((count) => count + 1) };
}
