/** Which music a cue sheet or a lyrics file is about. Where that is in doubt, the answer is none. */

import { groupedBy, keyOf, wordsOf } from './keys';
import { fileIdOf, isPartOfFile, lastStepOf, parentOf, stemOf, type Track } from './track';

/** One disc in two formats differs by an encoder's padding. */
const SAME_LENGTH_SECONDS = 1;

/** An extension, or a language as in "Song.en.lrc". */
const ENDING = /\.[a-z][a-z\d-]{1,4}$/i;

/** A stored file, where it was last seen. */
export interface Spot {
  fileId: string;
  folder: string;
  fileName: string;
  seconds: number;
  album: string;
  artist: string;
  /** It came together with the companion. */
  isChosen: boolean;
}

export function spotOf(track: Track, chosenAt?: Pick<Track, 'folder' | 'fileName'>): Spot {
  const { folder, fileName } = chosenAt ?? track;
  const seconds = track.fileSeconds ?? track.durationSeconds;
  return {
    fileId: fileIdOf(track),
    folder,
    fileName,
    seconds,
    album: track.album,
    artist: track.albumArtist || track.artist,
    isChosen: chosenAt !== undefined,
  };
}

const isWithin = (folder: string, top: string): boolean => `${folder}/`.startsWith(`${top}/`);

/** From the nearest to the farthest. What is chosen by itself says nothing of its folder, so it may be about any. */
function scopesFor(folder: string, namedFolder = folder): ((place: { folder: string }) => boolean)[] {
  if (!folder) return [() => true];
  const isAside = /^(lyrics?|lrcs?|cues?)$/i.test(lastStepOf(folder));
  return [
    (place) => keyOf(place.folder) === keyOf(namedFolder),
    (place) => place.folder === folder,
    (place) => isWithin(place.folder, isAside ? parentOf(folder) : folder),
  ];
}

export class Companions {
  private readonly byStem: Map<string, Spot[]>;
  private readonly byFolder: Map<string, Spot[]>;

  constructor(spots: readonly Spot[]) {
    this.byStem = groupedBy(spots, ({ fileName }) => keyOf(stemOf(fileName)));
    this.byFolder = groupedBy(spots, ({ folder }) => folder);
  }

  /**
   * The files that a path means to a companion in `folder`. A sheet often names the WAV that has since become a FLAC, so
   * any extension will do if none has that very one, or `ownName`'s. Several are one recording in several formats.
   */
  named(path: string, folder: string, ownName = ''): Spot[] {
    const fileName = lastStepOf(path);
    // A path may lack its extension, and then "Vol.1" is a whole stem.
    const [whole, cut] = [fileName, stemOf(fileName)].map((stem) => this.byStem.get(keyOf(stem)) ?? []);
    for (const isInScope of scopesFor(folder, parentOf(path))) {
      const near = (whole.some(isInScope) || !ENDING.test(fileName) ? whole : cut).filter(isInScope);
      const pool = near.some(({ isChosen }) => isChosen) ? near.filter(({ isChosen }) => isChosen) : near;
      const exact = [fileName, ownName].map((wanted) => pool.filter((spot) => keyOf(spot.fileName) === keyOf(wanted)));
      const found = exact.find(({ length }) => length > 0) ?? pool;
      const [first] = found;
      const isTwin = (spot: Spot) =>
        spot === first ||
        spot.fileId === first.fileId ||
        (spot.folder === first.folder &&
          spot.fileName !== first.fileName &&
          Math.abs(spot.seconds - first.seconds) < SAME_LENGTH_SECONDS);
      if (first) return found.every(isTwin) ? found : [];
    }
    return [];
  }

  onlyOneIn(folder: string): Spot[] {
    const chosen = this.byFolder.get(folder)?.filter(({ isChosen }) => isChosen) ?? [];
    return chosen.length === 1 ? chosen : [];
  }
}

/** The one track that a name such as "Alone", "02 Alone" or "Ann - Alone" is of. A cue sheet's has no file to go by. */
export function trackCalled(name: string, folder: string, tracks: readonly Track[]): Track | undefined {
  const wanted = wordsOf(name);
  const number = Number(/^(?:track ?)?(\d+)$/.exec(wanted)?.[1]);
  function isCalled({ title, artist, album, discNumber, trackNumber, side = '' }: Track): boolean {
    const rest = ` ${wanted} `.replace(` ${wordsOf(title)} `, ' ').trim();
    const known = [artist, album, `${discNumber} ${trackNumber} ${side}${trackNumber}`].flatMap((text) =>
      wordsOf(text).split(' '),
    );
    return (
      rest !== wanted && rest.split(' ').every((word) => word === '' || known.includes(word.replace(/^0+(?=\d)/, '')))
    );
  }
  for (const isInScope of scopesFor(folder)) {
    const near = tracks.filter(isInScope);
    const called = near.filter(isCalled);
    // "02.lrc" beside a sheet.
    const found =
      number > 0 && folder && called.length === 0
        ? near.filter((track) => isPartOfFile(track) && track.trackNumber === number)
        : called;
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}
