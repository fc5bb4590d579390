import { vi } from 'vitest';
import { flac } from '../../support/tagged-files';
import { launch } from '../storage/launch';

const NAMES = ['library', 'playlists', 'shelves', 'regroup', 'importing', 'open'];

/** The library as a new tab has it. Node has no media element, so a file's length is the one that its tags state. */
export async function openTab(disk?, { rereadSound = async (_track) => ({}) } = {}) {
  vi.doMock('../../../src/platform/library/inspect-file', () => ({
    probeFile: async (_file, _type, _signal, tags) => ({
      durationSeconds: (await tags)?.duration ?? 1,
      channelCount: 2,
    }),
    rereadSound,
  }));
  const tab = await launch(disk);
  for (const name of NAMES) Object.assign(tab, await import(`../../../src/platform/library/${name}.ts`));
  await tab.openMusic();
  /** Takes the content of each file by its path. */
  const add = (files) =>
    tab.queueImport(
      Object.entries(files).map(([path, content]) => ({
        file: new File([content], path.split('/').at(-1)),
        folder: path.split('/').slice(0, -1).join('/'),
      })),
    );
  const titlesOf = (tracks) => tracks.map(({ title }) => title).join(', ');
  const listOf = (name) => tab.playlists.value.find((playlist) => playlist.name === name);
  return Object.assign(tab, {
    add,
    listOf,
    trackCalled: (title) => tab.tracks.value.find((track) => track.title === title),
    albumLines: () => tab.albums.value.map(({ title, artist, tracks }) => `${title} / ${artist}: ${titlesOf(tracks)}`),
    titlesIn: (name) =>
      listOf(name).entries.map((entry) => tab.findTrack.value(entry)?.title ?? `(${entry.title || entry.path})`),
  });
}

/** A FLAC file with these tags and this length, and no sound. */
export function song(tags, seconds = 200) {
  const bytes = flac(...Object.entries(tags).flatMap(([name, value]) => (value ? [`${name}=${value}`] : [])));
  bytes.writeUInt32BE(44_100 * seconds, 22);
  return bytes;
}

/** `files` has the titles in each file, which start a minute apart. */
export function cueSheet(title, files, artist = 'Hazel') {
  let number = 0;
  const lines = Object.entries(files).flatMap(([name, titles]) => [
    `FILE "${name}" WAVE`,
    ...titles.map((each, at) => `TRACK ${++number} AUDIO\nTITLE "${each}"\nINDEX 01 ${at}:00:00`),
  ]);
  return [`PERFORMER "${artist}"`, `TITLE "${title}"`, ...lines].join('\n');
}
