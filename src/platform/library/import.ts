/** Brings files into the library one by one. Each is used, or named in the report with the cause. */

import { groupedBy } from '../../core/music/keys';
import { discMarkIn } from '../../core/music/numbering';
import { fileIdOf, lastStepOf, parentOf, pathOf, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import { t } from '../language/words';
import type { ChosenFile } from './chosen-file';
import { settleAlbumsOf } from './corrections';
import { coversFrom } from './covers';
import { cutByOwnSheet } from './cutting';
import { importFile, typeOf } from './import-file';
import { openLibrary, showTracks, tracks, withImportLock } from './library';
import { openPlaylists } from './playlists';
import type { ImportReport, Outcome } from './report';
import { inOrderOfTaking, Sidecars, sidecarKindOf } from './sidecars';

export interface ImportProgress {
  fileCount: number;
  /** Counts a file that is being copied by its share. */
  doneCount: number;
  currentName: string;
}

export const PICTURE = /^[^.].*\.(jpe?g|png|webp)$/i;
const COVER_NAME = /^(cover|folder|front|album)\.\w+$/i;
const OTHER_PLAYLIST = /\.(pls|xspf|wpl|asx|zpl|fpl)$/i;
/** What macOS leaves beside each file, and what Android has deleted or is still writing. */
const SYSTEM_FILE = /^\.(_|trashed-|pending-|DS_Store$)/;
const SHOW_EVERY_MS = 1500;

/** A folder also holds notes, logs and the system's own files, which nobody meant to import. */
const isMeant = ({ file, folder }: ChosenFile): boolean =>
  folder === '' || ((typeOf(file) ?? sidecarKindOf(file)) !== undefined && !SYSTEM_FILE.test(file.name));

function whyPassedOver({ file: { name } }: ChosenFile): string {
  if (SYSTEM_FILE.test(name)) return t('It is one of the system’s own files.');
  if (PICTURE.test(name)) return t('It is a picture that was not needed as a cover, or could not be read.');
  if (OTHER_PLAYLIST.test(name)) return t('It is a kind of playlist that Auricle cannot read. Save it as M3U.');
  return t('It is not music, lyrics, a cue sheet or a playlist in a format that Auricle reads.');
}

/** A folder's cover is the picture that is named as one, or else its only picture. A disc's may be in the folder above. */
function coverFinder(chosen: readonly ChosenFile[]): (folder: string) => ChosenFile | undefined {
  const pictures = groupedBy(
    chosen.filter(({ file, folder }) => folder && PICTURE.test(file.name)),
    ({ folder }) => folder,
  );
  function coverIn(folder: string) {
    const here = pictures.get(folder) ?? [];
    const named = [COVER_NAME, /front/i].map((pattern) => here.find(({ file }) => pattern.test(file.name)));
    return named.find(Boolean) ?? (here.length === 1 ? here[0] : undefined);
  }
  const isDisc = (folder: string) => discMarkIn(lastStepOf(folder)).whole === '';
  return (folder) => coverIn(folder) ?? (isDisc(folder) ? coverIn(parentOf(folder)) : undefined);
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
  const coverFor = coverFinder(chosen);
  const namesakes = groupedBy(chosen, ({ file }) => file.name);
  const meant = chosen.filter(isMeant);
  const music = meant.filter(({ file }) => !sidecarKindOf(file));
  const unsettled = new Set(chosen);
  const fileIds = new Map<ChosenFile, string>();
  const [added, known] = [new Set<string>(), new Set<string>()];
  const addedAt = Date.now();

  const nameOf = ({ file: { name }, folder }: ChosenFile) =>
    namesakes.get(name)?.length === 1 ? name : pathOf({ folder, fileName: name });

  async function settle(item: ChosenFile, work: () => Promise<Outcome>): Promise<void> {
    const name = nameOf(item);
    try {
      const { warning, unused } = await work();
      if (warning) report.warnings.push({ name, text: warning });
      if (unused) report.unused.push({ name, text: unused });
    } catch (error) {
      // After a cancellation, most are about music that was never reached.
      if (signal.aborted) return;
      report.skipped.push({ name, error });
    }
    unsettled.delete(item);
  }

  async function importMusic(): Promise<void> {
    const unshown: Track[] = [];
    let shownMs = Number.NEGATIVE_INFINITY;
    for (const [index, item] of music.entries()) {
      const tell = (share: number) =>
        onProgress({ fileCount: music.length, doneCount: index + share, currentName: item.file.name });
      const picture = coverFor(item.folder);
      let isPictureUsed = false;
      async function folderCovers() {
        const covers = await coversFrom(picture?.file);
        isPictureUsed = covers !== undefined;
        return covers;
      }
      tell(0);
      await settle(item, async () => {
        const { id, track, cueSheet, warning } = await importFile(item, {
          signal,
          onProgress: tell,
          addedAt,
          folderCovers,
        });
        fileIds.set(item, id);
        if (picture && isPictureUsed) unsettled.delete(picture);
        if (added.has(id) || known.has(id)) return { unused: t('The same file was chosen twice, and is kept once.') };
        (track ? added : known).add(id);
        if (track) unshown.push(track);
        if (cueSheet || performance.now() - shownMs > SHOW_EVERY_MS) {
          showTracks(unshown.splice(0));
          shownMs = performance.now();
        }
        return { warning: [warning, await cutByOwnSheet(track, cueSheet)].filter(Boolean).join(' ') };
      });
      if (signal.aborted) break;
    }
    showTracks(unshown);
  }

  async function importSidecars(): Promise<void> {
    const all = inOrderOfTaking(meant);
    if (all.length === 0) return;
    const sidecars = new Sidecars(all, fileIds, report);
    for (const item of all) {
      if (signal.aborted && sidecarKindOf(item.file)?.startsWith('m3u')) break;
      await settle(item, () => sidecars.take(item));
    }
    for (const [id, { hasGrown }] of sidecars.cutFiles) (hasGrown ? added : known).add(id);
  }

  await Promise.all([openLibrary(), openPlaylists()]);
  await withImportLock(signal, () => importMusic().then(importSidecars)).catch((error) => {
    if (!signal.aborted) throw error;
  });
  for (const item of unsettled) {
    const text = isMeant(item) ? t('The import was cancelled before it.') : whyPassedOver(item);
    report.unused.push({ name: nameOf(item), text });
  }
  for (const item of chosen) if (!(unsettled.has(item) && isMeant(item))) item.link?.onDone(fileIds.get(item));
  const addedIds = trackIdsIn(added);
  // If this fails, each track keeps the code page that its own tags gave it.
  await settleAlbumsOf(addedIds).catch(logged('settling code pages'));
  report.addedIds = report.addedIds.concat(addedIds);
  report.knownIds = report.knownIds.concat(trackIdsIn(new Set([...known].filter((id) => !added.has(id)))));
}
