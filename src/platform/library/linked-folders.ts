/** Folders whose music is played where it lies. Their handles are drafts, since they mean nothing on another device. */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import type { FolderOrigin } from '../../core/music/track';
import { logged } from '../errors/log';
import { announceChange } from '../storage/changes';
import { defineDraft } from '../storage/drafts';
import { opener } from './library';
import { noteFolder } from './reach';

/** With what the DOM's types lack. */
export interface FolderHandle extends FileSystemDirectoryHandle {
  queryPermission(): Promise<PermissionState>;
  requestPermission(): Promise<PermissionState>;
}

export interface LinkedFolder {
  id: string;
  name: string;
  handle: FolderHandle;
}

const TOPIC = 'folders';
const handleSchema = v.custom<FolderHandle>((handle) => (handle as FolderHandle | null)?.kind === 'directory');
const stored = defineDraft(
  'linked-folders',
  v.array(v.object({ id: v.string(), name: v.string(), handle: handleSchema })),
);

export const linkedFolders = signal<readonly LinkedFolder[]>([]);

export const openLinkedFolders = opener(TOPIC, async () => {
  linkedFolders.value = (await stored.load()) ?? [];
});

export async function changeLinkedFolders(change: (folders: LinkedFolder[]) => LinkedFolder[]): Promise<void> {
  const folders = change((await stored.load()) ?? []);
  await stored.save(folders);
  linkedFolders.value = folders;
  announceChange(TOPIC);
}

/** A browser lets it ask only just after a tap. */
export async function isAllowed({ id, handle }: LinkedFolder, { asks }: { asks: boolean }): Promise<boolean> {
  let state = await handle.queryPermission();
  if (state !== 'granted' && asks) state = await handle.requestPermission().catch(logged('asking for a folder', state));
  if (state !== 'granted') noteFolder(id, 'locked');
  return state === 'granted';
}

export async function linkedFile({ folderId, path }: FolderOrigin, byteCount: number): Promise<File> {
  await openLinkedFolders();
  const folder = linkedFolders.peek().find(({ id }) => id === folderId);
  if (!folder)
    throw new InputError(message('folder.unlinked', 'Its folder is no longer linked. Add the folder again.'));
  if (!(await isAllowed(folder, { asks: navigator.userActivation?.isActive ?? false }))) {
    throw new InputError(
      message('folder.locked', 'Auricle needs your permission to read “{name}”. Tap Play, and allow it.', {
        name: folder.name,
      }),
    );
  }
  const steps = path.split('/');
  let file: File;
  try {
    let parent: FileSystemDirectoryHandle = folder.handle;
    for (const step of steps.slice(0, -1)) parent = await parent.getDirectoryHandle(step);
    file = await (await parent.getFileHandle(steps[steps.length - 1])).getFile();
  } catch (cause) {
    const first = await folder.handle.values().next().catch(logged('opening a folder'));
    if (first?.value)
      throw new InputError(message('folder.fileGone', 'Its file is no longer in “{name}”.', { name: folder.name }), {
        cause,
      });
    noteFolder(folderId, 'missing');
    throw new InputError(
      message('folder.missing', 'The folder “{name}” is missing. Connect its drive or card, then try again.', {
        name: folder.name,
      }),
      {
        cause,
      },
    );
  }
  noteFolder(folderId);
  if (file.size === byteCount) return file;
  throw new InputError(
    message('folder.fileChanged', 'Its file has changed. In the library, tap the folder button and look for changes.'),
  );
}
