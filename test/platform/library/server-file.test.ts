import { describe, expect, test, vi } from 'vitest';
import { segmentsOf } from '../../../src/core/decoding/segments';
import { seededRandom } from '../../../src/core/dsp/random';
import { encode, hasFfmpeg } from '../../support/encode';
import { listOf, open } from '../../support/music-files';
import { fakeJellyfin, fakeNavidrome } from '../../support/servers/fakes';
import { hurried, openWithServer, patterned, RANGE_BYTES } from './open-server';

const FILE = patterned(5.5 * RANGE_BYTES);
const isFile = (bytes, start = 0, end = FILE.length) => Buffer.from(bytes).equals(FILE.subarray(start, end));

async function opened(song = {}, fakeOf = fakeNavidrome) {
  const fake = fakeOf({ songs: [{ bytes: FILE, ...song }] });
  const tab = await openWithServer(fake);
  const [track] = tab.songs();
  const chunk = (index) => tab.trackBytes(track).read(index * RANGE_BYTES, (index + 1) * RANGE_BYTES);
  return { fake, tab, track, chunk };
}

test.each([
  ['Navidrome', fakeNavidrome, false],
  ['Jellyfin', fakeJellyfin, false],
  ['a server with no ranges', fakeNavidrome, true],
])('%s gives any part of a file, in any order, and the whole', async (_name, fakeOf, hasNoRanges) => {
  const { fake, tab, track } = await opened({}, fakeOf);
  fake.faults.hasNoRanges = hasNoRanges;
  for (const [start, end] of [
    [0, 10],
    [FILE.length - 128, FILE.length + 5],
    [RANGE_BYTES - 3, 3 * RANGE_BYTES + 3],
  ])
    expect(isFile(await tab.trackBytes(track).read(start, end), start, end)).toBe(true);
  expect(isFile(await tab.wholeOf(track))).toBe(true);
  // The first range, the one that is refused, and one download.
  if (hasNoRanges) expect(tab.streams()).toHaveLength(3);
  expect(await tab.chunkCount()).toBe(0);
});

test.each([0, FILE.length - RANGE_BYTES, FILE.length + 2 * RANGE_BYTES])(
  'a file is whole even if its size is stated as %i',
  async (statedBytes) => {
    const { tab, track } = await opened({ statedBytes });
    expect((await tab.withSize(track)).byteCount).toBe(statedBytes || FILE.length);
    expect(isFile(await tab.wholeOf(track))).toBe(true);
  },
);

test('a connection that drops in a song is tried again from the same place, and the listener is told', async () => {
  const { fake, tab, track, chunk } = await opened();
  await chunk(0);
  const told = [];
  tab.reconnectingIds.subscribe((ids) => told.push(ids.has(track.id)));
  const bytes = await hurried(() => {
    fake.faults.isDown = true;
    setTimeout(() => Object.assign(fake.faults, { isDown: false, busyCount: 1 }), 40_000);
    return chunk(3);
  });
  expect(isFile(bytes, 3 * RANGE_BYTES, 4 * RANGE_BYTES)).toBe(true);
  expect(new Set(tab.streams().map(({ range }) => range))).toEqual(new Set(['bytes=0-262143', 'bytes=786432-1048575']));
  expect(told).toEqual([false, true, false]);
});

test('a song that has begun waits out a proxy’s error pages, which have no CORS header', async () => {
  const { fake, chunk } = await opened();
  // The app's own probe needs a document.
  (await import('../../../src/platform/servers/accounts')).network.fetch = fake.fetch;
  await chunk(0);
  const bytes = await hurried(() => {
    fake.faults.answer = (_url, { method }) =>
      method === 'HEAD' ? new Response() : Promise.reject(new TypeError('Failed to fetch'));
    setTimeout(() => Object.assign(fake.faults, { answer: undefined }), 10_000);
    return chunk(3);
  });
  expect(isFile(bytes, 3 * RANGE_BYTES, 4 * RANGE_BYTES)).toBe(true);
});

