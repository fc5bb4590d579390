/**
 * Brings a library up to date with a server, album by album. Each track notes how its album was described, so the
 * library itself says what is left to fetch: a sync that stopped needs no other record to go on.
 */
import { sum } from '../dsp/numbers';
import { groupedBy } from '../music/keys';
import type { ServerOrigin, ServerTrack, Track } from '../music/track';
import { failedWith, isOfOneRequest, isPassing, ServerError } from './failure';
import { MOST_SONGS } from './replies';
import type { MusicServer, ServerAlbum } from './server';
import { shortRevisionOf, trackOf } from './song-track';

export interface Sync {
  serverId: string;
  known: readonly ServerTrack[];
  /** Also albums that seem unchanged. */
  readsAll?: boolean;
  signal: AbortSignal;
  store(tracks: Track[]): Promise<void>;
  onProgress(doneCount: number, trackCount: number): void;
}

/** Browsers open six connections to a server, and music that plays meanwhile needs some. */
const REQUESTS_AT_ONCE = 4;
const MOST_RETRIES = 5;
const LONGEST_WAIT_SECONDS = 30;

function wait(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, 1000 * Math.min(seconds, LONGEST_WAIT_SECONDS));
    function end() {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
    signal?.addEventListener('abort', end);
  });
}

/** Waits for a busy server: as long as it asks, or twice as long each time. */
export async function patiently<Value>(request: () => Promise<Value>, signal?: AbortSignal): Promise<Value> {
  for (let retryCount = 0; ; retryCount++) {
    signal?.throwIfAborted();
    try {
      return await request();
    } catch (error) {
      if (!failedWith(error, 'busy') || retryCount === MOST_RETRIES) throw error;
      await wait(error.retryAfterSeconds ?? 2 ** retryCount, signal);
    }
  }
}

/** Gives the tracks that the server no longer has. It gives them only if every request worked, and else throws. */
export async function syncTracks(server: MusicServer, sync: Sync): Promise<ServerTrack[]> {
  const { serverId, known, readsAll, signal, store, onProgress } = sync;
  const listed = await patiently(() => server.albums(signal), signal);
  // A server whose disk is missing lists nothing.
  if (listed.length === 0) return [];
  const countIn = (albums: ServerAlbum[]) => sum(albums.map(({ songCount = 1 }) => songCount));
  const trackCount = countIn(listed);
  if (trackCount > MOST_SONGS) throw new ServerError('too-many');

  const held = groupedBy(known, ({ origin }) => origin.albumId);
  function isCurrent(album: ServerAlbum): boolean {
    const [tracks = [], revision] = [held.get(album.id), shortRevisionOf(album)];
    const isWhole = tracks.length >= (album.songCount ?? 1);
    return isWhole && tracks.every(({ origin }) => origin.albumRevision === revision);
  }
  const listedIds = new Set(listed.map(({ id }) => id));
  // A list that changes between its pages can skip an album, so each that is missing is asked for by itself.
  const unlisted = [...held.keys()]
    .filter((id) => !listedIds.has(id))
    .map((id) => ({ id, revision: '', songCount: 0 }));
  const stale = listed.filter((album) => readsAll || !isCurrent(album));
  const waiting: ServerAlbum[] = [...stale, ...unlisted];

  const seenIds = new Set<string>();
  const wholeAlbumIds = new Set<string>();
  let doneCount = trackCount - countIn(stale);
  onProgress(doneCount, trackCount);

  async function fetchAlbums(albums: ServerAlbum[]): Promise<void> {
    const ids = albums.map(({ id }) => id);
    const songs = groupedBy(await patiently(() => server.songsOf(ids, signal), signal), ({ albumId }) => albumId);
    const tracks = albums.flatMap((album) => {
      const [own = [], revision] = [songs.get(album.id), shortRevisionOf(album)];
      if (own.length >= (album.songCount ?? 1)) wholeAlbumIds.add(album.id);
      return own.map((song) => trackOf(serverId, song, album, revision));
    });
    for (const { id } of tracks) seenIds.add(id);
    if (seenIds.size > MOST_SONGS) throw new ServerError('too-many');
    await store(tracks);
    doneCount += countIn(albums);
    onProgress(doneCount, trackCount);
  }

  const errors: unknown[] = [];
  async function work(): Promise<void> {
    while (waiting.length > 0) {
      await fetchAlbums(waiting.splice(0, server.albumsPerRequest)).catch((error) => {
        errors.push(error);
        // One album that cannot be read does not hold back the rest.
        if (!isOfOneRequest(error)) waiting.length = 0;
      });
    }
  }
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  if (errors.length > 0) throw errors.find(isPassing) ?? errors[0];
  return known.filter(({ id, origin }) => wholeAlbumIds.has(origin.albumId) && !seenIds.has(id));
}

/** The server's record, with what was learnt from the file or corrected by the listener. */
export function refreshed(stored: Track | undefined, fresh: Track): Track {
  if (!stored) return { ...fresh, addedAt: fresh.addedAt ?? Date.now() };
  // A plain copy is what was kept when this server was last removed.
  const isKept = stored.origin?.kind !== 'server' || stored.origin.isKept;
  const named = { ...fresh, ...stored.edits, edits: stored.edits, addedAt: stored.addedAt };
  if (!isKept && fresh.byteCount !== 0 && fresh.byteCount !== stored.byteCount) return named;
  const { byteCount, chunkBytes, mimeType, fileName, channelCount, durationSeconds } = stored;
  return {
    ...stored,
    ...named,
    ...{ byteCount, chunkBytes, mimeType, fileName, channelCount, durationSeconds },
    loudness: fresh.loudness ?? stored.loudness,
    origin: { ...(fresh.origin as ServerOrigin), ...(isKept && { isKept: true }) },
  };
}
