/** A cue sheet says where the tracks are in a file that holds a whole disc. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { loudnessFrom } from './loudness';
import { decideNames } from './names';
import { discMarkIn } from './numbering';
import type { Clues } from './text/guess';
import { clockText, fileIdOf, stemOf, type Track } from './track';

const FRAMES_PER_SECOND = 75;
const MOST_TRACKS = 999;
/** A longer stretch before the first track is a hidden one, and a shorter one is only its lead-in. */
const SHORTEST_HIDDEN_SECONDS = 10;

/** REM brings fields that the format lacks. Before one of the format's own commands, it makes a comment. */
const COMMAND = /^[ \t]*(?:REM[ \t]+(?!(?:FILE|TRACK|INDEX|TITLE|PERFORMER)\b))?(\w+)[ \t]+(.*)/is;

/** By command, with REM left off. */
type Fields = Map<string, string>;

interface CueTrack {
  number: number;
  startSeconds: number;
  fields: Fields;
}

/** The part of a sheet that is about one file. Its text is not decoded yet. */
export interface CueFile {
  name: string;
  album: Fields;
  /** Counts from 0 the times that the sheet's numbers have started again. Undefined if they never do. */
  discIndex?: number;
  /** It goes on from another file, so what comes before its first track is only a gap. */
  isLater?: boolean;
  tracks: CueTrack[];
}

export function parseCueSheet(text: string): CueFile[] {
  const album: Fields = new Map();
  const files: CueFile[] = [];
  let track: { number: number; fields: Fields; isAudio: boolean } | undefined;
  for (const line of text.split(/[\r\n]+/)) {
    // Not \s or trim, to which half of a two-byte letter can look like a space.
    const [, word = '', rest = ''] = COMMAND.exec(line.slice(0, 2000)) ?? [];
    const command = word.toUpperCase();
    const value = /^"(.*)"/s.exec(rest)?.[1];
    const [, index, minutes, seconds, frames = 0, fraction = 0] =
      /^0?([01])[ \t]+(\d+):(\d\d?)(?::(\d\d?)|(\.\d+))?/.exec(rest) ?? [];
    if (command === 'FILE')
      files.push({ name: value ?? rest.replace(/[ \t]+\w+[ \t]*$/, '').replace(/^'(.*)'$/s, '$1'), album, tracks: [] });
    else if (command === 'TRACK')
      track = { number: Number.parseInt(rest, 10) || 0, fields: new Map(), isAudio: /AUDIO/i.test(rest) };
    else if (command === 'INDEX' && index && track?.isAudio) {
      const startSeconds =
        60 * Number(minutes) + Number(seconds) + Number(frames) / FRAMES_PER_SECOND + Number(fraction);
      // A gap's start counts only until the track's own is found, which may be in the next file.
      for (const { tracks } of files.slice(-2)) if (tracks.at(-1)?.fields === track.fields) tracks.pop();
      files.at(-1)?.tracks.push({ number: track.number, fields: track.fields, startSeconds });
    } else if (command) (track?.fields ?? album).set(command, value ?? rest.replace(/[ \t]+$/, ''));
  }
  const trackCount = files.reduce((count, { tracks }) => count + tracks.length, 0);
  if (trackCount === 0) throw new InputError(message('cue.noTracks', 'It is not a cue sheet, or it lists no tracks.'));
  if (trackCount > MOST_TRACKS)
    throw new InputError(
      message('cue.tooManyTracks', 'It lists more than the limit of {most} tracks.', { most: MOST_TRACKS }),
    );
  return withDiscs(files.filter(({ tracks }) => tracks.length > 0));
}

function withDiscs(files: CueFile[]): CueFile[] {
  const restarts = files.map(
    ({ tracks }, at) => at > 0 && tracks[0].number <= (files[at - 1].tracks.at(-1)?.number ?? 0),
  );
  return files.map((file, at) => ({
    ...file,
    isLater: at > 0 && !restarts[at],
    discIndex: restarts.includes(true) ? restarts.slice(0, at + 1).filter(Boolean).length : undefined,
  }));
}

