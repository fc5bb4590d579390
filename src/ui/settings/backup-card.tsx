import { useState } from 'preact/hooks';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { BACKUP_LIMIT_BYTES, serialiseBackup } from '../../core/profile/backup';
import { offerToSave, type SaveOutcome } from '../../platform/device/save-file';
import { t } from '../../platform/language/words';
import { makeBackup } from '../../platform/storage/backup';
import { Button, Card, Notice, OpenFileButton, useTask } from '../kit';

async function backupFile(): Promise<File> {
  const backup = await makeBackup();
  // Swedish dates are year-month-day, which sorts; unlike toISOString's, they are local.
  const name = `auricle-backup-${new Date(backup.createdAt).toLocaleDateString('sv')}.json`;
  const file = new File([serialiseBackup(backup)], name, { type: 'application/json' });
  if (file.size > BACKUP_LIMIT_BYTES) {
    throw new InputError(
      message(
        'backup.tooMuch',
        'This is too much for one backup. Export and delete some measured profiles, then try again.',
      ),
    );
  }
  return file;
}

const OUTCOME_TEXTS: Record<SaveOutcome, (name: string) => string> = {
  shared: (name) => t('{name} was handed to the place that you chose.', { name }),
  'download-asked': (name) =>
    t('{name} should now be among your downloads. Auricle cannot see them, so check before you rely on it.', { name }),
  cancelled: (name) => t('{name} was not saved.', { name }),
  'needs-tap': (name) => t('{name} is ready, but not saved yet. Tap the button again.', { name }),
  impossible: (name) =>
    t('{name} was not saved: this device offers no way to. Restart the app and try again.', { name }),
};

/** Backs up, and says what is known of the result. It is a notice, because a toast would lie under a sheet. */
export function useBackup() {
  const task = useTask();
  const [last, setLast] = useState<{ file: File; outcome: SaveOutcome }>();
  async function backUp() {
    // Making the file again would take as long again, and miss the share sheet again.
    const file = last?.outcome === 'needs-tap' ? last.file : await backupFile();
    setLast({ file, outcome: await offerToSave(file) });
  }
  const isOut = last?.outcome === 'shared' || last?.outcome === 'download-asked';
  const notice = task.error ? (
    <Notice tone="error">{task.error}</Notice>
  ) : (
    last && <Notice tone={isOut ? 'info' : 'warning'}>{OUTCOME_TEXTS[last.outcome](last.file.name)}</Notice>
  );
  return { busy: task.busy, run: () => task.run(backUp), notice };
}

export function BackupCard() {
  const backup = useBackup();
  return (
    <Card title={t('Backup and files')}>
      <p class="muted">
        {t(
          'A backup holds everything but photos and music. A browser may clear what it stores, so keep one somewhere safe.',
        )}
      </p>
      <div class="cluster">
        <Button small icon="download" busy={backup.busy} onClick={backup.run}>
          {t('Back up')}
        </Button>
        <OpenFileButton />
      </div>
      {backup.notice}
      <p class="muted small">{t('You can open a backup, a profile, measured ears, a room, an EQ or a playlist.')}</p>
    </Card>
  );
}
