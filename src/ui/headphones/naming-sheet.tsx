import { UNNAMED_PAIR } from '../../core/tuning/trials';
import { deleteHeadphones, nameHeadphones } from '../../platform/audio/headphone-pairs';
import { pairNamed, pairOfModel } from '../../platform/audio/headphone-presets';
import { t } from '../../platform/language/words';
import type { Undo } from '../../platform/storage/change';
import { Button, Notice, offerUndo, Sheet, useTask } from '../kit';
import { ModelSearch } from './model-search';

/** For the pair that was measured before it had a name. */
export function NamingSheet({ onClose }: { onClose(): void }) {
  const task = useTask();
  const finish = (text: string, changing: Promise<Undo>) =>
    task.run(async () => {
      const undo = await changing;
      onClose();
      offerUndo(text, undo);
    });
  const remove = (
    <Button
      kind="danger"
      icon="trash"
      onClick={() => finish(t('Deleted the measurement.'), deleteHeadphones(UNNAMED_PAIR))}
    >
      {t('Delete the measurement')}
    </Button>
  );
  return (
    <Sheet open title={t('Which headphones did you measure?')} onClose={onClose} actions={remove}>
      {task.error && <Notice tone="error">{task.error}</Notice>}
      <ModelSearch
        unlistedDetail={t('Keep the name as you typed it')}
        onModel={(model) => finish(t('They keep their measurement.'), nameHeadphones(pairOfModel(model)))}
        onUnlisted={(name) => finish(t('They keep their measurement.'), nameHeadphones(pairNamed(name)))}
      />
    </Sheet>
  );
}
