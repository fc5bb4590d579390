/** Lays tracks end to end in one Media Source, so that the element plays through the joins as if they were one file. */
import type { Cut, Segment } from '../../core/decoding/segments';
import { clamp } from '../../core/dsp/numbers';
import { continues, Deck, type DeckParts, spanStartOf, type Upcoming } from './deck';
import { type Plan, segmentsOfPlan } from './plan';
import { nextEvent, type Placing, SourceFeed } from './source-feed';

/** How far ahead of the listener sound is appended. A phone's buffer may hold only a few megabytes. */
const AHEAD_BYTES = 1.5e6;
const AHEAD_LIMITS_SECONDS = [3, 20] as const;
/** By then the decoder has read to the end of the track, and on into whatever followed it. */
const TOO_LATE_SECONDS = 1;
/** Times in a buffer are rounded to microseconds. */
const ROUNDING_SECONDS = 1e-4;

/** A track's place on the element's clock. */
interface Piece extends Placing {
  plan: Plan;
  /** Known once its last segment is in. */
  endSeconds?: number;
  tail?: Segment['tail'];
  streamNumber: number;
  /** What was found to follow it, once that has been asked. */
  followedBy?: { upcoming: Upcoming | undefined };
}

/** A buffer holds one codec, rate and layout. A lossy track can start only at its file's start, or run on. */
function joins(before: Plan, after: Plan): boolean {
  const shapeOf = ({ sourceType, description, roles, matrix, gain }: Plan) =>
    `${sourceType} ${description.sampleRateHz} ${roles} ${matrix} ${description.channelCount} ${gain}`;
  const canStart = spanStartOf(after.track) === 0 || continues(before.track, after.track) || !isLossy(after);
  return after.playbackPath === 'source' && shapeOf(before) === shapeOf(after) && canStart;
}

const isLossy = ({ description }: Plan): boolean => (description.passedAs ?? 'flac') !== 'flac';

export class JoinedDeck extends Deck {
  readonly #feed: SourceFeed;
  /** The one that plays, and those that have been laid after it. */
  #pieces: Piece[];
  #feeding = new AbortController();
  #fed = Promise.resolve();
  /** The buffer still shows sound that is about to be removed. */
  #isEmptying = false;
  readonly #news = new EventTarget();

  constructor(parts: DeckParts, plan: Plan) {
    super(parts, plan);
    this.#feed = new SourceFeed(this.loan, plan.sourceType ?? '');
    this.#pieces = [{ plan, originSeconds: 0, fromSeconds: 0, streamNumber: 0 }];
    this.loan.signal.addEventListener('abort', () => this.#feeding.abort());
  }

  get positionSeconds(): number {
    const [{ originSeconds, plan }] = this.#pieces;
    return Math.max(0, this.loan.element.currentTime - originSeconds - spanStartOf(plan.track));
  }

  get durationSeconds(): number {
    const [{ originSeconds, endSeconds, plan }] = this.#pieces;
    return (endSeconds === undefined ? lastSecondOf(plan) : endSeconds - originSeconds) - spanStartOf(plan.track);
  }

  seek(seconds: number): void {
    const { element } = this.loan;
    const [piece] = this.#pieces;
    const fileSeconds = spanStartOf(piece.plan.track) + clamp(seconds, 0, this.durationSeconds || seconds);
    const target = piece.originSeconds + fileSeconds;
    const { buffered } = element;
    const isThere = buffered.length === 1 && buffered.start(0) <= target && target < buffered.end(0);
    if (target !== element.currentTime) element.currentTime = target;
    if (isThere && !this.#isEmptying) return;
    const afresh = { ...piece, followedBy: undefined };
    this.#pieces = [afresh];
    this.#isEmptying = true;
    this.#restart(async (signal) => {
      await this.#feed.removeFrom(0);
      signal.throwIfAborted();
      this.#isEmptying = false;
      await this.#lay(afresh, { fromSeconds: fileSeconds }, signal);
      await this.#layFollowers(signal);
    });
  }

