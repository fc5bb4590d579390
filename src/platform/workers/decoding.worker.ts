import { transfer } from 'comlink';
import { descriptionOf, UNKNOWN_FILE } from '../../core/decoding/description';
import { inspectAudio } from '../../core/decoding/inspect';
import { openAudio } from '../../core/decoding/open-audio';
import { samplesFrom, wavOf } from '../../core/decoding/samples';
import { type Cut, type Segment, segmentsOf } from '../../core/decoding/segments';
import type { AudioFile } from '../../core/decoding/stream';
import { blobBytes, concatenated, type FileBytes } from '../../core/formats/bytes';
import { kept } from './kept';
import { serve } from './serve';

/** A Blob, or a file of the library, whose chunks the page fetches. */
export type MusicFile = { id: string; name?: string; isRemote?: boolean } & (
  | { blob: Blob }
  | { byteCount: number; chunkBytes: number }
);
export type ChunkReader = (id: string, index: number) => Promise<ArrayBuffer>;

/** The track that plays, the two after it, and one that is being imported. */
const FILES_KEPT = 4;
const CHUNKS_KEPT = 6;

let readChunk: ChunkReader;
const files = new Map<string, Promise<AudioFile | undefined>>();
const chunks = new Map<string, Promise<Uint8Array>>();
const cuts = new Map<number, AsyncIterator<Segment>>();

function bytesOf(file: MusicFile): FileBytes {
  const { byteCount, chunkBytes } = 'blob' in file ? { byteCount: file.blob.size, chunkBytes: 2 ** 18 } : file;
  // A demuxer may remember a failure, and the next try may find the connection back.
  function forget(error: unknown): never {
    files.delete(file.id);
    throw error;
  }
  const chunkAt = (index: number) =>
    kept(chunks, CHUNKS_KEPT, `${file.id} ${index}`, async () =>
      'blob' in file
        ? blobBytes(file.blob).read(index * chunkBytes, chunkBytes)
        : new Uint8Array(await readChunk(file.id, index).catch(forget)),
    );
  async function read(start: number, length: number): Promise<Uint8Array> {
    const end = Math.min(start + length, byteCount);
    const parts: Uint8Array[] = [];
    for (let index = Math.floor(start / chunkBytes); start < end && index * chunkBytes < end; index++) {
      parts.push((await chunkAt(index)).subarray(Math.max(0, start - index * chunkBytes), end - index * chunkBytes));
    }
    return parts.length === 1 ? parts[0] : concatenated(parts);
  }
  return { name: file.name, isRemote: file.isRemote, byteCount, read };
}

const audioOf = (file: MusicFile) => kept(files, FILES_KEPT, file.id, () => openAudio(bytesOf(file)));

async function streamOf(file: MusicFile) {
  const { stream, channelCount = 2 } = (await audioOf(file)) ?? {};
  if (!stream) throw new TypeError('This file has no stream.');
  return { stream, channelCount };
}

async function* cutOf(file: MusicFile, cut: Cut): AsyncGenerator<Segment> {
  const { stream, channelCount } = await streamOf(file);
  yield* segmentsOf(stream, channelCount, cut);
}

const decoding = {
  readChunksWith(reader: ChunkReader) {
    readChunk = reader;
  },
  describe: async (file: MusicFile) => descriptionOf(await audioOf(file)),
  inspect: async (file: MusicFile) => inspectAudio((await audioOf(file)) ?? UNKNOWN_FILE),
  /** Throws if our own decoder gets no sound from the file's start. */
  async tryDecoder(file: MusicFile) {
    for await (const _ of samplesFrom((await streamOf(file)).stream, 0)) return;
  },
  wavOf: async (file: MusicFile) => wavOf((await streamOf(file)).stream),
  startCut: (id: number, file: MusicFile, cut: Cut) => void cuts.set(id, cutOf(file, cut)),
  async nextSegment(id: number): Promise<Segment> {
    const segment: Segment = (await cuts.get(id)?.next())?.value;
    return transfer(segment, [segment.bytes.buffer]);
  },
  endCut(id: number) {
    cuts.get(id)?.return?.();
    cuts.delete(id);
  },
};

export type DecodingWorker = typeof decoding;

serve(decoding);
