/** The service worker has no network and no tokens, so the page fetches a server's chunks for it. */
import type { Track } from '../../core/music/track';
import { newId } from '../storage/database';
import { kept } from '../workers/kept';
import { type ChunkRequest, relayPathOf } from './stream';

interface Relayed {
  chunkAt(index: number): Promise<ArrayBuffer>;
  /** Settles with the cause, if a chunk cannot be had. */
  failure: Promise<unknown>;
  fail(error: unknown): void;
  hasFailed?: boolean;
}

const STREAMS_KEPT = 8;

const streams = new Map<string, Relayed>();

async function answer({ data, ports: [port] }: MessageEvent<ChunkRequest>): Promise<void> {
  // Every tab is asked.
  const stream = data?.type === 'read-chunk' && streams.get(data.path);
  if (!stream) return;
  kept(streams, STREAMS_KEPT, data.path, () => stream);
  try {
    const bytes = stream.hasFailed ? undefined : await stream.chunkAt(data.index);
    port.postMessage(bytes, bytes ? [bytes] : []);
  } catch (error) {
    stream.hasFailed = true;
    stream.fail(error);
    port.postMessage(undefined);
  }
}

export function relayedUrl(track: Track, chunkAt: Relayed['chunkAt']): string {
  navigator.serviceWorker.addEventListener('message', answer);
  navigator.serviceWorker.startMessages();
  const path = relayPathOf(newId(), track);
  let fail: Relayed['fail'] = () => {};
  const failure = new Promise((resolve) => {
    fail = resolve;
  });
  kept(streams, STREAMS_KEPT, path, () => ({ chunkAt, failure, fail }));
  return path;
}

/** An element tells only that its source failed, or just falls silent. */
export const relayFailureOf = (url: string): Promise<unknown> | undefined => streams.get(url)?.failure;
