import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cutByCue, parseCueSheet } from '../../../src/core/music/cue-sheet';
import { lineAt, lrcFrom, parseLyrics } from '../../../src/core/music/lyrics';
import { parseM3u, writeM3u } from '../../../src/core/music/m3u';
import { finderIn } from '../../../src/core/music/match-entry';
import { entryFor, merged } from '../../../src/core/music/playlist';
import { decodeTextFile, readTextFile } from '../../../src/core/music/text/guess';
import { encoded } from '../../support/tagged-files';

const CLUES = { names: '', languages: ['en'] };
const track = (id, path, tags = {}) => ({
  ...{ id, title: id, artist: '', album: '', albumArtist: '', discNumber: 1, durationSeconds: 200 },
  ...{ folder: path.split('/').slice(0, -1).join('/'), fileName: path.split('/').at(-1), ...tags },
});

describe('cue sheets', () => {
  const sheet = (first = '00:00:32', last = '02:00:00') =>
    `REM GENRE Folk\r\nREM DATE 1999\r\nREM REPLAYGAIN_ALBUM_GAIN -6.5 dB\r\nPERFORMER "Речной вокзал"\r\nTITLE "Белая ночь"\r\nFILE "disc one.wav" WAVE\r
  TRACK 01 AUDIO\r\n    TITLE "Утро "на" реке"\r\n    INDEX 00 00:00:00\r\n    INDEX 01 ${first}\r
  TRACK 02 AUDIO\r\n    TITLE "Вечер"\r\n    PERFORMER "Анна"\r\n    INDEX 00 00:58:00\r\n    INDEX 01 01:00:15\r
  track 03 audio\r\n    index 01 ${last}\r\n  TRACK 04 MODE1/2352\r\n    INDEX 01 03:00:00\r\n`;
  const cut = (text) => cutByCue(track('f', 'disc.flac'), parseCueSheet(text)[0], CLUES);

  test('the tracks cover the whole file, with their names decoded', () => {
    const tracks = cut(readTextFile(encoded(sheet(), 'windows-1251')).text);
    expect(
      tracks.map(({ id, title, artist, span }) => [id, title, artist, span.startSeconds, span.endSeconds]),
    ).toEqual([
      ['f', 'Утро "на" реке', 'Речной вокзал', 0, 60.2],
      ['f-1', 'Вечер', 'Анна', 60.2, 120],
      ['f-2', 'Track 3', 'Речной вокзал', 120, undefined],
    ]);
    expect(tracks[2]).toMatchObject({
      fileId: 'f',
      album: 'Белая ночь',
      year: 1999,
      genres: ['Folk'],
      durationSeconds: 80,
      loudness: { albumGainDb: -6.5 },
    });
  });

  test('a long stretch before the first track is a track too', () => {
    expect(cut(sheet('00:30:00'))[0]).toMatchObject({ title: 'Hidden track', durationSeconds: 30 });
  });

  test('a sheet that does not fit is refused by its cause', () => {
    expect(() => cut(sheet(undefined, '09:00:00'))).toThrow('track 3 starts at 9:00, but the file ends at 3:20');
    expect(() => cut(sheet(undefined, '00:10:00'))).toThrow('no later than the one before');
    expect(() => cut('Dear diary')).toThrow('not a cue sheet');
  });
});

