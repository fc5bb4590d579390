import { afterEach, expect, test, vi } from 'vitest';
import { cueSheet, openTab, song } from './open-library';

const fail = (name) => Promise.reject(new DOMException('', name));

/** As in a browser, it comes out of storage as the same folder. */
class FakeHandle {
  kind = 'directory';
  constructor(
    readonly drive,
    readonly path = '',
    readonly name = 'Music',
  ) {}
  queryPermission = async () => this.drive.permission;
  requestPermission = async () => Object.assign(this.drive, { permission: 'granted' }).permission;
  isSameEntry = async (other) => other.drive === this.drive && other.path === this.path;
  getDirectoryHandle = async (name) => new FakeHandle(this.drive, `${this.path}${name}/`, name);
  async getFileHandle(name) {
    const file = !this.drive.isMissing && this.drive.files.get(this.path + name);
    return file ? { kind: 'file', name, getFile: async () => file } : fail('NotFoundError');
  }
  async *values() {
    if (this.drive.isMissing || this.drive.unreadable === this.path) await fail('NotFoundError');
    const inside = [...this.drive.files.keys()].filter((path) => path.startsWith(this.path));
    for (const name of new Set(inside.map((path) => path.slice(this.path.length).split('/')[0])))
      yield this.drive.files.has(this.path + name) ? this.getFileHandle(name) : this.getDirectoryHandle(name);
  }
}

const clone = structuredClone;
const holdsHandles = (value) => Array.isArray(value) && value[0]?.handle instanceof FakeHandle;
afterEach(() => vi.unstubAllGlobals());

async function openWithFolders(disk = undefined) {
  vi.stubGlobal('structuredClone', (value) => (holdsHandles(value) ? [...value] : clone(value)));
  const tab = await openTab(disk);
  for (const name of ['linked-folders', 'folder-scan', 'origin', 'reach'])
    Object.assign(tab, await import(`../../../src/platform/library/${name}.ts`));
  await tab.openLinkedFolders();
  return Object.assign(tab, {
    titles: () =>
      tab.tracks.value
        .map(({ title }) => title)
        .sort()
        .join(' '),
    look: (options = {}, importer = tab.queueImport) =>
      tab.lookForChanges(tab.linkedFolders.value[0], importer, options),
    bytesOfTitle: async (title) => Buffer.from(await tab.trackBytes(tab.trackCalled(title)).read(0, 1e6)),
    chunkCount: () => tab.transact(['chunks'], 'readonly', (tx) => tx.objectStore('chunks').count()),
  });
}

const titled = (TITLE, more = {}) => song({ TITLE, ALBUM: 'Tides', ARTIST: 'Hazel', ...more });

async function linked(files = { 'Tides/a.flac': titled('A'), 'Tides/b.flac': titled('B') }) {
  const tab = await openWithFolders();
  const drive = { files: new Map(), permission: 'granted' };
  let clock = 0;
  const write = (path, content) =>
    drive.files.set(path, new File([content], path.split('/').at(-1), { lastModified: ++clock }));
  for (const [path, content] of Object.entries(files)) write(path, content);
  await tab.linkFolder(new FakeHandle(drive), tab.queueImport);
  return { tab, drive, write };
}

test('a linked folder gives albums, cue sheets, lyrics and playlists, and no sound is stored', async () => {
  const { tab } = await linked({
    'Tides/a.flac': titled('A'),
    'Tides/a.lrc': '[00:01.00]Words',
    'Live/set.flac': song({}),
    'Live/set.cue': cueSheet('Live', { 'set.flac': ['One', 'Two'] }),
    'Mix.m3u': 'Tides/a.flac\nLive/set.flac',
    '.Trash/old.flac': titled('Old'),
  });
  expect(tab.albumLines()).toEqual(['Live / Hazel: One, Two', 'Tides / Hazel: A']);
  expect([await tab.readLyrics(tab.trackCalled('A').id), tab.titlesIn('Mix')]).toEqual([
    '[00:01.00]Words',
    ['A', 'One', 'Two'],
  ]);
  expect([await tab.chunkCount(), tab.bytesOf(tab.tracks.value)]).toEqual([0, 0]);
  const reloaded = await openWithFolders(tab.disk);
  expect([await reloaded.bytesOfTitle('A'), await reloaded.bytesOfTitle('Two')]).toEqual([titled('A'), song({})]);
  expect(await reloaded.look({}, () => expect.unreachable())).toBe(false);
});

