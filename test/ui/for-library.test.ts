import { expect, test } from 'vitest';
import { fileKindOf } from '../../src/core/files/file-kind';
import { blobBytes } from '../../src/core/formats/bytes';
import { severalForLibrary } from '../../src/ui/open/for-library';

async function opened(contents) {
  const files = Object.entries(contents).map(([name, text]) => new File([text], name));
  const taken = await severalForLibrary(files, (file) => fileKindOf(blobBytes(file)));
  return taken?.map(({ name, type }) => `${name} ${type}`.trim());
}

test('among several files, music and playlists are known by their contents too', async () => {
  const files = { 'a.mp3': 'ID3', b: 'fLaC', Walk: '#EXTM3U\na.mp3', 'a.lrc': '[00:01.00]La', notes: 'Buy milk.' };
  expect(await opened(files)).toEqual(['a.mp3', 'b audio/unknown', 'Walk.m3u', 'a.lrc', 'notes']);
});

test('several files with no music among them are not for the library', async () => {
  expect(await opened({ eq: 'GraphicEQ: 20 -1; 1000 2', notes: 'Buy milk.' })).toBeUndefined();
});
