/** The files that come beside music: cue sheets, lyrics and playlists. Their tracks may be new, or here from before. */
import { InputError, isInputError } from '../../core/formats/input-error';
import { type CueFile, cutByCue, parseCueSheet } from '../../core/music/cue-sheet';
import { LONGEST_LYRICS, parseLyrics } from '../../core/music/lyrics';
import { parseM3u } from '../../core/music/m3u';
import { withCodePage } from '../../core/music/names';
import { entryFor } from '../../core/music/playlist';
import { folded } from '../../core/music/search';
import { decodeLines, decodeTextFile, readTextFile } from '../../core/music/text/guess';
import { fileIdOf, stemOf, type Track, titleFromFileName } from '../../core/music/track';
import type { ChosenFile } from './chosen-file';
import { digestOf } from './digest';
import { changeTracks, readSlice, replaceTracksInFile, tracks } from './library';
import { createPlaylist, findTrack } from './playlists';
import { cluesAt } from './read-tags';

const LIMITS_BYTES = { cue: 1e6, lrc: LONGEST_LYRICS, m3u: 20e6, m3u8: 20e6 };
type Kind = keyof typeof LIMITS_BYTES;

export const SIDECAR_EXTENSIONS = Object.keys(LIMITS_BYTES).map((kind) => `.${kind}`);

export function sidecarKindOf({ name }: File): Kind | undefined {
  return (Object.keys(LIMITS_BYTES) as Kind[]).find((kind) => name.toLowerCase().endsWith(`.${kind}`));
}

export interface SidecarOutcome {
  /** Of the files that were cut into tracks. */
  cutFileIds?: string[];
  lyricsCount?: number;
  playlist?: { id: string; lackingCount: number };
}

const cluesOf = ({ file, folder }: ChosenFile) => cluesAt({ fileName: file.name, folder });
const stemKeyOf = (path: string): string => folded(stemOf(path.split(/[\\/]/).at(-1) ?? ''));

/** Finds a stored file by its name without the extension: a sheet often names the WAV that has since become a FLAC. */
export class FileFinder {
  private readonly byStem = new Map<string, Track[]>();

  /** `batchIds` are the files that were chosen together with the sidecars. */
  constructor(private readonly batchIds: ReadonlySet<string>) {
    for (const track of new Map(tracks.peek().map((each) => [fileIdOf(each), each])).values()) {
      const stem = stemKeyOf(track.fileName);
      if (!this.byStem.get(stem)?.push(track)) this.byStem.set(stem, [track]);
    }
  }

  named(names: string[], folder: string): Track | undefined {
    const namesakes = names.flatMap((name) => this.byStem.get(stemKeyOf(name)) ?? []);
    const beside = namesakes.filter((track) => track.folder === folder);
    const chosenWithIt = (folder ? beside : namesakes).find((track) => this.batchIds.has(fileIdOf(track)));
    // A sidecar that is chosen by itself says nothing of its folder, so the name must be the only one.
    return chosenWithIt ?? (folder ? beside[0] : new Set(namesakes).size === 1 ? namesakes[0] : undefined);
  }

  onlyOneIn(folder: string): Track | undefined {
    const all = [...this.byStem.values()]
      .flat()
      .filter((track) => track.folder === folder && this.batchIds.has(fileIdOf(track)));
    return all.length === 1 ? all[0] : undefined;
  }
}

async function cut(whole: Track, sheet: CueFile, claimsUnicode: boolean): Promise<string> {
  const chosen = whole.encoded?.isChosen ? whole.encoded.codePage : undefined;
  const parts = cutByCue(whole, sheet, { ...cluesAt(whole), claimsUnicode });
  await replaceTracksInFile(fileIdOf(whole), chosen ? parts.map((part) => withCodePage(part, chosen, true)) : parts);
  return fileIdOf(whole);
}

/** By a sheet in the file's own tags. One that does not fit leaves the file whole. */
export async function cutByOwnSheet(whole: Track | undefined, text: string | undefined): Promise<void> {
  if (!whole || !text) return;
  try {
    const sheets = parseCueSheet(text);
    if (sheets.length === 1 && sheets[0].tracks.length > 1) await cut(whole, sheets[0], true);
  } catch (error) {
    if (!isInputError(error)) throw error;
  }
}

