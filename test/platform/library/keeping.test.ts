import { afterEach, expect, test, vi } from 'vitest';
import { fakeNavidrome } from '../../support/servers/fakes';
import { hurried, openWithServer, patterned, RANGE_BYTES } from './open-server';

const FILES = [1.5, 8.25, 2].map((count) => patterned(count * RANGE_BYTES));
const keptOf = (tab) => tab.songs().map(({ origin }) => origin.isKept ?? false);

async function opened(more = []) {
  const fake = fakeNavidrome({ songs: FILES.map((bytes, index) => ({ bytes, ...more[index] })) });
  return { fake, tab: await openWithServer(fake) };
}

async function expectWholeOffline(fake, tab) {
  fake.faults.isDown = true;
  for (const [index, track] of tab.songs().entries())
    expect((await tab.wholeOf(track)).equals(FILES[index])).toBe(true);
}

/** Runs `trouble` as the sixth chunk of the long song is written. */
function atSixthChunk(trouble) {
  const { put } = IDBObjectStore.prototype;
  return vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (this.name === 'chunks' && key[1] === 5) trouble();
    return put.call(this, value, key);
  });
}

function fillDisk() {
  throw new DOMException('', 'QuotaExceededError');
}

afterEach(() => vi.restoreAllMocks());

test('kept songs play with no server, have their true size, and can be removed', async () => {
  const { fake, tab } = await opened([{ statedBytes: 0 }, { statedBytes: 1000 }]);
  await tab.keep(tab.songs());
  expect([keptOf(tab), tab.waiting.value]).toEqual([[true, true, true], []]);
  expect(tab.bytesOf(tab.songs())).toBe(11.75 * RANGE_BYTES);
  await expectWholeOffline(fake, tab);
  await tab.removeKept(tab.idsOf(tab.songs()));
  expect([keptOf(tab), await tab.chunkCount(), tab.bytesOf(tab.songs())]).toEqual([[false, false, false], 0, 0]);
});

test('stopping leaves the songs that are whole, and no part of another', async () => {
  const { tab } = await opened();
  let stopping = Promise.resolve();
  atSixthChunk(() => {
    stopping = tab.stopKeeping(tab.idsOf(tab.songs()));
  });
  await tab.keep(tab.songs());
  await stopping;
  expect([keptOf(tab), tab.waiting.value, await tab.chunkCount()]).toEqual([[true, false, false], [], 2]);
  expect(tab.keepingFailure.value).toBeUndefined();
});

test('a full disk pauses it with the cause, and after a reload it goes on from the same place', async () => {
  const { fake, tab } = await opened();
  const full = atSixthChunk(fillDisk);
  await tab.keep(tab.songs());
  expect(keptOf(tab)).toEqual([true, false, false]);
  expect(tab.keepingFailure.value).toMatchObject({
    isPaused: true,
    error: { message: expect.stringMatching(/no room/) },
  });
  full.mockRestore();
  const reloaded = await openWithServer(fake, tab.disk);
  await reloaded.resumeKeeping();
  expect(reloaded.streams()[0].range).toMatch(`bytes=${4 * RANGE_BYTES}-`);
  await expectWholeOffline(fake, reloaded);
});

test('a file that changes while half of it is stored is fetched from its start', async () => {
  const { fake, tab } = await opened();
  const full = atSixthChunk(fillDisk);
  await tab.keep(tab.songs());
  full.mockRestore();
  const bytes = FILES[1].slice(100);
  fake.state.songs[1].bytes = bytes;
  await tab.changeTracks([tab.songs()[1].id], (track) => ({ ...track, byteCount: bytes.length }));
  const reloaded = await openWithServer(fake, tab.disk);
  await reloaded.resumeKeeping();
  expect((await reloaded.wholeOf(reloaded.songs()[1])).equals(bytes)).toBe(true);
});

test('a server that is off pauses it, and a song that is gone is named and passed over', async () => {
  const { fake, tab } = await opened();
  fake.faults.isDown = true;
  await hurried(() => tab.keep(tab.songs()));
  expect([tab.waiting.value.length, tab.keepingFailure.value.isPaused]).toEqual([3, true]);
  fake.faults.isDown = false;
  fake.state.songs = fake.state.songs.toSpliced(1, 1);
  await tab.resumeKeeping();
  expect(keptOf(tab)).toEqual([true, false, true]);
  expect(tab.keepingFailure.value).toMatchObject({ title: 'Song 1', isPaused: false });
});
