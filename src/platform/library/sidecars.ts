/** The files that come beside music: cue sheets, lyrics and playlists. Their tracks may be new, or here from before. */
import { InputError, isInputError, reasonOf } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { Companions, type Spot, spotOf, trackCalled } from '../../core/music/companions';
import { parseCueSheet } from '../../core/music/cue-sheet';
import { compare, groupedBy, mentions } from '../../core/music/keys';
import { LONGEST_LYRICS, parseLyrics } from '../../core/music/lyrics';
import { pathFrom } from '../../core/music/m3u';
import { decodeLines, decodeTextFile, readTextFile } from '../../core/music/text/guess';
import { fileIdOf, pathOf, stemOf, type Track } from '../../core/music/track';
import { t } from '../language/words';
import type { ChosenFile } from './chosen-file';
import { cutFile, giveLyrics } from './cutting';
import { importPlaylist } from './import-playlist';
import { readSlice, tracks, tracksInFile } from './library';
import { cluesAt } from './read-tags';
import type { ImportReport, Outcome } from './report';

/** In the order of taking: cue sheets first, since the others may be about their tracks. */
const LIMITS_BYTES = { cue: 1e6, lrc: LONGEST_LYRICS, m3u: 20e6, m3u8: 20e6 };
type Kind = keyof typeof LIMITS_BYTES;
const KINDS = Object.keys(LIMITS_BYTES) as Kind[];

export const SIDECAR_EXTENSIONS = KINDS.map((kind) => `.${kind}`);

export const sidecarKindOf = ({ name }: File): Kind | undefined =>
  KINDS.find((kind) => name.toLowerCase().endsWith(`.${kind}`));

const placeOf = ({ file, folder }: ChosenFile) => ({ fileName: file.name, folder });

/** Where two are about one thing, the first is used: "set.flac.cue" before "set.cue", and "a.lrc" before "a.en.lrc". */
export const inOrderOfTaking = (chosen: readonly ChosenFile[]): ChosenFile[] =>
  KINDS.flatMap((kind) => {
    const dotCount = ({ file }: ChosenFile) => (kind === 'cue' ? -1 : 1) * file.name.split('.').length;
    const ofKind = chosen.filter(({ file }) => sidecarKindOf(file) === kind);
    return ofKind.sort((a, b) => dotCount(a) - dotCount(b) || compare(a.file.name, b.file.name));
  });

/** The sidecars of one import. */
export class Sidecars {
  /** Whether each file that a sheet has cut has more tracks for it. */
  readonly cutFiles = new Map<string, { hasGrown: boolean }>();
  private readonly withLyrics = new Set<string>();
  private readonly companions: Companions;
  private readonly sheetsByFolder: Map<string, ChosenFile[]>;

  /** `fileIds` are those of the music that was chosen with them, which may be stored under an earlier folder. */
  constructor(
    sidecars: readonly ChosenFile[],
    fileIds: ReadonlyMap<ChosenFile, string>,
    private readonly report: ImportReport,
  ) {
    const files = new Map(tracks.peek().map((track) => [fileIdOf(track), track]));
    const chosen = [...fileIds].flatMap(([item, id]) => {
      const track = files.get(id);
      return track ? [spotOf(track, placeOf(item))] : [];
    });
    this.companions = new Companions([...chosen, ...[...files.values()].map((track) => spotOf(track))]);
    const sheets = sidecars.filter(({ file }) => sidecarKindOf(file) === 'cue');
    this.sheetsByFolder = groupedBy(sheets, ({ folder }) => folder);
  }

  async take(chosen: ChosenFile): Promise<Outcome> {
    const { file } = chosen;
    const kind = sidecarKindOf(file) as Kind;
    if (file.size > LIMITS_BYTES[kind]) {
      throw new InputError(
        message('sidecar.tooLarge', 'It is larger than the limit of {most} MB for its kind of file.', {
          most: LIMITS_BYTES[kind] / 1e6,
        }),
      );
    }
    const bytes = new Uint8Array(await readSlice(file, 0, file.size));
    if (kind === 'cue') return this.takeCueSheet(bytes, chosen);
    const text = decodeTextFile(bytes, cluesAt(placeOf(chosen)));
    return kind === 'lrc' ? this.takeLyrics(text, chosen) : importPlaylist(text, chosen, this.report);
  }

