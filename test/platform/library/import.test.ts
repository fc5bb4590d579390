import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseLyrics } from '../../../src/core/music/lyrics';
import { sharedPath } from '../../support/shared';
import { id3v2, mp3 } from '../../support/tagged-files';
import { cueSheet, openTab, song } from './open-library';

const image = (mark) => song({ COMMENT: mark });
const namedIn = ({ skipped, warnings, unused }) =>
  Object.fromEntries(
    [...skipped, ...warnings, ...unused].map(({ name, text, error }) => [name, text ?? error.message]),
  );
const HOURS = Object.fromEntries(
  ['Dawn', 'Noon', 'Dusk'].map((TITLE, at) => [
    `m/Hours/${TITLE}.flac`,
    song({ TITLE, ALBUM: 'Hours', ARTIST: 'Ann', TRACKNUMBER: at + 1 }),
  ]),
);

async function lyricsIn(tab) {
  const owners = tab.tracks.value.filter(({ hasLyrics }) => hasLyrics);
  const linesOf = async ({ id }) =>
    parseLyrics(await tab.readLyrics(id)).map(({ seconds, text }) => `${seconds} ${text}`);
  return Object.fromEntries(await Promise.all(owners.map(async (track) => [track.title, await linesOf(track)])));
}

test('every file that is not used is named, with the cause', async () => {
  const tab = await openTab();
  const report = await tab.add({
    ...HOURS,
    'm/Copy/Dawn.flac': HOURS['m/Hours/Dawn.flac'],
    'm/.38 Special.flac': song({ TITLE: 'Dotted' }),
    'm/Hours/._Noon.flac': 'x',
    'm/Hours/rip.log': 'x',
    'm/Hours/back.jpg': 'x',
    'm/Hours/own.m3u': 'Dawn.flac\nNoon.flac\nDusk.flac',
    'm/Hours/backwards.m3u': 'Dusk.flac\nNoon.flac\nDawn.flac',
    'm/Hours/radio.m3u': 'Dusk.flac\nhttps://radio.example/live',
    'm/Hours/old.pls': 'x',
    'm/Hours/Hours.cue': cueSheet('Hours', { 'Dawn.wav': ['A'], 'Noon.wav': ['B'] }),
    'm/Hours/Dawn.lrc': '[00:01]Words',
    'm/Hours/Dawn.de.lrc': '[00:01]Worte',
    'm/Hours/Night.lrc': '[00:01]Hm',
    'm/Own/own.flac': song({ TITLE: 'Own', CUESHEET: cueSheet('Own', { x: [...'abcdef'] }) }),
  });
  const containing = (causes) =>
    Object.fromEntries(Object.entries(causes).map(([name, text]) => [name, expect.stringContaining(text)]));
  expect(namedIn(report)).toEqual(
    containing({
      'm/Copy/Dawn.flac': 'chosen twice',
      '._Noon.flac': 'system',
      'rip.log': 'not music',
      'back.jpg': 'picture',
      'own.m3u': 'only lists its album',
      'radio.m3u': 'its stream was left out',
      'old.pls': 'Save it as M3U',
      'Hours.cue': 'its own tags',
      'Dawn.de.lrc': 'from another file',
      'Night.lrc': 'No one track',
      'own.flac': 'but the file ends at 3:20',
    }),
  );
  expect(report.addedIds).toHaveLength(5);
  expect(tab.titlesIn('backwards')).toEqual(['Dusk', 'Noon', 'Dawn']);
  expect(await lyricsIn(tab)).toEqual({ Dawn: ['1 Words'] });
});

test('a cancelled import names the files that it did not reach', async () => {
  const tab = await openTab();
  const stop = tab.importProgress.subscribe((progress) => progress?.currentName === 'Noon.flac' && tab.cancelImport());
  const report = await tab.add(HOURS).finally(stop);
  expect(Object.keys(namedIn(report))).toEqual(['Noon.flac', 'Dusk.flac']);
  expect(tab.albumLines()).toEqual(['Hours / Ann: Dawn']);
});

