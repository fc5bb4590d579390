/** Looks for changes in linked folders: at once, on coming back to the app, and when a browser that can tell does. */
import { logged } from '../errors/log';
import { type Importer, lookForChanges } from './folder-scan';
import { type FolderHandle, type LinkedFolder, linkedFolders, openLinkedFolders } from './linked-folders';
import { folderTroubles } from './reach';

declare const FileSystemObserver:
  | (new (
      listener: () => void,
    ) => {
      observe(handle: FolderHandle, options: { recursive: boolean }): Promise<void>;
      disconnect(): void;
    })
  | undefined;

/** Listing a large folder takes seconds. */
const SHORTEST_GAP_MS = 120_000;
/** Files that are being copied in change all the time. */
const QUIET_MS = 3000;

let isWatching = false;

export async function watchFolders(importer: Importer): Promise<void> {
  await openLinkedFolders();
  if (isWatching) return;
  isWatching = true;
  const look = (folder: LinkedFolder) => lookForChanges(folder, importer).catch(logged('looking for changes'));
  let lookedMs = Number.NEGATIVE_INFINITY;
  function lookAtAll(): void {
    if (document.hidden) return;
    const isDue = performance.now() - lookedMs > SHORTEST_GAP_MS;
    if (isDue) lookedMs = performance.now();
    for (const folder of linkedFolders.peek()) if (isDue || folderTroubles.peek().has(folder.id)) look(folder);
  }
  document.addEventListener('visibilitychange', lookAtAll);
  lookAtAll();

  if (typeof FileSystemObserver === 'undefined') return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const observer = new FileSystemObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(() => linkedFolders.peek().forEach(look), QUIET_MS);
  });
  async function observe(folder: LinkedFolder): Promise<void> {
    if ((await folder.handle.queryPermission()) === 'granted')
      await observer.observe(folder.handle, { recursive: true });
  }
  function observeAll(): void {
    observer.disconnect();
    for (const folder of linkedFolders.peek()) observe(folder).catch(logged('watching a folder'));
  }
  linkedFolders.subscribe(observeAll);
  folderTroubles.subscribe(observeAll);
}
