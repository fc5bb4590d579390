import { vi } from 'vitest';
import { descriptionOf } from '../../../src/core/decoding/description';
import { openAudio } from '../../../src/core/decoding/open-audio';
import { segmentsOf } from '../../../src/core/decoding/segments';
import { connect } from '../../../src/core/servers/connect';
import { trackOf } from '../../../src/core/servers/song-track';
import { networkOf, PASSWORD, USER } from '../../support/servers/fakes';
import { launch } from '../storage/launch';

const NAMES = ['library', 'records', 'origin', 'reach', 'keeping', 'bit-rate', 'shelves', 'reread'];

export const RANGE_BYTES = 2 ** 18;

/** No two ranges of it are alike. */
export const patterned = (length) => Uint8Array.from({ length }, (_, at) => at + 7 * (at >> 8) + 13 * (at >> 16));

/** What the decoding worker does, with no worker. */
function decodingInPlace() {
  function chunkedFile(file, reader) {
    const chunks = new Map();
    async function read(start, length) {
      const [end, parts] = [Math.min(start + length, file.byteCount), []];
      for (let index = Math.floor(start / file.chunkBytes); start < end && index * file.chunkBytes < end; index++) {
        if (!chunks.has(index)) chunks.set(index, new Uint8Array(await reader(file.id, index)));
        const first = index * file.chunkBytes;
        parts.push(chunks.get(index).subarray(Math.max(0, start - first), end - first));
      }
      return new Uint8Array(Buffer.concat(parts));
    }
    return { ...file, read };
  }
  async function* segmentsOfFile(file, cut) {
    const { stream, channelCount } = await openAudio(file);
    yield* segmentsOf(stream, channelCount, cut);
  }
  return { chunkedFile, segmentsOfFile, describeFile: async (file) => descriptionOf(await openAudio(file)) };
}

/** A tab whose library holds a fake server's songs. With another tab's `disk`, it is that app after a reload. */
export async function openWithServer(fake, disk = undefined) {
  vi.doMock('../../../src/platform/workers/decoding', decodingInPlace);
  const more = ['servers/accounts', 'workers/decoding', ...NAMES.map((name) => `library/${name}`)];
  const tab = await launch(disk, { more });
  vi.stubGlobal('fetch', fake.fetch);
  const account = await connect(
    networkOf(fake),
    { address: 'http://127.0.0.1:4533', user: USER, password: PASSWORD },
    'nonce123',
  );
  await tab.saveAccount({ ...account, id: 'home' });
  const made = fake.state.songs.map(({ id, title, suffix, seconds, bytes, statedBytes = bytes.length }) =>
    trackOf('home', { id, title, suffix, durationSeconds: seconds, byteCount: statedBytes }),
  );
  if (!disk) await tab.changeRecords([], (tx) => Promise.all(made.map((track) => tx.objectStore('tracks').put(track))));
  await tab.openLibrary();
  fake.requests.length = 0;
  const songs = () => made.map(({ id }) => tab.tracksById.value.get(id));
  return Object.assign(tab, {
    songs,
    streams: () => fake.requests.filter(({ url }) => url.pathname.includes('stream')),
    wholeOf: async (track) =>
      Buffer.from(await (await tab.trackBlob(track, new AbortController().signal)).arrayBuffer()),
    chunkCount: () => tab.transact(['chunks'], 'readonly', (tx) => tx.objectStore('chunks').count()),
  });
}

/** Runs `work` with its waits between tries cut out. Storage and streams keep the real `setImmediate`. */
export async function hurried(work) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  let isDone = false;
  const settled = Promise.allSettled([work()]).finally(() => {
    isDone = true;
  });
  while (!isDone) {
    await new Promise((resolve) => setImmediate(resolve));
    await vi.advanceTimersByTimeAsync(20);
  }
  vi.useRealTimers();
  const [{ status, value, reason }] = await settled;
  if (status === 'rejected') throw reason;
  return value;
}