async function takeCueSheet(bytes: Uint8Array, chosen: ChosenFile, finder: FileFinder): Promise<SidecarOutcome> {
  const { text, claimsUnicode } = readTextFile(bytes);
  const sheets = parseCueSheet(text);
  const cutFileIds: string[] = [];
  for (const sheet of sheets.filter((each) => each.tracks.length > 1)) {
    const name = decodeLines(sheet.name, { ...cluesOf(chosen), claimsUnicode });
    const whole =
      finder.named([name], chosen.folder) ??
      (sheets.length === 1
        ? (finder.named([chosen.file.name], chosen.folder) ?? finder.onlyOneIn(chosen.folder))
        : undefined);
    if (!whole)
      throw new InputError(`Its music, “${name.slice(0, 200)}”, is not in the library. Add the two together.`);
    cutFileIds.push(await cut(whole, sheet, claimsUnicode));
  }
  if (cutFileIds.length === 0 && !chosen.folder && !sheets.some(({ name }) => finder.named([name], ''))) {
    throw new InputError('Each of its tracks is a file of its own. Add those files instead.');
  }
  return { cutFileIds };
}

async function takeLyrics(bytes: Uint8Array, chosen: ChosenFile, finder: FileFinder): Promise<SidecarOutcome> {
  const lyrics = decodeTextFile(bytes, cluesOf(chosen));
  if (lyrics.includes('\0') || parseLyrics(lyrics).length === 0) throw new InputError('It has no lyrics in it.');
  const { name } = chosen.file;
  const file = finder.named([name, stemOf(name)], chosen.folder);
  // A cue sheet's track has no file of its own, so it goes by its title.
  const isTitled = ({ span, title, folder }: Track) =>
    span && (!chosen.folder || folder === chosen.folder) && stemKeyOf(name).endsWith(folded(title));
  const track = file && !file.span ? file : tracks.peek().find(isTitled);
  if (!track)
    throw new InputError('No one track has that file name. Name it like its track, and add the two together.');
  await changeTracks(
    [track.id],
    (stored) => ({ ...stored, hasLyrics: true }),
    () => ({ lyrics }),
  );
  return { lyricsCount: 1 };
}

async function takePlaylist(bytes: Uint8Array, chosen: ChosenFile): Promise<SidecarOutcome> {
  const { file, folder } = chosen;
  const text = decodeTextFile(bytes, cluesOf(chosen));
  const { name, entries, streamCount } = parseM3u(text, folder);
  const found = entries.map((entry) => findTrack.peek()(entry));
  // A ripped album comes with a list of itself, which would only repeat the album.
  const isAlbumsOwn = found.every(
    (track) => track?.album && track.album === found[0]?.album && track.folder.startsWith(folder),
  );
  if (folder && isAlbumsOwn) return {};
  const known = found.map((track, index) => (track ? entryFor(track) : entries[index]));
  const id = await createPlaylist(name || titleFromFileName(file.name), known, await digestOf([file.name, text]));
  return { playlist: { id, lackingCount: streamCount + found.filter((track) => !track).length } };
}

const TAKERS = { cue: takeCueSheet, lrc: takeLyrics, m3u: takePlaylist, m3u8: takePlaylist };

/** Cue sheets first, since the others may be about their tracks. */
export const inOrderOfTaking = (chosen: readonly ChosenFile[]): ChosenFile[] =>
  Object.keys(TAKERS).flatMap((kind) => chosen.filter(({ file }) => sidecarKindOf(file) === kind));

export async function takeSidecar(chosen: ChosenFile, finder: FileFinder): Promise<SidecarOutcome> {
  const kind = sidecarKindOf(chosen.file) as Kind;
  if (chosen.file.size > LIMITS_BYTES[kind]) {
    throw new InputError(`It is larger than the limit of ${LIMITS_BYTES[kind] / 1e6} MB for its kind of file.`);
  }
  return TAKERS[kind](new Uint8Array(await readSlice(chosen.file, 0, chosen.file.size)), chosen, finder);
}
