/** Brings one music file into the library. */
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { audioTypeOf, LARGEST_TRACK_BYTES, type Track } from '../../core/music/track';
import { logged } from '../errors/log';
import type { ChosenFile } from './chosen-file';
import { CHUNK_BYTES } from './chunks';
import type { Covers } from './covers';
import { digestOf } from './digest';
import { probeFile } from './inspect-file';
import { type Copying, changeTracks, readSlice, storeTrack, tracksInFile, writeChunks } from './library';
import { parseTags, readTags } from './read-tags';

const FINGERPRINT_SAMPLES = 16;
const SAMPLE_BYTES = 8192;

export const typeOf = (file: File): string | undefined =>
  audioTypeOf(file.name) ?? (/^audio\/(?!.*(mpegurl|scpls))/.test(file.type) ? file.type : undefined);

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
    throw new InputError(
      message('import.noRoom', 'There is no room left for it. Delete some music or free up space, then try again.'),
    );
  }
}

interface Importing extends Copying {
  addedAt: number;
  /** Asked only for a file with no cover of its own. */
  folderCovers(): Promise<Covers | undefined>;
}

/** A file that is here already gains the folder and the cover that it lacked. */
async function complete(known: Track[], folder: string, { folderCovers }: Importing): Promise<void> {
  const covers = known[0].coverId ? undefined : await folderCovers();
  if (!covers && (known[0].folder || !folder)) return;
  await changeTracks(
    known.map(({ id }) => id),
    (track) => ({ ...track, folder: track.folder || folder, coverId: track.coverId ?? covers?.id }),
    () => ({ covers }),
  );
}

/** A linked file that is met again is linked to where it is now, or else copied in. A copy stays a copy. */
async function relink(known: Track[], { file, folder, link }: ChosenFile, importing: Importing): Promise<void> {
  if (known[0].origin?.kind !== 'folder') return;
  if (JSON.stringify(known[0].origin) === JSON.stringify(link?.origin)) return;
  if (!link) {
    await refuseWithoutRoom(file.size);
    await writeChunks(known[0], file, importing);
  }
  await changeTracks(
    known.map(({ id }) => id),
    (track) => ({ ...track, folder: link ? folder : track.folder, origin: link?.origin }),
  );
}

/** A file that is here already has no track. */
export async function importFile(
  chosen: ChosenFile,
  importing: Importing,
): Promise<{ id: string; track?: Track; cueSheet?: string; warning?: string }> {
  const { file, folder, link } = chosen;
  if (file.size === 0) throw new InputError(message('import.empty', 'It is empty.'));
  if (file.size > LARGEST_TRACK_BYTES) {
    throw new InputError(
      message('import.tooLarge', 'It is larger than the limit of {most} GB. Split or compress it.', {
        most: LARGEST_TRACK_BYTES / 1e9,
      }),
    );
  }
  const mimeType = typeOf(file) ?? (file.name.includes('.') ? undefined : 'application/octet-stream');
  if (!mimeType) {
    throw new InputError(
      message('import.notMusic', 'It is not a music file. Choose MP3, M4A, ALAC, FLAC, Ogg, Opus, WAV, AIFF or AC-3.'),
    );
  }
  const id = await fingerprintOf(file);
  const known = await tracksInFile(id);
  if (known.length > 0) {
    await relink(known, chosen, importing);
    await complete(known, folder, importing);
    return { id };
  }
  if (!link) await refuseWithoutRoom(file.size);
  const place = { fileName: file.name, folder };
  const typed = file.slice(0, file.size, mimeType);
  const parsing = parseTags(typed, importing.signal);
  const { warning, ...sound }: Awaited<ReturnType<typeof probeFile>> & { warning?: string } = await probeFile(
    file,
    mimeType,
    importing.signal,
    parsing.then((metadata) => metadata?.format),
  );
  const { facts, lyrics, cueSheet, ...own } = await readTags(await parsing, typed, place);
  const covers = own.covers ?? (await importing.folderCovers());
  const stored = {
    mimeType,
    byteCount: file.size,
    chunkBytes: CHUNK_BYTES,
    coverId: covers?.id,
    addedAt: importing.addedAt,
    ...(link && { origin: link.origin }),
  };
  const track = { id, ...facts, ...sound, ...place, ...stored };
  await storeTrack(track, file, { covers, lyrics }, importing);
  return { id, track, cueSheet, warning };
}
