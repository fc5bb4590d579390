import { describe, expect, test, vi } from 'vitest';
import { entryFor } from '../../../src/core/music/playlist';
import { parseBackup, serialiseBackup } from '../../../src/core/profile/backup';
import { openTab, song } from './open-library';

const album = (ALBUM, titles, tags = {}, firstNumber = 1) =>
  Object.fromEntries(
    [...titles].map((TITLE, at) => [
      `${tags.folder ?? ALBUM}/${TITLE}.${tags.extension ?? 'flac'}`,
      song({ TITLE, ALBUM, ARTIST: 'Ann', TRACKNUMBER: firstNumber + at, ...tags }),
    ]),
  );

describe('playlists', () => {
  /** As the second release stored it, with no ids on its entries. */
  async function tabsWithWalk() {
    const first = await openTab();
    await first.add(album('Hours', 'abc'));
    const entries = [...'abcb'].map((title) => entryFor(first.trackCalled(title)));
    await first.transact(['playlists'], 'readwrite', (tx) =>
      tx.store.put({ id: 'w', name: 'Walk', createdAt: 1, entries }),
    );
    const [here, there] = [await openTab(first.disk), await openTab(first.disk)];
    const stored = async (name = 'Walk') => (await openTab(first.disk)).titlesIn(name).join('');
    return { here, there, stored, ids: here.listOf('Walk').entries.map(({ id }) => id) };
  }

  test('an entry goes and returns, though another tab has removed an earlier one', async () => {
    const { here, there, stored, ids } = await tabsWithWalk();
    await there.removeEntries('w', [there.listOf('Walk').entries[0].id]);
    const undo = await here.removeEntries('w', [ids[1]]);
    expect(await stored()).toBe('cb');
    await undo.run();
    expect(await stored()).toBe('bcb');
  });

  test('a double tap removes one entry, and Undo brings it back', async () => {
    const { here, stored, ids } = await tabsWithWalk();
    const [first, second] = await Promise.all([1, 2].map(() => here.removeEntries('w', [ids[1]])));
    expect([await stored(), second.isEmpty]).toEqual(['acb', true]);
    await first.run();
    expect(await stored()).toBe('abcb');
  });

  test('emptied favourites return in their order, and a newer one stays', async () => {
    const { here, there, stored } = await tabsWithWalk();
    const chosen = [...'ba'].map(here.trackCalled);
    await here.setFavourite(chosen, true);
    const undo = await here.setFavourite(chosen, false);
    await there.setFavourite([there.trackCalled('c')], true);
    await undo.run();
    expect(await stored('Favourites')).toBe('bac');
  });

  test('moving, adding, renaming and deleting keep what another tab did', async () => {
    const { here, there, stored, ids } = await tabsWithWalk();
    await there.removeEntries('w', [ids[0]]);
    await here.moveEntry('w', ids[2], ids[1]);
    expect(await stored()).toBe('cbb');
    const undos = [await here.addToPlaylist('w', [here.trackCalled('c')]), await here.renamePlaylist('w', 'Run')];
    await there.addToPlaylist('w', [there.trackCalled('a')]);
    for (const undo of undos) await undo.run();
    expect(await stored()).toBe('cbba');
    await there.removeEntries('w', [ids[1]]);
    const deletion = await here.deletePlaylist('w');
    await expect(there.addToPlaylist('w', [there.trackCalled('a')])).rejects.toThrow('has been deleted');
    await deletion.run();
    expect(await stored()).toBe('cba');
  });
});

