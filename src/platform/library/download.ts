/** Chunks of a stream that can only be read from its start. It is read no further than is asked for. */
import { concatenated } from '../../core/formats/bytes';
import { LARGEST_TRACK_BYTES } from '../../core/music/track';
import { ServerError } from '../../core/servers/failure';

/** So much stays to go back to, in Blobs, which the browser may keep on disk. Anything earlier is fetched again. */
const MOST_HELD_BYTES = 2 ** 26;
/** A browser has only six connections to a server, and each song that is skipped leaves one open. */
const MOST_RESTING = 3;
const IDLE_MS = 60_000;

/** Those that are open and not being read, the longest unread first. */
const resting = new Set<Download>();

export class Download {
  readonly #held = new Map<number, Blob>();
  #connection?: { reader: ReadableStreamDefaultReader<Uint8Array>; index: number; rest: Uint8Array };
  #closing = new AbortController();
  #lastIndex = Number.POSITIVE_INFINITY;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly open: (signal: AbortSignal) => Promise<ReadableStream<Uint8Array>>,
    private readonly chunkBytes: number,
  ) {}

  has(index: number): boolean {
    return this.#held.has(index) || index > this.#lastIndex;
  }

  /** Short at the end, and empty after it. After a failure, the next call opens the stream again. */
  chunkAt(index: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    const held = this.#held.get(index);
    if (held) return held.arrayBuffer();
    const turn = this.#lastTurn.then(() => this.#reach(index, signal));
    this.#lastTurn = Promise.allSettled([turn]).then(() => undefined);
    return turn;
  }

  #close(): void {
    resting.delete(this);
    this.#closing.abort();
    this.#closing = new AbortController();
    this.#connection = undefined;
  }

  async #reach(index: number, signal?: AbortSignal): Promise<ArrayBuffer> {
    clearTimeout(this.#idleTimer);
    resting.delete(this);
    try {
      if (!this.has(index) && (this.#connection?.index ?? 0) > index) this.#close();
      while (!this.has(index)) {
        signal?.throwIfAborted();
        await this.#readOn();
      }
      return (await this.#held.get(index)?.arrayBuffer()) ?? new ArrayBuffer(0);
    } catch (error) {
      this.#close();
      throw error;
    } finally {
      if (this.#connection) this.#rest();
    }
  }

  #rest(): void {
    this.#idleTimer = setTimeout(() => this.#close(), IDLE_MS);
    const [oldest] = resting.add(this);
    if (resting.size > MOST_RESTING) oldest.#close();
  }

  async #readOn(): Promise<void> {
    const { chunkBytes } = this;
    this.#connection ??= {
      reader: (await this.open(this.#closing.signal)).getReader(),
      index: 0,
      rest: new Uint8Array(),
    };
    const connection = this.#connection;
    if (connection.index * chunkBytes > LARGEST_TRACK_BYTES) throw new ServerError('too-large');
    const pieces = [connection.rest];
    for (let length = connection.rest.length; length < chunkBytes; ) {
      const { value } = await connection.reader.read();
      if (!value) break;
      pieces.push(value);
      length += value.length;
    }
    const bytes = pieces.length === 1 ? pieces[0] : concatenated(pieces);
    const index = connection.index++;
    connection.rest = bytes.subarray(chunkBytes);
    this.#held.delete(index);
    this.#held.set(index, new Blob([bytes.slice(0, chunkBytes)]));
    if (this.#held.size * chunkBytes > MOST_HELD_BYTES) this.#held.delete(this.#held.keys().next().value as number);
    if (bytes.length >= chunkBytes) return;
    this.#lastIndex = index;
    this.#close();
  }
}
