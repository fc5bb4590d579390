/** A track's bytes, in ArrayBuffers apart from its record: WebKit loses Blobs, and a long file must never be read whole. */
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { transact } from '../storage/database';

export const CHUNK_BYTES = 2 ** 20;

/** Every key of the form [trackId, number]. */
export const chunkKeysOf = (trackId: string): IDBKeyRange => IDBKeyRange.bound([trackId], [trackId, []]);

export async function writeChunk(trackId: string, index: number, bytes: ArrayBuffer): Promise<void> {
  await transact(['chunks'], 'readwrite', (tx) => tx.objectStore('chunks').put(bytes, [trackId, index]));
}

export async function readChunk(trackId: string, index: number): Promise<ArrayBuffer> {
  const bytes = await transact(['chunks'], 'readonly', (tx) => tx.objectStore('chunks').get([trackId, index]));
  if (!bytes)
    throw new InputError(
      message('music.partMissing', 'Part of it is missing from storage. Delete it and import it again.'),
    );
  return bytes as ArrayBuffer;
}