test.each([
  [{ 'TXXX:ALBUM ARTIST': 'DJ' }, 'DJ'],
  [{ 'TXXX:AlbumArtist': 'DJ', TPE2: 'The house band' }, 'DJ'],
  [{ 'TXXX:album_artist': 'AB/CD' }, 'AB/CD'],
  [{ TCMP: '1' }, 'Various artists'],
  [{ 'TXXX:COMPILATION': '1' }, 'Various artists'],
  [{ 'TXXX:MusicBrainz Album Id': 'a1b2' }, 'Various artists'],
  [{ TCMP: '0', 'TXXX:MusicBrainz Album Id': '0000-0000' }, 'Eve,Fay'],
])('tracks in two folders with %j', async (frames, artists) => {
  const tab = await openTab();
  const file = (TPE1, TRCK) => mp3(id3v2({ TPE1, TRCK, TALB: 'Mix', ...frames }));
  await tab.add({ 'Eve/1.mp3': file('Eve', '1'), 'Fay/2.mp3': file('Fay', '2') });
  expect(tab.albums.value.map(({ artist }) => artist).join()).toBe(artists);
});

test.each([
  [
    'discs that only the sheets’ names number',
    {
      'm/y.flac': image(1),
      'm/x.flac': image(2),
      'm/CD1.cue': cueSheet('Set', { 'y.wav': ['a', 'b'] }),
      'm/CD2.cue': cueSheet('Set', { 'x.wav': ['c', 'd'] }),
    },
    ['Set / Hazel: a, b, c, d'],
  ],
  [
    'discs that nothing numbers',
    {
      'm/x.flac': image(1),
      'm/y.flac': image(2),
      'm/x.cue': cueSheet('Set', { 'x.wav': ['a', 'b'] }),
      'm/y.cue': cueSheet('Set', { 'y.wav': ['c', 'd'] }),
    },
    ['Set / Hazel: a, b, c, d'],
  ],
  [
    'discs in one sheet',
    {
      'm/y.flac': image(1),
      'm/x.flac': image(2),
      'm/s.cue': `${cueSheet('Set', { 'y.wav': ['a', 'b'] })}\nFILE x.wav WAVE\nTRACK 01 AUDIO\nTITLE c\nINDEX 01 0:0:0`,
    },
    ['Set / Hazel: a, b, c'],
  ],
  [
    'one file name in each disc’s folder',
    Object.fromEntries(
      [1, 2].flatMap((disc) => [
        [`m/CD${disc}/all.flac`, image(disc)],
        [`m/CD${disc}.cue`, cueSheet('Set', { [`CD${disc}\\all.wav`]: [`a${disc}`, `b${disc}`] })],
      ]),
    ),
    ['Set / Hazel: a1, b1, a2, b2'],
  ],
  [
    'untagged files of one track each',
    { 'm/x.flac': image(1), 'm/y.flac': image(2), 'm/s.cue': cueSheet('Set', { 'y.wav': ['a'], 'x.wav': ['b'] }) },
    ['Set / Hazel: a, b'],
  ],
  [
    'two formats that only the sheets’ names tell apart',
    {
      'm/x.flac': image(1),
      'm/x.ogg': image(2),
      'm/x.flac.cue': cueSheet('One', { 'x.wav': ['a', 'b'] }),
      'm/x.ogg.cue': cueSheet('Two', { 'x.wav': ['c', 'd'] }),
    },
    ['One / Hazel: a, b', 'Two / Hazel: c, d'],
  ],
  [
    'a path on another computer',
    { 'm/audio/Vol.1.flac': image(1), 'm/s.cue': cueSheet('Set', { 'D:\\rips\\VOL.1.wav': ['a', 'b'] }) },
    ['Set / Hazel: a, b'],
  ],
])('cue sheets: %s', async (_, files, lines) => {
  const tab = await openTab();
  expect(namedIn(await tab.add(files))).toEqual({});
  expect(tab.albumLines()).toEqual(lines);
});

