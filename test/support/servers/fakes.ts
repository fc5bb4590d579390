/** Small stand-ins for Navidrome and Jellyfin, written from their documented behaviour. */
import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { jellyfinRoutes } from './fake-jellyfin';
import { navidromeRoutes } from './fake-navidrome';

export const USER = 'ann';
export const PASSWORD = 'sésame & <open>';

/** `songs` need only what a test cares about. `bytes` is the file, and `lower` its transcoding. */
export const songsFrom = (songs) =>
  songs.map((song, index) => ({
    id: `s${index}`,
    title: `Song ${index}`,
    artist: 'The Tides',
    album: 'Harbour',
    number: index + 1,
    seconds: 200,
    suffix: 'flac',
    ...song,
    albumId: song.albumId === null ? undefined : (song.albumId ?? `al-${song.album ?? 'Harbour'}`.replace(/\W/g, '-')),
  }));

export const manySongs = (albumCount, songsPerAlbum = 2) =>
  Array.from({ length: albumCount * songsPerAlbum }, (_, index) => {
    const album = Math.floor(index / songsPerAlbum);
    return { album: `Album ${album}`, artist: `Artist ${album % 700}`, number: (index % songsPerAlbum) + 1 };
  });

function fakeServer(routesFor, { songs = [], playlists = [], favourites = [], base = '', ...rest } = {}) {
  const state = { songs: songsFrom(songs), playlists, favourites, plays: [], playing: [], password: PASSWORD, ...rest };
  /** `answer(url, request)` may give a Response in place of the server's, or throw as a dead connection does. */
  const faults = { isDown: false, busyCount: 0, hasNoRanges: false, largestPage: 500, answer: undefined };
  const requests = [];
  let grouped = { songs: [], albums: new Map() };

  const tools = {
    state,
    user: USER,
    md5: (text) => createHash('md5').update(text).digest('hex'),
    song: (id) => state.songs.find((song) => song.id === id),
    page: (items, offset, size) => items.slice(+offset, +offset + Math.min(+size, faults.largestPage)),
    /** A test that adds or removes songs replaces the list. */
    albums() {
      if (grouped.songs === state.songs) return grouped.albums;
      const albums = new Map();
      for (const song of state.songs.filter(({ albumId }) => albumId))
        if (!albums.get(song.albumId)?.push(song)) albums.set(song.albumId, [song]);
      grouped = { songs: state.songs, albums };
      return albums;
    },
    file(request, bytes, type = 'audio/flac', hasRanges = true) {
      const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get('Range') ?? '') ?? [];
      const headers = { 'Content-Type': type };
      if (!first || !hasRanges || faults.hasNoRanges) return new Response(bytes, { headers });
      if (+first >= bytes.length) return new Response(null, { status: 416 });
      return new Response(bytes.slice(+first, last ? +last + 1 : undefined), { status: 206, headers });
    },
  };
  const route = routesFor(tools);

  async function fetch(address, { mode, cache, ...init } = {}) {
    init.signal?.throwIfAborted();
    if (faults.isDown) throw new TypeError('Failed to fetch');
    const request = new Request(address, init);
    const url = new URL(address);
    const body = await request.text();
    requests.push({ url, method: request.method, range: request.headers.get('Range'), body });
    init.signal?.throwIfAborted();
    const aborted = new Promise((_, reject) =>
      init.signal?.addEventListener('abort', () => reject(init.signal.reason)),
    );
    const replaced = await Promise.race([faults.answer?.(url, request), aborted]);
    if (replaced) return replaced;
    if (faults.busyCount > 0 && faults.busyCount--)
      return new Response(null, { status: 429, headers: { 'Retry-After': '0.01' } });
    const path = url.pathname.startsWith(base) ? url.pathname.slice(base.length) : '';
    return route(path, url.searchParams, request, body) ?? new Response('Not found', { status: 404 });
  }
  return { fetch, state, faults, requests };
}

export const fakeNavidrome = (options) => fakeServer(navidromeRoutes, options);
export const fakeJellyfin = (options) => fakeServer(jellyfinRoutes, options);

export const networkOf = (fake, more = {}) => ({
  fetch: fake.fetch,
  isPageSecure: false,
  isOnline: () => true,
  ...more,
});

/** Serves anything with a `fetch` on loopback, with Navidrome's CORS headers. A fetch that throws drops the connection. */
export async function listen(fake, { hasCors = true } = {}) {
  const server = createServer(async (incoming, outgoing) => {
    const { method, headers } = incoming;
    if (hasCors) outgoing.setHeader('Access-Control-Allow-Origin', '*');
    if (method === 'OPTIONS') {
      outgoing.setHeader('Access-Control-Allow-Methods', 'GET, POST, DELETE');
      outgoing.setHeader('Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? '');
      return outgoing.writeHead(204).end();
    }
    try {
      const body = Buffer.concat(await incoming.toArray());
      const passed = ['range', 'authorization', 'content-type'].flatMap((name) =>
        headers[name] ? [[name, headers[name]]] : [],
      );
      const init = { method, headers: passed, body: body.length > 0 ? body : undefined };
      const response = await fake.fetch(`http://${headers.host}${incoming.url}`, init);
      for (const name of ['Content-Type', 'Content-Range', 'Retry-After', 'Location'])
        if (response.headers.has(name)) outgoing.setHeader(name, response.headers.get(name));
      outgoing.writeHead(response.status);
      for await (const piece of response.body ?? []) outgoing.write(piece);
      outgoing.end();
    } catch {
      outgoing.destroy();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  function close() {
    server.closeAllConnections();
    return new Promise((resolve) => server.close(resolve));
  }
  return { address: `http://127.0.0.1:${server.address().port}`, close };
}