test('added, changed, moved and removed files are noticed, and a favourite follows its file', async () => {
  const { tab, drive, write } = await linked({ 'a.flac': titled('A'), 'b.flac': titled('B'), 'c.flac': titled('C') });
  await tab.setFavourite([tab.trackCalled('A'), tab.trackCalled('B')], true);
  const movedId = tab.trackCalled('B').id;
  write('a.flac', titled('A', { GENRE: 'Folk' }));
  await expect(tab.bytesOfTitle('A')).rejects.toThrow(/has changed/);
  write('Moved/b.flac', titled('B'));
  write('d.flac', titled('D'));
  for (const path of ['b.flac', 'c.flac']) drive.files.delete(path);
  await expect(tab.bytesOfTitle('C')).rejects.toThrow(/no longer in “Music”/);
  expect(await tab.look()).toBe(true);
  expect([tab.titles(), tab.trackCalled('A').genres, tab.titlesIn('Favourites')]).toEqual([
    'A B D',
    ['Folk'],
    ['A', 'B'],
  ]);
  expect(tab.trackCalled('B')).toMatchObject({ id: movedId, folder: 'Music/Moved' });
  expect(await tab.bytesOfTitle('B')).toEqual(titled('B'));
});

test.each(['One/a.flac', 'Two/a.flac'])('a file that is there twice still plays when %s goes', async (path) => {
  const { tab, drive } = await linked({ 'One/a.flac': titled('A'), 'Two/a.flac': titled('A') });
  drive.files.delete(path);
  await tab.look();
  expect([tab.titles(), await tab.bytesOfTitle('A')]).toEqual(['A', titled('A')]);
});

test.each([
  ['is missing', { isMissing: true }, false],
  ['is empty, like a drive that is not mounted', { files: new Map() }, false],
  ['has a part that cannot be read', { unreadable: 'Tides/' }, true],
])('a folder that %s loses nothing', async (_name, fault, isInReach) => {
  const { tab, drive } = await linked({ 'Tides/a.flac': titled('A'), 'b.flac': titled('B') });
  await tab.setFavourite([tab.trackCalled('A')], true);
  const { files } = drive;
  Object.assign(drive, fault);
  await tab.look();
  expect([tab.titles(), tab.titlesIn('Favourites'), tab.isInReach(tab.trackCalled('A'))]).toEqual([
    'A B',
    ['A'],
    isInReach,
  ]);
  if (!isInReach) await expect(tab.bytesOfTitle('A')).rejects.toThrow(/“Music” is missing/);
  Object.assign(drive, { files, isMissing: false, unreadable: undefined });
  await tab.look();
  expect([tab.isInReach(tab.trackCalled('A')), await tab.bytesOfTitle('A')]).toEqual([true, titled('A')]);
});

test('permission is asked for only in a tap, be it on Allow or on Play', async () => {
  const { tab, drive } = await linked();
  drive.permission = 'prompt';
  await tab.look();
  await expect(tab.bytesOfTitle('A')).rejects.toThrow(/needs your permission/);
  expect([...tab.folderTroubles.value.values()]).toEqual(['locked']);
  await tab.look({ isTapped: true });
  expect(tab.folderTroubles.value.size).toBe(0);
  drive.permission = 'prompt';
  vi.stubGlobal('navigator', { userActivation: { isActive: true } });
  expect(await tab.bytesOfTitle('A')).toEqual(titled('A'));
});

test('a cancelled import removes nothing, and the next look finishes it', async () => {
  const { tab, drive, write } = await linked();
  drive.files.delete('Tides/b.flac');
  write('Z/b.flac', titled('B'));
  write('Y/c.flac', titled('C'));
  await tab.look({}, (finding) => Promise.all([tab.queueImport(finding), tab.cancelImport()]));
  expect(tab.titles()).toBe('A B');
  await tab.look();
  expect([tab.titles(), await tab.bytesOfTitle('B')]).toEqual(['A B C', titled('B')]);
});

test('a deleted track stays away until the folder is chosen again, and a bad file is reported once', async () => {
  const { tab, drive } = await linked({ 'a.flac': titled('A'), 'b.flac': titled('B'), 'empty.flac': '' });
  await tab.deleteTracks([tab.trackCalled('A').id]);
  await tab.look({}, () => expect.unreachable());
  expect(tab.titles()).toBe('B');
  await tab.linkFolder(new FakeHandle(drive), tab.queueImport);
  expect([tab.titles(), tab.linkedFolders.value.length]).toEqual(['A B', 1]);
});

test('unlinking leaves playlists, and any file that was also copied in', async () => {
  const { tab, drive } = await linked();
  await tab.setFavourite(tab.tracks.value, true);
  await tab.add({ 'a.flac': titled('A') });
  await tab.unlinkFolder(tab.linkedFolders.value[0].id);
  expect([tab.titlesIn('Favourites'), await tab.bytesOfTitle('A')]).toEqual([['A', '(B)'], titled('A')]);
  await tab.linkFolder(new FakeHandle(drive), tab.queueImport);
  expect([tab.titlesIn('Favourites'), tab.trackCalled('A').origin]).toEqual([['A', 'B'], undefined]);
});
