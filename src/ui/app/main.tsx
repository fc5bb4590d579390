import '../kit/kit.css';
import './app.css';
import { render } from 'preact';
import { logged, logUnhandledErrors } from '../../platform/errors/log';
import { startLanguage } from '../../platform/language/start';
import { watchInstallation } from '../../platform/offline/install';
import { nameFirstProfile } from '../../platform/storage/profiles';
import { settingsFailure } from '../../platform/storage/settings';
import { startStorage } from '../../platform/storage/start';
import { messageOf, toast } from '../kit';
import { guardAgainstDoubleTaps } from '../kit/double-taps';
import { chosenLanguage } from '../kit/language';
import { followTheme } from '../kit/theme';
import { waitingUpdate } from '../kit/updates';
import { App, loadFirstScreen } from './app';

const OFFLINE_AFTER_MS = 300;

async function prepareForOffline(): Promise<void> {
  const { offlineState, registerServiceWorker } = await import('../../platform/offline/register');
  await registerServiceWorker((takeOver) => {
    waitingUpdate.value = takeOver;
  });
  // The first page load fetched its language before the service worker could keep it.
  const { lang } = document.documentElement;
  if (lang === 'en' || offlineState.value !== 'ready') return;
  const { fetchAhead } = await import('../../platform/offline/fetch-ahead');
  await fetchAhead(`catalogue-${lang}`, () => {});
}

logUnhandledErrors();
watchInstallation();
guardAgainstDoubleTaps();
startStorage()
  .finally(() => startLanguage(chosenLanguage.value))
  .catch((error) => toast(messageOf(error)))
  .then(() => nameFirstProfile().catch(logged('naming the first profile')))
  .then(loadFirstScreen)
  .then(() => {
    settingsFailure.subscribe((error) => error && toast(messageOf(error)));
    followTheme();
    render(<App />, document.body);
    // Storing the whole app would compete with drawing its first screen.
    setTimeout(() => prepareForOffline().catch(logged('preparing for offline use')), OFFLINE_AFTER_MS);
  });