  override follow(upcoming: (Upcoming | undefined)[]): void {
    super.follow(upcoming);
    this.#news.dispatchEvent(new Event('upcoming'));
    const place = this.#pieces.findIndex(
      ({ followedBy }, index) => followedBy && index < upcoming.length && followedBy.upcoming !== upcoming[index],
    );
    if (place < 0) return;
    const piece = this.#pieces[place];
    const { endSeconds = 0 } = piece;
    const isTooLate = endSeconds - this.loan.element.currentTime < TOO_LATE_SECONDS;
    this.#pieces.length = place + 1;
    piece.followedBy = undefined;
    this.#restart(async (signal) => {
      await this.#feed.removeFrom(endSeconds - ROUNDING_SECONDS);
      signal.throwIfAborted();
      if (isTooLate) this.#feed.end();
      else await this.#layFollowers(signal);
    });
  }

  protected get secondsToEnd(): number {
    return (this.#pieces[1]?.fromSeconds ?? Number.POSITIVE_INFINITY) - this.loan.element.currentTime;
  }

  protected reachEnd(): void {
    this.#pieces.shift();
    this.crossInto(this.#pieces[0].plan);
    this.#news.dispatchEvent(new Event('upcoming'));
  }

  /** A buffer does one thing at a time, so the work that is given up must have stopped first. */
  #restart(work: (signal: AbortSignal) => Promise<void>): void {
    this.#feeding.abort();
    this.#feeding = new AbortController();
    const { signal } = this.#feeding;
    this.#fed = this.#fed
      .then(() => (signal.aborted ? undefined : work(signal)))
      .catch((error) => {
        if (signal.aborted) return;
        // A later track that cannot be read fails in its own turn.
        if (this.#pieces.length > 1) this.#endBeforeLast();
        else this.events?.failed(error);
      });
  }

  #endBeforeLast(): void {
    const { fromSeconds } = this.#pieces.pop() as Piece;
    this.#restart(async () => {
      await this.#feed.removeFrom(fromSeconds - ROUNDING_SECONDS);
      this.#feed.end();
    });
  }

  async #layFollowers(signal: AbortSignal): Promise<void> {
    for (;;) {
      signal.throwIfAborted();
      while (this.#pieces.length > this.upcoming.length) await nextEvent(this.#news, ['upcoming'], signal);
      const last = this.#pieces[this.#pieces.length - 1];
      const upcoming = this.upcoming[this.#pieces.length - 1];
      last.followedBy = { upcoming };
      const plan = await upcoming?.plan;
      signal.throwIfAborted();
      if (!plan || !joins(last.plan, plan)) return this.#endAfter(last);
      const runsOn = continues(last.plan.track, plan.track);
      const [fromSeconds, startSeconds] = [last.endSeconds ?? 0, spanStartOf(plan.track)];
      const piece = runsOn
        ? { plan, fromSeconds, originSeconds: last.originSeconds, streamNumber: last.streamNumber }
        : { plan, fromSeconds, originSeconds: fromSeconds - startSeconds, streamNumber: last.streamNumber + 1 };
      this.#pieces.push(piece);
      await this.#lay(piece, { fromSeconds: startSeconds, isContinuation: runsOn, lead: last.tail }, signal);
    }
  }

  async #endAfter({ tail, endSeconds = 0 }: Piece): Promise<void> {
    const segment = tail && { bytes: tail, startSeconds: 0, endSeconds: 1, isLast: false };
    if (segment) await this.#feed.append(segment, { originSeconds: endSeconds, fromSeconds: endSeconds });
    this.#feed.end();
  }

  async #lay(piece: Piece, start: Cut, signal: AbortSignal): Promise<void> {
    const { plan, originSeconds, streamNumber } = piece;
    await this.#feed.reach(originSeconds + Math.max(lastSecondOf(plan), start.fromSeconds + 1));
    const cut = { ...start, toSeconds: plan.track.span?.endSeconds, streamNumber };
    for await (const segment of segmentsOfPlan(plan, cut, signal)) {
      await this.#untilWanted(segment, originSeconds, signal);
      while (!(await this.#feed.append(segment, piece))) await this.#untilPlayedOn(signal);
      if (segment.damagedAtSeconds !== undefined) this.events?.foundDamage(plan.track);
      if (segment.isLast) Object.assign(piece, { endSeconds: originSeconds + segment.endSeconds, tail: segment.tail });
    }
  }

  async #untilWanted({ bytes, startSeconds, endSeconds }: Segment, originSeconds: number, signal: AbortSignal) {
    const aheadSeconds = clamp((AHEAD_BYTES * (endSeconds - startSeconds)) / bytes.length, ...AHEAD_LIMITS_SECONDS);
    signal.throwIfAborted();
    while (originSeconds + startSeconds - this.loan.element.currentTime > aheadSeconds)
      await this.#untilPlayedOn(signal);
  }

  #untilPlayedOn(signal: AbortSignal): Promise<unknown> {
    return nextEvent(this.loan.element, ['timeupdate', 'waiting', 'seeking'], signal);
  }
}

/** Of the file, at which the track ends. The library's length is the better one where the file states none. */
function lastSecondOf({ track, description }: Plan): number {
  return (
    track.span?.endSeconds ??
    (track.durationSeconds > 0 ? spanStartOf(track) + track.durationSeconds : (description.seconds ?? 0))
  );
}
