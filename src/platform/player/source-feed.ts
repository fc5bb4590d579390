/** A Media Source with one buffer, whose steps can be awaited. */
import type { Segment } from '../../core/decoding/segments';
import type { Loan } from './element';

/** Settles at the first of these events, or rejects when `signal` is aborted. */
export function nextEvent(target: EventTarget, types: string[], signal: AbortSignal): Promise<Event> {
  const done = new AbortController();
  return new Promise<Event>((resolve, reject) => {
    signal.throwIfAborted();
    for (const type of types) target.addEventListener(type, resolve, { signal: done.signal });
    signal.addEventListener('abort', () => reject(signal.reason), { signal: done.signal });
  }).finally(() => done.abort());
}

/** Where a file's sound goes on the element's clock. Whatever lies outside the window is cut off, to the sample. */
export interface Placing {
  originSeconds: number;
  fromSeconds: number;
}

export class SourceFeed {
  readonly #source = new MediaSource();
  readonly #buffer: Promise<SourceBuffer>;

  constructor(
    private readonly loan: Loan,
    type: string,
  ) {
    this.#buffer = nextEvent(this.#source, ['sourceopen'], loan.signal).then(() => this.#source.addSourceBuffer(type));
    // Every step awaits it, and so hears of its failure.
    Promise.allSettled([this.#buffer]);
    loan.load(this.#source);
  }

  /** An element seeks no further than this. */
  async reach(seconds: number): Promise<void> {
    const buffer = await this.#buffer;
    // Setting it opens a source that had ended.
    buffer.timestampOffset = 0;
    if (!(this.#source.duration >= seconds)) this.#source.duration = seconds;
  }

  /** False if the buffer is full, which it stays until more has been played. */
  async append({ bytes, startSeconds, endSeconds, isLast }: Segment, { originSeconds, fromSeconds }: Placing) {
    const buffer = await this.#buffer;
    if (originSeconds + endSeconds <= fromSeconds) throw new RangeError('There is no sound in this part of the file.');
    buffer.timestampOffset = originSeconds + startSeconds;
    buffer.appendWindowEnd = Number.POSITIVE_INFINITY;
    buffer.appendWindowStart = fromSeconds;
    if (isLast) buffer.appendWindowEnd = originSeconds + endSeconds;
    try {
      buffer.appendBuffer(bytes);
    } catch (error) {
      if ((error as Error).name === 'QuotaExceededError') return false;
      throw error;
    }
    const { type } = await nextEvent(buffer, ['error', 'updateend'], this.loan.signal);
    if (type === 'error') throw new RangeError('The browser refused a segment.');
    return true;
  }

  async removeFrom(seconds: number): Promise<void> {
    const buffer = await this.#buffer;
    if (buffer.buffered.length === 0 || seconds >= this.#source.duration) return;
    buffer.remove(seconds, Number.POSITIVE_INFINITY);
    await nextEvent(buffer, ['updateend'], this.loan.signal);
  }

  end(): void {
    if (this.#source.readyState === 'open') this.#source.endOfStream();
  }
}
