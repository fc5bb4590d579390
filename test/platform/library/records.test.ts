import { afterEach, expect, test, vi } from 'vitest';
import { launch } from '../storage/launch';

afterEach(() => vi.useRealTimers());

async function libraryOn(disk) {
  const tab = await launch(disk);
  const library = await import('../../../src/platform/library/library');
  await library.openLibrary();
  return { ...tab, ...library };
}

test('a large library opens from its copy, which a change never leaves stale', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const { disk, transact } = await launch();
  const records = Array.from({ length: 2000 }, (_, index) => ({ id: `${index}`, title: 'Old', tagsVersion: 99 }));
  await transact(['tracks'], 'readwrite', (tx) => Promise.all(records.map((record) => tx.store.put(record))));
  const first = await libraryOn(disk);
  await vi.runOnlyPendingTimersAsync();
  await vi.waitFor(async () => expect(await first.transact(['drafts'], 'readonly', (tx) => tx.store.count())).toBe(1));

  const getAll = vi.spyOn(IDBObjectStore.prototype, 'getAll');
  const second = await libraryOn(disk);
  expect(second.tracks.value).toHaveLength(2000);
  expect(getAll.mock.contexts.map(({ name }) => name)).not.toContain('tracks');

  await second.changeTracks(['7'], (track) => ({ ...track, title: 'New' }));
  expect((await libraryOn(disk)).tracksById.value.get('7').title).toBe('New');
  expect(getAll.mock.contexts.map(({ name }) => name)).not.toContain('tracks');

  // A long job never rests for long enough, and the copy is made again all the same.
  const drafts = () => second.transact(['drafts'], 'readonly', (tx) => tx.store.getAll());
  for (let batch = 0; batch < 4; batch++) {
    const ids = records.slice(200 * batch, 200 * (batch + 1)).map(({ id }) => id);
    await second.changeTracks(ids, (track) => ({ ...track, title: 'New' }));
    await vi.advanceTimersByTimeAsync(3000);
  }
  const [copy] = await drafts();
  expect(JSON.parse(copy).filter(({ title }) => title === 'New').length).toBeGreaterThanOrEqual(600);
  await second.deleteTracks(['7']);
  const last = await libraryOn(disk);
  expect([last.tracks.value.length, last.tracks.value.filter(({ title }) => title === 'New').length]).toEqual([
    1999, 799,
  ]);
});