test('a sheet whose file is missing does not take another’s, and one that is half here is half used', async () => {
  const tab = await openTab();
  const report = await tab.add({
    'm/CD2.flac': image(1),
    'm/CD1.cue': cueSheet('Set', { 'CD1.wav': ['a', 'b'] }),
    'm/CD2.cue': cueSheet('Set', { 'CD2.wav': ['c', 'd'], 'Extra.wav': ['e'] }),
  });
  expect(tab.albumLines()).toEqual(['Set / Hazel: c, d']);
  expect(namedIn(report)).toEqual({
    'CD1.cue': expect.stringContaining('“CD1.wav”, is not in the library'),
    'CD2.cue': expect.stringMatching(/^Only part.*Extra.wav/),
  });
});

test('lyrics find a cue sheet’s track by title, number or time, and stay when it is cut again', async () => {
  const tab = await openTab();
  const sheet = { 'm/disc.cue': cueSheet('Set', { 'disc.wav': ['One', 'Alone', 'Alone', 'Last'] }) };
  const report = await tab.add({
    ...sheet,
    'm/disc.flac': image(1),
    'm/Lyrics/Hazel - 02 - Alone.lrc': '[00:01]Second',
    'm/Alone.lrc': '[00:01]Which?',
    'm/Someone.lrc': '[00:01]No one’s',
    'm/01.lrc': '[00:02]First',
    'm/disc.lrc': '[03:05]Fourth',
  });
  await tab.add(sheet);
  expect(Object.keys(namedIn(report))).toEqual(['Alone.lrc', 'Someone.lrc']);
  expect(await lyricsIn(tab)).toEqual({ One: ['2 First'], Alone: ['1 Second'], Last: ['5 Fourth'] });
  expect(tab.albums.value[0].tracks.map(({ hasLyrics }) => hasLyrics)).toEqual([true, true, undefined, true]);
});

test('an entry keeps its words until its track comes, and gives up a near match for the right one', async () => {
  const tab = await openTab();
  await tab.add({
    'Best/Rain.flac': song({ TITLE: 'Rain', ARTIST: 'Ann', ALBUM: 'Best' }),
    'Walk.m3u': '#EXTINF:200,Rain - Ann\n/Ann/Soft/1 Rain.mp3\n#EXTINF:90,Kyrie - Choir\n/Choir/Mass/1 Kyrie.mp3',
  });
  expect(tab.titlesIn('Walk')).toEqual(['Rain', '(Kyrie)']);
  await tab.add({
    'Soft/1 Rain.flac': song({ TITLE: 'Rain', ARTIST: 'Ann', ALBUM: 'Soft' }),
    'k.flac': song({ TITLE: 'Kyrie', ARTIST: 'Choir', ALBUM: 'Mass' }, 90),
  });
  expect(tab.tracksOf(tab.listOf('Walk')).map(({ album }) => album)).toEqual(['Soft', 'Mass']);
});

test('lists with the same text in two folders are two, and an entry for a cut file is all its tracks', async () => {
  const tab = await openTab();
  const folder = (name) => ({
    [`${name}/1.flac`]: song({ TITLE: name }),
    [`${name}/live.flac`]: image(name),
    [`${name}/live.cue`]: cueSheet(name, { 'live.wav': [`${name}1`, `${name}2`] }),
    [`${name}/list.m3u`]: 'live.flac\n1.flac',
  });
  for (const name of ['a', 'b', 'b']) await tab.add(folder(name));
  const lists = tab.playlists.value.slice(1).map((list) =>
    tab
      .tracksOf(list)
      .map(({ title }) => title)
      .join(),
  );
  expect(lists.sort()).toEqual(['a1,a2,a', 'b1,b2,b']);
});

