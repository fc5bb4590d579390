import { expect, test } from 'vitest';
import { albumsOf } from '../../../src/core/music/albums/albums';
import { byteRangeOf } from '../../../src/core/music/byte-range';
import { artistsIn, contentsOf, genresIn } from '../../../src/core/music/catalogue';
import { numbersFrom } from '../../../src/core/music/numbering';
import { matcherFor } from '../../../src/core/music/search';
import { sortedAlbums, sortedTracks } from '../../../src/core/music/sorting';
import { audioTypeOf, clockText, tidyTag, titleFromFileName } from '../../../src/core/music/track';

const BLANK = { artist: '', album: '', albumArtist: '', folder: '', discNumber: 1, trackNumber: 0 };
const track = (title, tags) => ({ ...BLANK, title, fileName: `${title}.mp3`, ...tags });
const summary = (tracks) =>
  albumsOf(tracks).map(({ title, artist, tracks }) => `${title} / ${artist}: ${tracks.map((one) => one.title)}`);

test('albums of one title stay apart, and a compilation on two discs stays together', () => {
  expect(
    summary([
      track('a', { album: 'Hits', artist: 'One' }),
      track('b', { album: 'Hits', artist: 'Two' }),
      track('e', { album: 'Mix', artist: 'One', folder: 'Mix/CD 2', trackNumber: 1 }),
      track('d', { album: 'Mix', artist: 'Two', folder: 'Mix/CD 1', trackNumber: 10 }),
      track('c', { album: 'Mix', artist: 'Three', folder: 'Mix/CD 1', trackNumber: 2 }),
    ]),
  ).toEqual(['Hits / One: a', 'Hits / Two: b', 'Mix / Various artists: c,d,e']);
});

test('untagged files are grouped by folder, in the order of their numbers', () => {
  const tracks = [track('10', { folder: 'Music/Live' }), track('9', { folder: 'Music/Live' }), track('memo')];
  expect(summary(tracks)).toEqual(['Live / : 9,10', 'Other tracks / : memo']);
});

test('search ignores case, accents, apostrophes and the order of words', () => {
  const song = track('Don’t Wait', { artist: 'Sørën', album: '夜の街' });
  const finds = (query) => matcherFor(query).rows([song]).length > 0;
  expect(["SOREN don't", 'dont', '夜', ' '].map(finds)).toEqual([true, true, true, true]);
  expect(['soren go', '.*'].map(finds)).toEqual([false, false]);
});

test.each([
  ['Box/Disc 1 - Dawn', 'Box/Disc 2 - Dusk', 'Box', 'Box'],
  ['Box (CD1)', 'Box (CD2)', 'Box', 'Box'],
  ['Box/Disk One', 'Box/Disk Two', 'Box', 'Box'],
  ['Box/Side A', 'Box/Side B', '', ''],
  ['Box/Диск 9', 'Box/Диск 10', '', ''],
  ['CD1', 'CD2', 'Box', 'Box'],
  ['', '', 'Box [Disc 1: Dawn]', 'Box [Disc 2: Dusk]'],
  ['z', 'a', 'Box - CD I', 'Box - CD II'],
])('discs in %j and %j, tagged %j and %j, are one album in order', (firstFolder, secondFolder, first, second) => {
  const on = (folder, album, title, trackNumber) => track(title, { folder, album, artist: 'Ann', trackNumber });
  const tracks = [on(secondFolder, second, 'a', 1), on(firstFolder, first, 'b', 2), on(firstFolder, first, 'c', 1)];
  expect(summary(tracks)).toEqual(['Box / Ann: c,b,a']);
});

test('folders with any names join by their discs’ tags, but two editions and look-alike titles stay apart', () => {
  const on = (album, folder, discNumber) => track(folder, { album, folder, discNumber, artist: 'Ann', trackNumber: 1 });
  expect(summary([on('Box', 'Dusk', 2), on('Box', 'Dawn', 1)])).toEqual(['Box / Ann: Dawn,Dusk']);
  expect(summary([on('Box', 'Mono', 1), on('Box', 'Stereo', 1)])).toHaveLength(2);
  const titles = ['Disco 2000', 'Discovery', 'LP1', 'The Other Side Of Town'];
  expect(albumsOf(titles.map((title) => on(title, title, 1))).map(({ title }) => title)).toEqual(titles);
});

