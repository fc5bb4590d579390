import { logError } from '../errors/log';
import { onChangeElsewhere } from './changes';
import { connect, stopStorage, storageState } from './database';
import { loadProfiles } from './profiles';
import { loadSettings } from './settings';

/** Only at the start: once the disk has been read, an empty stand-in would look like lost data. */
async function connectOrUseMemory(): Promise<void> {
  try {
    await connect().catch(connect);
  } catch (error) {
    logError('opening storage', error);
    storageState.value = (error as Error).name === 'VersionError' ? 'newer' : 'unavailable';
    await import('./memory-database');
  }
}

/** Reads what every screen needs, and keeps it in step with the app's other tabs. */
export async function startStorage(): Promise<void> {
  onChangeElsewhere('settings', loadSettings);
  onChangeElsewhere('profiles', loadProfiles);
  onChangeElsewhere('erased', () => {
    stopStorage();
    location.reload();
  });
  await connectOrUseMemory();
  await Promise.all([loadSettings(), loadProfiles()]);
}
