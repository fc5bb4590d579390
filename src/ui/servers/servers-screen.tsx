import { useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { accounts, openAccounts } from '../../platform/servers/accounts';
import { Button, Failure, Screen, useLoaded } from '../kit';
import { WhenOpened } from '../library/opened';
import { StreamQuality } from '../library/stream-quality';
import { routes } from '../routes/routes';
import { ConnectForm } from './connect-form';
import { ServerCard } from './server-card';
import './servers.css';

function Servers() {
  const [isAdding, setIsAdding] = useState(false);
  const { busy, error, retry } = useLoaded(openAccounts, []);
  if (busy || error) return <Failure error={error} retry={retry} />;
  return (
    <>
      {accounts.value.map((account) => (
        <ServerCard key={account.id} account={account} />
      ))}
      {isAdding || accounts.value.length === 0 ? (
        <>
          <p class="muted">{t('Play from your own Navidrome, Jellyfin or other Subsonic server.')}</p>
          <ConnectForm onConnected={() => setIsAdding(false)} />
        </>
      ) : (
        <Button icon="add" onClick={() => setIsAdding(true)}>
          {t('Add another server')}
        </Button>
      )}
      {accounts.value.length > 0 && <StreamQuality />}
      <p class="muted small">
        {t(
          'Nothing leaves Auricle until you add a server, and then it goes only to that server. The server learns what you play, your favourites and your edits to its playlists. It never gets your photos, your profile or any other ear data.',
        )}
      </p>
    </>
  );
}

export default function ServersScreen() {
  return (
    <Screen title={t('Music servers')} back={routes.library()}>
      <WhenOpened>
        <Servers />
      </WhenOpened>
    </Screen>
  );
}
