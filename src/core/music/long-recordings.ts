/** Audiobooks, concerts and mixes: what is listened to in parts. */
import { message } from '../formats/message';
import type { Track } from './track';

const SHORTEST_SECONDS = 15 * 60;
/** Nearer than this to either end, a recording starts again from its beginning. */
const MARGIN_SECONDS = { start: 10, end: 20 };

export const JUMP_SECONDS = 30;

/** In the track's own time. A cue sheet's tracks are its file's chapters already. */
export const chaptersOf = (track: Track | undefined) =>
  (track?.span ? [] : (track?.chapters ?? [])).map(({ title, startSeconds }, index) => ({
    title: title || message('chapter', 'Chapter {number}', { number: index + 1 }),
    startSeconds,
  }));

/** −1 before the first. A seek may land a moment short of its mark. */
export const chapterAt = (chapters: { startSeconds: number }[], seconds: number): number =>
  chapters.findLastIndex(({ startSeconds }) => startSeconds <= seconds + 0.05);

export const isLongRecording = (track: Track | undefined): track is Track =>
  track !== undefined &&
  (track.durationSeconds >= SHORTEST_SECONDS || (!track.span && (!!track.chapters || /\.m4b$/i.test(track.fileName))));

/** Where to start next time, after leaving at `seconds`. */
export const placeToKeep = ({ durationSeconds }: Track, seconds: number): number =>
  seconds < MARGIN_SECONDS.start || seconds > (durationSeconds || Infinity) - MARGIN_SECONDS.end ? 0 : seconds;
