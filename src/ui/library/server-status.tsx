import { serverNameOf } from '../../core/servers/address';
import { failedWith, isUnreachable } from '../../core/servers/failure';
import { t } from '../../platform/language/words';
import { accounts } from '../../platform/servers/accounts';
import { syncStates } from '../../platform/servers/sync-states';
import { Button, Card, Icon, messageOf, Notice, orToast, Progress } from '../kit';
import { routes } from '../routes/routes';
import { CLOUD } from './icons';

/** It is an extra, which the first page load leaves out. */
export const loadServers = () => import('../../platform/library/servers');

export const ServerMark = () => (
  <span class="library-server-mark" role="img" aria-label={t('On a server')} title={t('On a server')}>
    <Icon name={CLOUD} />
  </span>
);

export function SyncProgress({
  serverId,
  doneCount,
  trackCount,
}: {
  serverId: string;
  doneCount: number;
  trackCount: number;
}) {
  const stop = () => orToast(loadServers().then(({ stopSync }) => stopSync(serverId)));
  return (
    <Card class="library-importing">
      {trackCount > 0 ? (
        <Progress
          label={t('Syncing tracks: {done} of {total}', { done: doneCount, total: trackCount })}
          value={doneCount / trackCount}
        />
      ) : (
        <Progress label={t('Asking the server for its albums')} />
      )}
      <Button small onClick={stop}>
        {t('Stop')}
      </Button>
    </Card>
  );
}

/** A sync that finds nothing new shows nothing, and neither does being offline, which the dimmed music says. */
export function ServerStatus() {
  return accounts.value.map(({ id, address }) => {
    const state = syncStates.value.get(id);
    if (state?.kind === 'syncing' && state.doneCount < state.trackCount)
      return <SyncProgress key={id} serverId={id} {...state} />;
    if (state?.kind !== 'stopped' && (state?.kind !== 'failed' || failedWith(state.error, 'offline'))) return null;
    // Away from home this is the usual state, so it takes little room.
    if (state.kind === 'failed' && isUnreachable(state.error)) {
      return (
        <Button key={id} kind="quiet" small icon={CLOUD} href={routes.servers()}>
          {t('A server does not answer')}
        </Button>
      );
    }
    const link = (
      <Button small href={routes.servers()}>
        {t('Music servers')}
      </Button>
    );
    return (
      <Notice key={id} tone={state.kind === 'failed' ? 'warning' : 'info'} title={serverNameOf(address)} actions={link}>
        {state.kind === 'failed' ? messageOf(state.error) : t('You stopped the sync, so some music may be missing.')}
      </Notice>
    );
  });
}
