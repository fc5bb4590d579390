import { useState } from 'preact/hooks';
import { clearErrorLog } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { takeSharedFiles } from '../../platform/library/share';
import { removeAllExtras } from '../../platform/offline/fetch-ahead';
import { storageState } from '../../platform/storage/database';
import { deleteEverything } from '../../platform/storage/deletion';
import { Button, Notice, Sheet, useTask } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { useBackup } from './backup-card';

async function startAfresh(): Promise<void> {
  await deleteEverything();
  await Promise.allSettled([removeAllExtras(), takeSharedFiles(async () => {}), clearErrorLog()]);
  navigate(routes.home(), { replace: true });
  location.reload();
}

export function DeleteEverything() {
  const [isAsking, setIsAsking] = useState(false);
  const task = useTask();
  const backup = useBackup();
  const actions = (
    <>
      <Button busy={backup.busy} onClick={backup.run}>
        {t('Back up first')}
      </Button>
      <Button kind="danger" busy={task.busy} onClick={() => task.run(startAfresh)}>
        {t('Delete forever')}
      </Button>
    </>
  );
  return (
    <div class="cluster">
      <Button small kind="danger" icon="trash" onClick={() => setIsAsking(true)}>
        {t('Delete everything')}
      </Button>
      <Sheet open={isAsking} title={t('Delete everything?')} actions={actions} onClose={() => setIsAsking(false)}>
        <p>
          {t(
            'Every profile, photo, test result and setting goes, and so does the library’s copy of your music. Your own music files are not touched. This cannot be undone.',
          )}
        </p>
        {storageState.value !== 'saving' && (
          <Notice tone="warning">
            {t(
              'Auricle cannot reach what earlier visits saved. To delete that too, clear this site’s data in the browser.',
            )}
          </Notice>
        )}
        {backup.notice}
        {task.error && <Notice tone="error">{task.error}</Notice>}
      </Sheet>
    </div>
  );
}