  /** A sheet of one file may also go by its own name, or by being alone with that file, which `isGuess`. */
  private filesOfSheet(name: string, chosen: ChosenFile, isOfOneFile: boolean): (Spot & { isGuess?: boolean })[] {
    const { file, folder } = chosen;
    const named = this.companions.named(pathFrom(name, folder), folder, stemOf(file.name));
    if (named.length > 0 || !isOfOneFile) return named;
    const namesakes = this.companions.named(stemOf(pathOf(placeOf(chosen))), folder);
    const isAlone = this.sheetsByFolder.get(folder)?.length === 1;
    return namesakes.length === 0 && isAlone
      ? this.companions.onlyOneIn(folder).map((spot) => ({ ...spot, isGuess: true }))
      : namesakes;
  }

  private async takeCueSheet(bytes: Uint8Array, chosen: ChosenFile): Promise<Outcome> {
    const { text, claimsUnicode } = readTextFile(bytes);
    const clues = { ...cluesAt(placeOf(chosen)), claimsUnicode };
    const sheets = parseCueSheet(text);
    const cutsNothing = sheets.every((sheet) => sheet.tracks.length === 1);
    const sheetName = chosen.file.name;
    const failures: InputError[] = [];
    let unused: string | undefined;
    let warning: string | undefined;
    let isUsed = false;
    for (const sheet of sheets) {
      const name = decodeLines(sheet.name, clues);
      const [album, artist] = ['TITLE', 'PERFORMER'].map((field) => decodeLines(sheet.album.get(field) ?? '', clues));
      // Every rip's file is called "CDImage", so a name alone does not outweigh the tags of one that came earlier.
      const spots = this.filesOfSheet(name, chosen, sheets.length === 1 && !cutsNothing).filter((spot) => {
        const differs = (a: string, b: string) => a !== '' && b !== '' && !mentions(a, b) && !mentions(b, a);
        return !differs(album, spot.album) || (!spot.isGuess && (spot.isChosen || !differs(artist, spot.artist)));
      });
      if (spots[0]?.isGuess)
        warning = t('It names “{name}”, and was used for “{file}” beside it.', {
          name: name.slice(0, 200),
          file: spots[0].fileName,
        });
      if (spots.length === 0) {
        failures.push(
          new InputError(
            message('cue.noMusic', 'Its music, “{name}”, is not in the library. Add the two together.', {
              name: name.slice(0, 200),
            }),
          ),
        );
      }
      for (const fileId of new Set(spots.map((spot) => spot.fileId))) {
        const before = await tracksInFile(fileId);
        if (this.cutFiles.has(fileId)) unused = t('Another cue sheet is about the same music.');
        else if (cutsNothing && before.some(({ album, span }) => album && !span)) {
          unused = t('Each of its tracks is a file of its own, with its own tags.');
        } else {
          try {
            const cut = await cutFile(before, sheet, { claimsUnicode, sheetName });
            this.cutFiles.set(fileId, { hasGrown: cut.length > before.length });
            isUsed = true;
          } catch (error) {
            if (!isInputError(error)) throw error;
            failures.push(error);
          }
        }
      }
    }
    if (failures.length === 0) return isUsed ? { warning } : { unused };
    if (!isUsed) throw failures[0];
    return { warning: t('Only part of it was used. {reason}', { reason: reasonOf(failures[0]) }) };
  }

  private async takeLyrics(lyrics: string, chosen: ChosenFile): Promise<Outcome> {
    if (lyrics.includes('\0') || parseLyrics(lyrics).length === 0)
      throw new InputError(message('lyrics.empty', 'It has no lyrics in it.'));
    const { file, folder } = chosen;
    const spots = this.companions.named(stemOf(pathOf(placeOf(chosen))), folder);
    const titled = spots.length === 0 && trackCalled(stemOf(file.name), folder, tracks.peek());
    const fileIds = [...new Set(spots.map(({ fileId }) => fileId))];
    const owners: Track[][] = titled ? [[titled]] : await Promise.all(fileIds.map(tracksInFile));
    if (owners.length === 0) {
      throw new InputError(
        message('lyrics.noTrack', 'No one track has that file name. Name it like its track, and add the two together.'),
      );
    }
    const free = owners.filter((inFile) => !inFile.every(({ id }) => this.withLyrics.has(id)));
    if (free.length === 0) return { unused: t('Its track has its lyrics from another file.') };
    for (const inFile of free) {
      const ids = await giveLyrics(
        inFile.filter(({ id }) => !this.withLyrics.has(id)),
        lyrics,
        { areOfFile: !titled },
      );
      if (ids.length === 0)
        throw new InputError(
          message('lyrics.noTimes', 'It has no times, so it cannot be shared among a cue sheet’s tracks.'),
        );
      for (const id of ids) this.withLyrics.add(id);
      this.report.lyricsCount += ids.length;
    }
    return {};
  }
}
