/** The servers that the listener has added. They are stored as a draft, because no backup holds drafts. */
import { signal } from '@preact/signals';
import * as v from 'valibot';
import { ServerError } from '../../core/servers/failure';
import type { Network } from '../../core/servers/http';
import { type Account, accountSchema, type MusicServer } from '../../core/servers/server';
import { announceChange, onChangeElsewhere } from '../storage/changes';
import { defineDraft } from '../storage/drafts';
import { probe } from './probe';

const TOPIC = 'servers';

const stored = defineDraft('servers', v.array(accountSchema));

export const accounts = signal<readonly Account[]>([]);

/** By a server's id, how the last request to it failed. */
export const failures = signal<ReadonlyMap<string, ServerError>>(new Map());

export const network: Network = {
  fetch: (url, init) => (init.mode === 'no-cors' ? probe(url, init) : fetch(url, init)),
  isPageSecure: globalThis.location?.protocol === 'https:',
  isOnline: () => navigator.onLine !== false,
};

async function readAccounts(): Promise<void> {
  accounts.value = (await stored.load()) ?? [];
}

let isOpen = false;

/** Fills `accounts`. */
export async function openAccounts(): Promise<void> {
  if (isOpen) return;
  await readAccounts();
  if (!isOpen) onChangeElsewhere(TOPIC, readAccounts);
  isOpen = true;
}

async function replaceAccount(id: string, replacements: Account[]): Promise<void> {
  await stored.update((all = []) => [...all.filter((account) => account.id !== id), ...replacements]);
  await readAccounts();
  noteOutcome(id);
  announceChange(TOPIC);
}

export const saveAccount = (account: Account): Promise<void> => replaceAccount(account.id, [account]);
export const forgetAccount = (id: string): Promise<void> => replaceAccount(id, []);

/** With no error, the server has answered. */
export function noteOutcome(serverId: string, error?: unknown): void {
  const failure = error instanceof ServerError ? error : undefined;
  if ((error && !failure) || failures.peek().get(serverId)?.kind === failure?.kind) return;
  const next = new Map(failures.peek());
  if (failure) next.set(serverId, failure);
  else next.delete(serverId);
  failures.value = next;
}

/** The only way to reach a server, so nothing is ever asked of one that the listener has not added. */
export async function serverOf(serverId: string): Promise<MusicServer> {
  const [{ clientFor }] = await Promise.all([import('../../core/servers/connect'), openAccounts()]);
  const account = accounts.peek().find(({ id }) => id === serverId);
  if (!account) throw new ServerError('removed');
  return clientFor(network, account);
}