test('a download with no ranges that breaks off goes on with the right bytes', async () => {
  const { fake, tab, track } = await opened();
  fake.faults.hasNoRanges = true;
  let breakCount = 0;
  fake.faults.answer = (_url, request) => {
    if (request.headers.has('Range') || breakCount++ > 0) return undefined;
    const start = (controller) => controller.enqueue(FILE.slice(0, 2.5 * RANGE_BYTES));
    return new Response(new ReadableStream({ start, pull: (controller) => controller.error(new TypeError('lost')) }));
  };
  expect(isFile(await hurried(() => tab.wholeOf(track)))).toBe(true);
  expect(breakCount).toBe(2);
});

test('a server that is off is named within two seconds, and is out of reach until it answers', async () => {
  const { fake, tab, track, chunk } = await opened();
  fake.faults.isDown = true;
  const tookMs = await hurried(async () => {
    const startMs = Date.now();
    await expect(chunk(0)).rejects.toThrow(/no answer from the server/);
    return Date.now() - startMs;
  });
  expect(tookMs).toBeLessThan(2000);
  expect(tab.isInReach(track)).toBe(false);
  fake.faults.isDown = false;
  await chunk(0);
  expect(tab.isInReach(track)).toBe(true);
});

test('a song that is gone is named, is asked for once, and leaves its server in reach', async () => {
  const { fake, tab, track, chunk } = await opened();
  fake.state.songs = [];
  await expect(chunk(0)).rejects.toThrow(/no longer has this/);
  expect([tab.streams().length, tab.isInReach(track), tab.failures.value.size]).toEqual([1, true, 0]);
});

test('reading tags again never asks a server', async () => {
  const { tab, track } = await opened();
  await tab.changeTracks([track.id], (stored) => ({ ...stored, tagsVersion: 1 }));
  await hurried(tab.rereadOutdated);
  expect(tab.streams()).toEqual([]);
});

test('the service worker gets a song’s ranges from the page, which knows why one fails', async () => {
  const { fake, tab, track } = await opened();
  const worker = Object.assign(new EventTarget(), { controller: {}, startMessages() {} });
  vi.stubGlobal('navigator', { serviceWorker: worker });
  const { serveTrack } = await import('../../../src/platform/library/stream');
  const { relayFailureOf } = await import('../../../src/platform/library/relay');
  const page = { postMessage: (data, ports) => worker.dispatchEvent(new MessageEvent('message', { data, ports })) };
  const url = tab.streamUrlOf(track);
  const ask = (Range) =>
    serveTrack(new Request(`http://localhost/app/${url}`, { headers: { Range } }), async () => [
      { postMessage() {} },
      page,
    ]);
  const response = await ask('bytes=100-600000');
  expect([response.status, response.headers.get('Content-Type')]).toEqual([206, 'audio/flac']);
  expect(isFile(await response.arrayBuffer(), 100, 600_001)).toBe(true);
  fake.state.songs = [];
  await expect((await ask('bytes=0-1')).arrayBuffer()).rejects.toThrow();
  expect((await relayFailureOf(url)).message).toMatch(/no longer has this/);
});

