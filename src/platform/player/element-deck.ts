/** Gives a file to the element, which decodes as it goes. Only the tracks of one file join without a gap. */
import { relayFailureOf } from '../library/relay';
import { continues, Deck, type DeckParts, spanStartOf } from './deck';
import type { Plan } from './plan';

/** A deck that has one file, and its place in it. */
export abstract class FileDeck extends Deck {
  protected abstract get fileSeconds(): number;
  /** NaN until it is known. */
  protected abstract get fileLengthSeconds(): number;
  protected abstract seekInFile(seconds: number): void;

  get positionSeconds(): number {
    return Math.max(0, this.fileSeconds - spanStartOf(this.plan.track));
  }

  get durationSeconds(): number {
    const { track } = this.plan;
    return (track.span?.endSeconds ?? this.fileLengthSeconds) - spanStartOf(track);
  }

  seek(seconds: number): void {
    if (seconds + spanStartOf(this.plan.track) !== this.fileSeconds)
      this.seekInFile(seconds + spanStartOf(this.plan.track));
  }

  protected get secondsToEnd(): number {
    return (this.plan.track.span?.endSeconds ?? Number.POSITIVE_INFINITY) - this.fileSeconds;
  }

  protected reachEnd(): void {
    const track = this.upcoming[0]?.track;
    if (track && continues(this.plan.track, track)) this.crossInto({ ...this.plan, track });
    else this.events?.ended();
  }
}

export class ElementDeck extends FileDeck {
  /** `media` is the address of a stream, or the file itself. */
  constructor(parts: DeckParts, plan: Plan, media: string | Blob) {
    super(parts, plan);
    this.loan.on('durationchange', () => this.events?.progressed());
    this.loan.load(media);
    if (typeof media === 'string') relayFailureOf(media)?.then((error) => this.#failWhenDry(error));
  }

  /** What the element holds is played first. */
  #failWhenDry(error: unknown): void {
    const { element, on } = this.loan;
    this.readFailure = error;
    if (element.readyState < element.HAVE_FUTURE_DATA) this.events?.failed(error);
    else on('waiting', () => this.events?.failed(error));
  }

  protected get fileSeconds(): number {
    return this.loan.element.currentTime;
  }

  protected get fileLengthSeconds(): number {
    return this.loan.element.duration;
  }

  protected seekInFile(seconds: number): void {
    this.loan.element.currentTime = seconds;
  }
}
