import '../kit/kit.css';
import './app.css';
import { render } from 'preact';
import { watchInstallation } from '../../offline/install';
import { settingsFailure } from '../../storage/settings';
import { startStorage } from '../../storage/start';
import { messageOf, toast } from '../kit';
import { followTheme } from '../kit/theme';
import { App } from './app';
import { waitingUpdate } from './updates';

async function prepareForOffline(): Promise<void> {
  const { registerServiceWorker } = await import('../../offline/register');
  await registerServiceWorker((takeOver) => {
    waitingUpdate.value = takeOver;
  });
}

watchInstallation();
settingsFailure.subscribe((error) => error && toast(messageOf(error)));
startStorage()
  .catch((error) => toast(messageOf(error)))
  .then(() => {
    followTheme();
    render(<App />, document.body);
    prepareForOffline().catch(() => {});
  });
