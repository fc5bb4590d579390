/** Lyrics are stored as text, plain or in the form of an .lrc file. */
import type { Span } from './track';

export interface LyricLine {
  text: string;
  /** Every line has one, or none has. */
  seconds?: number;
}

export const LONGEST_LYRICS = 200_000;
const MOST_LINES = 2000;

const CLOCK = String.raw`\d{1,4}:\d{1,2}(?::\d{1,3})?(?:[.,]\d{1,3})?`;
const STAMP = new RegExp(String.raw`[[<](${CLOCK})[\]>]`, 'g');
/** Those that open a line say when it is sung. Any after its first word time single words. */
const OPENING_STAMPS = new RegExp(String.raw`^(?:\[${CLOCK}\]\s*)+|^<${CLOCK}>`);
const FIELD = '(?:ar|al|ti|au|by|re|ve|id|la|lr|length|offset|tool|encoding|language|total|hash|sign|kana|#)';
const HEADER = new RegExp(String.raw`^\[${FIELD}:.*\]$`, 'i');
const HEADERS_BEFORE_STAMP = new RegExp(String.raw`^(?:\[${FIELD}:[^\]]*\])+(?=\[\d)`, 'i');
/** Which singer has a line of a duet. */
const VOICE = /(?<=^\[[\d:.]+\]) ?v\d+:/;
/** Lines that seem to follow each other faster than this are timed in hours, minutes and seconds. */
const SHORTEST_LINE_SECONDS = 0.6;

const wordsOf = (line: string): string =>
  line
    .replace(STAMP, '')
    .replace(/[\p{Cc}\u202a-\u202e\s]+/gu, ' ')
    .trim();

/** 01:02:03.5 has hours. 01:02:03 has either hours or hundredths. */
function secondsOf(clock: string, prefersHours: boolean): number {
  const [first, second, third] = clock.replace(',', '.').split(':');
  if (third === undefined) return 60 * Number(first) + Number(second);
  if (prefersHours || third.includes('.')) return 3600 * Number(first) + 60 * Number(second) + Number(third);
  return 60 * Number(first) + Number(`${second}.${third}`);
}

const hasWordStamps = (line: string): boolean => /\[\d+:\d[\d:.,]*\]./.test(line.replace(OPENING_STAMPS, ''));

/** Where words are timed, a line's second stamp is its first word's, even if it has no other word. */
function clocksOf(line: string, timesWords: boolean): string[] {
  const opening = OPENING_STAMPS.exec(line)?.[0] ?? '';
  const clocks = Array.from(opening.matchAll(STAMP), ([, clock]) => clock);
  return timesWords ? clocks.slice(0, 1) : [...new Set(clocks)];
}

function haveHours(clocks: string[]): boolean {
  if (!clocks.every((clock) => /^\d+:\d+(:[0-5]\d)?$/.test(clock))) return false;
  const times = [...new Set(clocks)].map((clock) => secondsOf(clock, false)).sort((a, b) => a - b);
  const briefCount = times.filter((time, at) => time - times[at - 1] < SHORTEST_LINE_SECONDS).length;
  return 2 * briefCount > times.length - 1;
}

export function parseLyrics(text: string): LyricLine[] {
  const lines = text
    .split(/\r\n?|\n/, MOST_LINES)
    .map((line) => line.trim().replace(HEADERS_BEFORE_STAMP, '').replace(VOICE, ''))
    .filter((line) => !HEADER.test(line));
  // A positive offset shows the words sooner.
  const offsetSeconds = Number(/\[offset:\s*([+-]?\d+)\s*\]/i.exec(text)?.[1] ?? 0) / 1000;
  const timesWords = 3 * lines.filter(hasWordStamps).length > lines.filter(Boolean).length;
  const clocks = lines.map((line) => clocksOf(line, timesWords || hasWordStamps(line)));
  const prefersHours = haveHours(clocks.flat());
  const timed = lines.flatMap((line, index) => {
    const words = wordsOf(line);
    return clocks[index].map((clock) => ({
      text: words,
      seconds: Math.max(0, secondsOf(clock, prefersHours) - offsetSeconds),
    }));
  });
  // Plain lyrics can mention a time or two.
  const isTimed = timed.length > 0 && 2 * timed.length >= lines.filter(Boolean).length;
  const all = isTimed
    ? timed.sort((a, b) => a.seconds - b.seconds).slice(0, MOST_LINES)
    : lines.map((line) => ({ text: wordsOf(line) }));
  const hasWords = ({ text: words }: LyricLine) => words !== '';
  return all.some(hasWords)
    ? all.slice(all.findIndex(hasWords), isTimed ? undefined : all.findLastIndex(hasWords) + 1)
    : [];
}

/** The first of the lines that are being sung, since a translation shares its line's time; −1 before any. */
export function lineAt(lines: readonly LyricLine[], seconds: number): number {
  const last = lines.findLast((line) => line.seconds !== undefined && line.seconds <= seconds);
  return last ? lines.findIndex((line) => line.seconds === last.seconds) : -1;
}

/** The lines of a whole disc's lyrics that fall in one of its tracks, timed from that track's start. */
export function lyricsWithin(lines: readonly LyricLine[], { startSeconds, endSeconds = Infinity }: Span): string {
  const entries = lines.flatMap(({ text, seconds = -1 }) =>
    seconds >= startSeconds && seconds < endSeconds
      ? [{ text, timestamp: Math.round(1000 * (seconds - startSeconds)) }]
      : [],
  );
  return entries.some(({ text }) => text) ? lrcFrom(entries) : '';
}

/** From ID3's timed text, which has an entry a line, or else an entry a syllable and a break where a line starts. */
export function lrcFrom(entries: readonly { text: string; timestamp?: number }[]): string {
  const startsLine = ({ text }: { text: string }) => /^[\r\n]/.test(text);
  const isBySyllable = entries.some(startsLine);
  const parts = entries.map((entry, index) => {
    if (isBySyllable && index > 0 && !startsLine(entry)) return entry.text;
    const timeMs = entry.timestamp ?? 0;
    return `\n[${Math.floor(timeMs / 60_000)}:${((timeMs % 60_000) / 1000).toFixed(3).padStart(6, '0')}]${entry.text.replace(/[\r\n]/g, '')}`;
  });
  return parts.join('').trim();
}
