import { useState } from 'preact/hooks';
import { sum } from '../../core/dsp/numbers';
import { isFrom, type ServerTrack } from '../../core/music/track';
import { isLocal, serverNameOf } from '../../core/servers/address';
import { failedWith } from '../../core/servers/failure';
import type { Account } from '../../core/servers/server';
import { t } from '../../platform/language/words';
import { tracks } from '../../platform/library/library';
import { syncStates } from '../../platform/servers/sync-states';
import {
  Button,
  Card,
  Failure,
  formatBytes,
  formatDate,
  Menu,
  MenuItem,
  messageOf,
  Notice,
  orToast,
  Sheet,
  toast,
  useTask,
} from '../kit';
import { loadServers, SyncProgress } from '../library/server-status';
import { MoreButton } from '../library/track-menu';
import { facts, tracksText } from '../library/words';
import { routes } from '../routes/routes';
import { ConnectForm } from './connect-form';

const KIND_NAMES = { subsonic: 'Subsonic', jellyfin: 'Jellyfin' };

function RemoveSheet({ account, own, onClose }: { account: Account; own: ServerTrack[]; onClose(): void }) {
  const task = useTask();
  const kept = own.filter(({ origin }) => origin.isKept);
  const remove = (keepsMusic: boolean) => () =>
    task.run(() =>
      loadServers()
        .then(({ removeServer }) => removeServer(account.id, keepsMusic))
        .then(() => toast(t('The server is removed.'))),
    );
  const actions = (
    <>
      {kept.length > 0 ? (
        <Button busy={task.busy} onClick={remove(true)}>
          {t('Remove, and keep the music')}
        </Button>
      ) : (
        <Button onClick={onClose}>{t('Cancel')}</Button>
      )}
      <Button kind="danger" busy={task.busy} onClick={remove(false)}>
        {kept.length > 0 ? t('Remove, and delete the music') : t('Remove')}
      </Button>
    </>
  );
  return (
    <Sheet open title={t('Remove this server?')} onClose={onClose} actions={actions}>
      <p>
        {t(
          'Its music and playlists leave the library, with any edits that are not sent yet. Nothing on the server changes.',
        )}
      </p>
      {kept.length > 0 && (
        <>
          <p>{t('Some of its music is kept on this device. It can stay as your own copy.')}</p>
          <p class="muted">
            {facts(tracksText(kept.length), formatBytes(sum(kept.map(({ byteCount }) => byteCount))))}
          </p>
        </>
      )}
      <Failure error={task.error} />
    </Sheet>
  );
}

export function ServerCard({ account }: { account: Account }) {
  const { id, address, user, kind } = account;
  const [sheet, setSheet] = useState<'menu' | 'sign-in' | 'remove'>();
  const close = () => setSheet(undefined);
  const state = syncStates.value.get(id);
  const own = tracks.value.filter(isFrom(id));
  const name = serverNameOf(address);
  const needsSignIn = state?.kind === 'failed' && failedWith(state.error, 'wrong-password', 'needs-password');
  const syncLabel = { synced: t('Sync now'), syncing: '', stopped: t('Resume'), failed: t('Try again') }[
    state?.kind ?? 'synced'
  ];
  const sync = (readsAll: boolean) => orToast(loadServers().then(({ syncServer }) => syncServer(id, readsAll)));
  function readAll() {
    close();
    sync(true);
  }
  return (
    <Card class="server-card">
      <div class="server-card-head">
        <div>
          <h2>{name}</h2>
          <p class="muted small">{facts(KIND_NAMES[kind], user, tracksText(own.length))}</p>
          {state?.kind === 'synced' && (
            <p class="muted small">{t('Last synced on {date}.', { date: formatDate(state.endedAtMs) })}</p>
          )}
        </div>
        <MoreButton label={t('More for {title}', { title: name })} onClick={() => setSheet('menu')} />
      </div>
      {state?.kind === 'syncing' && <SyncProgress serverId={id} {...state} />}
      {state?.kind === 'stopped' && <Notice>{t('The sync is stopped. What has arrived is in the library.')}</Notice>}
      {state?.kind === 'failed' && <Failure error={messageOf(state.error)} />}
      {address.startsWith('http:') && !isLocal(new URL(address).hostname) && (
        <Notice tone="warning">{t('This address is not https, so others on the way could read your sign-in.')}</Notice>
      )}
      <div class="cluster">
        {own.length > 0 && (
          <Button kind="primary" small href={routes.library()}>
            {t('Show the music')}
          </Button>
        )}
        {syncLabel && (
          <Button small onClick={() => (needsSignIn ? setSheet('sign-in') : sync(false))}>
            {needsSignIn ? t('Sign in again') : syncLabel}
          </Button>
        )}
      </div>
      {sheet === 'menu' && (
        <Sheet open title={name} onClose={close}>
          <Menu>
            {syncLabel && (
              <MenuItem
                icon="download"
                label={t('Read everything again')}
                detail={t('For changed tags that a sync has missed')}
                onClick={readAll}
              />
            )}
            <MenuItem icon="edit" label={t('Sign in again')} onClick={() => setSheet('sign-in')} />
            <MenuItem icon="trash" label={t('Remove this server')} onClick={() => setSheet('remove')} />
          </Menu>
        </Sheet>
      )}
      {sheet === 'sign-in' && (
        <Sheet open title={t('Sign in again')} onClose={close}>
          <ConnectForm account={account} onConnected={close} />
        </Sheet>
      )}
      {sheet === 'remove' && <RemoveSheet account={account} own={own} onClose={close} />}
    </Card>
  );
}
