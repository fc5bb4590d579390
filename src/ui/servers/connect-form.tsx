import { useEffect, useMemo, useState } from 'preact/hooks';
import { connect } from '../../core/servers/connect';
import { type Account, holdsPassword } from '../../core/servers/server';
import { addServer } from '../../platform/library/servers';
import { network } from '../../platform/servers/accounts';
import { newId } from '../../platform/storage/database';
import { ask, Button, Failure, TextField, useTask } from '../kit';

const mayStorePassword = () =>
  ask(
    'Store your password?',
    'This server does not accept a token, so Auricle must store the password itself on this device. It never goes into a backup. Use a password that you use nowhere else.',
    'Store the password',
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
    const found = await connect(network, { address, user, password }, newId(), leaving.signal).catch((error) => {
      if (!leaving.signal.aborted) throw error;
    });
    if (!found || (holdsPassword(found) && !(await mayStorePassword()))) return;
    await addServer(found);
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
        label="Address"
        inputMode="url"
        placeholder="music.example.org"
        {...plain}
        value={address}
        onInput={setAddress}
      />
      <TextField label="User name" autocomplete="username" {...plain} value={user} onInput={setUser} />
      <TextField
        label="Password"
        type="password"
        autocomplete="current-password"
        value={password}
        onInput={setPassword}
      />
      <Failure error={task.error} />
      <Button kind="primary" type="submit" busy={task.busy}>
        Connect
      </Button>
    </form>
  );
}
