/** Playlists as other players write and read them. */
import { InputError } from '../formats/input-error';
import { MOST_ENTRIES, type PlaylistEntry } from './playlist';
import { tidyTag } from './track';

const LONGEST_PATH = 2000;

/** Unlike decodeURIComponent, it takes a stray percent sign. */
const unescaped = (text: string): string =>
  new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? text;

/** A path from the playlist's own folder becomes one from the top of the import. */
function pathFrom(line: string, folder: string): string {
  const isUrl = /^file:/i.test(line) || (/%[0-9A-F]{2}/.test(line) && !line.includes(' '));
  const path = (isUrl ? unescaped(line.replace(/^file:/i, '')) : line).replaceAll('\\', '/');
  const steps: string[] = [];
  for (const step of (/^(\/|[a-z]:)/i.test(path) ? path : `${folder}/${path}`).split('/')) {
    if (step === '..') steps.pop();
    else if (step !== '' && step !== '.') steps.push(step);
  }
  return steps.join('/').slice(-LONGEST_PATH);
}

export interface M3u {
  name: string;
  entries: PlaylistEntry[];
  /** Addresses on the web, which Auricle never fetches. */
  streamCount: number;
}

export function parseM3u(text: string, folder: string): M3u {
  if (text.includes('\0')) throw new InputError('It is not a playlist. Choose an M3U or M3U8 file.');
  const list: M3u = { name: '', entries: [], streamCount: 0 };
  const blank = { title: '', artist: '', album: '', seconds: 0 };
  let about = blank;
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim().slice(0, 2 * LONGEST_PATH))) {
    const [, directive, value = ''] = /^#(\w+):(.*)/.exec(line) ?? [];
    if (directive === 'PLAYLIST') list.name = tidyTag(value);
    if (directive === 'EXTALB') about = { ...about, album: tidyTag(value) };
    if (directive === 'EXTINF') {
      const [first, ...rest] = value.slice(value.indexOf(',') + 1 || value.length).split(' - ');
      const [artist, title] = (rest.length > 0 ? [first, rest.join(' - ')] : ['', first]).map(tidyTag);
      about = { ...about, artist, title, seconds: Math.min(1e7, Math.max(0, Number.parseFloat(value) || 0)) };
    }
    if (line === '' || line.startsWith('#')) continue;
    if (/^(?!file:)[a-z]{2,}:\/\//i.test(line)) list.streamCount++;
    else list.entries.push({ ...about, path: pathFrom(line, folder) });
    about = blank;
    if (list.entries.length > MOST_ENTRIES) {
      throw new InputError(`It has more than the limit of ${MOST_ENTRIES.toLocaleString('en')} tracks. Split it.`);
    }
  }
  if (list.entries.length > 0) return list;
  throw new InputError(
    list.streamCount > 0
      ? 'It lists only streams, and Auricle plays only files on this device.'
      : 'It lists no tracks.',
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
