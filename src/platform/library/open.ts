import { signal } from '@preact/signals';
import { logged } from '../errors/log';
import { isOutdated, openLibrary, tracks } from './library';
import { openPlaylists } from './playlists';

export const isMusicOpen = signal(false);

/** Reads all that the music screens show, then brings an earlier release's tracks up to date in the background. */
export async function openMusic(): Promise<void> {
  await Promise.all([openLibrary(), openPlaylists()]);
  if (isMusicOpen.peek()) return;
  isMusicOpen.value = true;
  if (!tracks.peek().some(isOutdated)) return;
  import('./reread').then(({ rereadOutdated }) => rereadOutdated()).catch(logged('reading tags again'));
}