test('a list that came before a file was cut gets the tracks that it meant, once', async () => {
  const tab = await openTab();
  await tab.add({ 'Early.m3u': 'x/disc.flac\ncue:///home/x/disc.cue/2\nx/disc.cue/track0001\nx/other.flac' });
  await tab.add({ 'x/disc.flac': image(1), 'x/Bound.m3u': 'disc.flac' });
  await tab.setFavourite(tab.tracks.value, true);
  const sheet = { 'x/disc.cue': cueSheet('Set', { 'disc.flac': ['a', 'b'] }) };
  await tab.add(sheet);
  await tab.addToPlaylist(tab.listOf('Bound').id, [tab.trackCalled('a')]);
  await tab.add(sheet);
  const lists = ['Early', 'Bound', 'Favourites'].map((await openTab(tab.disk)).titlesIn);
  expect(lists.map((titles) => titles.join(''))).toEqual(['abba(x/other.flac)', 'aba', 'ab']);
});

test('a sheet does not cut music whose tags show it to be another album, and tells when it goes by no name', async () => {
  const tab = await openTab();
  const sheet = (title, artist) => cueSheet(title, { 'CDImage.wav': [`${title}1`, `${title}2`] }, artist);
  await tab.add({ 'a/CDImage.flac': image(1), 'a/CDImage.cue': sheet('A') });
  const report = await tab.add({
    'CDImage.cue': sheet('B', 'Bo'),
    'c/talk.flac': song({ ALBUM: 'Talk' }),
    'c/c.cue': sheet('C'),
    'd/renamed.flac': image(2),
    'd/d.cue': sheet('D'),
  });
  expect(tab.albumLines()).toEqual(['A / Hazel: A1, A2', 'D / Hazel: D1, D2', 'Talk / : talk']);
  expect(report.skipped.map(({ name }) => name)).toEqual(['c.cue', 'CDImage.cue']);
  expect(namedIn(report)['d.cue']).toContain('was used for “renamed.flac”');
});

test('a sheet that was typed by hand loses no track', async () => {
  const tab = await openTab();
  const tracks = [
    'TITLE a\nREM TITLE old\nINDEX 1 0:00',
    'TITLE b\nINDEX 00 01:00:00',
    'TITLE c\nINDEX 00 01:50:00\nINDEX 01 02:00.5',
  ];
  const text = `FILE 'x.flac' WAVE\n${tracks.map((lines, at) => `TRACK ${at + 1} AUDIO\n${lines}`).join('\n')}`;
  await tab.add({ 'm/x.flac': image(1), 'm/y.flac': image(2), 'm/s.cue': text, 'm/Track 02.lrc': '[00:01]Hm' });
  expect([...'abc'].map((title) => tab.trackCalled(title).span.startSeconds)).toEqual([0, 60, 120.5]);
  expect(await lyricsIn(tab)).toEqual({ b: ['1 Hm'] });
});

test.each([
  '[00:01.00] [00:01.20]a [00:01.50]b\n[00:04.00] [00:04.20]c',
  '[ti:Song][ar:Ann][00:01.00]a b\n[00:04.00]c',
  '[00:01.00]v1: <00:01.00>a <00:02.00>b\n[00:04.00]v2: c',
])('lyrics as karaoke programs write them: %j', async (text) => {
  const tab = await openTab();
  await tab.add({ 'a.flac': image(1), 'a.lrc': text });
  expect(await lyricsIn(tab)).toEqual({ a: ['1 a b', '4 c'] });
});

test('an “Intro” with no tags is not another album’s, and a long dash parts a label too', async () => {
  const tab = await openTab();
  const text = 'Bo/Days/Intro.flac\nAnn/Hours/Intro.mp3\n#EXTINF:200,Ann – Dawn\nx.mp3';
  await tab.add({ ...HOURS, 'm/Hours/Intro.flac': image(1), 'Walk.m3u': text });
  expect(tab.titlesIn('Walk')).toEqual(['(Bo/Days/Intro.flac)', 'Intro', 'Dawn']);
});