function checkTimes(tracks: CueTrack[], fileSeconds: number): void {
  for (const [index, { number, startSeconds }] of tracks.entries()) {
    if (index > 0 && startSeconds <= tracks[index - 1].startSeconds) {
      throw new InputError(
        message(
          'cue.outOfOrder',
          'Its track {number} starts no later than the one before, so the file is kept whole.',
          { number },
        ),
      );
    }
    if (fileSeconds > 0 && startSeconds >= fileSeconds) {
      const times = { start: clockText(startSeconds), end: clockText(fileSeconds) };
      throw new InputError(
        message(
          'cue.pastEnd',
          'Its track {number} starts at {start}, but the file ends at {end}. It may belong to another file.',
          { number, ...times },
        ),
      );
    }
  }
}

function fromTheStart([first, ...rest]: CueTrack[], isLater = false): CueTrack[] {
  if (isLater || first.startSeconds < SHORTEST_HIDDEN_SECONDS) return [{ ...first, startSeconds: 0 }, ...rest];
  return [{ number: 0, startSeconds: 0, fields: new Map([['TITLE', 'Hidden track']]) }, first, ...rest];
}

/**
 * The tracks of a stored file. `whole` is the file's one track, or any track of an earlier cutting. The first keeps the
 * file's id, so that a queue that had the whole file keeps its place.
 */
export function cutByCue(whole: Track, sheet: CueFile, clues: Clues, sheetName = ''): Track[] {
  const { album, tracks: listed, discIndex, isLater } = sheet;
  const fileId = fileIdOf(whole);
  const fileSeconds = whole.fileSeconds ?? whole.durationSeconds;
  checkTimes(listed, fileSeconds);
  const tracks = fromTheStart(listed, isLater);
  const oneOr = (field: string | undefined, others: string[]) => (field ? [field] : others);
  const albumArtists = oneOr(album.get('PERFORMER'), [whole.albumArtist || whole.artist]);
  const numberIn = (field: string) => Number.parseInt(album.get(field) ?? '', 10) || undefined;
  // The file's own name is weighed later, with those of its neighbours.
  const mark = discMarkIn(stemOf(sheetName));
  const namedDisc = discIndex === undefined ? mark.isClear && mark.number : discIndex + 1;
  const fileLoudness = whole.loudness && {
    albumGainDb: whole.loudness.albumGainDb ?? whole.loudness.trackGainDb,
    albumPeak: whole.loudness.albumPeak ?? whole.loudness.trackPeak,
  };
  return tracks.map(({ number, startSeconds, fields }, index) => {
    const endSeconds = tracks.at(index + 1)?.startSeconds;
    const names = {
      title: fields.get('TITLE') || (tracks.length === 1 ? whole.title : `Track ${number}`),
      artists: oneOr(fields.get('PERFORMER'), albumArtists),
      album: album.get('TITLE') || whole.album || stemOf(sheetName) || whole.title,
      composer: fields.get('COMPOSER') ?? fields.get('SONGWRITER') ?? album.get('COMPOSER') ?? whole.composer,
      edition: whole.edition,
      albumSort: album.get('TITLE') && album.get('TITLE') !== whole.album ? undefined : whole.albumSort,
      albumArtists,
      genres: oneOr(album.get('GENRE'), whole.genres ?? []),
    };
    const loudness = loudnessFrom((name) => fields.get(name) ?? album.get(name) ?? '');
    return {
      ...whole,
      ...decideNames(names, whole.fileName, clues),
      id: index === 0 ? fileId : `${fileId}-${index}`,
      fileId,
      fileSeconds,
      span: { startSeconds, endSeconds },
      durationSeconds: Math.max(0, (endSeconds ?? fileSeconds) - startSeconds),
      discNumber: numberIn('DISCNUMBER') ?? (namedDisc || whole.discNumber),
      discCount: numberIn('TOTALDISCS') ?? whole.discCount,
      trackCount: undefined,
      trackNumber: number,
      side: undefined,
      year: Number(/\d{4}/.exec(album.get('DATE') ?? '')?.[0]) || whole.year,
      ...whole.edits,
      loudness: loudness ?? (tracks.length === 1 ? whole.loudness : fileLoudness),
      hasLyrics: tracks.length === 1 ? whole.hasLyrics : undefined,
    };
  });
}
