import { expect, test, vi } from 'vitest';
import { cueSheet, openTab, song } from './open-library';

/** A library with these files, as a release that read fewer tags left it. */
async function oldLibrary(files, older = (track) => track) {
  const tab = await openTab();
  await tab.add(files);
  await tab.changeTracks(tab.idsOf(tab.tracks.value), ({ composer: _, releaseId: __, ...track }) =>
    older({ ...track, tagsVersion: 2 }),
  );
  return tab.disk;
}

const until = (tab, isDone = () => !tab.tracks.value.some(tab.isOutdated)) => vi.waitUntil(isDone, { timeout: 60_000 });
const disc = (name, tags = {}) => ({
  [`${name}/${name}.flac`]: song({ COMPOSER: 'Cy', COMMENT: name, ...tags }),
  [`${name}/${name}.cue`]: cueSheet('Set', { [`${name}.flac`]: [`${name}1`, `${name}2`] }),
});

test('a file that cannot be read holds up no other, and is read on the next page load', async () => {
  const disk = await oldLibrary(
    Object.fromEntries([...'abc'].map((ALBUM) => [`${ALBUM}.flac`, song({ ALBUM, COMPOSER: 'Cy' })])),
  );
  const tab = await openTab(disk, {
    rereadSound: async ({ title }) => (title === 'b' ? Promise.reject(new RangeError('A fault')) : { channelCount: 4 }),
  });
  const { get } = IDBObjectStore.prototype;
  const failing = vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(function (key) {
    if (this.name === 'chunks' && key[0] === tab.trackCalled('a').id) throw new Error('The disk failed.');
    return get.call(this, key);
  });
  await until(tab, () => tab.trackCalled('c').composer);
  failing.mockRestore();
  expect([...'abc'].map(tab.trackCalled).map(({ composer, channelCount }) => `${composer} ${channelCount}`)).toEqual([
    'undefined 2',
    'Cy 2',
    'Cy 4',
  ]);
  const next = await openTab(disk);
  await until(next);
  expect(next.trackCalled('a').composer).toBe('Cy');
});

test('a sheet’s tracks keep their names and lengths, and gain their file’s tags from one reading', async () => {
  const rereadSound = vi.fn(async () => ({ durationSeconds: 200 }));
  const tab = await openTab(await oldLibrary(disc('x', { TITLE: 'Whole', MUSICBRAINZ_ALBUMID: 'a1' })), {
    rereadSound,
  });
  await until(tab);
  expect(tab.albums.value[0].tracks).toMatchObject([
    { title: 'x1', durationSeconds: 60, releaseId: 'a1', composer: 'Cy' },
    { title: 'x2', durationSeconds: 140, releaseId: 'a1', composer: 'Cy' },
  ]);
  expect(rereadSound).toHaveBeenCalledOnce();
});

test('a file that is cut while it is being read again stays cut', async () => {
  const { 'x/x.cue': sheet, ...music } = disc('x', { TITLE: 'Whole' });
  async function rereadSound() {
    await tab.add({ 'x/x.cue': sheet });
    return { durationSeconds: 200 };
  }
  const tab = await openTab(await oldLibrary(music), { rereadSound });
  await until(tab, () => tab.trackCalled('x1')?.composer || tab.trackCalled('Whole')?.composer);
  expect(
    tab.albums.value.flatMap(({ tracks }) => tracks.map((track) => `${track.title} ${track.durationSeconds}`)),
  ).toEqual(['x1 60', 'x2 140']);
});

test('a sheet in the tags is used even if the first try was interrupted', async () => {
  const first = await openTab();
  await first.add({ 'x.flac': song({ CUESHEET: cueSheet('Set', { x: ['a', 'b'] }) }) });
  const { span: _, fileId, fileSeconds, tagsVersion: __, ...whole } = first.trackCalled('a');
  await first.replaceTracksInFile(fileId, [{ ...whole, durationSeconds: fileSeconds }]);
  const interrupted = await openTab(first.disk);
  const closing = vi.spyOn(IDBObjectStore.prototype, 'getAllKeys').mockImplementation(() => {
    throw new Error('The tab was closed.');
  });
  await until(interrupted, () => closing.mock.calls.length > 0);
  closing.mockRestore();
  const tab = await openTab(first.disk);
  await until(tab);
  expect(tab.albumLines()).toEqual(['Set / Hazel: a, b']);
});
