/** A collection that is known, written down with random habits, must come back as it was. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { id3v2, mp3 } from '../../support/tagged-files';
import { cueSheet, openTab, song } from './open-library';

const VARIOUS = 'Various artists';
const SECONDS = 60;
const oneOf = fc.constantFrom;

/** Few names, so that they collide. Only its year tells an album from another with its title and artist. */
const anAlbum = fc.record({
  title: oneOf('Greatest Hits', 'Live', 'Pure Disco 2', 'Pure Disco 3'),
  artist: oneOf('Ann Ash', 'Bo Birch', VARIOUS),
  year: oneOf(1994, 2001),
  discLengths: fc.array(fc.integer({ min: 2, max: 4 }), { minLength: 1, maxLength: 2 }),
  format: oneOf('flac', 'mp3', 'cue'),
  artistTag: oneOf('usual', 'other', 'least'),
  discsBy: oneOf('tag', 'folder', 'title', 'file name'),
  layout: oneOf('own folder', 'two folders', 'shared folder', 'loose'),
  hasReleaseId: fc.boolean(),
  namesFiles: fc.boolean(),
});

const aList = fc.record({
  picks: fc.array(fc.nat(), { minLength: 1, maxLength: 5 }),
  address: oneOf(
    (path) => `../${path}`,
    (path) => `D:\\Old\\${path.replaceAll('/', '\\')}`,
    (path) => `smb://shelf/share/${encodeURI(path)}`,
    (path) => `file:///home/ann/${encodeURI(path)}`,
    (path) => `content://documents/document/${encodeURIComponent(`primary:${path}`)}`,
  ),
  isTitleFirst: fc.boolean(),
});

const ID3_NAMES = {
  TITLE: 'TIT2',
  ARTIST: 'TPE1',
  ALBUM: 'TALB',
  DATE: 'TYER',
  TRACKNUMBER: 'TRCK',
  DISCNUMBER: 'TPOS',
  ALBUMARTIST: 'TPE2',
  COMPILATION: 'TCMP',
};
const asMp3 = (tags) =>
  mp3(
    id3v2(
      Object.fromEntries(
        Object.entries(tags).flatMap(([name, value]) =>
          value ? [[ID3_NAMES[name] ?? `TXXX:${name}`, `${value}`]] : [],
        ),
      ),
    ),
  );

/** Its tracks, and its files in sets that must arrive together. */
function written(album, index) {
  const { title, artist, year, discLengths, format, artistTag, layout } = album;
  const hasDiscs = discLengths.length > 1;
  // Only a folder of its own can say which disc a file is of, and a title must not have two marks.
  const isPossible = {
    folder: layout === 'own folder',
    title: !title.includes('Disco'),
    'file name': layout !== 'two folders',
  };
  const discsBy = hasDiscs && (isPossible[album.discsBy] ? album.discsBy : 'tag');
  const home = `Music/${artist}/${year} - ${title}`;
  const isShared = layout === 'shared folder' || layout === 'loose';
  const tracks = [];
  const sets = [];
  for (const [at, length] of discLengths.entries()) {
    const disc = at + 1;
    const named = discsBy === 'title' ? `${title} (Disc ${disc})` : title;
    const folderOf = (number) =>
      ({
        'own folder': discsBy === 'folder' ? `${home}/CD${disc}/` : `${home}/`,
        'two folders': number % 2 ? `${home}/` : `Downloads/${index}/`,
        'shared folder': 'Downloads/',
        loose: '',
      })[layout];
    const songs = Array.from({ length }, (_, place) => ({
      title: `Song ${index}${disc}${place}`,
      artist: artist === VARIOUS ? `Singer ${disc}${place}` : artist,
      number: place + 1,
    }));
    if (format === 'cue') {
      const name = `image ${index} ${discsBy === 'file name' ? `CD${disc}` : 'ba'[at]}`;
      const sheet = cueSheet(named, { [`${name}.wav`]: songs.map((each) => each.title) }, artist);
      const path = `${folderOf(1)}${name}.flac`;
      const head = `REM DATE ${year}\n${discsBy === 'tag' ? `REM DISCNUMBER ${disc}\n` : ''}`;
      sets.push({ [path]: song({ COMMENT: name }, SECONDS * length), [path.replace('.flac', '.cue')]: head + sheet });
      tracks.push(...songs.map((each) => ({ ...each, artist, path, seconds: SECONDS })));
      continue;
    }
    for (const each of songs) {
      const tags = {
        ...{ TITLE: each.title, ARTIST: each.artist, ALBUM: named, DATE: year, TRACKNUMBER: each.number },
        DISCNUMBER: discsBy === 'tag' && disc,
        ALBUMARTIST: artistTag === 'usual' && artist,
        'ALBUM ARTIST': artistTag === 'other' && artist,
        COMPILATION: artistTag === 'least' && artist === VARIOUS && layout !== 'own folder' && 1,
        MUSICBRAINZ_ALBUMID: album.hasReleaseId && `${index + 1}abc`,
      };
      const stem = `${discsBy === 'file name' ? `${disc}-` : ''}0${each.number}`;
      const isNamed = album.namesFiles || isShared || (hasDiscs && discsBy !== 'folder');
      const path = `${folderOf(each.number)}${stem}${isNamed ? ` ${each.title}` : ''}.${format}`;
      sets.push({ [path]: format === 'mp3' ? asMp3(tags) : song(tags, SECONDS) });
      tracks.push({ ...each, path, seconds: format === 'mp3' ? 1 : SECONDS });
    }
  }
  return { line: `${title} / ${artist}: ${tracks.map((each) => each.title).join(', ')}`, tracks, sets };
}

test('a collection comes back whole, whatever the habits, the order and the batches', async () => {
  const albums = fc.uniqueArray(anAlbum, {
    minLength: 2,
    maxLength: 7,
    selector: ({ title, artist, year }) => title + artist + year,
  });
  const property = fc.asyncProperty(
    albums,
    fc.array(aList, { maxLength: 2 }),
    fc.infiniteStream(fc.noBias(fc.nat())),
    async (known, lists, dice) => {
      const collection = known.map(written);
      const tracks = collection.flatMap((album) => album.tracks);
      const picked = lists.map(({ picks }) => picks.map((pick) => tracks[pick % tracks.length]));
      const listFiles = lists.map(({ address, isTitleFirst }, index) => {
        const stranger = { title: 'Missing', artist: 'Nobody', seconds: 300, path: 'Nobody/Live/CD1/01.flac' };
        const lines = [...picked[index], stranger].map(
          ({ title, artist, seconds, path }) =>
            `#EXTINF:${seconds},${isTitleFirst ? `${title} - ${artist}` : `${artist} - ${title}`}\n${address(path)}`,
        );
        return { [`Lists/${index}.m3u`]: lines.join('\n') };
      });
      const sets = [...collection.flatMap((album) => album.sets), ...listFiles].map((files) => ({
        files,
        die: dice.next().value,
      }));
      sets.sort((a, b) => a.die - b.die);
      const tab = await openTab();
      for (const batch of [0, 1, 2]) {
        const report = await tab.add(
          Object.assign({}, ...sets.filter(({ die }) => die % 3 === batch).map(({ files }) => files)),
        );
        expect([...report.skipped, ...report.warnings, ...report.unused]).toEqual([]);
      }
      expect(tab.albumLines().sort()).toEqual(collection.map(({ line }) => line).sort());
      for (const [index, wanted] of picked.entries()) {
        expect(tab.titlesIn(`${index}`)).toEqual([...wanted.map(({ title }) => title), '(Missing)']);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});
