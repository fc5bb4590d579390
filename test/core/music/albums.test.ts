import { expect, test } from 'vitest';
import { albumsOf } from '../../../src/core/music/albums/albums';

/** One track a path, titled by its file's name, whose last number is the track's. */
const files = (tags, ...paths) =>
  paths.map((path) => {
    const fileName = path.split('/').at(-1);
    const title = fileName.replace(/\.\w+$/, '');
    return {
      ...{ id: path, title, artist: 'Ann', album: 'Hits', albumArtist: '', discNumber: 1 },
      ...{
        folder: path.split('/').slice(0, -1).join('/'),
        fileName,
        trackNumber: Number(/\d*$/.exec(title)[0]),
        ...tags,
      },
    };
  });
const by = (artist, tags = {}) => ({ artist, ...tags });
const VARIOUS = { albumArtist: 'Various Artists' };
const FLAGGED = { albumArtist: 'Various artists', isCompilation: true };

test.each([
  [
    'years, in two folders',
    [files({ year: 1994 }, 'x/a1', 'x/a2'), files({ year: 2001 }, 'y/b3', 'y/b4')],
    'a1 a2|b3 b4',
  ],
  [
    'years, in one folder',
    [files({ year: 1994 }, 'x/a1', 'x/a2'), files({ year: 2001 }, 'x/b1', 'x/b2')],
    'a1 a2|b1 b2',
  ],
  ['years, among loose files', [files({ year: 1994 }, 'a1'), files({ year: 2001 }, 'b5')], 'a1|b5'],
  [
    'their days',
    [files({ date: '2001-03-04' }, 'x/a1', 'x/a2'), files({ date: '2001-09-09' }, 'x/b1', 'x/b2')],
    'a1 a2|b1 b2',
  ],
  ...[(name) => `x/${name}1`, (name, at) => `x/${name}${at + 1}`, (name, at) => `${name}/${name}${at + 1}`].map(
    (pathOf) => [
      `artists, where the title is a stock one: ${pathOf('b', 1)}`,
      [...'abcd'].map((name, at) => files(by(name, { album: 'Greatest Hits' }), pathOf(name, at))),
      [...'abcd'].map((name, at) => pathOf(name, at).slice(2)).join('|'),
    ],
  ),
  ['release ids', [files({ releaseId: '1' }, 'x/a1'), files({ releaseId: '2' }, 'x/b2')], 'a1|b2'],
  ['editions', [files({ edition: 'Mono' }, 'x/a1'), files({ edition: 'Stereo' }, 'y/b2')], 'a1|b2'],
  ['their counts of tracks', [files({ trackCount: 9 }, 'x/a1'), files({ trackCount: 12 }, 'y/b2')], 'a1|b2'],
  ['album artists', [files({ albumArtist: 'Cy' }, 'Hits/a1'), files({ albumArtist: 'Di' }, 'Hits/b2')], 'a1|b2'],
  ['artists with no numbers', [files(by('Cy'), 'x/a', 'x/b'), files(by('Di'), 'x/c', 'x/d')], 'a b|c d'],
  ['artists with stray numbers', [files(by('Cy'), 'x/a3'), files(by('Di'), 'x/b7')], 'a3|b7'],
  [
    'artists, one with a guest',
    [files(by('Cy'), 'x/a1', 'x/a2'), files(by('Cy & Bo'), 'x/a3'), files(by('Di'), 'x/b1', 'x/b2')],
    'a1 a2 a3|b1 b2',
  ],
  [
    'artists that are both flagged',
    [files(by('Cy', FLAGGED), 'x/a1', 'x/a2'), files(by('Di', FLAGGED), 'x/b1', 'x/b2')],
    'a1 a2|b1 b2',
  ],
  ['formats', [files({ releaseId: '1' }, 'x/a1.mp3', 'x/a2.mp3', 'x/a1.flac', 'x/a2.flac')], 'a1 a2|a1 a2'],
  ['folders, each with its own discs', [files({}, 'x/CD1/a1', 'x/CD2/b1', 'y/CD1/c1', 'y/CD2/d1')], 'a1 b1|c1 d1'],
  ['folders, and a stray that fits both', [files({}, 'x/a1', 'y/b1', 'z/c2')], 'a1|b1|c2'],
  ['folders, if no one knows the album', [files({ album: 'Unknown Album' }, 'x/a1', 'y/b2')], 'a1|b2'],
  ['folders under a self-titled artist’s', [files({ album: 'Ann' }, 'Ann/Blue/a1', 'Ann/Green/b1')], 'a1|b1'],
])('albums of one title are told apart by %s', (_, groups, expected) => {
  for (const tracks of [groups.flat(), groups.flat().reverse()]) {
    const albums = albumsOf(tracks);
    expect(
      albums
        .map((album) => album.tracks.map(({ title }) => title).join(' '))
        .sort()
        .join('|'),
    ).toBe(expected);
    expect(new Set(albums.map(({ key }) => key)).size).toBe(albums.length);
    expect(new Set(albums.map(({ title, artist, distinction }) => title + artist + distinction)).size).toBe(
      albums.length,
    );
  }
});

