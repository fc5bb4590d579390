/** Music files, opened and decoded off the main thread. */

import { proxy, type Remote, transfer } from 'comlink';
import type { Description } from '../../core/decoding/description';
import type { Cut, Segment } from '../../core/decoding/segments';
import { message } from '../../core/formats/message';
import { logged } from '../errors/log';
import { workerBridge } from './bridge';
import type { ChunkReader, DecodingWorker, MusicFile } from './decoding.worker';
import { kept } from './kept';

export type { MusicFile };

/** More than the worker keeps open, since it may read on after a job. */
const READERS_KEPT = 16;

const askWorker = workerBridge<DecodingWorker>(
  () => new Worker(new URL('./decoding.worker.ts', import.meta.url), { type: 'module' }),
  message('worker.noDecoding', 'The part that reads music files did not load. Check the connection and try again.'),
);

const introduced = new WeakSet<object>();
const readerOfFile = new WeakMap<MusicFile, ChunkReader>();
const readers = new Map<string, ChunkReader>();
let lastId = 0;
let described: { id: string; description: Description } | undefined;

async function sendChunk(id: string, index: number): Promise<ArrayBuffer> {
  const bytes = await (readers.get(id) as ChunkReader)(id, index);
  return transfer(bytes, [bytes]);
}

/** The page reads the chunks, because without storage the library lives in its memory. */
function ask<Answer>(file: MusicFile, job: (worker: Remote<DecodingWorker>) => Promise<Answer>, signal?: AbortSignal) {
  const reader = readerOfFile.get(file);
  if (reader) kept(readers, READERS_KEPT, file.id, () => reader);
  return askWorker((worker) => {
    if (!introduced.has(worker)) worker.readChunksWith(proxy(sendChunk));
    introduced.add(worker);
    return job(worker);
  }, signal);
}

export const looseFile = (blob: Blob, name = (blob as Partial<File>).name): MusicFile => ({
  id: `loose ${++lastId}`,
  name,
  blob,
});

export function chunkedFile(file: Exclude<MusicFile, { blob: Blob }>, reader: ChunkReader): MusicFile {
  readerOfFile.set(file, reader);
  return file;
}

/** The last answer is kept, so that Play need not wait to hear again of the track that was cued. */
export async function describeFile(file: MusicFile): Promise<Description> {
  if (described?.id !== file.id)
    described = { id: file.id, description: await ask(file, (worker) => worker.describe(file)) };
  return described.description;
}

export const inspectFile = (file: MusicFile) => ask(file, (worker) => worker.inspect(file));
export const tryDecoder = (file: MusicFile): Promise<void> => ask(file, (worker) => worker.tryDecoder(file));
export const unpackedWav = (file: MusicFile) => ask(file, (worker) => worker.wavOf(file));

export async function* segmentsOfFile(file: MusicFile, cut: Cut, signal?: AbortSignal): AsyncIterable<Segment> {
  const id = ++lastId;
  // The worker remembers the place in the file, through a pause of any length.
  const release = askWorker.hold();
  try {
    // Messages keep their order, and a worker that has failed fails the next job too.
    ask(file, (worker) => worker.startCut(id, file, cut)).catch(logged('opening a music file'));
    for (let isLast = false; !isLast; ) {
      const segment = await ask(file, (worker) => worker.nextSegment(id), signal);
      isLast = segment.isLast;
      yield segment;
    }
  } finally {
    ask(file, (worker) => worker.endCut(id)).catch(logged('closing a music file'));
    release();
  }
}
