/** A library to take pictures of. The names are invented, the covers are drawn here, and the sound is silence. */
import type { Page } from '@playwright/test';
import sharp from 'sharp';
import { wavHeader } from '../../../src/core/formats/wav-writer';
import { entryFor, FAVOURITES_ID, type Playlist } from '../../../src/core/music/playlist';
import { TAGS_VERSION, type Track } from '../../../src/core/music/track';

const times = (count: number, draw: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

/** On a square of 100, in a ground and two inks. */
const DESIGNS: ((first: string, second: string) => string)[] = [
  (sun, sea) =>
    `<circle cx="50" cy="52" r="25" fill="${sun}"/><rect y="58" width="100" height="42" fill="${sea}"/>${times(8, (at) => `<rect x="${26 + 2.7 * at}" y="${61 + 4.4 * at}" width="${48 - 5.4 * at}" height="${2 - 0.18 * at}" fill="${sun}"/>`)}`,
  (a, b) =>
    times(
      9,
      (at) =>
        `<circle cx="${30 + 2.5 * at}" cy="${70 - 2.5 * at}" r="${74 - 8 * at}" fill="${at % 2 ? a : b}" opacity="${0.25 + at / 12}"/>`,
    ),
  (hill, moon) =>
    `<circle cx="70" cy="27" r="10" fill="${moon}"/>${times(5, (at) => `<path d="M0 ${50 + 10 * at}Q${20 + 12 * at} ${28 + 13 * at} 55 ${55 + 9 * at}T100 ${48 + 11 * at}V100H0Z" fill="${hill}" opacity="0.38"/>`)}`,
  (a, b) =>
    times(
      16,
      (at) =>
        `<path transform="translate(${12.5 + 25 * (at % 4)} ${12.5 + 25 * (at >> 2)}) rotate(${90 * ((at * at + (at >> 2)) % 4)})" d="M-12.5-12.5h25a25 25 0 0 1-25 25Z" fill="${at % 3 ? a : b}"/>`,
    ),
  (line, dot) =>
    `${times(14, (at) => `<path d="M12 ${20 + 4.6 * at}C35 ${20 + 4.6 * at - 22 * Math.sin(at / 4.2)} 55 ${34 + 4 * at} 88 ${20 + 4.6 * at}" fill="none" stroke="${line}" stroke-width="0.8"/>`)}<circle cx="72" cy="30" r="7" fill="${dot}"/>`,
  (a, b) =>
    times(
      4,
      (at) =>
        `<path d="M${18 + 8 * at} 100V52a${32 - 8 * at} ${32 - 8 * at} 0 0 1 ${64 - 16 * at} 0v48Z" fill="${at % 2 ? b : a}"/>`,
    ),
];

const ALBUMS = [
  ['Low Tide Letters', 'The Harbour Lamps', 'Folk', '#f2c9a0 #d8552e #16404d'],
  ['Soft Machinery', 'Parallel Orchard', 'Electronic', '#1b1740 #ef6a8b #5a4bd1'],
  ['Night Pasture', 'Fern Assembly', 'Ambient', '#b9d3c6 #123c3a #fbf4dd'],
  ['Four Corners', 'Tin Roof Quartet', 'Jazz', '#f3ead7 #1f3f77 #e0a02b'],
  ['Long Wave', 'Parallel Orchard', 'Electronic', '#101418 #e9e4d8 #e4572e'],
  ['A Door in August', 'Marigold Union', 'Soul', '#e7b04a #8f2f27 #f6e3c1'],
  ['Northern Ferry', 'The Harbour Lamps', 'Folk', '#27405c #f1efe2 #101d30'],
  ['Citrus', 'Marigold Union', 'Soul', '#f6efd9 #f08a24 #f4c542'],
  ['Slow Dunes', 'Fern Assembly', 'Ambient', '#f0c7b4 #8a3b46 #fff6e8'],
  ['Blue Tiles', 'Tin Roof Quartet', 'Jazz', '#0f2f2f #5fb8a5 #f1e9d2'],
  ['Contours', 'Slate Ensemble', 'Classical', '#ece7dc #2a2d34 #2f7fc1'],
  ['Evening Rooms', 'Slate Ensemble', 'Classical', '#2c2238 #b58ad6 #2c2238'],
];
const TITLES =
  'Salt on the Window,Paper Boats,The Long Way Round,Lantern Song,Half Past Blue,Small Hours,Weather Report,Open Water,Second Wind,Kitchen Light,Overland,Thaw,Last Bus Home'.split(
    ',',
  );
const LYRICS = [
  'The tide goes out, the lamps come on',
  'I leave the window wide',
  'There’s salt on all the things we kept',
  'And sand on either side',
  'So turn your head, I’m over here',
  'I never went away',
  'The room is bigger than it looks',
  'At this end of the day',
].map((line, index) => `[00:${`${6 * index}`.padStart(2, '0')}.00]${line}`);
const TRACKS_AN_ALBUM = 8;
const RATE_HZ = 8000;

const TRACKS = ALBUMS.flatMap(([album, artist, genre], place) =>
  Array.from({ length: TRACKS_AN_ALBUM }, (_, index): Track => {
    const durationSeconds = 170 + ((37 * (index + 3 * place)) % 120);
    return {
      id: `${place}.${index}`,
      title: TITLES[(index + 5 * place) % TITLES.length],
      artist,
      album,
      albumArtist: artist,
      genres: [genre],
      year: 2024 - ((5 * place) % 17),
      discNumber: 1,
      trackNumber: index + 1,
      durationSeconds,
      channelCount: 2,
      coverId: album,
      fileName: `${index + 1}.wav`,
      folder: album,
      mimeType: 'audio/wav',
      byteCount: 44 + 2 * RATE_HZ * durationSeconds,
      chunkBytes: 2 ** 23,
      hasLyrics: place + index === 0,
      addedAt: 1000 - ((place + 9) % ALBUMS.length),
      tagsVersion: TAGS_VERSION,
    };
  }),
);

const playlistOf = (id: string, name: string, step: number): Playlist => ({
  id,
  name,
  createdAt: 0,
  entries: TRACKS.filter((_, index) => index % step === 0).map((track) => ({ ...entryFor(track), id: track.id })),
});

function coverOf(colours: string, place: number): Promise<Buffer> {
  const [ground, first, second] = colours.split(' ');
  const drawing = `<rect width="100" height="100" fill="${ground}"/>${DESIGNS[place % DESIGNS.length](first, second)}`;
  return sharp(Buffer.from(`<svg viewBox="0 0 100 100" width="900" height="900">${drawing}</svg>`))
    .jpeg({ quality: 92 })
    .toBuffer();
}

type Put = [store: string, value: unknown, key?: IDBValidKey];

/** Runs in the page. Bytes come as base 64, with the length to which they are padded with zeros. */
async function store(text: string): Promise<void> {
  const puts: Put[] = JSON.parse(text, (_, value) => {
    if (!value?.base64) return value;
    const bytes = new Uint8Array(value.length);
    bytes.set(Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0)));
    return bytes.buffer;
  });
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction([...opening.result.objectStoreNames], 'readwrite');
  for (const [name, value, key] of puts) transaction.objectStore(name).put(value, key);
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}

