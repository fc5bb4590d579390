import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { addressesFor, serverNameOf } from './address';
import { failedWith, isUnreachable, ServerError } from './failure';
import type { Network } from './http';
import { findJellyfin, jellyfinServer } from './jellyfin';
import type { Account, MusicServer } from './server';
import { findSubsonic, md5Of, subsonicServer } from './subsonic';

export interface Typed {
  address: string;
  user: string;
  password: string;
}

const PATIENCE_MS = 10_000;

export const clientFor = (network: Network, account: Account): MusicServer =>
  account.kind === 'subsonic' ? subsonicServer(network, account) : jellyfinServer(network, account);

/** Of all the ways that were tried, the failure that says most. */
function mostTelling(failures: ServerError[]): ServerError {
  const first = (...kinds: ServerError['kind'][]) => failures.find((failure) => failedWith(failure, ...kinds));
  const answer = first('not-found', 'bad-reply', 'too-large', 'failed', 'forbidden', 'wrong-password');
  const stranger = answer && new ServerError('not-a-server', { cause: answer });
  return first('busy', 'redirected') ?? stranger ?? first('cors', 'insecure') ?? failures[0];
}

/** Finds out which kind of server is there, and only then sends it the credentials. Stores nothing. */
export async function connect(network: Network, typed: Typed, nonce: string, signal?: AbortSignal): Promise<Account> {
  const addresses = addressesFor(typed.address, network.isPageSecure);
  const user = typed.user.trim();
  if (!user) throw new InputError(message('server.noUser', 'Type the user name that you have on the server.'));
  const finders = /\/web\b/.test(typed.address) ? [findJellyfin, findSubsonic] : [findSubsonic, findJellyfin];
  const failures: ServerError[] = [];
  const silentOrigins = new Set<string>();
  for (const address of addresses) {
    const { origin } = new URL(address);
    for (const find of finders) {
      if (silentOrigins.has(origin)) break;
      const signIn = await find(network, address, { signal, patienceMs: PATIENCE_MS }).catch((error) => {
        if (!(error instanceof ServerError)) throw error;
        if (isUnreachable(error)) silentOrigins.add(origin);
        failures.push(error);
      });
      // The same on every device, so that the playlists in a backup find their tracks again.
      const id = md5Of(`${serverNameOf(address)}\n${user.toLowerCase()}`).slice(0, 12);
      if (signIn) return signIn({ id, address, user, password: typed.password, nonce });
    }
  }
  throw mostTelling(failures);
}
