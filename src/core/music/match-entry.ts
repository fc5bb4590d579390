/** Which track a playlist's entry means: by the longest end of its path, checked against its title and length. */
import { groupedBy, mentions, remembered, wordsOf } from './keys';
import { discMarkIn } from './numbering';
import type { Description, PlaylistEntry } from './playlist';
import { isPartOfFile, lastStepOf, pathOf, stemOf, type Track, titleFromFileName } from './track';

/** Two encodings of one recording differ by less, and lists round to whole seconds. */
const SAME_LENGTH_SECONDS = 3;
const MOST_LABEL_PARTS = 5;
const MOST_WORDS = 12;
const MOST_WEIGHED = 30;

/** Every album has a "01" and every phone a "Music", so these say nothing of which song it is. */
const ROOT_STEP = /^((my )?music|musik|musique|musica|downloads?|sdcard|primary)$/;
const COMMON_STEP =
  /^((audio ?)?(track|piste|titel|pista|traccia)? ?[a-h]?[\d ]*|media|songs|albums|playlists?|flac|mp3|unknown( album| artist)?)$/;
const STOCK_NAME = /^[\d ]*(intro|outro|interlude|skit|untitled|hidden track|bonus track)$/;

const isTelling = remembered(
  (step) => !ROOT_STEP.test(step) && !COMMON_STEP.test(step) && discMarkIn(step).whole !== '',
);

/** From the file's name back to the top folder. The extension is left off, since files get converted. */
const stepsOf = (path: string): string[] => stemOf(path).split('/').map(wordsOf).reverse();

/** A list has one line for artist and title, in either order, and either may have a dash of its own. */
function readingsOf({ title, artist }: Description, isFromList: boolean): { title: string; artist: string }[] {
  if (!title) return [];
  if (!isFromList) return [{ title: wordsOf(title), artist }];
  const parts = [artist, title].filter(Boolean).join(' - ').split(' - ', MOST_LABEL_PARTS);
  return parts.flatMap((_, at) => {
    const [head, tail] = [parts.slice(0, at).join(' '), parts.slice(at).join(' ')];
    const readings = [
      { title: tail, artist: head },
      { title: tail.replace(/^\d{1,3}[. ]+(?=\S)/, ''), artist: head },
      { title: head, artist: tail },
    ];
    return readings.filter((each) => each.title).map((each) => ({ ...each, title: wordsOf(each.title) }));
  });
}

interface Wanted extends Description {
  steps: string[];
  readings: ReturnType<typeof readingsOf>;
}

/** Each is 1 if it agrees, −1 if it differs, and 0 if either side does not say. */
function agreementOf({ steps, readings, album, seconds }: Wanted, track: Track) {
  const titled = readings.filter(({ title }) => title === wordsOf(track.title));
  const credits = [track.artist, track.albumArtist].filter(Boolean);
  const artists = (titled.length > 0 ? titled : readings)
    .map(({ artist }) => artist)
    .filter((name) => /[^\d\s]/.test(name));
  const isCredited = (name: string) => credits.some((credit) => mentions(credit, name) || mentions(name, credit));
  // Without tags, a player shows the file's name.
  const lacksTitle = track.title === titleFromFileName(track.fileName) || readings[0]?.title === steps[0];
  const verdict = (isKnown: unknown, agrees: boolean) => (isKnown ? (agrees ? 1 : -1) : 0);
  return {
    title:
      titled.length > 0 && isTelling(titled[0].title)
        ? 1
        : verdict(readings.length > 0 && !lacksTitle, titled.length > 0),
    artist: verdict(artists.length > 0 && credits.length > 0, artists.some(isCredited)),
    album: verdict(album && track.album, wordsOf(album) === wordsOf(track.album)),
    length: verdict(seconds && track.durationSeconds, Math.abs(seconds - track.durationSeconds) <= SAME_LENGTH_SECONDS),
  };
}

/** How the end of a listed path compares with a track's. */
function pathAgreementOf(listed: string[], track: Track) {
  const steps = stepsOf(pathOf(track));
  const firstDifferent = steps.findIndex((step, at) => step !== listed[at]);
  const count = firstDifferent < 0 ? steps.length : firstDifferent;
  // What is above "Music" is the other device's own.
  const rootAt = listed.findIndex((step, at) => at >= count && ROOT_STEP.test(step));
  const listedAbove = listed.slice(count, rootAt < 0 ? undefined : rootAt).filter(isTelling);
  const isListed = (name: string) => listedAbove.some((step) => mentions(step, name));
  // "Other band/Hits/01" is not "This band/Hits/01", and "Other album/Intro" is not "This album/Intro".
  const nextStep = steps.slice(count).find(isTelling) ?? '';
  const names = [
    track.album,
    track.artist,
    track.albumArtist,
    STOCK_NAME.test(steps[0]) && count === 1 ? nextStep : '',
  ];
  const filedUnder = names.filter((name) => mentions(nextStep, name));
  const isElsewhere =
    filedUnder.length > 0 && listedAbove.length > 0 && !filedUnder.some(isListed) && !mentions(listed[0], track.artist);
  return {
    count,
    isWhole: count === steps.length && count === listed.length,
    tellingCount: isElsewhere ? 0 : steps.slice(0, count).filter(isTelling).length,
    namesAlbum: isListed(track.album),
    namesArtist: isListed(track.artist),
  };
}

