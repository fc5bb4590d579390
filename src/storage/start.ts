import { onChangeElsewhere } from './changes';
import { stopStorage } from './database';
import { loadProfiles } from './profiles';
import { loadSettings } from './settings';

/** Reads what every screen needs, and keeps it in step with the app's other tabs. */
export async function startStorage(): Promise<void> {
  // A read that fails here is made good by the next change.
  onChangeElsewhere('settings', () => loadSettings().catch(() => {}));
  onChangeElsewhere('profiles', () => loadProfiles().catch(() => {}));
  onChangeElsewhere('erased', () => {
    stopStorage();
    location.reload();
  });
  await Promise.all([loadSettings(), loadProfiles()]);
}
