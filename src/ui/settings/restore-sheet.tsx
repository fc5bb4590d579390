import { useState } from 'preact/hooks';
import { BACKUP_LIMIT_BYTES, type Backup, parseBackup } from '../../core/profile/backup';
import { restoreBackup } from '../../platform/storage/backup';
import { unreadableProfiles } from '../../platform/storage/profiles';
import { Button, countOf, formatDate, Notice, readFile, Sheet, Switch, toast, useTask } from '../kit';

export const readBackup = async (file: File): Promise<Backup> =>
  parseBackup(await readFile(file, 'The backup', BACKUP_LIMIT_BYTES));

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
        ? `Restored, but ${countOf(damagedCount, 'profile')} cannot be read. See Profiles.`
        : 'Restored.',
    );
  }
  const action = (
    <Button kind="primary" busy={task.busy} onClick={() => task.run(restore)}>
      Restore
    </Button>
  );
  return (
    <Sheet open title="Restore this backup?" actions={action} onClose={onClose}>
      <p>
        It was made on {formatDate(backup.createdAt)} and holds {countOf(backup.profiles.length, 'profile')} and{' '}
        {countOf(backup.results.length, 'test result')}. They are added to what is here; none is overwritten.
      </p>
      <Switch
        label="Use its settings too"
        detail="They replace the room, headphone EQ and other settings here."
        checked={withSettings}
        onChange={setWithSettings}
      />
      {task.error && <Notice tone="error">{task.error}</Notice>}
    </Sheet>
  );
}