test('a sign stays a sign, and two album artists make no third', async () => {
  const tab = await openTab();
  await tab.add({ 'a.flac': song({ ALBUM: '×', ARTIST: 'Eve & Fay', ALBUMARTIST: 'Eve', albumartist: 'Fay' }) });
  expect([...tab.albumLines(), ...tab.artists.value.map(({ name }) => name)]).toEqual([
    '× / Eve, Fay: a',
    'Eve',
    'Fay',
  ]);
});

const albums = (...lines) => [(tab) => tab.albumLines(), lines];
const list = (name, ...titles) => [(tab) => tab.titlesIn(name), titles];
const artists = (...names) => [(tab) => tab.artists.value.map(({ name }) => name), names];
const LINES = ['1 Paper boats drift', '4 Under the bridge'];

test.skipIf(!existsSync(sharedPath('cases', 'albums'))).each([
  ['albums/same-title', albums('Marlow / Marlow: Blue Door, Blue Stair', 'Marlow / Marlow: Green Gate, Green Lane')],
  [
    'albums/one-folder',
    albums('Greatest Hits / Cy Cedar: Cy Song 1, Cy Song 2', 'Greatest Hits / Di Dale: Di Song 1, Di Song 2'),
  ],
  [
    'albums/two-album-artists',
    [(tab) => tab.artists.value.map(({ name, albums }) => `${name} ${albums.length}`), ['Eve Elm 1', 'Fay Fir 1']],
  ],
  ['albums/other-tag-names', albums('Night Mix / DJ Gorse: Mixed 1, Mixed 2')],
  ['albums/sort-tags', artists('Kit Kale', 'Die Zinnen')],
  [
    'albums/not-discs',
    albums(
      'Pure Disco 2 / Various Artists: Glitter',
      'Pure Disco 3 / Various Artists: Mirror',
      'The Harbour LP2 / Gil Gale: Opening',
    ),
  ],
  ['cue/two-discs', albums('Harbour / Hazel Band: Disc 1 Opener, Disc 1 Closer, Disc 2 Opener, Disc 2 Closer')],
  ['cue/one-track-file', albums('Tides / Hazel Band: Ebb, Flow, The Long Suite')],
  [
    'cue/same-stem',
    albums('Set in flac / Hazel Band: First flac, Second flac', 'Set in mp3 / Hazel Band: First mp3, Second mp3'),
  ],
  ['cue/subfolder', albums('Pier / Hazel Band: Planks, Posts')],
  ['lyrics', [lyricsIn, { hours: LINES, 'word-stamps': LINES, Alone: ['0.5 Words of the second song'] }]],
  ['playlists/one-album', list('For running', 'Dusk', 'Dawn')],
  ['playlists/title-first', list('Kitchen', 'Kettle', 'Ladle')],
  ['playlists/addresses', list('Shelf', 'Kettle Two', 'Ladle Two')],
  ['playlists/wrong-song', list('Evening', '(Kyrie)', 'Drizzle')],
  ['music/artists', artists('AB/CD', 'Ann Ash', 'Bo Birch')],
  ['music/discs', albums('Box B / Ann: B d1t1, B d1t2, B d2t1, B d2t2')],
  ['music/vinyl', albums('Vinyl / Ann: A1 Zed, A2 Yew, B1 Wax, B2 Vow')],
  [
    'music/code-pages',
    [(tab) => tab.tracks.value.map(({ title }) => title).sort(), ['Don’t Stop – Cœur', 'Тихая река', '静かな川']],
  ],
])('the reference folder %s', async (folder, [read, expected]) => {
  const pathOf = (name) => sharedPath('cases', folder, name);
  const names = readdirSync(pathOf(''), { recursive: true }).filter((name) => statSync(pathOf(name)).isFile());
  const tab = await openTab();
  const files = names.sort().map((name) => [`${folder.split('/').at(-1)}/${name}`, readFileSync(pathOf(name))]);
  expect(namedIn(await tab.add(Object.fromEntries(files)))).toEqual({});
  expect(await read(tab)).toEqual(expected);
});