test.each([[['A1', 'A2', 'B1', 'B2']], [['1-01', '1-02', '2-01', '2-02']]])(
  'numbers that start again are put in order by the names %j',
  (names) => {
    const tracks = names.map((name, at) => track(name, { album: 'Set', trackNumber: 1 + (at % 2) }));
    expect(summary(tracks.toReversed())).toEqual([`Set / : ${names}`]);
  },
);

test('a record plays side by side', () => {
  const tracks = ['B1', 'a10', 'B-2', 'A2', 'A1', 'C'].map((tag, at) =>
    track(tag, { album: 'LP', fileName: `${at}.flac`, ...numbersFrom(tag, '') }),
  );
  expect(summary(tracks)).toEqual(['LP / : A1,A2,a10,B1,B-2,C']);
});

test.each([
  ['3/12', '2/2', [2, 3]],
  ['2-03', '', [2, 3]],
  ['1.05', '1', [1, 5]],
  ['3-12', '1', [1, 3]],
  ['07', 'CD2', [2, 7]],
  ['2', 'B', [1, 2, 'B']],
  ['AA', '', [1, 0, 'AA']],
  ['Bonus', '', [1, 0]],
])('track %j on disc %j', (trackTag, discTag, [discNumber, trackNumber, side]) => {
  expect(numbersFrom(trackTag, discTag)).toEqual({ discNumber, trackNumber, side });
});

const SHELF = albumsOf([
  track('Duet', {
    album: 'Old',
    artist: 'The Zeds, Bo',
    artists: ['The Zeds', 'Bo'],
    year: 1994,
    genres: ['Jazz'],
    addedAt: 2,
  }),
  track('Air', { album: 'New', artist: 'bo', year: 2020, genres: ['jazz', 'Folk'], addedAt: 1 }),
  track('Cut', { album: 'Mix', artist: 'Uma', albumArtist: 'Various Artists' }),
]);
const titlesOf = (items) => items.map(({ title }) => title).join();

test('each of several artists has the track, whatever the case of the name', () => {
  const listed = (groups) => groups.map(({ name, tracks }) => `${name}: ${titlesOf(tracks)}`);
  expect(listed(artistsIn(SHELF))).toEqual(['bo: Air,Duet', 'Uma: Cut', 'The Zeds: Duet']);
  expect(listed(genresIn(SHELF))).toEqual(['Folk: Air', 'jazz: Air,Duet']);
});

test('sorting', () => {
  const orders = ['title', 'artist', 'year', 'added'];
  expect(orders.map((order) => titlesOf(sortedAlbums(SHELF, order)))).toEqual([
    'Mix,New,Old',
    'New,Mix,Old',
    'New,Old,Mix',
    'Old,New,Mix',
  ]);
  expect(titlesOf(sortedTracks(SHELF, 'title'))).toBe('Air,Cut,Duet');
});

test('search covers genre, year and decade', () => {
  const found = (query) =>
    titlesOf(
      matcherFor(query)
        .rows(sortedTracks(SHELF, 'title'))
        .map(({ track }) => track),
    );
  expect(['jazz', 'jazz 1994', '90s', '2020s', '1990'].map(found)).toEqual(['Air,Duet', 'Duet', 'Duet', 'Air', '']);
});

test('in reverse, what lacks a year still goes last', () => {
  expect(['title', 'artist', 'year'].map((order) => titlesOf(sortedAlbums(SHELF, order, true)))).toEqual([
    'Old,New,Mix',
    'Old,Mix,New',
    'Old,New,Mix',
  ]);
  expect(titlesOf(sortedTracks(SHELF, 'title', true))).toBe('Duet,Cut,Air');
});

