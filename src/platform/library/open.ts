import { signal } from '@preact/signals';
import { logged } from '../errors/log';
import { accounts, openAccounts } from '../servers/accounts';
import { isOutdated, openLibrary, tracks } from './library';
import { openPlaylists } from './playlists';

export const isMusicOpen = signal(false);

/** The code that syncs is loaded only for a listener who has a server. */
function followServers(): void {
  openAccounts().catch(logged('reading the servers'));
  accounts.subscribe(({ length }) => {
    if (length > 0)
      import('./servers').then(({ watchServers }) => watchServers()).catch(logged('syncing with a server'));
  });
}

/** Reads all that the music screens show, then carries on with downloads and with an earlier release's tracks. */
export async function openMusic(): Promise<void> {
  await Promise.all([openLibrary(), openPlaylists()]);
  if (isMusicOpen.peek()) return;
  isMusicOpen.value = true;
  followServers();
  if (tracks.peek().some(({ origin }) => origin?.kind === 'server'))
    import('./keeping').then(({ resumeKeeping }) => resumeKeeping()).catch(logged('keeping a song'));
  if (!tracks.peek().some(isOutdated)) return;
  import('./reread').then(({ rereadOutdated }) => rereadOutdated()).catch(logged('reading tags again'));
}
