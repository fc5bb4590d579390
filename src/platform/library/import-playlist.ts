import { computed } from '@preact/signals';
import { groupedBy } from '../../core/music/keys';
import { parseM3u } from '../../core/music/m3u';
import { finderIn } from '../../core/music/match-entry';
import { entryFor, type PlaylistEntry } from '../../core/music/playlist';
import { fileIdOf, isPartOfFile, pathOf, type Track, titleFromFileName } from '../../core/music/track';
import { plural, t } from '../language/words';
import type { ChosenFile } from './chosen-file';
import { digestOf } from './digest';
import { tracks } from './library';
import { createPlaylist, findTrack, playlists, replaceEntries, tracksOf } from './playlists';
import type { ImportReport, Outcome } from './report';
import { albumsByTrackId } from './shelves';

const cutFiles = computed(() =>
  groupedBy(
    tracks.value.filter(isPartOfFile).sort((a, b) => a.trackNumber - b.trackNumber),
    fileIdOf,
  ),
);

/** An entry may name a whole file that a cue sheet has cut, or the sheet. It then means all the file's tracks. */
const findCutFile = computed(() => {
  const files = cutFiles.value;
  const wholes = [...files].map(([id, [track]]): [string, Track] => [
    id,
    {
      ...track,
      id,
      span: undefined,
      title: titleFromFileName(track.fileName),
      durationSeconds: track.fileSeconds ?? 0,
    },
  ]);
  const find = finderIn(new Map(wholes));
  return (entry: PlaylistEntry) => files.get(find(entry)?.id ?? '');
});

/** How cmus and MPD name one track of a sheet: "disc.cue/2" and "disc.cue/track0002". */
const IN_SHEET = /^(.*\.cue)\/(?:track)?(\d+)$/i;

function cutTracksFor(entry: PlaylistEntry): Track[] | undefined {
  const [, path, number] = IN_SHEET.exec(entry.path) ?? [];
  if (!path) return findCutFile.peek()(entry);
  const inFile = findCutFile.peek()({ title: '', artist: '', album: '', seconds: 0, path });
  const track = inFile?.find(({ trackNumber }) => trackNumber === Number(number));
  return track && [track];
}

/** An entry that was made before its file was cut, or before the file came, means all the tracks that it has now. */
export async function followCuts(): Promise<void> {
  if (cutFiles.peek().size === 0) return;
  function partsOf(entry: PlaylistEntry): Track[] | undefined {
    const track = findTrack.peek()(entry);
    if (!track) return cutTracksFor(entry);
    const wasWhole = isPartOfFile(track) && entry.trackId === track.fileId && entry.seconds === track.fileSeconds;
    return wasWhole ? cutFiles.peek().get(fileIdOf(track)) : undefined;
  }
  for (const { id, entries } of playlists.peek()) {
    if (entries.some(partsOf)) await replaceEntries(id, partsOf);
  }
}

/** Unless its path is the track's own, an entry keeps the list's words too. */
function entriesFor(listed: PlaylistEntry): PlaylistEntry[] {
  const track = findTrack.peek()(listed);
  if (!track) return cutTracksFor(listed)?.map(entryFor) ?? [listed];
  return [track.folder && pathOf(track) === listed.path ? entryFor(track) : { ...entryFor(track), listed }];
}

function isAlbumInOrder(entries: PlaylistEntry[]): boolean {
  const album = albumsByTrackId.peek().get(entries[0].trackId ?? '');
  if (!album?.tracks[0].album || album.tracks.length !== entries.length) return false;
  return album.tracks.every(({ id }, index) => id === entries[index].trackId);
}

export async function importPlaylist(
  text: string,
  { file, folder }: ChosenFile,
  report: ImportReport,
): Promise<Outcome> {
  const { name, entries: listed, streamCount } = parseM3u(text, folder);
  const entries = listed.flatMap(entriesFor);
  // A ripped album comes with a list of itself. One that is chosen by itself is wanted all the same.
  if (folder && streamCount === 0 && isAlbumInOrder(entries))
    return { unused: t('It only lists its album, in order.') };
  const foundIds = new Set(entries.flatMap(({ trackId }) => trackId ?? []));
  const storedAs = (id: string) => playlists.peek().find((playlist) => playlist.id === id);
  // The same text in another folder can mean other tracks.
  const plainId = await digestOf([file.name, text]);
  const twin = storedAs(plainId);
  const isOther = twin && foundIds.size > 0 && !tracksOf(twin).some((track) => foundIds.has(track.id));
  const id = isOther ? await digestOf([file.name, text, folder]) : plainId;
  if (storedAs(id)) return { unused: t('This playlist is here already.') };
  await createPlaylist(name || titleFromFileName(file.name), entries, id);
  report.playlists.push({ id, lackingCount: entries.filter(({ trackId }) => !trackId).length });
  if (streamCount === 0) return {};
  return {
    warning: plural(
      streamCount,
      'Auricle plays only files on this device, so its stream was left out.',
      'Auricle plays only files on this device, so its {count} streams were left out.',
    ),
  };
}
