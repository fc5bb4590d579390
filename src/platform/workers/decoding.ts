/** Music files, opened and decoded off the main thread. */
import { proxy, type Remote, transfer } from 'comlink';
import type { Description } from '../../core/decoding/description';
import type { Cut, Segment } from '../../core/decoding/segments';
import type { ChunkReader, DecodingWorker, MusicFile } from './decoding.worker';
import { lastingWorker } from './lasting-worker';

export type { MusicFile };

const askWorker = lastingWorker<DecodingWorker>(
  () => new Worker(new URL('./decoding.worker.ts', import.meta.url), { type: 'module' }),
  'The part that reads music files did not load. Check the connection and try again.',
);

const introduced = new WeakSet<object>();
let lastId = 0;
let readChunk: ChunkReader;
let described: { id: string; description: Description } | undefined;

async function sendChunk(id: string, index: number): Promise<ArrayBuffer> {
  const bytes = await readChunk(id, index);
  return transfer(bytes, [bytes]);
}

/** The page reads the chunks, because without storage the library lives in its memory. */
function ask<Answer>(question: (worker: Remote<DecodingWorker>) => Promise<Answer>): Promise<Answer> {
  return askWorker((worker) => {
    if (!introduced.has(worker)) worker.readChunksWith(proxy(sendChunk));
    introduced.add(worker);
    return question(worker);
  });
}

export const looseFile = (blob: Blob): MusicFile => ({ id: `loose ${++lastId}`, blob });

export function chunkedFile(id: string, byteCount: number, chunkBytes: number, reader: ChunkReader): MusicFile {
  readChunk = reader;
  return { id, byteCount, chunkBytes };
}

/** The last answer is kept, so that Play need not wait to hear again of the track that was cued. */
export async function describeFile(file: MusicFile): Promise<Description> {
  if (described?.id !== file.id) described = { id: file.id, description: await ask((worker) => worker.describe(file)) };
  return described.description;
}

export const tryDecoder = (file: MusicFile): Promise<void> => ask((worker) => worker.tryDecoder(file));
export const unpackedWav = (file: MusicFile): Promise<Blob> => ask((worker) => worker.wavOf(file));

export async function* segmentsOfFile(file: MusicFile, cut: Cut): AsyncIterable<Segment> {
  const id = ++lastId;
  try {
    // Messages keep their order, and a worker that has failed fails the next question too.
    ask((worker) => worker.startCut(id, file, cut)).catch(() => {});
    for (let isLast = false; !isLast; ) {
      const segment = await ask((worker) => worker.nextSegment(id));
      isLast = segment.isLast;
      yield segment;
    }
  } finally {
    ask((worker) => worker.endCut(id)).catch(() => {});
  }
}
