/** Small tools for reading binary files. */

/** A file that is read in pieces. `read` gives fewer bytes at the end. */
export interface FileBytes {
  name?: string;
  /** Every byte costs the listener time and data. */
  isRemote?: boolean;
  byteCount: number;
  read(start: number, length: number): Promise<Uint8Array>;
}

/** The same, where nothing has to be waited for. */
export interface ByteSource {
  byteCount: number;
  read(start: number, length: number): Uint8Array;
}

/** Yields each range of bytes that it needs, so that one parser serves both kinds of file. */
export type Parser<Value> = Generator<[start: number, length: number], Value, Uint8Array>;

export function parseSync<Value>(source: ByteSource, parser: Parser<Value>): Value {
  let step = parser.next();
  while (!step.done) step = parser.next(source.read(...step.value));
  return step.value;
}

export async function parse<Value>(file: FileBytes, parser: Parser<Value>): Promise<Value> {
  let step = parser.next();
  while (!step.done) step = parser.next(await file.read(...step.value));
  return step.value;
}

export const blobBytes = (blob: Blob): FileBytes => ({
  name: (blob as Partial<File>).name,
  byteCount: blob.size,
  read: async (start, length) => new Uint8Array(await blob.slice(start, start + length).arrayBuffer()),
});

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export const textAt = (bytes: Uint8Array, at: number, length = 4): string =>
  String.fromCharCode(...bytes.subarray(at, at + length));

export const codesOf = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));

export const bigEndian = (value: number, byteCount: number): number[] =>
  Array.from({ length: byteCount }, (_, place) => Math.floor(value / 256 ** (byteCount - 1 - place)) % 256);

/** -1 if it is not there. */
export function findText(bytes: Uint8Array, text: string, from = 0): number {
  const first = text.charCodeAt(0);
  let at = bytes.indexOf(first, from);
  while (at >= 0 && textAt(bytes, at, text.length) !== text) at = bytes.indexOf(first, at + 1);
  return at;
}

export function concatenated(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((count, { length }) => count + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Most significant bit first. Past the end it reads zeros. */
export class BitReader {
  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get isPastEnd(): boolean {
    return this.at > 8 * this.bytes.length;
  }

  /** The next 32 bits, as a signed word. */
  peekWord(): number {
    const { bytes } = this;
    const index = this.at >> 3;
    const offset = this.at & 7;
    const word = (bytes[index] << 24) | (bytes[index + 1] << 16) | (bytes[index + 2] << 8) | bytes[index + 3];
    return (word << offset) | (bytes[index + 4] >> (8 - offset));
  }

  /** Of 1 to 32 bits. */
  take(count: number): number {
    const value = this.peekWord() >>> (32 - count);
    this.at += count;
    return value;
  }

  takeSigned(count: number): number {
    const value = this.peekWord() >> (32 - count);
    this.at += count;
    return value;
  }
}
