/** The files that are a row of named chunks: WAV, AIFF and CAF. */
import { type Parser, textAt, viewOf } from './bytes';

const MOST_CHUNKS = 1000;
const LONGEST_BODY_BYTES = 16e6;
/** A program that writes to a pipe cannot know the sound's length, and puts zero or a number from here up. */
const UNKNOWN_LENGTH = 0x7f000000;

export interface Chunk {
  start: number;
  /** As much of it as the file holds. */
  length: number;
  isCutShort: boolean;
}

/** The first chunk of each name. */
export type Chunks = Map<string, Chunk>;

export function* chunksOf(byteCount: number, style: 'little' | 'big' | 'caf'): Parser<Chunks> {
  const chunks: Chunks = new Map();
  const [first, headerBytes] = style === 'caf' ? [8, 12] : [12, 8];
  let rf64Length = 0;
  for (let at = first, count = 0; at + headerBytes <= byteCount && count < MOST_CHUNKS; count++) {
    const bytes = yield [at, headerBytes + 16];
    if (bytes.length < headerBytes) break;
    const [name, start, view] = [textAt(bytes, 0), at + headerBytes, viewOf(bytes)];
    const left = byteCount - start;
    let stated = view.getUint32(headerBytes - 4, style === 'little');
    if (style === 'caf') stated += 2 ** 32 * view.getUint32(4);
    if (name === 'ds64' && left >= 16) rf64Length = Number(view.getBigUint64(16, true));
    if (name === 'data' || name === 'SSND') {
      const isUnstated = stated === 0 && !/^(LIST|id3 )/i.test(textAt(bytes, headerBytes));
      if (isUnstated || stated === 0xffffffff || (stated >= UNKNOWN_LENGTH && stated > left))
        stated = rf64Length || left;
    }
    if (!chunks.has(name)) chunks.set(name, { start, length: Math.min(stated, left), isCutShort: stated > left });
    at = start + stated + (style === 'caf' ? 0 : stated % 2);
  }
  return chunks;
}

/** Empty if there is no such chunk. */
export function* bodyOf(chunks: Chunks, name: string): Parser<Uint8Array> {
  const chunk = chunks.get(name);
  return chunk ? yield [chunk.start, Math.min(chunk.length, LONGEST_BODY_BYTES)] : new Uint8Array();
}
