import type { ComponentChildren } from 'preact';
import { t } from '../../platform/language/words';
import { Button } from './button';
import { Failure } from './feedback';
import { Sheet } from './panels';
import { useTask } from './tasks';

interface Props {
  title: string;
  verb?: string;
  /** Gives false to stay open. If it throws, the sheet shows why and keeps what was typed. */
  onSave(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

export function FormSheet({ title, verb = t('Save'), onSave, onClose, children }: Props) {
  const task = useTask();
  function submit(event: Event) {
    event.preventDefault();
    if (!task.busy) task.run(async () => (await onSave()) !== false && onClose());
  }
  return (
    <Sheet open title={title} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        {children}
        <Failure error={task.error} />
        <Button kind="primary" type="submit" busy={task.busy}>
          {verb}
        </Button>
      </form>
    </Sheet>
  );
}
