/**
 * What every deck shares: the element, which earns lock-screen controls and background play, and the way to the engine.
 *
 *   source ── split and merge, if its channels are out of order ── cross-fade ── engine
 */
import { routingFor } from '../../core/decoding/channels';
import type { Track } from '../../core/music/track';
import type { Clock } from './clock';
import type { ElementLender, Loan } from './element';
import type { Plan } from './plan';

export interface DeckParts {
  element: ElementLender;
  engine: { readonly context: AudioContext; connect(node: AudioNode): () => void };
  clock: Clock;
}

export interface DeckEvents {
  progressed(): void;
  /** It has run on into the first upcoming track, which is now its own. */
  crossed(): void;
  /** In this track, or one that is laid after it. It has been muted. */
  foundDamage(track: Track): void;
  ended(): void;
  failed(error: unknown): void;
  /** By the system, as for a call or when headphones are unplugged. */
  interrupted(): void;
  resumed(): void;
}

export interface Upcoming {
  track: Track;
  /** Undefined if it cannot be made ahead. */
  plan: Promise<Plan | undefined>;
}

/** Within this of a track's end, the crossing is timed and no longer left to the element's coarse reports. */
const NEAR_END_SECONDS = 0.7;
const CROSS_FADE_SECONDS = 0.025;

export const spanStartOf = (track: Track): number => track.span?.startSeconds ?? 0;

/** Whether one track of a cue sheet starts where another ends. */
export const continues = (before: Track, after: Track): boolean =>
  before.fileId === after.fileId && before.span?.endSeconds === (after.span?.startSeconds ?? Number.NaN);

function inOrder(source: AudioNode, { roles, matrix }: Plan): AudioNode {
  if (!roles) return source;
  const { channelCount, places } = routingFor(roles);
  if (places.length === channelCount && places.every((place, channel) => place === channel)) return source;
  const { context } = source;
  const splitter = source.connect(context.createChannelSplitter((matrix?.[0] ?? places).length));
  const merger = context.createChannelMerger(channelCount);
  for (const [index, place] of places.entries()) {
    if (!matrix) splitter.connect(merger, index, place);
    for (const [channel, gain] of matrix?.[index].entries() ?? []) {
      if (gain !== 0) splitter.connect(new GainNode(context, { gain }), channel).connect(merger, 0, place);
    }
  }
  return merger;
}

export abstract class Deck {
  events?: DeckEvents;
  protected readonly loan: Loan;
  /** In order, with `undefined` where the music stops. Beyond its length nothing is known yet. */
  protected upcoming: (Upcoming | undefined)[] = [];
  /** Why the element's source has dried up, where that is known. */
  protected readFailure: unknown;
  readonly #source: AudioNode;
  readonly #fader: GainNode;
  /** Set while it is meant to play. A paused source would keep the engine awake, and impose its loudspeakers. */
  #disconnect: (() => void) | undefined;
  #cancelEndTimer: (() => void) | undefined;

  constructor(
    private readonly parts: DeckParts,
    public plan: Plan,
    source?: AudioNode,
  ) {
    this.loan = parts.element.borrow();
    const { element, on } = this.loan;
    this.#source = source ?? this.loan.source;
    this.#fader = this.#source.context.createGain();
    inOrder(this.#source, plan).connect(this.#fader);
    this.fadeTo(1);
    on('error', () => this.events?.failed(this.readFailure ?? element.error));
    on('ended', () => this.events?.ended());
    on('timeupdate', () => this.#progress());
    on('pause', () => {
      if (this.#disconnect && element.paused && !element.ended && !element.error) this.events?.interrupted();
    });
    on('play', () => !this.#disconnect && !element.paused && this.events?.resumed());
  }

  /** From the start of the track, which may lie inside its file. */
  abstract get positionSeconds(): number;
  /** NaN until it is known. */
  abstract get durationSeconds(): number;
  abstract seek(seconds: number): void;
  /** Until the deck itself must end the track or cross into the next. Infinite if the element will say. */
  protected abstract get secondsToEnd(): number;
  protected abstract reachEnd(): void;

  /** Starts before it returns, so that it still counts as part of a tap or of the last track's end. */
  play(): Promise<void> {
    this.#disconnect ??= this.parts.engine.connect(this.#fader);
    return this.loan.element.play();
  }

  /** Leaves the element alone: after an interruption, WebKit starts it again only if the page has not paused it. */
  halt(): void {
    this.#cancelEndTimer?.();
    this.#disconnect?.();
    this.#disconnect = undefined;
  }

  pause(): void {
    this.halt();
    if (!this.loan.signal.aborted) this.loan.element.pause();
  }

  /** Tells the deck what comes next. It runs on into whatever it can, and ends before the rest. */
  follow(upcoming: (Upcoming | undefined)[]): void {
    this.upcoming = upcoming;
  }

  fadeTo(share: 0 | 1): void {
    const { context, gain } = this.#fader;
    if (this.#disconnect) gain.setTargetAtTime(share * this.plan.gain, context.currentTime, CROSS_FADE_SECONDS);
    else gain.value = share * this.plan.gain;
  }

  release(): void {
    this.events = undefined;
    this.halt();
    this.#source.disconnect();
    this.loan.end();
  }

  protected crossInto(plan: Plan): void {
    this.plan = plan;
    this.upcoming = this.upcoming.slice(1);
    this.events?.crossed();
  }

  #progress(): void {
    this.#cancelEndTimer?.();
    if (this.#disconnect && this.secondsToEnd <= 0) this.reachEnd();
    const seconds = this.secondsToEnd;
    if (this.#disconnect && seconds < NEAR_END_SECONDS) {
      this.#cancelEndTimer = this.parts.clock.after(Math.max(4, 1000 * seconds), () => this.#progress());
    }
    this.events?.progressed();
  }
}
