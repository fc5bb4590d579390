/** Brings files into the library one by one. A file that cannot be used is named, and the rest go on. */

import { InputError } from '../../core/formats/input-error';
import { splitDiscFolder } from '../../core/music/numbering';
import { audioTypeOf, fileIdOf, LARGEST_TRACK_BYTES, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import type { ChosenFile } from './chosen-file';
import { CHUNK_BYTES } from './chunks';
import { settleAlbumsOf } from './corrections';
import { coversFrom } from './covers';
import { digestOf } from './digest';
import { probeFile } from './inspect-file';
import {
  type Copying,
  openLibrary,
  readSlice,
  showTracks,
  storeTrack,
  tracks,
  tracksInFile,
  withImportLock,
} from './library';
import { parseTags, readTags } from './read-tags';
import { cutByOwnSheet, FileFinder, inOrderOfTaking, sidecarKindOf, takeSidecar } from './sidecars';

export interface ImportProgress {
  fileCount: number;
  /** Counts a file that is being copied by its share. */
  doneCount: number;
  currentName: string;
}

export interface ImportReport {
  addedIds: string[];
  /** Were in the library already. */
  knownIds: string[];
  playlists: { id: string; lackingCount: number }[];
  lyricsCount: number;
  skipped: { name: string; error: unknown }[];
}

export const emptyReport = (): ImportReport => ({
  addedIds: [],
  knownIds: [],
  playlists: [],
  lyricsCount: 0,
  skipped: [],
});

const PICTURE = /^[^.].*\.(jpe?g|png|webp)$/i;
const COVER_NAME = /^(cover|folder|front|album)\.\w+$/i;
const FINGERPRINT_SAMPLES = 16;
const SAMPLE_BYTES = 8192;
const SHOW_EVERY_MS = 1500;

const typeOf = (file: File): string | undefined =>
  audioTypeOf(file.name) ?? (/^audio\/(?!.*(mpegurl|scpls))/.test(file.type) ? file.type : undefined);

/** A folder also holds notes, logs and the system's own files, which nobody meant to import. */
const isMeant = ({ file, folder }: ChosenFile): boolean =>
  folder === '' || ((typeOf(file) ?? sidecarKindOf(file)) !== undefined && !file.name.startsWith('.'));

/** A folder's cover is the picture that is named as one, or else its only picture. */
function coversByFolder(chosen: readonly ChosenFile[]): Map<string, File | undefined> {
  const pictures = new Map<string, File[]>();
  for (const { file, folder } of chosen) {
    if (folder && PICTURE.test(file.name) && !pictures.get(folder)?.push(file)) pictures.set(folder, [file]);
  }
  const coverAmong = (files: File[]) =>
    files.find(({ name }) => COVER_NAME.test(name)) ??
    files.find(({ name }) => /front/i.test(name)) ??
    (files.length === 1 ? files[0] : undefined);
  return new Map([...pictures].map(([folder, files]) => [folder, coverAmong(files)]));
}

/** Of the name, the size and samples from all through the file: reading the whole of it would double the import. */
async function fingerprintOf(file: File): Promise<string> {
  const lastStart = Math.max(0, file.size - SAMPLE_BYTES);
  const starts = Array.from({ length: FINGERPRINT_SAMPLES }, (_, index) =>
    Math.floor((lastStart * index) / (FINGERPRINT_SAMPLES - 1)),
  );
  const samples = await Promise.all([...new Set(starts)].map((start) => readSlice(file, start, SAMPLE_BYTES)));
  return digestOf([`${file.name}\n${file.size}\n`, ...samples]);
}

async function refuseWithoutRoom(byteCount: number): Promise<void> {
  const { quota, usage = 0 } = (await navigator.storage?.estimate?.().catch(logged('estimating the room left'))) ?? {};
  if (quota !== undefined && byteCount > quota - usage) {
    throw new InputError('There is no room left for it. Delete some music or free up space, then try again.');
  }
}

/** A file that is here already has no track. */
async function importFile(
  { file, folder }: ChosenFile,
  folderPicture: Blob | undefined,
  addedAt: number,
  copying: Copying,
): Promise<{ id: string; track?: Track; cueSheet?: string }> {
  if (file.size === 0) throw new InputError('It is empty.');
  if (file.size > LARGEST_TRACK_BYTES) {
    throw new InputError(`It is larger than the limit of ${LARGEST_TRACK_BYTES / 1e9} GB. Split or compress it.`);
  }
  const mimeType = typeOf(file) ?? (file.name.includes('.') ? undefined : 'application/octet-stream');
  if (!mimeType) {
    throw new InputError('It is not a music file. Choose MP3, M4A, ALAC, FLAC, Ogg, Opus, WAV, AIFF or AC-3.');
  }
  const id = await fingerprintOf(file);
  if ((await tracksInFile(id)).length > 0) return { id };
  await refuseWithoutRoom(file.size);
  const place = { fileName: file.name, folder };
  const typed = file.slice(0, file.size, mimeType);
  const parsing = parseTags(typed, copying.signal);
  const sound = await probeFile(
    file,
    mimeType,
    copying.signal,
    parsing.then((metadata) => metadata?.format),
  );
  const { facts, lyrics, cueSheet, ...own } = await readTags(await parsing, typed, place);
  const covers = own.covers ?? (await coversFrom(folderPicture));
  const stored = { mimeType, byteCount: file.size, chunkBytes: CHUNK_BYTES, coverId: covers?.id, addedAt };
  const track = { id, ...facts, ...sound, ...place, ...stored };
  await storeTrack(track, file, { covers, lyrics }, copying);
  return { id, track, cueSheet };
}

/** File by file, and each file's tracks in their order. */
function trackIdsIn(fileIds: ReadonlySet<string>): string[] {
  const byFile = new Map([...fileIds].map((id): [string, Track[]] => [id, []]));
  for (const track of tracks.peek()) byFile.get(fileIdOf(track))?.push(track);
  return [...byFile.values()].flatMap((inFile) =>
    inFile.sort((a, b) => a.trackNumber - b.trackNumber).map(({ id }) => id),
  );
}

/** Cancelling keeps the tracks that are already in, and still fills the report. */
export async function importFiles(
  chosen: readonly ChosenFile[],
  report: ImportReport,
  signal: AbortSignal,
  onProgress: (progress: ImportProgress) => void,
): Promise<void> {
  const pictures = coversByFolder(chosen);
  const meant = chosen.filter(isMeant);
  const music = meant.filter(({ file }) => !sidecarKindOf(file));
  const [added, known] = [new Set<string>(), new Set<string>()];
  const addedAt = Date.now();

  async function importMusic(): Promise<void> {
    const unshown: Track[] = [];
    let shownMs = Number.NEGATIVE_INFINITY;
    for (const [index, item] of music.entries()) {
      const tell = (share: number) =>
        onProgress({ fileCount: music.length, doneCount: index + share, currentName: item.file.name });
      tell(0);
      try {
        const picture = pictures.get(item.folder) ?? pictures.get(splitDiscFolder(item.folder).whole);
        const { id, track, cueSheet } = await importFile(item, picture, addedAt, { signal, onProgress: tell });
        (track ? added : known).add(id);
        if (track) unshown.push(track);
        if (cueSheet || performance.now() - shownMs > SHOW_EVERY_MS) {
          showTracks(unshown.splice(0));
          shownMs = performance.now();
        }
        await cutByOwnSheet(track, cueSheet);
      } catch (error) {
        if (!signal.aborted) report.skipped.push({ name: item.file.name, error });
      }
      if (signal.aborted) break;
    }
    showTracks(unshown);
  }

  async function importSidecars(): Promise<void> {
    let finder: FileFinder | undefined;
    let lastKind: string | undefined;
    for (const item of inOrderOfTaking(meant)) {
      // Cutting files changes what the next kind of sidecar finds.
      if (!finder || lastKind !== sidecarKindOf(item.file)) finder = new FileFinder(new Set([...added, ...known]));
      lastKind = sidecarKindOf(item.file);
      if (signal.aborted && lastKind?.startsWith('m3u')) return;
      try {
        const before = tracks.peek().length;
        const { cutFileIds = [], lyricsCount = 0, playlist } = await takeSidecar(item, finder);
        for (const id of cutFileIds) (tracks.peek().length > before ? added : known).add(id);
        report.lyricsCount += lyricsCount;
        if (playlist) report.playlists.push(playlist);
      } catch (error) {
        // After a cancellation, most are for music that was never reached.
        if (!signal.aborted) report.skipped.push({ name: item.file.name, error });
      }
    }
  }

  await openLibrary();
  await withImportLock(signal, () => importMusic().then(importSidecars)).catch((error) => {
    if (!signal.aborted) throw error;
  });
  const addedIds = trackIdsIn(added);
  // If this fails, each track keeps the code page that its own tags gave it.
  await settleAlbumsOf(addedIds).catch(logged('settling code pages'));
  report.addedIds = report.addedIds.concat(addedIds);
  report.knownIds = report.knownIds.concat(trackIdsIn(new Set([...known].filter((id) => !added.has(id)))));
}
