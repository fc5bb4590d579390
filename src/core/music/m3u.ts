/** Playlists as other players write and read them. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { mentions } from './keys';
import { MOST_ENTRIES, type PlaylistEntry } from './playlist';
import { lastStepOf, parentOf, tidyTag } from './track';

const LONGEST_PATH = 2000;

/** Unlike decodeURIComponent, it takes a stray percent sign. */
const unescaped = (text: string): string =>
  new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? text;

/** Addresses of files, on this device or on a shared drive. Any other is a stream's. */
const FILE_ADDRESS = /^(?:file|cue|smb|cifs|nfs|afp|content|s?ftps?|(?:web)?davs?):(?:\/\/[^/]*)?(?=\/)/i;
const ADDRESS = /^[a-z][a-z\d+.-]+:(\/\/|track:)/i;

/** The host is left off, and with it any password. */
function pathInAddress(line: string): string {
  const path = unescaped(line.replace(FILE_ADDRESS, ''));
  // Android: …/tree/primary:Music/document/primary:Music/Song.mp3
  return /^content:/i.test(line) ? path.replace(/^.*\/document\/(?:[^/:]*:)?/, '/') : path;
}

/** A path from the list's own folder becomes one from the top of the import. */
export function pathFrom(line: string, folder: string): string {
  const isEscaped = /%[0-9A-F]{2}/i.test(line) && !line.includes(' ');
  const plain = FILE_ADDRESS.test(line) ? pathInAddress(line) : isEscaped ? unescaped(line) : line;
  const path = plain.replaceAll('\\', '/');
  const steps: string[] = [];
  for (const step of (/^(\/|[a-z]:|~\/)/i.test(path) ? path : `${folder}/${path}`).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/').slice(-LONGEST_PATH);
}

/** Most programs write the artist first, and Apple Music the title. Files are named after titles, and folders after artists. */
function withTitlesRight(entries: PlaylistEntry[]): PlaylistEntry[] {
  const leaning = (text: string, { artist, title }: PlaylistEntry) =>
    Number(mentions(text, artist)) - Number(mentions(text, title));
  const vote = (entry: PlaylistEntry) =>
    entry.artist ? leaning(lastStepOf(entry.path), entry) || -leaning(parentOf(entry.path), entry) : 0;
  if (entries.reduce((votes, entry) => votes + vote(entry), 0) <= 0) return entries;
  return entries.map((entry) => {
    if (!entry.artist) return entry;
    const parts = `${entry.artist} - ${entry.title}`.split(' - ');
    return { ...entry, title: parts.slice(0, -1).join(' - '), artist: parts[parts.length - 1] };
  });
}

export interface M3u {
  name: string;
  entries: PlaylistEntry[];
  /** Addresses on the web, which Auricle never fetches. */
  streamCount: number;
}

export function parseM3u(text: string, folder: string): M3u {
  if (text.includes('\0'))
    throw new InputError(message('m3u.notPlaylist', 'It is not a playlist. Choose an M3U or M3U8 file.'));
  const list: M3u = { name: '', entries: [], streamCount: 0 };
  const blank = { title: '', artist: '', album: '', seconds: 0 };
  let about = blank;
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim().slice(0, 2 * LONGEST_PATH))) {
    const [, directive, value = ''] = /^#(\w+):(.*)/.exec(line) ?? [];
    if (directive === 'PLAYLIST') list.name = tidyTag(value);
    if (directive === 'EXTALB') about = { ...about, album: tidyTag(value) };
    if (directive === 'EXTINF') {
      const [first, ...rest] = value.replace(/^(?:"[^"]*"|[^,"])*,?/, '').split(/ [-–—] /);
      const [artist, title] = (rest.length > 0 ? [first, rest.join(' - ')] : ['', first]).map(tidyTag);
      about = { ...about, artist, title, seconds: Math.min(1e7, Math.max(0, Number.parseFloat(value) || 0)) };
    }
    if (line === '' || line.startsWith('#')) continue;
    if (ADDRESS.test(line) && !FILE_ADDRESS.test(line)) list.streamCount++;
    else list.entries.push({ ...about, path: pathFrom(line.replace(/^"(.*)"$/, '$1'), folder) });
    about = blank;
    if (list.entries.length > MOST_ENTRIES) {
      throw new InputError(message('m3u.tooLong', 'It has more than the limit of 50,000 tracks. Split it.'));
    }
  }
  if (list.entries.length > 0) return { ...list, entries: withTitlesRight(list.entries) };
  throw new InputError(
    list.streamCount > 0
      ? message('m3u.onlyStreams', 'It lists only streams, and Auricle plays only files on this device.')
      : message('m3u.empty', 'It lists no tracks.'),
  );
}

/** In UTF-8, so it is saved as .m3u8. Paths start with the folder that was imported. */
export function writeM3u(name: string, entries: readonly PlaylistEntry[]): string {
  const lines = entries.flatMap(({ title, artist, album, path, seconds }) => [
    `#EXTINF:${Math.round(seconds) || -1},${artist ? `${artist} - ` : ''}${title}`,
    ...(album ? [`#EXTALB:${album}`] : []),
    path.startsWith('#') ? `./${path}` : path,
  ]);
  return ['#EXTM3U', `#PLAYLIST:${name}`, ...lines].map((line) => `${line.replace(/[\r\n]/g, ' ')}\n`).join('');
}