describe('albums by hand', () => {
  const linesOf = (tab) =>
    tab
      .albumLines()
      .map((line) => line.replace(/ \/ Ann|, /g, ''))
      .sort();
  const albumWith = (tab, title) => tab.albumsByTrackId.value.get(tab.trackCalled(title).id);

  test('a merge and a split hold for later tracks, in a backup, and for files that were converted', async () => {
    const files = (tags) => ({
      ...album('Set', 'ab', tags),
      ...album('Extra', 'cd', tags),
      ...album('Mixed', 'wxyz', tags),
    });
    const tab = await openTab();
    await tab.add(files());
    await tab.mergeAlbums(albumWith(tab, 'a'), albumWith(tab, 'c'));
    await tab.splitAlbum(albumWith(tab, 'w'), [tab.trackCalled('x').id]);
    await tab.add({ ...files(), ...album('Extra', 'e', {}, 3), ...album('Mixed', 'v', {}, 5) });
    expect(linesOf(await openTab(tab.disk))).toEqual(['Mixed: wyzv', 'Mixed: x', 'Set: abcde']);
    expect(albumWith(tab, 'a').discs).toEqual([1, 1, 2, 2, 2]);

    const backup = parseBackup(Buffer.from(serialiseBackup(await tab.makeBackup())));
    const fresh = await openTab();
    await fresh.restoreBackup(backup, { withSettings: false });
    await fresh.add(files({ extension: 'ogg' }));
    expect(linesOf(fresh)).toEqual(['Mixed: wyz', 'Mixed: x', 'Set: abcd']);
    expect(fresh.playlists.value).toHaveLength(1);
  });

  test('the later word counts, and each can be undone', async () => {
    const tab = await openTab();
    await tab.add({ ...album('Set', 'abc'), ...album('Extra', 'd') });
    const split = await tab.splitAlbum(albumWith(tab, 'a'), [tab.trackCalled('b').id]);
    const merge = await tab.mergeAlbums(albumWith(tab, 'd'), albumWith(tab, 'b'));
    expect(linesOf(tab)).toEqual(['Extra: db', 'Set: ac']);
    await merge.run();
    expect(linesOf(tab)).toEqual(['Extra: d', 'Set: ac', 'Set: b']);
    await split.run();
    expect(linesOf(tab)).toEqual(['Extra: d', 'Set: abc']);
  });

  test('a deleted album’s songs stay on the other albums that have them', async () => {
    const tab = await openTab();
    await tab.add({ ...album('Set', ['one', 'two']), ...album('Best', ['one', 'two']) });
    const set = tab.albums.value.find(({ title }) => title === 'Set');
    await tab.splitAlbum(set, [set.tracks[0].id]);
    await tab.deleteTracks(tab.idsOf(set.tracks));
    expect(linesOf(tab)).toEqual(['Best: onetwo']);
  });

  test('renaming an album does not part the discs that its old titles joined', async () => {
    const tab = await openTab();
    await tab.add({
      ...album('Set CD1', 'ab', { folder: 'y', DATE: 1971 }),
      ...album('Set CD2', 'cd', { folder: 'x', DATE: 1985 }),
    });
    const before = tab.tracks.value;
    const undo = await tab.editAlbum(albumWith(tab, 'a'), { album: 'Box' });
    expect(linesOf(tab)).toEqual(['Box: abcd']);
    await undo.run();
    expect([tab.tracks.value, tab.groupings.value]).toEqual([before, []]);
  });

  test('undoing an edit of an album keeps a later one, and is withdrawn once all of it is overwritten', async () => {
    const tab = await openTab();
    await tab.add(album('Set', 'ab', { DATE: 1971 }));
    const first = await tab.editAlbum(albumWith(tab, 'a'), { album: 'Box', year: undefined });
    const second = await tab.editAlbum(albumWith(tab, 'a'), { genres: ['Jazz'] });
    await first.run();
    const { album: title, year, genres, edits } = (await openTab(tab.disk)).trackCalled('b');
    expect([title, year, genres, edits]).toStrictEqual(['Set', 1971, ['Jazz'], { genres: ['Jazz'] }]);
    await tab.editAlbum(albumWith(tab, 'a'), { genres: ['Folk'] });
    await expect(second.run()).rejects.toThrow(/cannot be undone/);
  });
});

test.each([undefined, 2])(
  'tracks with tags of version %s regroup from their files, and keep their lists',
  async (tagsVersion) => {
    const first = await openTab();
    const tags = (ARTIST, folder) => ({ ARTIST, folder, ALBUM_ARTIST: 'DJ', COMPOSER: 'Cy' });
    await first.add({ ...album('Mix', 'a', tags('Eve', 'x')), ...album('Mix', 'b', tags('Fay', 'y'), 2) });
    await first.setFavourite([first.trackCalled('b')], true);
    await first.createPlaylist('Walk', first.albums.value[0].tracks.map(entryFor).reverse());
    await first.changeTracks(first.idsOf(first.tracks.value), ({ composer: _, ...track }) => ({
      ...track,
      albumArtist: '',
      tagsVersion,
    }));
    const tab = await openTab(first.disk);
    expect(tab.albums.value).toHaveLength(2);
    await vi.waitFor(() => expect(tab.albumLines()).toEqual(['Mix / DJ: a, b']), { timeout: 60_000 });
    expect([tab.titlesIn('Walk'), tab.titlesIn('Favourites'), tab.trackCalled('a').composer]).toEqual([
      ['b', 'a'],
      ['b'],
      'Cy',
    ]);
  },
);
