import { vi } from 'vitest';
import { PASSWORD, USER } from '../../support/servers/fakes';
import { openTab } from './open-library';

/** A tab with the modules for servers. Syncs run only when a test asks. */
export async function openServerTab(disk?) {
  vi.doMock('../../../src/platform/library/servers', async (original) => ({
    ...(await original()),
    watchServers() {},
  }));
  const tab = await openTab(disk);
  for (const path of ['library/servers', 'servers/accounts', 'servers/sync-states', 'servers/plays', 'errors/log'])
    Object.assign(tab, await import(/* @vite-ignore */ `../../../src/platform/${path}.ts`));
  await tab.openAccounts();
  const serverId = () => tab.accounts.value[0].id;
  const state = () => tab.syncStates.value.get(serverId());
  return Object.assign(tab, {
    serverId,
    state,
    titles: () => tab.tracks.value.map(({ title }) => title).sort(),
    /** Gives how it ended. */
    async sync(readsAll = false) {
      await tab.syncServer(serverId(), readsAll);
      return state().error?.kind ?? state().error ?? state().kind;
    },
    send: () => tab.sendWaiting(serverId()),
  });
}

/** With a fake, that answers every request. */
export async function tabWith(fake, address = 'music.test') {
  const tab = await openServerTab();
  if (fake) tab.network.fetch = fake.fetch;
  const { connect } = await import('../../../src/core/servers/connect');
  await tab.saveAccount(await connect(tab.network, { address, user: USER, password: PASSWORD }, 'nonce123'));
  return tab;
}