test.each([
  [
    'a release id, whatever its names',
    [
      files({ releaseId: '1' }, 'x/a1', 'x/b2'),
      files({ releaseId: '1', album: 'Best', albumArtist: 'Ann', year: 1990 }, 'y/c3'),
    ],
    'Ann: a1 b2 c3',
  ],
  [
    'its title, whatever its dashes',
    [files({ album: 'Re\u2010Up' }, 'x/a1'), files({ album: 'Re-Up' }, 'x/b2')],
    'Ann: a1 b2',
  ],
  [
    'a full set of discs',
    [1, 2].map((discNumber) => files({ discNumber, discCount: 2, year: 1990 + discNumber }, `x/${discNumber}/a1`)),
    'Ann: a1 a1',
  ],
  [
    'its folder, with a side for each artist',
    [files(by('Cy'), 'x/a1'), files(by('Di'), 'x/b2')],
    'Various artists: a1 b2',
  ],
  ['a release id on only some', [files({ releaseId: '1' }, 'x/a1'), files({}, 'x/b2', 'y/c3')], 'Ann: a1 b2 c3'],
  ['its numbers, across folders', [files({}, 'z/a1', 'y/b2', 'z/c3', 'd4')], 'Ann: a1 b2 c3 d4'],
  [
    'its folder, with a year for each song',
    [files({ year: 1971 }, 'x/a1'), files({ year: 1985 }, 'x/b9')],
    'Ann: a1 b9',
  ],
  [
    'its folder, with a year for each disc',
    [files({ year: 1971 }, 'x/CD1/a1'), files({ year: 1985 }, 'x/CD2/b1')],
    'Ann: a1 b1',
  ],
  [
    'the folder above its unnumbered discs',
    [files({}, 'Hits/Dawn/a1', 'Hits/Dawn/b2', 'Hits/Dusk/c1')],
    'Ann: a1 b2 c1',
  ],
  ['an album artist on only some', [files({ albumArtist: 'DJ' }, 'Hits/a1'), files(by('Bo'), 'Hits/b2')], 'DJ: a1 b2'],
  [
    'an album artist with guests',
    [files({ albumArtist: 'Ann' }, 'x/a1', 'x/b2'), files({ albumArtist: 'Ann feat. Bo' }, 'x/c3')],
    'Ann: a1 b2 c3',
  ],
  [
    'each way to write Various',
    [
      files(by('Cy', { ...VARIOUS, year: 1971 }), 'Cy/a1', 'Cy/b2'),
      files(by('Di', { albumArtist: 'VA', year: 1985 }), 'Di/c3'),
    ],
    'Various Artists: a1 b2 c3',
  ],
  [
    'the flag, where each track is its own album artist',
    ['Cy', 'Di'].map((name, at) => files(by(name, { albumArtist: name, isCompilation: true }), `Hits/a${at + 1}`)),
    'Various artists: a1 a2',
  ],
  [
    'its cover, under each artist',
    [files(by('Cy', { coverId: 'c' }), 'Cy/a1'), files(by('Di', { coverId: 'c' }), 'Di/b7')],
    'Various artists: a1 b7',
  ],
  [
    'a run of numbers, under each artist',
    ['Cy', 'Di', 'Ed'].map((name, at) => files(by(name), `${name}/a${at + 1}`)),
    'Various artists: a1 a2 a3',
  ],
  [
    'its folder, where every number is 1',
    ['a', 'b', 'c', 'd'].map((name) => files(by(name), `x/${name}1`)),
    'Various artists: a1 b1 c1 d1',
  ],
])('an album is held together by %s', (_, groups, expected) => {
  for (const tracks of [groups.flat(), groups.flat().reverse()]) {
    expect(
      albumsOf(tracks).map((album) => `${album.artist}: ${album.tracks.map(({ title }) => title).join(' ')}`),
    ).toEqual([expected]);
  }
});

test.each([
  [
    [{ album: 'Pure Disco 2' }, { album: 'Pure Disco 3' }],
    ['Pure Disco 2', 'Pure Disco 3'],
  ],
  [
    [{ album: 'Harbour' }, { album: 'Harbour LP2' }],
    ['Harbour', 'Harbour LP2'],
  ],
  [[{ album: 'Live CD2' }], ['Live CD2']],
  [[2, 3].map((number) => ({ album: `Field (LP${number})`, year: 2010 + number })), ['Field (LP2)', 'Field (LP3)']],
  [[1, 2].map((number) => ({ album: `Field (LP${number})`, year: 2010 })), ['Field']],
  [
    [1, 2].map((number) => ({ album: `Mix CD ${number}`, year: 2010 + number, discCount: 1 })),
    ['Mix CD 1', 'Mix CD 2'],
  ],
  [
    [{ album: 'Live CD1' }, { album: 'Live CD2', artist: 'Bo' }],
    ['Live CD1', 'Live CD2'],
  ],
  [[1, 2].map((discNumber) => ({ album: 'Pure Disco 2', discNumber, discCount: 2 })), ['Pure Disco 2']],
  [[{ album: 'Live CD2', discNumber: 2 }], ['Live']],
  [[{ album: 'Live CD2', folder: 'Live/CD2' }], ['Live']],
  [[{ album: 'Live' }, { album: 'Live (Disc 2)' }], ['Live']],
  [
    [
      { album: 'Live CD1', year: 1971 },
      { album: 'Live CD2', year: 1985 },
    ],
    ['Live'],
  ],
  [[{ album: 'Vivo Disco 1' }, { album: 'Vivo Disco 2', discNumber: 2 }], ['Vivo']],
])('a mark of a disc counts only with other evidence: %j', (discs, titles) => {
  const tracks = discs.flatMap((tags, at) => files(tags, `${tags.album}/song ${at} of 1`));
  expect(albumsOf(tracks).map(({ title }) => title)).toEqual(titles);
});
