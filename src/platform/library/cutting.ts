/** Gives a stored file the tracks of a cue sheet, and tracks their lyrics. */
import { isInputError, reasonOf } from '../../core/formats/input-error';
import { type CueFile, cutByCue, parseCueSheet } from '../../core/music/cue-sheet';
import { lyricsWithin, parseLyrics } from '../../core/music/lyrics';
import { withCodePage } from '../../core/music/names';
import { fileIdOf, isPartOfFile, type Track } from '../../core/music/track';
import { t } from '../language/words';
import { changeTracks, readLyrics, replaceTracksInFile } from './library';
import { cluesAt } from './read-tags';

/** Lyrics of a whole file are shared among its tracks by their times. Returns the ids of those that get some. */
export async function giveLyrics(tracks: readonly Track[], lyrics: string, { areOfFile }: { areOfFile: boolean }) {
  const lines = parseLyrics(lyrics);
  const shares = new Map(
    tracks.map((track) => [
      track.id,
      areOfFile && track.span && isPartOfFile(track) ? lyricsWithin(lines, track.span) : lyrics,
    ]),
  );
  const ids = [...shares.keys()].filter((id) => shares.get(id));
  await changeTracks(
    ids,
    (stored) => ({ ...stored, hasLyrics: true }),
    (id) => ({ lyrics: shares.get(id) }),
  );
  return ids;
}

/** `before` are the tracks that the file has now. One that comes out the same keeps its lyrics and corrections. */
export async function cutFile(
  before: readonly Track[],
  sheet: CueFile,
  { claimsUnicode = true, sheetName = '' } = {},
): Promise<Track[]> {
  const [whole] = before;
  if (!whole) return [];
  const lyrics = whole.hasLyrics && !isPartOfFile(whole) && (await readLyrics(whole.id));
  const chosen = whole.encoded?.isChosen ? whole.encoded.codePage : undefined;
  const cut = cutByCue(whole, sheet, { ...cluesAt(whole), claimsUnicode }, sheetName).map((fresh) => {
    const same = before.find(
      ({ id, span }) => id === fresh.id && span && span.startSeconds === fresh.span?.startSeconds,
    );
    const track = same ? { ...fresh, ...same.edits, edits: same.edits, hasLyrics: same.hasLyrics } : fresh;
    return chosen ? withCodePage(track, chosen, true) : track;
  });
  await replaceTracksInFile(fileIdOf(whole), cut);
  if (lyrics) await giveLyrics(cut, lyrics, { areOfFile: true });
  return cut;
}

/** By a sheet in the file's own tags. One that does not fit leaves the file whole, and gives a warning. */
export async function cutByOwnSheet(whole: Track | undefined, text: string | undefined): Promise<string | undefined> {
  if (!whole || !text) return undefined;
  try {
    const sheets = parseCueSheet(text);
    if (sheets.length === 1 && sheets[0].tracks.length > 1) await cutFile([whole], sheets[0]);
    return undefined;
  } catch (error) {
    if (!isInputError(error)) throw error;
    return t('The cue sheet in its tags was not used. {reason}', { reason: reasonOf(error) });
  }
}
