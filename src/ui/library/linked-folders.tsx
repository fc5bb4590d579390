/** The one folder button. Where a folder can be linked, it says how that differs from copying, and lists the links. */
import type { ComponentProps } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { linkFolder, lookForChanges, tracksLinkedTo, unlinkFolder } from '../../platform/library/folder-scan';
import { watchFolders } from '../../platform/library/folder-watch';
import { type FolderHandle, type LinkedFolder, linkedFolders } from '../../platform/library/linked-folders';
import { folderTroubles } from '../../platform/library/reach';
import { ask, Button, FileButton, IconButton, List, Menu, MenuItem, Notice, orToast, Row, Sheet, toast } from '../kit';
import { importPicked, startImport, startQuietImport } from './add-music';
import { tracksText } from './words';

type Picker = (options: { id: string; startIn: string }) => Promise<FolderHandle>;

const pickerOf = () => (globalThis as { showDirectoryPicker?: Picker }).showDirectoryPicker;

async function link(): Promise<void> {
  const handle = await pickerOf()?.({ id: 'music', startIn: 'music' }).catch((error) => {
    // The listener closed the picker.
    if (error.name !== 'AbortError') throw error;
  });
  if (handle) await linkFolder(handle, startImport);
}

async function look(folder: LinkedFolder): Promise<void> {
  const hasChanged = await lookForChanges(folder, startImport, { isTapped: true });
  const trouble = folderTroubles.peek().get(folder.id);
  if (trouble === 'missing') toast(t('“{name}” is still missing.', { name: folder.name }));
  else if (!trouble && !hasChanged) toast(t('“{name}” is up to date.', { name: folder.name }));
}

async function unlink({ id, name }: LinkedFolder): Promise<void> {
  const text = t('Its music leaves the library. Your files, playlists and favourites stay.');
  if (await ask(t('Unlink “{name}”?', { name }), text, t('Unlink'))) await unlinkFolder(id);
}

export function AddFolder(props: ComponentProps<typeof Button>) {
  const [asking, setAsking] = useState<{ copy(): void }>();
  const closing = (work: () => unknown) => () => {
    setAsking(undefined);
    orToast(Promise.resolve(work()));
  };
  const rowOf = (folder: LinkedFolder) => (
    <Row
      key={folder.id}
      icon="folder"
      title={folder.name}
      detail={tracksText(tracksLinkedTo(folder.id).length)}
      end={
        <>
          <IconButton
            icon="replay"
            label={t('Look for changes in {name}', { name: folder.name })}
            onClick={closing(() => look(folder))}
          />
          <IconButton
            icon="close"
            label={t('Unlink {name}', { name: folder.name })}
            onClick={closing(() => unlink(folder))}
          />
        </>
      }
    />
  );
  return (
    <>
      <FileButton
        icon="folder"
        folder
        onFiles={importPicked}
        askFirst={pickerOf() && ((copy) => setAsking({ copy }))}
        {...props}
      />
      {asking && (
        <Sheet open title={t('Add a folder')} onClose={() => setAsking(undefined)}>
          <Menu>
            <MenuItem
              icon="folder"
              label={t('Link a folder')}
              detail={t('Best for most people. It takes no extra space, and new music in it appears by itself.')}
              onClick={closing(link)}
            />
            <MenuItem
              icon="copy"
              label={t('Copy a folder')}
              detail={t('It takes space, but still plays when the folder is gone.')}
              onClick={closing(asking.copy)}
            />
          </Menu>
          {linkedFolders.value.length > 0 && <List title={t('Linked folders')}>{linkedFolders.value.map(rowOf)}</List>}
        </Sheet>
      )}
    </>
  );
}

/** Also starts to watch the folders. */
export function FolderTroubles() {
  useEffect(() => void watchFolders(startQuietImport).catch(logged('watching a folder')), []);
  function noticeOf(folder: LinkedFolder) {
    const trouble = folderTroubles.value.get(folder.id);
    if (!trouble) return null;
    const isLocked = trouble === 'locked';
    const action = (
      <Button kind={isLocked ? 'primary' : 'secondary'} small onClick={() => orToast(look(folder))}>
        {isLocked ? t('Allow') : t('Look again')}
      </Button>
    );
    return (
      <Notice key={folder.id} tone={isLocked ? 'info' : 'warning'} actions={action}>
        {isLocked
          ? t('Auricle needs your permission to read “{name}” again.', { name: folder.name })
          : t(
              'The folder “{name}” is missing or empty. Connect its drive or card, or link it again if it has moved. Your playlists and favourites are safe.',
              { name: folder.name },
            )}
      </Notice>
    );
  }
  return <>{linkedFolders.value.map(noticeOf)}</>;
}