test('sort tags place artists, albums and titles, and one tagged track speaks for its artist', () => {
  const albums = albumsOf([
    track('Der Zaun', {
      album: 'Die Zeit',
      albumSort: 'Zeit',
      titleSort: 'Zaun',
      artist: 'Die Zinnen',
      artistSort: 'Zinnen',
    }),
    track('Mauer', { album: 'Burg', artist: 'Die Zinnen' }),
    track('Moss', { album: 'Stone', artist: 'Kit Kale' }),
  ]);
  expect(artistsIn(albums).map(({ name }) => name)).toEqual(['Kit Kale', 'Die Zinnen']);
  expect(titlesOf(sortedAlbums(albums, 'title'))).toBe('Burg,Stone,Die Zeit');
  expect(titlesOf(sortedAlbums(albums, 'artist'))).toBe('Stone,Burg,Die Zeit');
  expect(titlesOf(sortedTracks(albums, 'title'))).toBe('Mauer,Moss,Der Zaun');
});

test('search covers composer and folder, and forgives one typo', () => {
  const song = track('Nocturne (C++)', { composer: 'Szymańska', folder: 'Piano/Evening', year: 1994 });
  const finds = (forgives) => (query) => matcherFor(query, forgives).rows([song]).length > 0;
  expect(['szymanska', 'evening piano', 'nocturme'].map(finds(false))).toEqual([true, true, false]);
  const word = 'nocturne';
  const typos = [...word].flatMap((letter, at) => {
    const [head, tail] = [word.slice(0, at), word.slice(at + 1)];
    return [
      head + tail,
      `${head}x${tail}`,
      `${head}x${letter}${tail}`,
      head + tail.slice(0, 1) + letter + tail.slice(1),
    ];
  });
  expect([...typos, 'pinao szymanska', '(c+-)'].filter((typo) => !finds(true)(typo))).toEqual([]);
  expect(['nocxurme', 'nocturme pinao', 'pxa', '1995', '.*.*', 'a\\b[c'].filter(finds(true))).toEqual([]);
});

test('a folder lists its folders and files, and a chain of single folders is one step', () => {
  const folders = ['', 'Music/Ann/Dawn', 'Music/Ann/Dusk', 'Music/Anna/Live/CD1', 'Music/Ann'];
  const tracks = [...folders.map((folder, at) => track(`${at}`, { folder })), track('10')];
  const listed = (path) => {
    const contents = contentsOf(path, tracks);
    return [contents.folders.map(({ name, tracks }) => `${name} ${tracks.length}`), titlesOf(contents.files)];
  };
  expect(['', 'Music', 'Music/Ann'].map(listed)).toEqual([
    [['Music 4'], '0,10'],
    [['Ann 3', 'Anna/Live/CD1 1'], ''],
    [['Dawn 1', 'Dusk 1'], '4'],
  ]);
});

test('tags become one bounded line', () => {
  expect(tidyTag(' A\u0000\r\nB\u202e ')).toBe('A B');
  expect(tidyTag('🎵'.repeat(1e5))).toBe('🎵'.repeat(200));
  expect(['BjÃ¶rk', 'Björk', 'Ãlvaro'].map(tidyTag)).toEqual(['Björk', 'Björk', 'Ãlvaro']);
  expect(titleFromFileName('my_song.final.FLAC')).toBe('my song.final');
});

test('types, and times on the clock', () => {
  expect(['A.FLAC', 'flac', 'a.constructor'].map(audioTypeOf)).toEqual(['audio/flac', undefined, undefined]);
  expect([59.9, 187, 3787, Number.NaN].map(clockText)).toEqual(['0:59', '3:07', '1:03:07', '0:00']);
});

test.each([
  ['bytes=0-', { start: 0, end: 100 }],
  ['bytes=0-1', { start: 0, end: 2 }],
  ['bytes=90-500', { start: 90, end: 100 }],
  ['bytes=-30', { start: 70, end: 100 }],
  ['bytes=100-', undefined],
  ['lines=1-2', undefined],
])('the range %s of 100 bytes', (header, range) => {
  expect(byteRangeOf(header, 100)).toEqual(range);
});

test('a search finds the same tracks together as one by one', () => {
  const album = sortedTracks(SHELF, 'title').map((track) => ({ ...track, album: 'Harbour Lights' }));
  for (const query of [
    'harbour',
    'harbuor',
    'lights zzz',
    ...album.flatMap(({ title }) => [`harbuor ${title}`, `${title}x lights`]),
  ]) {
    const { rows } = matcherFor(query, true);
    expect(
      rows(album).map(({ track }) => track),
      query,
    ).toEqual(album.filter((track) => rows([track]).length > 0));
  }
});
