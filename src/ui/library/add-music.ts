import { signal } from '@preact/signals';
import { sum } from '../../core/dsp/numbers';
import { plural, t, tAs } from '../../platform/language/words';
import type { ChosenFile } from '../../platform/library/chosen-file';
import { type ImportOutcome, queueImport } from '../../platform/library/importing';
import { tracksById } from '../../platform/library/library';
import { albums } from '../../platform/library/shelves';
import { playAll } from '../../platform/player/player';
import { toast } from '../kit';
import { holdUpdates } from '../kit/updates';
import { navigate, place } from '../routes/router';
import { routes } from '../routes/routes';
import { playlistHref } from './links';
import { tracksText } from './words';

export const shownReport = signal<ImportOutcome>();

export function summaryOf({
  addedIds,
  knownIds,
  playlists,
  lyricsCount,
  skipped,
  unused,
  wasCancelled,
}: ImportOutcome): string {
  const added = [
    addedIds.length > 0 && tracksText(addedIds.length),
    playlists.length > 0 && plural(playlists.length, '{count} playlist', '{count} playlists'),
    lyricsCount > 0 && plural(lyricsCount, 'lyrics for {count} track', 'lyrics for {count} tracks'),
  ].filter((part) => part !== false);
  const lackingCount = sum(playlists.map((playlist) => playlist.lackingCount));
  const sentences = [
    wasCancelled && t('Import cancelled.'),
    added.length > 0 && tAs('a list of counts, after an import', 'Added {list}.', { list: added }),
    knownIds.length > 0 &&
      plural(knownIds.length, '{count} track was here already.', '{count} tracks were here already.'),
    lackingCount > 0 &&
      plural(
        lackingCount,
        '{count} track is listed, but not in the library.',
        '{count} tracks are listed, but not in the library.',
      ),
    skipped.length > 0 && plural(skipped.length, 'Skipped {count} file.', 'Skipped {count} files.'),
  ];
  return (
    sentences.filter(Boolean).join(' ') ||
    (unused.length > 0 ? t('No new music was found there.') : t('No music was found there.'))
  );
}

export function nextStepAfter({
  addedIds,
  knownIds,
  playlists,
}: ImportOutcome): { label: string; run(): void } | undefined {
  const ids = new Set([...addedIds, ...knownIds].filter((id) => tracksById.value.has(id)));
  // Album by album, since a folder hands over its files in no order.
  const inOrder = () => albums.peek().flatMap(({ tracks }) => tracks.flatMap(({ id }) => (ids.has(id) ? [id] : [])));
  if (ids.size > 0)
    return { label: ids.size === 1 ? t('Play it') : t('Play them'), run: () => playAll(inOrder(), false) };
  return playlists.length === 1 ? { label: t('Open'), run: () => navigate(playlistHref(playlists[0].id)) } : undefined;
}

/** An import that has files to name stays in the library. Any other only passes by as a toast. */
export async function startImport(finding: Promise<ChosenFile[]>): Promise<void> {
  shownReport.value = undefined;
  const outcome = await queueImport(finding).finally(holdUpdates());
  if (!outcome) return;
  const namesFiles = [outcome.skipped, outcome.warnings, outcome.unused].some(({ length }) => length > 0);
  if (namesFiles) shownReport.value = outcome;
  if (namesFiles && place.peek().path === routes.library.path) return;
  const toReport = { label: t('Details'), run: () => navigate(routes.library()) };
  toast(summaryOf(outcome), { action: namesFiles ? toReport : nextStepAfter(outcome) });
}

/** For an import that nobody asked for, which speaks only of what it added or had to skip. */
export async function startQuietImport(finding: Promise<ChosenFile[]>): Promise<void> {
  const outcome = await queueImport(finding).finally(holdUpdates());
  if (!outcome) return;
  const { addedIds, playlists, skipped, warnings } = outcome;
  const news = { ...outcome, knownIds: [], unused: [] };
  if (skipped.length + warnings.length > 0) shownReport.value = news;
  else if (addedIds.length + playlists.length > 0) toast(summaryOf(news), { action: nextStepAfter(news) });
}

export function importPicked(files: File[]): Promise<void> {
  const folderOf = (file: File) => (file.webkitRelativePath ?? '').split('/').slice(0, -1).join('/');
  return startImport(Promise.resolve(files.map((file) => ({ file, folder: folderOf(file) }))));
}
