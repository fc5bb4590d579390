/** Brings the library into line with a linked folder. What cannot be listed today removes nothing. */
import * as v from 'valibot';
import { groupedBy } from '../../core/music/keys';
import { fileIdOf, parentOf, stemOf, type Track } from '../../core/music/track';
import { logError, logged } from '../errors/log';
import { t } from '../language/words';
import { newId } from '../storage/database';
import { defineDraft } from '../storage/drafts';
import type { ChosenFile } from './chosen-file';
import { PICTURE } from './import';
import { typeOf } from './import-file';
import { deleteTracks, openLibrary, tracks } from './library';
import {
  changeLinkedFolders,
  type FolderHandle,
  isAllowed,
  type LinkedFolder,
  linkedFolders,
  openLinkedFolders,
} from './linked-folders';
import { noteFolder } from './reach';
import { idsOf } from './shelves';
import { sidecarKindOf } from './sidecars';

/** Settles when the files are in. */
export type Importer = (finding: Promise<ChosenFile[]>) => Promise<unknown>;

interface Listing {
  /** By their paths within the folder. */
  files: Map<string, File>;
  /** The paths of files and folders that could not be read. */
  unread: string[];
}

/** Hidden folders hold deleted files and thumbnails, as do these of Windows and Synology. */
const SYSTEM_FOLDER = /^(\.(?!\.)|\$RECYCLE\.BIN$|System Volume Information$|@eaDir$|#recycle$)/i;
/** Links between folders can go round for ever. */
const MOST_DEPTH = 24;

/** How each path was when it was last imported, and the id of its file if it gave tracks. */
const seenSchema = v.map(v.string(), v.object({ stamp: v.string(), fileId: v.optional(v.string()) }));
type Seen = v.InferOutput<typeof seenSchema>;
const seenIn = (folderId: string) => defineDraft(`linked-folder ${folderId}`, seenSchema);

const stampOf = ({ size, lastModified }: File): string => `${size} ${lastModified}`;

export const tracksLinkedTo = (folderId: string): Track[] =>
  tracks.value.filter(({ origin }) => origin?.kind === 'folder' && origin.folderId === folderId);

async function list(handle: FileSystemDirectoryHandle, listing: Listing, steps: string[] = []): Promise<Listing> {
  const entries: (FileSystemFileHandle | FileSystemDirectoryHandle)[] = [];
  for await (const entry of handle.values()) entries.push(entry);
  async function take(entry: FileSystemFileHandle | FileSystemDirectoryHandle): Promise<void> {
    const path = [...steps, entry.name];
    try {
      if (entry.kind === 'file') listing.files.set(path.join('/'), await entry.getFile());
      else if (!SYSTEM_FOLDER.test(entry.name) && path.length < MOST_DEPTH) await list(entry, listing, path);
    } catch (error) {
      logError('listing a folder', error);
      listing.unread.push(path.join('/'));
    }
  }
  await Promise.all(entries.filter(({ kind }) => kind === 'file').map(take));
  for (const entry of entries) if (entry.kind === 'directory') await take(entry);
  return listing;
}

/** Those that are in no file of the listing, as it was imported. */
function tracksGone(folderId: string, { files, unread }: Listing, seen: Seen): Track[] {
  return tracksLinkedTo(folderId).filter((track) => {
    const path = track.origin?.kind === 'folder' ? track.origin.path : '';
    if (unread.some((start) => `${path}/`.startsWith(`${start}/`))) return false;
    return !files.has(path) || (seen.has(path) && seen.get(path)?.fileId !== fileIdOf(track));
  });
}

/** New music needs the cover, sheet and lyrics that lie beside it, and a new cover needs the music that has none. */
function withCompanions(changed: string[], files: Listing['files'], seen: Seen): string[] {
  const byFolder = groupedBy(changed, parentOf);
  const parents = new Set([...byFolder.keys()].map(parentOf));
  const stems = new Set(changed.map(stemOf));
  const bare = new Set(tracks.peek().flatMap((track) => (track.coverId ? [] : fileIdOf(track))));
  const pictured = new Set(changed.filter((path) => PICTURE.test(files.get(path)?.name ?? '')).map(parentOf));
  function isCompanion([path, file]: [string, File]): boolean {
    const [folder, kind] = [parentOf(path), sidecarKindOf(file)];
    if (PICTURE.test(file.name)) return byFolder.has(folder) || parents.has(folder);
    if (kind === 'lrc') return stems.has(stemOf(path)) || stems.has(stemOf(stemOf(path)));
    return kind === 'cue' ? byFolder.has(folder) : pictured.has(folder) && bare.has(seen.get(path)?.fileId ?? '');
  }
  return [...new Set([...changed, ...[...files].filter(isCompanion).map(([path]) => path)])].sort();
}

/** Another linked folder may hold the same files, and then brings them back. */
async function removeTracks(gone: Track[], folderId: string): Promise<void> {
  if (gone.length === 0) return;
  const fileIds = new Set<unknown>(gone.map(fileIdOf));
  await deleteTracks(idsOf(gone));
  for (const { id } of linkedFolders.peek().filter((other) => other.id !== folderId)) {
    const seen = [...((await seenIn(id).load()) ?? [])];
    await seenIn(id).save(new Map(seen.filter(([, { fileId }]) => !fileIds.has(fileId))));
  }
}

async function scan(
  folder: LinkedFolder,
  importer: Importer,
  depth: 'changes' | 'skipped too' | 'all',
): Promise<boolean> {
  const { id, name, handle } = folder;
  const isAfresh = depth === 'all';
  await openLibrary();
  const seen: Seen = (!isAfresh && (await seenIn(id).load())) || new Map();
  let listing: Listing | undefined;
  let leftCount = 0;
  const skipped: [string, File][] = [];

  async function findChanges(): Promise<ChosenFile[]> {
    listing = await list(handle, { files: new Map(), unread: [] }).catch(logged('listing a folder'));
    // Where a drive was mounted, an empty folder is left.
    if (listing?.files.size === 0 && tracksLinkedTo(id).length > 0) listing = undefined;
    noteFolder(id, listing ? undefined : 'missing');
    if (!listing) return [];
    const { files } = listing;
    // A second file with the same content takes the place of one that has gone.
    const goneIds = new Set<unknown>(tracksGone(id, listing, seen).map(fileIdOf));
    const changed = [...files].flatMap(([path, file]) => {
      const { stamp, fileId } = seen.get(path) ?? {};
      const isTriedAgain = depth === 'skipped too' && !fileId && typeOf(file);
      return stamp !== stampOf(file) || goneIds.has(fileId) || isTriedAgain ? [path] : [];
    });
    const chosen = withCompanions(changed, files, seen).map((path): ChosenFile => {
      const file = files.get(path) as File;
      function onDone(fileId?: string): void {
        if (!fileId && typeOf(file)) skipped.push([path, file]);
        else seen.set(path, { stamp: stampOf(file), fileId });
        leftCount--;
      }
      return {
        file,
        folder: parentOf(`${name}/${path}`),
        link: { origin: { kind: 'folder', folderId: id, path }, onDone },
      };
    });
    leftCount = chosen.length;
    return chosen;
  }

  // A folder that was just chosen shows its progress from the start. Any other is looked at quietly.
  const finding = findChanges();
  const hasWork = isAfresh || (await finding).length > 0;
  if (hasWork) await importer(finding);
  if (!listing) return false;
  const { files, unread } = listing;
  for (const [path, file] of skipped) {
    // It is the file's own fault only if it can still be read. Otherwise its drive has gone, and it is tried again.
    const start = await file.slice(0, 1).arrayBuffer().catch(logged('reading a linked file'));
    if (start) seen.set(path, { stamp: stampOf(file) });
    else leftCount++;
  }
  // After a cancelled import, a track may only have moved to a file that was not reached.
  const gone = leftCount === 0 ? tracksGone(id, listing, seen) : [];
  await removeTracks(gone, id);
  const lasting = [...seen].filter(([path]) => unread.length > 0 || files.has(path));
  if (hasWork || lasting.length < seen.size) await seenIn(id).save(new Map(lasting));
  return hasWork || gone.length > 0;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** One at a time, across tabs. */
function inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
  const turn = lastTurn.then(() => (navigator.locks ? navigator.locks.request('auricle-folders', work) : work()));
  lastTurn = Promise.allSettled([turn]);
  return turn;
}

/** Whether anything had changed. After a tap it asks for permission, and tries the files that were skipped before. */
export async function lookForChanges(folder: LinkedFolder, importer: Importer, { isTapped = false } = {}) {
  if (!(await isAllowed(folder, { asks: isTapped }))) return false;
  const depth = isTapped ? 'skipped too' : 'changes';
  return inTurn(async () => linkedFolders.peek().some(({ id }) => id === folder.id) && scan(folder, importer, depth));
}

/** One that is linked already is read afresh, which brings back tracks that were deleted or skipped. */
export function linkFolder(handle: FolderHandle, importer: Importer): Promise<unknown> {
  return inTurn(async () => {
    await openLinkedFolders();
    const folders = linkedFolders.peek();
    const areSame = await Promise.all(
      folders.map((other) => other.handle.isSameEntry(handle).catch(logged('comparing folders', false))),
    );
    const folder = { id: folders[areSame.indexOf(true)]?.id ?? newId(), name: handle.name || t('Music'), handle };
    await changeLinkedFolders((all) => [...all.filter(({ id }) => id !== folder.id), folder]);
    return scan(folder, importer, 'all');
  });
}

/** Playlists keep their entries, which find the tracks again if the music comes back. */
export function unlinkFolder(folderId: string): Promise<void> {
  return inTurn(async () => {
    await removeTracks(tracksLinkedTo(folderId), folderId);
    await changeLinkedFolders((all) => all.filter(({ id }) => id !== folderId));
    await seenIn(folderId).clear();
    noteFolder(folderId);
  });
}
