import { signal } from '@preact/signals';
import { logged } from '../errors/log';
import { isOutdated, openLibrary, tracks } from './library';
import { openPlaylists } from './playlists';

export const isMusicOpen = signal(false);

/** Reads all that the music screens show, then carries on with downloads and with an earlier release's tracks. */
export async function openMusic(): Promise<void> {
  await Promise.all([openLibrary(), openPlaylists()]);
  if (isMusicOpen.peek()) return;
  isMusicOpen.value = true;
  if (tracks.peek().some(({ origin }) => origin?.kind === 'server'))
    import('./keeping').then(({ resumeKeeping }) => resumeKeeping()).catch(logged('keeping a song'));
  if (!tracks.peek().some(isOutdated)) return;
  import('./reread').then(({ rereadOutdated }) => rereadOutdated()).catch(logged('reading tags again'));
}
