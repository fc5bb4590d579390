import { useState } from 'preact/hooks';
import { message } from '../../core/formats/message';
import { BACKUP_LIMIT_BYTES, type Backup, parseBackup } from '../../core/profile/backup';
import { plural, t } from '../../platform/language/words';
import { restoreBackup } from '../../platform/storage/backup';
import { unreadableProfiles } from '../../platform/storage/profiles';
import { Button, formatDate, Notice, readFile, Sheet, Switch, toast, useTask } from '../kit';

export const readBackup = async (file: File): Promise<Backup> =>
  parseBackup(await readFile(file, message('what.backup', 'The backup'), BACKUP_LIMIT_BYTES));

export function RestoreSheet({ backup, onClose }: { backup: Backup; onClose(): void }) {
  const task = useTask();
  const [withSettings, setWithSettings] = useState(true);
  async function restore() {
    const damagedBefore = unreadableProfiles.value.length;
    await restoreBackup(backup, { withSettings });
    const damagedCount = unreadableProfiles.value.length - damagedBefore;
    onClose();
    toast(
      damagedCount > 0
        ? plural(
            damagedCount,
            'Restored, but {count} profile cannot be read. See Profiles.',
            'Restored, but {count} profiles cannot be read. See Profiles.',
          )
        : t('Restored.'),
    );
  }
  const action = (
    <Button kind="primary" busy={task.busy} onClick={() => task.run(restore)}>
      {t('Restore')}
    </Button>
  );
  return (
    <Sheet open title={t('Restore this backup?')} actions={action} onClose={onClose}>
      <p>
        {t(
          'It was made on {date} and holds {profiles} and {results}. They are added to what is here; none is overwritten.',
          {
            date: formatDate(backup.createdAt),
            profiles: plural(backup.profiles.length, '{count} profile', '{count} profiles'),
            results: plural(backup.results.length, '{count} test result', '{count} test results'),
          },
        )}
      </p>
      <Switch
        label={t('Use its settings too')}
        detail={t('They replace the room, headphone EQ and other settings here.')}
        checked={withSettings}
        onChange={setWithSettings}
      />
      {task.error && <Notice tone="error">{task.error}</Notice>}
    </Sheet>
  );
}