describe.skipIf(!hasFfmpeg)('through the decoders', () => {
  const random = seededRandom(1);
  const noise = (seconds) => Float32Array.from({ length: 44_100 * seconds }, () => 0.3 * (random() - 0.5));

  test.each([
    ['flac', '-sample_fmt s16'],
    ['mp3', '-b:a 320k'],
    ['wav', ''],
  ])('%s sounds after the first range, and gives what the file itself gives', async (suffix, options) => {
    const bytes = encode(`a.${suffix}`, options, [noise(16), noise(16)]);
    const { tab, track } = await opened({ bytes, suffix });
    const [segments, asked] = [[], []];
    for await (const segment of tab.segmentsOfFile(tab.musicFileOf(track), { fromSeconds: 0 })) {
      segments.push(segment.bytes);
      asked.push(tab.streams().length);
    }
    const own = await listOf(segmentsOf((await open(bytes)).stream, 2, { fromSeconds: 0 }));
    expect(Buffer.concat(segments).equals(Buffer.concat(own.map((segment) => segment.bytes)))).toBe(true);
    expect([asked[0], asked.at(-1)]).toEqual([1, Math.ceil(bytes.length / RANGE_BYTES)]);
  });

  test('ReplayGain and surround are read from the file where the server tells neither', async () => {
    const tags = '-metadata REPLAYGAIN_TRACK_GAIN=-7.5';
    const bytes = encode(
      'a.flac',
      tags,
      Array.from({ length: 6 }, () => noise(2)),
    );
    const { tab, track } = await opened({ bytes });
    await tab.learnFromFile(track, (await tab.describeFile(tab.musicFileOf(track))).channelCount);
    expect(tab.songs()[0]).toMatchObject({ channelCount: 6, loudness: { trackGainDb: -7.5 } });
    const indexes = tab.streams().map(({ range }) => /\d+/.exec(range)[0] / RANGE_BYTES);
    expect(new Set(indexes), 'only the two ends are read').toEqual(
      new Set([0, Math.floor(bytes.length / RANGE_BYTES)]),
    );
  });

  test.each([
    ['starts late', true],
    ['cannot start late', false],
  ])('the lower bit rate plays to its end from any place, on a server that %s', async (_name, canStartLate) => {
    const mp3Of = (seconds) => encode('a.mp3', '-b:a 128k -write_xing 0', [new Float32Array(44_100 * seconds)]);
    const { tab, track } = await opened({ seconds: 50, statedBytes: 5e6, lower: (late) => mp3Of(50 - late) });
    if (!canStartLate) await tab.saveAccount({ ...tab.accounts.value[0], extensions: [] });
    expect(tab.transcodedOf(track)).toBeUndefined();
    await tab.lowerBitRate.set('always');
    for (const fromSeconds of [45, 0]) {
      const segments = await listOf(tab.transcodedOf(track).segments({ fromSeconds }));
      expect(Math.abs(segments[0].startSeconds - fromSeconds)).toBeLessThan(0.25);
      expect(Math.abs(segments.at(-1).endSeconds - 50)).toBeLessThan(0.1);
    }
    const asked = tab
      .streams()
      .map(({ url }) => `${url.searchParams.get('maxBitRate')} ${url.searchParams.get('timeOffset')}`);
    expect(asked).toEqual(canStartLate ? ['128 42', '128 null'] : ['128 null']);
  });
});

test('the lower bit rate is for mobile data if so chosen, and never for a file that is small already', async () => {
  const { tab, track } = await opened({ seconds: 10 });
  await tab.lowerBitRate.set('on mobile data');
  const isLowered = (type, more = {}) => {
    vi.stubGlobal('navigator', { connection: { type } });
    return tab.transcodedOf({ ...track, ...more }) !== undefined;
  };
  expect([isLowered('cellular'), isLowered('wifi'), isLowered('cellular', { durationSeconds: 90 })]).toEqual([
    true,
    false,
    false,
  ]);
});

test('a download holds no more than 64 MiB, and fetches anything earlier again', async () => {
  const { Download } = await import('../../../src/platform/library/download');
  const piece = new Uint8Array(2 ** 22);
  const open = vi.fn(async () => new ReadableStream({ pull: (controller) => controller.enqueue(piece) }));
  const download = new Download(open, piece.length);
  await download.chunkAt(19);
  expect([download.has(3), download.has(4), download.has(20)]).toEqual([false, true, false]);
  await download.chunkAt(0);
  expect(open).toHaveBeenCalledTimes(2);
});

test('songs that are skipped do not use up the browser’s connections', async () => {
  const { Download } = await import('../../../src/platform/library/download');
  const signals = [];
  async function open(signal) {
    signals.push(signal);
    return new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(8)) });
  }
  for (let count = 0; count < 6; count++) await new Download(open, 8).chunkAt(0);
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true, true, false, false, false]);
});

test('a server that sends less than it is asked for still gives the whole file', async () => {
  const { fake, tab, track } = await opened();
  fake.faults.answer = (_url, request) => {
    const [first, last] = request.headers.get('Range').match(/\d+/g).map(Number);
    return new Response(FILE.slice(first, Math.min(last + 1, first + 100_000)), { status: 206 });
  };
  expect(isFile(await tab.wholeOf(track))).toBe(true);
});
