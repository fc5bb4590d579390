import type { ComponentChildren } from 'preact';
import { Button, Notice, Sheet, useTask } from '../kit';

interface Props {
  title: string;
  /** Gives false to stay open. If it throws, the sheet shows why and keeps what was typed. */
  onSave(): Promise<unknown>;
  onClose(): void;
  children: ComponentChildren;
}

export function FormSheet({ title, onSave, onClose, children }: Props) {
  const task = useTask();
  function submit(event: Event) {
    event.preventDefault();
    task.run(async () => (await onSave()) !== false && onClose());
  }
  return (
    <Sheet open title={title} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        {children}
        {task.error && <Notice tone="error">{task.error}</Notice>}
        <Button kind="primary" type="submit" busy={task.busy}>
          Save
        </Button>
      </form>
    </Sheet>
  );
}