describe('lyrics', () => {
  test('an .lrc file with headers, an offset, a chorus and word times', () => {
    const text =
      '[ar:Ann]\r\n[offset:+500]\r\n[00:10.50][1:00]Chorus\r\n[00:05:25]<00:05.25>First <00:06.00>line\r\n[00:20.000]';
    const lines = parseLyrics(decodeTextFile(Buffer.from(`\ufeff${text}`, 'utf16le'), CLUES));
    expect(lines.map(({ seconds, text }) => `${seconds} ${text}`)).toEqual([
      '4.75 First line',
      '10 Chorus',
      '19.5 ',
      '59.5 Chorus',
    ]);
    expect([0, 5, 19.5, 99].map((seconds) => lineAt(lines, seconds))).toEqual([-1, 0, 2, 3]);
  });

  test.each([
    ['[00:01.00]Paper [00:01.50]boats[00:02.80]\n[00:04.00][00:04.10]Under [00:04.50]it', [1, 4]],
    ['<00:01.00>Paper <00:01.50>boats\n<00:04.00>Under <00:00:04.50>it', [1, 4]],
    ['[00:00:01.00]Paper boats\n[01:00:04,5]Under it', [1, 3604.5]],
    ['[00:00:01]Paper boats\n[00:00:04]Under it', [1, 4]],
    ['[00:01:50]Paper boats\n[00:04:25]Under it', [1.5, 4.25]],
    ['[encoding:utf-8]\n[61:00.00]Paper boats\n[120:00]Under it', [3660, 7200]],
  ])('the stamps of %j', (text, [first, second]) => {
    expect(parseLyrics(text)).toEqual([
      { text: 'Paper boats', seconds: first },
      { text: 'Under it', seconds: second },
    ]);
  });

  test('plain words keep their verses and their headings', () => {
    expect(parseLyrics('\n[Chorus]\nOne\n\nTwo\n\n')).toEqual(['[Chorus]', 'One', '', 'Two'].map((text) => ({ text })));
  });

  test('timed syllables become lines', () => {
    const entries = [
      ['Hel', 1000],
      ['lo', 1400],
      ['\nYou', 62_500],
    ].map(([text, timestamp]) => ({ text, timestamp }));
    expect(parseLyrics(lrcFrom(entries))).toEqual([
      { text: 'Hello', seconds: 1 },
      { text: 'You', seconds: 62.5 },
    ]);
  });
});