/** Zero unless the evidence shows that it is this recording, and more for stronger evidence. */
function fitOf(wanted: Wanted, track: Track): number {
  const { title, artist, album, length } = agreementOf(wanted, track);
  const { count, isWhole, tellingCount, namesAlbum, namesArtist } = pathAgreementOf(wanted.steps, track);
  const isUndenied = count > 0 && title >= 0 && length >= 0 && (artist >= 0 || tellingCount > 1);
  const isShown = tellingCount > 0 || isWhole || namesAlbum || (title > 0 && length > 0);
  // A file that is plainly the one may have been given another title, or a list may have its length wrong.
  const isVeryFile = (isWhole && count > 1) || (tellingCount > 1 && isTelling(wanted.steps[0]) && length >= 0);
  // All the tracks of a cue sheet have one path.
  const isByPath = isPartOfFile(track)
    ? isUndenied && title > 0
    : (isUndenied && isShown) || (isVeryFile && title + length >= 0);
  const isByTags = title > 0 && artist > 0 && length >= 0;
  if (!isByPath && !isByTags) return 0;
  const isSameFormat = lastStepOf(wanted.path).toLowerCase() === track.fileName.toLowerCase();
  const hints = [namesAlbum, namesAlbum, namesArtist, isSameFormat].filter(Boolean).length;
  return 100 + 40 * (isByPath ? count : 0) + 4 * title + 2 * artist + 4 * album + 2 * length + hints;
}

const areOneRecording = (a: Track, b: Track): boolean =>
  a.artist !== '' &&
  a.artist === b.artist &&
  a.title === b.title &&
  Math.abs(a.durationSeconds - b.durationSeconds) <= SAME_LENGTH_SECONDS;

/** Every run of words in a folder's name, since "1999 - Hits" names an album too. */
function phrasesIn(step: string): string[] {
  const words = step.split(' ', MOST_WORDS);
  return words.flatMap((_, start) =>
    words.slice(start).map((_word, at) => words.slice(start, start + at + 1).join(' ')),
  );
}

const crowds = new WeakMap<Track[], Map<string, [string, Track][]>>();

/** A library can have thousands of "01". Of those, only the ones that share a name with the entry are weighed. */
function likelyAmong(namesakes: Track[] | undefined, { steps, readings, album }: Wanted): Track[] {
  if (!namesakes || namesakes.length <= MOST_WEIGHED) return namesakes ?? [];
  const namesOf = (track: Track): [string, Track][] => {
    const own = stepsOf(pathOf(track));
    const names = [own.join('/'), own.slice(1).find(isTelling), wordsOf(track.album), wordsOf(track.artist)];
    return names.flatMap((name) => (name ? [[name, track]] : []));
  };
  const byName = crowds.get(namesakes) ?? groupedBy(namesakes.flatMap(namesOf), ([name]) => name);
  crowds.set(namesakes, byName);
  const tagged = [album, ...readings.map(({ artist }) => artist)].map(wordsOf);
  const names = [
    steps.join('/'),
    ...steps.slice(1, MOST_WORDS).flatMap((step) => [step, ...phrasesIn(step)]),
    ...tagged,
  ];
  return [...new Set(names)].flatMap((name) => byName.get(name) ?? []).map(([, track]) => track);
}

export type FindTrack = (entry: PlaylistEntry) => Track | undefined;

export function finderIn(tracksById: ReadonlyMap<string, Track>): FindTrack {
  let indexes: Map<string, Track[]>[] | undefined;
  const found = new WeakMap<PlaylistEntry, Track | undefined>();

  /** Where different recordings fit equally well, none is chosen, unless one was `bound` before the others came. */
  function search(description: Description, isFromList: boolean, bound?: Track): Track | undefined {
    const keys = [(track: Track) => wordsOf(stemOf(track.fileName)), (track: Track) => wordsOf(track.title)];
    indexes ??= keys.map((keyFor) => groupedBy(tracksById.values(), keyFor));
    const [byFileName, byTitle] = indexes;
    const wanted = { ...description, steps: stepsOf(description.path), readings: readingsOf(description, isFromList) };
    const titled = wanted.readings.flatMap(({ title }) => likelyAmong(byTitle.get(title), wanted));
    const candidates = new Set([...likelyAmong(byFileName.get(wanted.steps[0]), wanted), ...titled]);
    const byFit = groupedBy(candidates, (track) => fitOf(wanted, track));
    const bestFit = Math.max(0, ...byFit.keys());
    const best = (bestFit > 0 && byFit.get(bestFit)) || [];
    if (bound && best.includes(bound)) return bound;
    return best.every((track) => track === best[0] || areOneRecording(track, best[0]))
      ? best.reduce((first, track) => (track.id < first.id ? track : first), best[0])
      : bound;
  }

  return (entry) => {
    const bound = tracksById.get(entry.trackId ?? '');
    if (bound && !entry.listed) return bound;
    if (!found.has(entry)) {
      const byList = entry.listed && search(entry.listed, true, bound);
      found.set(entry, byList ?? bound ?? search(entry, entry.trackId === undefined));
    }
    return found.get(entry);
  };
}
