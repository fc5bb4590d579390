/** Syncs a large library from a made-up Subsonic server on loopback, so the times have no network in them. */
import { createServer } from 'node:http';
import { listen } from '../../../src/cli/app-server';
import { measureSearch } from './library';
import { type Figure, press, type Rig } from './rig';

const ALBUM_COUNT = 5000;
const ALBUM_LENGTH = 10;
const TRACKS = `${(ALBUM_COUNT * ALBUM_LENGTH).toLocaleString('en')} tracks`;
const NAME = `${TRACKS} on a server`;

const albumAt = (id: number) => ({ id, name: `Album ${id}`, artist: `Artist ${id % 97}`, songCount: ALBUM_LENGTH });

function songsOf(albumId: number) {
  const { name, artist } = albumAt(albumId);
  return Array.from({ length: ALBUM_LENGTH }, (_, at) => {
    const id = albumId * ALBUM_LENGTH + at;
    return {
      ...{ id, artist, title: `Song ${id}`, album: name, track: at + 1, duration: 200, size: 3e7 },
      path: `${artist}/${name}/${at + 1} Chanson numéro ${id}.flac`,
      displayComposer: `Composer ${albumId % 41}`,
      genre: `Genre ${albumId % 23}`,
      year: 1960 + (albumId % 65),
      replayGain: { trackGain: -7.5, trackPeak: 0.98, albumGain: -7.1, albumPeak: 0.99 },
    };
  });
}

function contentFor({ pathname, searchParams }: URL): object {
  const [id, offset, size] = ['id', 'offset', 'size'].map((name) => Number(searchParams.get(name)));
  if (pathname.endsWith('getAlbum')) return { album: { song: songsOf(id) } };
  const album = Array.from({ length: Math.min(size, ALBUM_COUNT - offset) }, (_, at) => albumAt(offset + at));
  return { albumList2: { album }, starred2: {}, playlists: {} };
}

export async function measureServer(rig: Rig): Promise<Figure[]> {
  let requestCount = 0;
  let albumRequestCount = 0;
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? '', 'http://127.0.0.1');
    requestCount++;
    if (url.pathname.endsWith('getAlbum')) albumRequestCount++;
    response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Content-Type': 'application/json' });
    response.end(JSON.stringify({ 'subsonic-response': { status: 'ok', version: '1.16.1', ...contentFor(url) } }));
  });
  const port = await listen(server, 0, '127.0.0.1');
  try {
    const page = await rig.open('/servers');
    const untilSynced = () => page.getByRole('button', { name: 'Sync now' }).waitFor();
    await page.getByLabel('Address').fill(`127.0.0.1:${port}`);
    await page.getByLabel('User name').fill('listener');
    const startMs = performance.now();
    await press(page, 'Connect');
    await page.getByRole('link', { name: 'Show the music' }).click();
    await page.locator('.library-card').first().waitFor();
    const firstSeconds = (performance.now() - startMs) / 1000;

    await page.getByText(/Syncing tracks: [2-4]\d,\d{3} of/).waitFor();
    await press(page, 'Stop');
    await page.getByRole('link', { name: 'Music servers' }).click();
    await press(page, 'Resume');
    await untilSynced();
    await page.getByText(TRACKS).waitFor();
    const allSeconds = (performance.now() - startMs) / 1000;
    const repeatedCount = albumRequestCount - ALBUM_COUNT;

    requestCount = 0;
    const againMs = performance.now();
    await Promise.all([page.waitForResponse(/getPlaylists/), press(page, 'Sync now')]);
    const againSeconds = (performance.now() - againMs) / 1000;
    await page.goto('#/library');
    await page.waitForTimeout(10_000);
    return [
      {
        name: `${NAME}, Connect to first albums`,
        result: `${firstSeconds.toFixed(1)} s`,
        target: 'under 3 s',
        isMet: firstSeconds < 3,
      },
      {
        name: `${NAME}, whole sync, stopped once and resumed`,
        result: `${allSeconds.toFixed(0)} s; ${repeatedCount} albums fetched twice`,
        target: 'under 10 twice',
        isMet: repeatedCount < 10,
      },
      {
        name: `${NAME}, sync with nothing new`,
        result: `${againSeconds.toFixed(1)} s, ${requestCount} requests`,
        target: 'under 20 requests',
        isMet: requestCount < 20,
      },
      await measureSearch(page, NAME),
    ];
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