/** Only the first track can be played. It is queued, a little way in. */
export async function addMadeUpMusic(page: Page): Promise<void> {
  const bytesOf = (start: Uint8Array, length = start.length) => ({
    base64: Buffer.from(start).toString('base64'),
    length,
  });
  const covers = await Promise.all(ALBUMS.map(([, , , colours], place) => coverOf(colours, place)));
  const [first] = TRACKS;
  const header = wavHeader({
    sampleRateHz: RATE_HZ,
    channelCount: 1,
    frameCount: RATE_HZ * first.durationSeconds,
    encoding: 'pcm16',
  });
  const entries = TRACKS.slice(0, TRACKS_AN_ALBUM).map(({ id }, rank) => ({ trackId: id, rank }));
  const puts: Put[] = [
    ...TRACKS.map((track): Put => ['tracks', track]),
    ...covers.map((cover, place): Put => ['covers', { bytes: bytesOf(cover), type: 'image/jpeg' }, ALBUMS[place][0]]),
    ['chunks', bytesOf(header, first.byteCount), [first.id, 0]],
    ['lyrics', LYRICS.join('\n'), first.id],
    ['playlists', playlistOf(FAVOURITES_ID, 'Favourites', 5)],
    ['playlists', playlistOf('train', 'For the train', 7)],
    ['playlists', playlistOf('sunday', 'Sunday morning', 17)],
    ['drafts', { entries, index: 0, isShuffled: false, repeat: 'off' }, ['', 'queue']],
    ['drafts', { trackId: first.id, seconds: 25 }, ['', 'place']],
    ['drafts', [1, 2, 7, 9, 10, 0].map((place) => `${place}.0`), ['', 'recent-tracks']],
  ];
  await page.locator('main').waitFor();
  await page.evaluate(store, JSON.stringify(puts));
  await page.reload();
}
