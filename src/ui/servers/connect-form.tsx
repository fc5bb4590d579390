import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Account, holdsPassword } from '../../core/servers/server';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { fetchAhead } from '../../platform/offline/fetch-ahead';
import { offlineState } from '../../platform/offline/register';
import { network } from '../../platform/servers/accounts';
import { newId } from '../../platform/storage/database';
import { ask, Button, Failure, TextField, useTask } from '../kit';
import { loadServers } from '../library/server-status';

const mayStorePassword = () =>
  ask(
    t('Store your password?'),
    t(
      'This server does not accept a token, so Auricle must store the password itself on this device. It never goes into a backup. Use a password that you use nowhere else.',
    ),
    t('Store the password'),
    'primary',
  );

/** `account` fills it in, for signing in again. */
export function ConnectForm({ account, onConnected }: { account?: Account; onConnected(): void }) {
  const [address, setAddress] = useState(account?.address ?? '');
  const [user, setUser] = useState(account?.user ?? '');
  const [password, setPassword] = useState('');
  const task = useTask();
  const leaving = useMemo(() => new AbortController(), []);
  useEffect(() => () => leaving.abort(), []);

  async function signIn(): Promise<void> {
    const [{ connect }, { addServer }] = await Promise.all([import('../../core/servers/connect'), loadServers()]);
    const found = await connect(network, { address, user, password }, newId(), leaving.signal).catch((error) => {
      if (!leaving.signal.aborted) throw error;
    });
    if (!found || (holdsPassword(found) && !(await mayStorePassword()))) return;
    await addServer(found);
    // On a first visit it may have been loaded before the service worker could keep it.
    if (offlineState.peek() !== 'unavailable')
      fetchAhead('servers', () => {}).catch(logged('keeping the servers’ code'));
    onConnected();
  }
  function submit(event: Event) {
    event.preventDefault();
    if (!task.busy) task.run(signIn);
  }
  const plain = { spellcheck: false, autocapitalize: 'none' } as const;
  return (
    <form class="stack" onSubmit={submit}>
      <TextField
        label={t('Address')}
        inputMode="url"
        placeholder={t('music.example.org')}
        {...plain}
        value={address}
        onInput={setAddress}
      />
      <TextField label={t('User name')} autocomplete="username" {...plain} value={user} onInput={setUser} />
      <TextField
        label={t('Password')}
        type="password"
        autocomplete="current-password"
        value={password}
        onInput={setPassword}
      />
      <Failure error={task.error} />
      <Button kind="primary" type="submit" busy={task.busy}>
        {t('Connect')}
      </Button>
    </form>
  );
}
