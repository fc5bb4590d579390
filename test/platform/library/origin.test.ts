import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { beforeAll, expect, test, vi } from 'vitest';
import { writeChunk } from '../../../src/platform/library/chunks';
import { trackBlob, trackBytes } from '../../../src/platform/library/origin';

const FILE = Uint8Array.from({ length: 50 }, (_, at) => at);
const track = { id: 'a', byteCount: 50, chunkBytes: 16, mimeType: 'audio/wav' };

beforeAll(async () => {
  vi.stubGlobal('navigator', {});
  for (const index of [0, 1, 2, 3]) await writeChunk('a', index, FILE.slice(16 * index, 16 * index + 16).buffer);
});

test('a stored copy gives any range of its file, and the whole', async () => {
  async function rangeIsRight(start, length) {
    const bytes = new Uint8Array(await trackBytes(track).read(start, start + length));
    expect(bytes).toEqual(FILE.slice(start, start + length));
  }
  await fc.assert(fc.asyncProperty(fc.nat(60), fc.nat(60), rangeIsRight), { seed: 1 });
  const blob = await trackBlob(track, new AbortController().signal);
  expect(new Uint8Array(await blob.arrayBuffer())).toEqual(FILE);
});

test('a read can be aborted', async () => {
  const reading = new AbortController();
  const bytes = trackBytes(track).read(0, 50, reading.signal);
  reading.abort();
  await expect(bytes).rejects.toMatchObject({ name: 'AbortError' });
});
