import { signal } from '@preact/signals';

export type SyncState =
  | { kind: 'syncing'; doneCount: number; trackCount: number }
  | { kind: 'synced'; endedAtMs: number }
  | { kind: 'stopped' }
  | { kind: 'failed'; error: unknown; atMs: number };

/** By a server's id. */
export const syncStates = signal<ReadonlyMap<string, SyncState>>(new Map());