describe('playlists', () => {
  const LIBRARY = [
    track('one', 'Music/Dawn/01.flac', { artist: 'Ann', album: 'Dawn' }),
    track('two', 'Music/Dusk/01.flac', { artist: 'Ann', album: 'Dusk' }),
    track('Café', 'Café au lait.mp3', { artist: 'Bo' }),
    track('live', 'Live/Song.mp3', { title: 'Song', artist: 'Cy', album: 'Live', durationSeconds: 400 }),
    track('studio', 'Studio/Song.mp3', { title: 'Song', artist: 'Cy', album: 'Studio' }),
    track('Thunder', 'Jo/Hits/CD1/01.flac', { artist: 'Jo', album: 'Hits' }),
    track('Intro', 'Jo/Hits/CD1/02 Intro.flac', { artist: 'Jo', album: 'Hits' }),
    track('Up - Down', 'Misc/R&B 100%+.mp3', { artist: 'Flo' }),
    ...['part 1', 'part 2'].map((id) => track(id, 'Set/all.flac', { artist: 'Di', span: {} })),
  ];
  const findIn = (tracks, entries) =>
    entries.map(finderIn(new Map(tracks.map((each) => [each.id, each])))).map((each) => each?.id);

  test.each([
    ['..\\Dusk\\01.flac', 'two'],
    ['C:\\Users\\me\\Music\\Dawn\\01.mp3', 'one'],
    ['file:///home/me/Cafe%CC%81%20au%20lait.mp3', 'Café'],
    ['/sdcard/Other/01.flac', undefined],
    ['#EXTINF:399,Cy - Song\n/elsewhere/renamed.ogg', 'live'],
    ['#EXTINF:90,Ed - Song\nSong.mp3', undefined],
    ['#EXTINF:200,Song - Cy\n/elsewhere/renamed.ogg', 'studio'],
    ['#EXTINF:200,Up - Down - Flo\nx.mp3', 'Up - Down'],
    ['#EXTINF:200 group="a,b",Flo - Up - Down\nx.mp3', 'Up - Down'],
    ['#EXTINF:-1,Cy - Song\nx.mp3', undefined],
    ['/x/Song.mp3', undefined],
    ['smb://ann:secret@shelf/share/Misc/R&B%20100%25+.mp3', 'Up - Down'],
    ['file://localhost/C:/Music/Live/Song.mp3', 'live'],
    ['\\\\shelf\\share\\Studio\\Song.mp3', 'studio'],
    ['content://com.android.externalstorage.documents/tree/primary%3ADusk/document/primary%3ADusk%2F01.flac', 'two'],
    ['#EXTINF:200,Jo - Thunder\ncontent://media/external/audio/media/1', 'Thunder'],
    ['/Jo/Hits/CD1/01.mp3', 'Thunder'],
    ['/Jo/Hits (1999)/CD1/01.mp3', 'Thunder'],
    ['/Choir/Requiem/CD1/01.flac', undefined],
    ['/Jo/Other/02 Intro.flac', undefined],
    ['/storage/emulated/0/Music/02 Intro.mp3', 'Intro'],
    ['/Choir/Hits/CD1/01.flac', undefined],
    ['/Choir/Requiem/02 Intro.flac', undefined],
    ['#EXTINF:200,Choir - Kyrie\n/Hits/CD1/01.flac', undefined],
    ['#EXTINF:90,Jo - Intro\n/Jo/Hits/CD1/02 Intro.flac', 'Intro'],
    ['#EXTINF:90,Intro\n/Other/02 Intro.flac', undefined],
    ['#EXTINF:90,Choir - Kyrie\n/Jo/Hits/CD1/01.flac', undefined],
  ])('the M3U entry %j', (text, id) => {
    expect(findIn(LIBRARY, parseM3u(text, 'Music/Lists').entries)).toEqual([id]);
  });

  test('among many files called 01, the folder or the tags find the one', () => {
    const crowd = Array.from({ length: 100 }, (_, at) =>
      track(`${at}`, `Music/Record ${at}/CD1/01.flac`, { title: 'Intro', artist: `Band ${at}`, album: `Record ${at}` }),
    );
    const text = '/Record 7/CD1/01.mp3\n/1999 - Record 8/01.mp3\n#EXTINF:200,Band 9 - Intro\nx.mp3\n/CD1/01.flac';
    expect(findIn(crowd, parseM3u(text, '').entries)).toEqual(['7', '8', '9', undefined]);
  });

  test('what is written is read back as the same tracks', () => {
    const { name, entries } = parseM3u(writeM3u('Mine\n#EXTINF', LIBRARY.map(entryFor)), '');
    expect(name).toBe('Mine #EXTINF');
    expect(findIn(LIBRARY, entries)).toEqual(LIBRARY.map(({ id }) => id));
  });

  test('entries find their tracks after those are renamed, converted and imported again', () => {
    const again = LIBRARY.map((each, at) => ({
      ...each,
      id: `new ${each.id}`,
      folder: '',
      fileName: `file ${at}.opus`,
      durationSeconds: each.durationSeconds + 0.4,
    }));
    expect(findIn(again.toReversed(), LIBRARY.map(entryFor))).toEqual(again.map(({ id }) => id));
  });

  test('streams are never listed, and restoring twice adds once', () => {
    expect(() => parseM3u('#EXTM3U\nhttps://radio.example/live', '')).toThrow('only streams');
    const [here, backup] = [LIBRARY.slice(1, 3), LIBRARY.slice(0, 2)].map((tracks) => ({
      entries: tracks.map(entryFor),
    }));
    expect(findIn(LIBRARY, merged(merged(here, backup), backup).entries)).toEqual(['two', 'Café', 'one']);
  });
});

test('any text is read or refused in plain words', () => {
  const piece = fc.constantFrom(
    'FILE ',
    'TRACK 1 AUDIO',
    'INDEX 01 ',
    '0:1:2',
    '\n',
    '"',
    '#EXTINF:',
    '[0:01]',
    '%E9',
    '../',
    'é',
    ',',
    ' - ',
  );
  const property = fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
    for (const parse of [parseCueSheet, parseLyrics, (text) => parseM3u(text, '')]) {
      try {
        parse(pieces.join(''));
      } catch (error) {
        expect(error.name).toBe('InputError');
      }
    }
  });
  fc.assert(property, { seed: 1 });
});
